"""PyVRP as a contender. It needs `pip install pyvrp==0.14.1`.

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

from vrpmd import Problem

SCALE = 1000  # PyVRP works in whole numbers; times are rounded up, so its routes stay feasible


def solve(problem: Problem, seed: int, time_limit: float = 5.0) -> list[tuple[int, list]]:
    """The better of PyVRP's solutions, as a crew and the stops per route."""
    largest, trip = problem.max_crew, 2 * float(problem.distance[0].max())
    if largest == 1 and math.isinf(problem.max_time):
        return _crewed(problem, _search(_model(problem, {1: 0}, 0), time_limit, seed, None))

    prizes = _model(problem, {largest: 0}, 10 * trip)
    first = _search(prizes, time_limit / 3, seed, None)
    model = prizes
    if sum(map(len, first)) == problem.num_stops:
        fixed = {crew: (4 + crew) * trip for crew in range(largest, 0, -1)}
        model = _model(problem, fixed, 0)
    second = _search(model, 2 * time_limit / 3, seed, first)
    candidates = [routes for routes in (first, second) if len(routes) <= problem.fleet]
    return _crewed(problem, min(candidates, key=lambda routes: _objective(problem, routes)))


def _model(problem: Problem, fixed_costs: dict[int, float], prize: float) -> pyvrp.ProblemData:
    def whole(values: object) -> np.ndarray:
        return np.ceil(SCALE * np.asarray(values) - 1e-7).astype(np.int64)

    durations = [whole(problem.travel_time + problem.service[:, crew - 1]) for crew in fixed_costs]
    for matrix in durations:
        np.fill_diagonal(matrix, 0)
    limit = (
        {} if math.isinf(problem.max_time) else {"shift_duration": int(SCALE * problem.max_time)}
    )
    points = np.zeros((len(problem.ids), 2)) if problem.coordinates is None else problem.coordinates
    capacity = min(problem.capacity, problem.demand.sum() + problem.num_stops)  # finite
    return pyvrp.ProblemData(
        locations=[pyvrp.Location(x, y) for x, y in points],
        clients=[
            pyvrp.Client(node, delivery=[demand], prize=int(SCALE * prize), required=not prize)
            for node, demand in enumerate(whole(problem.demand).tolist())
            if node
        ],
        depots=[pyvrp.Depot(0)],
        vehicle_types=[
            pyvrp.VehicleType(
                problem.fleet,
                [int(SCALE * capacity + 1e-7)],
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


def _crewed(problem: Problem, routes: list[list[int]]) -> list[tuple[int, list]]:
    return [(_crew(problem, nodes), [problem.ids[node] for node in nodes]) for nodes in routes]


def _crew(problem: Problem, nodes: list[int]) -> int:
    """The smallest that is in time."""
    durations = _along(problem.travel_time, nodes) + problem.service[nodes].sum(axis=0)
    return int(np.argmax(durations <= problem.max_time + 1e-9)) + 1


def _objective(problem: Problem, routes: list[list[int]]) -> tuple[int, int, int, float]:
    deliverymen = sum(_crew(problem, nodes) for nodes in routes)
    distance = sum(_along(problem.distance, nodes) for nodes in routes)
    return -sum(map(len, routes)), len(routes), deliverymen, distance


def _along(matrix: np.ndarray, nodes: list[int]) -> float:
    return matrix[[0, *nodes], [*nodes, 0]].sum()
