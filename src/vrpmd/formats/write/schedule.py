"""When a vehicle is where, and what it still carries."""

import math
from itertools import pairwise
from typing import NamedTuple

from vrpmd.problem import Problem
from vrpmd.solution import Solution


class Visit(NamedTuple):
    """A halt, timed from the start of the route. `load` is what is on board when leaving."""

    node: int
    arrival: float
    departure: float
    load: float


def node_numbers(problem: Problem) -> dict[str, int]:
    """The row of each id, which a solution may give as a number or as text."""
    return {str(stop): node for node, stop in enumerate(problem.ids)}


def schedules(problem: Problem, solution: Solution) -> list[list[Visit]]:
    """Each route's visits, from the depot and back to it."""
    node_of = node_numbers(problem)
    routes = []
    for route in solution.routes:
        path = [0, *(node_of[str(stop)] for stop in route.stops), 0]
        demands = problem.demand[path].tolist()
        visits = [Visit(0, 0.0, 0.0, math.fsum(demands))]
        for done, (here, there) in enumerate(pairwise(path), 2):
            arrival = visits[-1].departure + float(problem.travel_time[here, there])
            departure = arrival + float(problem.service[there, route.crew - 1])
            visits.append(Visit(there, arrival, departure, math.fsum(demands[done:])))
        routes.append(visits)
    return routes
