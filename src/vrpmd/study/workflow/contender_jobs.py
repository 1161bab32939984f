"""What the rules of `snakemake compare` need to know. A job is one seed, scenario and T."""

import math
from collections.abc import Callable
from functools import cache
from typing import Any

from vrpmd.errors import InputError
from vrpmd.study.compare.settings import LOADING_SECONDS
from vrpmd.study.compare.sources import sources
from vrpmd.study.config import Config
from vrpmd.study.setup.cases import Case
from vrpmd.study.workflow import wiring
from vrpmd.study.workflow.lifecycle import refuse
from vrpmd.study.workflow.site import Site

BATCH = "{contender}/seed{seed}/s{scenario}-T{max_time}"

_MINUTES_TO_COMPILE = 5


class Jobs:
    """Functions of the wildcards. Faults end only a run that needs the contenders."""

    def __init__(self, config: Config, site: Site) -> None:
        self.config, self.cases = config, config.cases()
        self._sources = cache(
            lambda name: sources(name, config.contenders[name], site.root, site.shipped)
        )

    def folders(self, pattern: str) -> Callable[[Any], list[str]]:
        """An input: the output of every job, by contender and seed."""

        def listed(wildcards: Any) -> list[str]:
            if not self.config.contenders:
                refuse(
                    "contenders: there are none to compare. Add one to config.yaml, such as\n"
                    '  contenders: {nearest: {python: "data/examples/contenders/nearest.py:solve"}}'
                )
            return list(
                dict.fromkeys(
                    pattern.format(contender=name, seed=seed, **case.key)
                    for name, contender in self.config.contenders.items()
                    for seed in range(contender.seeds)
                    for case in self.cases
                )
            )

        return listed

    def sources(self, wildcards: Any) -> list[str]:
        """An input: the contender's own files."""
        try:
            return self._sources(wildcards.contender)
        except InputError as error:
            refuse(str(error))

    def call(self, wildcards: Any) -> str:
        """The tracked parameter. It leaves out `seeds`, so that adding one keeps the others."""
        contender = self.config.contenders[wildcards.contender]
        uses = [contender.algorithm] if contender.algorithm else []
        return wiring.call(
            "compare.running.run_contender",
            uses=uses,
            name=wildcards.contender,
            contender=contender.model_dump(exclude={"seeds", "files"}),
            seed=int(wildcards.seed),
            cases=self._cases(wildcards),
            settings=wiring.solver_options(self.config, *uses)["settings"] if uses else {},
        )(wildcards)

    def minutes(self, wildcards: Any) -> int:
        """Time enough for a job in which the contender loads slowly and every run hangs."""
        contender = self.config.contenders[wildcards.contender]
        seconds = LOADING_SECONDS + len(self._cases(wildcards)) * contender.deadline
        return math.ceil(seconds / 60) + _MINUTES_TO_COMPILE

    def _cases(self, wildcards: Any) -> list[Case]:
        cell = wildcards.scenario, wildcards.max_time
        return [case for case in self.cases if (case.scenario, case.key["max_time"]) == cell]
