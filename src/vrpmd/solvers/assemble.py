"""From a solver's tours to a solution that has passed the feasibility check."""

import math

import numpy as np

from vrpmd.feasibility import check
from vrpmd.problem import Problem
from vrpmd.solution import Route, Solution, Unserved
from vrpmd.solvers.base import Data, Result, Tour, along, as_data
from vrpmd.solvers.reach import shortest_round_trips

OVER_CAPACITY = "demand exceeds the vehicle capacity"
TOO_FAR = "too far even with the largest crew"
NO_DIRECT_TRIP = "the direct trip is too long, and no route was found that passes it"
NEEDS_CREW = "needs a larger crew, which this algorithm never adds"
FLEET_FULL = "no room left in the fleet"


def assemble(problem: Problem, result: Result, algorithm: str, adds_crew: bool = True) -> Solution:
    """Name the stops, add up the figures and explain each unserved stop."""
    data = as_data(problem)
    tours = sorted(result.tours, key=lambda tour: tour.nodes[0])
    solution = Solution(
        routes=tuple(_route(problem, tour) for tour in tours),
        unserved=tuple(
            Unserved(problem.ids[node], reason)
            for node, reason in _reasons(data, tours, adds_crew).items()
        ),
        served=sum(len(tour.nodes) for tour in tours),
        vehicles=len(tours),
        deliverymen=sum(tour.crew for tour in tours),
        distance=math.fsum(along(data.distance, tour.nodes) for tour in tours),
        instance=problem.name,
        algorithm=algorithm,
        details=result.details,
    )
    if violations := check(problem, solution):
        raise RuntimeError(f"{algorithm} made an infeasible plan, which is a bug: {violations}")
    return solution


def _route(problem: Problem, tour: Tour) -> Route:
    service = problem.service[tour.nodes, tour.crew - 1].sum()
    return Route(
        crew=tour.crew,
        stops=tuple(problem.ids[node] for node in tour.nodes),
        distance=along(problem.distance, tour.nodes),
        duration=along(problem.travel_time, tour.nodes) + float(service),
        load=float(problem.demand[tour.nodes].sum()),
    )


def _reasons(data: Data, tours: list[Tour], adds_crew: bool) -> dict[int, str]:
    served = {node for tour in tours for node in tour.nodes}
    unserved = [node for node in range(1, len(data.demand)) if node not in served]
    fits = (data.travel[0] + data.travel[:, 0])[:, None] + data.service <= data.max_time
    direct = fits.any(axis=1)
    shortest = np.zeros(len(direct)) if direct[unserved].all() else shortest_round_trips(data)

    def reason(node: int) -> str:
        if data.demand[node] > data.capacity:
            return OVER_CAPACITY
        if not direct[node]:
            return TOO_FAR if shortest[node] > data.max_time else NO_DIRECT_TRIP
        return FLEET_FULL if adds_crew or fits[node, 0] else NEEDS_CREW

    return {node: reason(node) for node in unserved}
