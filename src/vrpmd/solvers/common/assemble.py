"""From what an algorithm returns to a solution that has passed the feasibility check."""

import math
from dataclasses import replace

import numpy as np

from vrpmd.model.check.plan import check
from vrpmd.model.measuring import measured
from vrpmd.model.problem import Problem
from vrpmd.model.solution import Route, Solution, Unserved
from vrpmd.solvers.common.interface import Result, Tour, along
from vrpmd.solvers.common.unserved import Obstacles


def assemble(problem: Problem, result: Result, algorithm: str, adds_crew: bool = True) -> Solution:
    """Name the stops, add up the figures and explain each unserved stop."""
    solution = (
        measured(problem, result.routes) if result.routes else _of_tours(problem, result.tours)
    )
    if solution.unserved:
        served = np.array(problem.stop_rows(s for r in solution.routes for s in r.stops), np.int64)
        reason, plan = Obstacles(problem).reason, (served, solution.deliverymen, adds_crew)
        explained = (
            Unserved(s.id, reason(problem.row_of[str(s.id)], *plan)) for s in solution.unserved
        )
        solution = replace(solution, unserved=tuple(explained))
    solution = replace(solution, algorithm=algorithm, details=result.details)
    if violations := check(problem, solution):
        raise RuntimeError(f"{algorithm} made an infeasible plan, which is a bug: {violations}")
    return solution


def _of_tours(problem: Problem, tours: list[Tour]) -> Solution:
    """The paper's routes state their own sums, which the check then confirms."""
    routes = []
    for crew, nodes in sorted(tours, key=lambda tour: tour.nodes[0]):
        driving = float(problem.time_between([0, *nodes], [*nodes, 0]).sum())
        duration = driving + float(problem.service[nodes, crew - 1].sum())
        figures = along(problem.distance, nodes), duration, float(problem.demand[nodes].sum())
        routes.append(Route(crew, tuple(problem.ids[node] for node in nodes), *figures))
    distance = math.fsum(route.distance or 0.0 for route in routes)
    return replace(measured(problem, routes), routes=tuple(routes), distance=distance)
