"""The problem as PyVRP can take it.

Service times are folded into one duration matrix per crew size. A third of the time goes to the
whole fleet with the largest crews and a prize per stop. If that serves everyone, the rest goes to a
vehicle type per crew size, with fixed costs that rank vehicles over deliverymen over distance; if
not, the first model goes on. Each route then gets its smallest crew. Plain CVRP gets PyVRP's plain
model.
"""

import math

import numpy as np
import pyvrp
from pyvrp.stop import MaxRuntime

from vrpmd import Problem, Solution
from vrpmd.solvers.assemble import assemble
from vrpmd.solvers.base import Result, Tour, as_data, smallest_crew

SCALE = 1000  # PyVRP works in whole numbers; times are rounded up, so its routes stay feasible


def solve(problem: Problem, seconds: float, seed: int = 0) -> Solution:
    """The best of PyVRP's solutions, after our feasibility check."""
    largest, trip = problem.max_crew, 2 * float(problem.distance[0].max())
    if largest == 1 and math.isinf(problem.max_time):
        return _solution(problem, _search(_model(problem, {1: 0}, 0), seconds, seed, None))

    prizes = _model(problem, {largest: 0}, 10 * trip)
    first = _search(prizes, seconds / 3, seed, None)
    model = prizes
    if sum(map(len, first)) == problem.num_stops:
        fixed = {crew: (4 + crew) * trip for crew in range(largest, 0, -1)}
        model = _model(problem, fixed, 0)
    second = _search(model, 2 * seconds / 3, seed, first)
    candidates = [routes for routes in (first, second) if len(routes) <= problem.fleet]
    return min((_solution(problem, routes) for routes in candidates), key=lambda s: s.objective)


def _model(problem: Problem, fixed_costs: dict[int, float], prize: float) -> pyvrp.ProblemData:
    def whole(values: object) -> np.ndarray:
        return np.ceil(SCALE * np.asarray(values) - 1e-7).astype(np.int64)

    durations = [whole(problem.travel_time + problem.service[:, crew - 1]) for crew in fixed_costs]
    for matrix in durations:
        np.fill_diagonal(matrix, 0)
    limit = (
        {} if math.isinf(problem.max_time) else {"shift_duration": int(SCALE * problem.max_time)}
    )
    return pyvrp.ProblemData(
        locations=[pyvrp.Location(x, y) for x, y in problem.coordinates],
        clients=[
            pyvrp.Client(node, delivery=[demand], prize=int(SCALE * prize), required=not prize)
            for node, demand in enumerate(whole(problem.demand).tolist())
            if node
        ],
        depots=[pyvrp.Depot(0)],
        vehicle_types=[
            pyvrp.VehicleType(
                problem.fleet,
                [round(SCALE * problem.capacity)],
                fixed_cost=int(SCALE * cost),
                profile=profile,
                **limit,
            )
            for profile, cost in enumerate(fixed_costs.values())
        ],
        distance_matrices=[whole(problem.distance)] * len(durations),
        duration_matrices=durations,
    )


def _search(
    model: pyvrp.ProblemData, seconds: float, seed: int, start: list[list[int]] | None
) -> list[list[int]]:
    """Routes as our node numbers, which are one more than PyVRP's client numbers."""
    initial = pyvrp.Solution(model, [[node - 1 for node in r] for r in start]) if start else None
    best = pyvrp.solve(
        model, MaxRuntime(seconds), seed=seed, collect_stats=False, initial_solution=initial
    ).best
    routes = [route for route in best.routes() if route.is_feasible()]
    return [[visit.idx + 1 for visit in route if visit.is_client()] for route in routes]


def _solution(problem: Problem, routes: list[list[int]]) -> Solution:
    data = as_data(problem)
    tours = [Tour(smallest_crew(data, nodes), nodes) for nodes in routes]
    return assemble(problem, Result(tours), "pyvrp")
