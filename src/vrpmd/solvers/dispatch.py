"""One call for all the algorithms."""

import math
from collections.abc import Callable, Mapping
from importlib import import_module
from typing import Any

from vrpmd.errors import InputError
from vrpmd.model import validation
from vrpmd.model.problem import Problem
from vrpmd.model.renumbering import renumbered
from vrpmd.model.solution import Solution
from vrpmd.solvers.catalogue import ALGORITHMS, DEFAULT_ALGORITHM, require_model, require_size
from vrpmd.solvers.common.assemble import assemble
from vrpmd.solvers.common.interface import Options


def solve(
    problem: Problem,
    algorithm: str = DEFAULT_ALGORITHM,
    *,
    time_limit: float | None = None,
    iterations: int | None = None,
    seed: int = 0,
    settings: Mapping[str, Mapping[str, Any]] | None = None,
    progress: Callable[[float, tuple[int, int, int, float]], None] | None = None,
    initial: Solution | None = None,
    workers: int = 1,
) -> Solution:
    """Plan routes: most stops served, then fewest vehicles, fewest deliverymen, least distance.

    Where the problem has costs, they take the place of the last three.

    Args:
        problem: what to plan.
        algorithm: "best", "sav", "savmd", "tsvrpmd" or "mip".
        time_limit: seconds for "best", "mip" and "tsvrpmd", compilation aside.
        iterations: a limit for "best" that makes a run repeatable; for "tsvrpmd", the
            iterations per application.
        seed: seeds "best" and "mip".
        settings: the "savmd" and "tsvrpmd" sections of config.yaml, or parts of them.
        progress: "best" calls it with the fraction done and the best `objective` so far.
        initial: a plan for "best" to start from. It may be for other stops or other limits.
        workers: the cores that "best" uses. Each makes `iterations` steps.

    Returns a solution that has passed `check`. Raises `InputError` for unusable arguments and
    for a problem above the algorithm's size limit.
    """
    if algorithm not in ALGORITHMS:
        raise InputError(f"unknown algorithm {algorithm!r}; choose from {', '.join(ALGORITHMS)}")
    require_size(algorithm, problem.num_stops, problem.name or "the problem")
    if not ALGORITHMS[algorithm].wide:
        problem = problem.passing_by(algorithm)
    require_model(algorithm, problem.features, problem.name or "the problem")
    if not ALGORITHMS[algorithm].wide and (initial is not None or workers != 1):
        raise InputError(f"{algorithm} takes neither an initial plan nor workers; use best")
    if not isinstance(initial, Solution | None):
        raise InputError(f"initial must be a Solution, such as `load` returns, not {initial!r}")
    for section in settings or {}:
        if section not in ("savmd", "tsvrpmd"):
            raise InputError(f"settings: unknown section {section!r}; use savmd or tsvrpmd")
    if time_limit == math.inf:
        raise InputError("time_limit must be finite: the search plans its phases by it")
    options = Options(
        time_limit=None if time_limit is None else validation.positive("time_limit", time_limit),
        iterations=None if iterations is None else validation.whole("iterations", iterations, 1),
        seed=validation.whole("seed", seed, 0, 2**31 - 1),
        settings=settings or {},
        progress=progress,
        initial=initial and renumbered(problem, initial),
        workers=validation.whole("workers", workers, 1, 256),
    )
    entry = ALGORITHMS[algorithm]
    result = import_module(entry.module).run(problem, options)
    return assemble(problem, result, algorithm, entry.adds_crew)
