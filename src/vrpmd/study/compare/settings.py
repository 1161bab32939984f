"""An entry under `contenders` in config.yaml."""

import re
from typing import Self

from pydantic import Field, PositiveFloat, PositiveInt, field_validator, model_validator

from vrpmd.solvers.catalogue import ALGORITHMS
from vrpmd.study.setup.schema import Strict

# Seconds that stand in for the time limit of a contender without one, so that a hang still ends.
PATIENCE = 600.0

# What a job allows for importing a function.
LOADING_SECONDS = 60


class Contender(Strict):
    """A Python function, a command or one of our algorithms, and the effort it may take."""

    python: str | None = None
    command: str | None = Field(default=None, min_length=1)
    algorithm: str | None = None
    time_limit: PositiveFloat | None = None
    grace: PositiveFloat = 5
    seeds: PositiveInt = 1
    files: tuple[str, ...] = ()

    @property
    def deadline(self) -> float:
        """The seconds after which a run is ended."""
        return (self.time_limit or PATIENCE) + self.grace

    @property
    def target(self) -> tuple[str, str]:
        """The file and the function that `python` names."""
        file, _, function = (self.python or "").rpartition(":")
        return file, function

    @field_validator("python")
    @classmethod
    def _names_a_function(cls, python: str | None) -> str | None:
        if python is not None and not re.fullmatch(r".+\.py:[^\W\d]\w*", python):
            raise ValueError("name a file and a function in it, as in mine.py:solve")
        return python

    @field_validator("algorithm")
    @classmethod
    def _is_ours(cls, algorithm: str | None) -> str | None:
        if algorithm is not None and algorithm not in ALGORITHMS:
            raise ValueError(f"choose from {', '.join(ALGORITHMS)}")
        return algorithm

    @model_validator(mode="after")
    def _of_one_kind(self) -> Self:
        if [self.python, self.command, self.algorithm].count(None) != 2:
            raise ValueError("give exactly one of python, command and algorithm")
        if self.time_limit is None and re.search(r"(?<!\$)\{time_limit}", self.command or ""):
            raise ValueError("the command uses {time_limit}, so time_limit is needed")
        return self
