"""What every algorithm takes and returns.

An algorithm is a module with `run(problem: Problem, options: Options) -> Result`.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from vrpmd.arrays import Floats
from vrpmd.model.problem import TOLERANCE, Problem
from vrpmd.model.solution import Route, Solution
from vrpmd.solvers.common.missing_roads import closed_by_time


class Tour(NamedTuple):
    """A route as solvers see it: a crew size and row numbers, depot left out."""

    crew: int
    nodes: list[int]


class Data(NamedTuple):
    """A problem as kernels see it. Both limits include the tolerance."""

    distance: Floats
    travel: Floats
    demand: Floats
    service: Floats
    capacity: float
    max_time: float
    fleet: int
    max_crew: int


@dataclass(frozen=True)
class Options:
    """What the caller asks of a run. `settings` holds sections of config.yaml by algorithm."""

    time_limit: float | None = None
    iterations: int | None = None
    seed: int = 0
    settings: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)
    progress: Callable[[float, tuple[int, int, int, float]], None] | None = None
    initial: Solution | None = None
    workers: int = 1


@dataclass(frozen=True)
class Result:
    """Tours of the paper's kind or any routes, and what the algorithm says about its run."""

    tours: list[Tour]
    details: dict[str, Any] = field(default_factory=dict)
    routes: list[Route] = field(default_factory=list)


def as_data(problem: Problem) -> Data:
    """View a problem of the paper's kind as plain arrays and numbers."""
    distance, travel, longest = closed_by_time(problem, problem.travel_time)
    return Data(
        distance,
        travel,
        problem.demand,
        problem.service,
        problem.capacity + TOLERANCE,
        min(problem.max_time, longest) + TOLERANCE,
        min(problem.fleet, problem.num_stops),
        problem.max_crew,
    )


def along(matrix: Floats, nodes: list[int]) -> float:
    """Sum a matrix over the round trip through `nodes`."""
    return float(matrix[[0, *nodes], [*nodes, 0]].sum())


def objective(data: Data, tours: list[Tour]) -> tuple[int, int, int, float]:
    """(-served, vehicles, deliverymen, distance), to be minimised."""
    return (
        -sum(len(tour.nodes) for tour in tours),
        len(tours),
        sum(tour.crew for tour in tours),
        sum(along(data.distance, tour.nodes) for tour in tours),
    )


def smallest_crew(data: Data, nodes: list[int]) -> int:
    """The smallest crew that serves `nodes` in this order in time, or 0 if none does."""
    fits = along(data.travel, nodes) + data.service[nodes].sum(axis=0) <= data.max_time
    return int(fits.argmax()) + 1 if fits.any() else 0
