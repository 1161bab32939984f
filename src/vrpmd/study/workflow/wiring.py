"""What the Snakemake rules need to name their files and their calls."""

import json
import shlex
import sys
from collections.abc import Callable, Iterable
from typing import Any

from pydantic_core import to_json

from vrpmd.fingerprint import code_hash
from vrpmd.solvers.catalogue import ALGORITHMS
from vrpmd.study.config import Config
from vrpmd.study.setup.cases import Case
from vrpmd.study.setup.names import instance_pattern
from vrpmd.study.workflow.site import Site

PAPER_ALGORITHMS = ("sav", "savmd", "tsvrpmd")

_BATCH = 6


def call(
    function: str, uses: Iterable[str] = (), track_code: bool = True, **arguments: Any
) -> Callable[[Any], str]:
    """A rule parameter that calls `vrpmd.study.<function>`.

    It changes, and so reruns the job, when the arguments change or any code that the function
    imports or that the algorithms in `uses` import. Callable arguments get the wildcards.
    """
    function = f"vrpmd.study.{function}"
    modules = function.rsplit(".", 1)[0], *(ALGORITHMS[name].module for name in uses)
    code = code_hash(*modules) if track_code else None

    def parameter(wildcards: Any) -> str:
        values = {key: v(wildcards) if callable(v) else v for key, v in arguments.items()}
        return to_json({"function": function, "code": code, "arguments": values}).decode()

    return parameter


def job_command(site: Site) -> str:
    """The shell command of every rule. In a module it could not name the module's variables."""
    python = shlex.join([sys.executable, "-m", "vrpmd.study.workflow.job"])
    job = f"cd {shlex.quote(str(site.root))} && {python}".replace("{", "{{").replace("}", "}}")
    return "printf '%s\\n' {params.call:q} {params.files:q} | (" + job + ") 2>&1 | tee {log:q}"


def file_arguments(named: dict[str, Any], site: Site, untracked: dict[str, Any]) -> str:
    """A job's files as JSON. Those whose name begins with `after` only order the jobs."""

    def convert(paths: Any) -> Any:
        if isinstance(paths, str):
            return site.seen_by_job(paths)
        return [site.seen_by_job(path) for path in paths] or None

    passed = {key: convert(paths) for key, paths in named.items() if not key.startswith("after")}
    return json.dumps(passed | untracked)


def plain(cases: list[Case]) -> list[dict[str, Any]]:
    """Cases as an untracked argument."""
    return [case.model_dump(mode="json") for case in cases]


def priority(cases: list[Case], algorithm: str) -> Callable[[Any], int]:
    """Start one tabu job first, so that it alone compiles while the short jobs run beside it.

    The other tabu jobs follow, the longest (those with the highest T) first.
    """
    times = sorted({case.key["max_time"] for case in cases}, key=float)

    def of(wildcards: Any) -> int:
        if algorithm != "tsvrpmd":
            return len(times) + 1
        if (wildcards.scenario, wildcards.max_time) == (cases[0].scenario, times[-1]):
            return len(times) + 2
        return times.index(wildcards.max_time) + 1

    return of


def solver_options(config: Config, algorithm: str) -> dict[str, Any]:
    """The arguments of `solve` that the config gives an algorithm."""
    settings = {name: getattr(config, name) for name in ALGORITHMS[algorithm].sections}
    effort = config.best_known.model_dump(include={"iterations", "seed"})
    return {"settings": settings, **(effort if algorithm == "best" else {})}


def cut_options(config: Config) -> dict[str, dict[str, Any]]:
    """The same for every algorithm, on the small cuts."""
    options = {name: solver_options(config, name) for name in (*PAPER_ALGORITHMS, "best", "mip")}
    options["best"]["iterations"] = config.optimum.best_iterations
    options["mip"]["time_limit"] = config.optimum.mip_seconds
    return options


def rule_name(stem: str, batch: int) -> str:
    """`prove` for the first batch of bases, then `prove_2` and so on."""
    return f"{stem}_{batch + 1}" if batch else stem


def solution_patterns(algorithm: str, bases: list[str]) -> list[str]:
    """The solution files of a batch, with wildcards for the scenario and T."""
    return [f"results/solutions/{algorithm}/{instance_pattern(base)}.json" for base in bases]


def select(cases: list[Case], scenario: str, max_time: float | None = None) -> list[Case]:
    """The cases of a scenario, at one T or at all."""
    return [c for c in cases if c.scenario == scenario and max_time in (None, c.max_time)]


def solution_paths(cases: list[Case], algorithms: Iterable[str]) -> list[str]:
    """The solution files of these cases, by algorithm."""
    return [f"results/solutions/{name}/{case.name}.json" for name in algorithms for case in cases]


def base_paths(cases: list[Case]) -> list[str]:
    """The files that these cases read."""
    return list(dict.fromkeys(str(case.file) for case in cases))


def batches(config: Config) -> list[list[str]]:
    """Bases that share a job, and so its start-up time.

    Fetched bases go in sixes. Any left over, and the user's own, go alone, so that adding or
    editing one reruns no other.
    """
    names = list(dict.fromkeys(case.base for case in config.cases()))
    fetched = [name for name in names if config.bases[name].sha256]
    shared = fetched[: len(fetched) - len(fetched) % _BATCH]
    groups = [shared[start : start + _BATCH] for start in range(0, len(shared), _BATCH)]
    return groups + [[name] for name in names if name not in shared]


def cell(config: Config, bases: list[str]) -> Callable[[Any], list[Case]]:
    """From the wildcards `scenario` and `max_time` to the cases of these bases."""
    return lambda w: [config.case(base, w.scenario, float(w.max_time)) for base in bases]
