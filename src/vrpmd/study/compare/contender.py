"""An entry under `contenders` in config.yaml."""

from typing import Self

from pydantic import PositiveFloat, PositiveInt, model_validator

from vrpmd.study.setup.cases import Strict


class Contender(Strict):
    """A Python function, a command or one of our algorithms, and the effort it may take."""

    python: str | None = None
    command: str | None = None
    algorithm: str | None = None
    time_limit: PositiveFloat | None = None
    seeds: PositiveInt = 1

    @model_validator(mode="after")
    def _of_one_kind(self) -> Self:
        if [self.python, self.command, self.algorithm].count(None) != 2:
            raise ValueError("give exactly one of python, command and algorithm")
        return self
