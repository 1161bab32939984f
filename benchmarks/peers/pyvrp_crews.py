"""PyVRP on our problems, which may have crews.

A problem of the paper's kind goes through the adapter that ships as a contender, which describes
its model. Any other gets a PyVRP vehicle type per type and crew size, with the service times
folded into a duration matrix per crew size. Each of these may use all vehicles of its type, a
liberty that we do not have, so PyVRP's plan is checked against a fleet without limits.
"""

import math
from dataclasses import replace

import numpy as np
import pyvrp
from instances import ROOT
from pyvrp.stop import MaxRuntime

from peers import Answer
from vrpmd import Problem, Route, Solution, check
from vrpmd.formats.read.solutions.routes import from_routes
from vrpmd.solvers.common.assemble import assemble
from vrpmd.solvers.common.interface import Result
from vrpmd.study.compare.kinds import load_function

_adapter = load_function(ROOT / "data/examples/contenders/pyvrp_adapter.py", "solve")

# PyVRP works in whole numbers. Times are rounded against it, so that its routes stay feasible.
_SCALE, _RATE_SCALE = 1000, 10


def solve(problem: Problem, seconds: float, seed: int) -> Answer:
    """PyVRP's solution, after our feasibility check."""
    if problem.features:
        return Answer(_solve_wide(problem, seconds, seed), seconds)
    solution = from_routes(problem, _adapter(problem, seed, time_limit=seconds))
    if violations := check(problem, solution):
        raise RuntimeError(f"PyVRP's plan for {problem.name} is infeasible: {violations}")
    return Answer(solution, seconds)


def _solve_wide(problem: Problem, seconds: float, seed: int) -> Solution:
    modes = [(i, c) for i, v in enumerate(problem.vehicles) for c in range(1, v.max_crew + 1)]
    best = pyvrp.solve(_model(problem, modes), MaxRuntime(seconds), seed, collect_stats=False).best
    routes = [route for route in best.routes() if route.is_feasible()]
    tours = []
    for route in routes:
        row, crew = modes[route.vehicle_type()]
        stops = (problem.ids[problem.stops[visit.idx]] for visit in route if visit.is_client())
        tours.append(Route(crew, tuple(stops), type=problem.vehicles[row].type))
    counted = problem.vehicles
    try:
        problem.vehicles = tuple(replace(vehicle, count=len(tours)) for vehicle in counted)
        return assemble(problem, Result([], routes=tours), "pyvrp")
    finally:
        problem.vehicles = counted


def _model(problem: Problem, modes: list[tuple[int, int]]) -> pyvrp.ProblemData:
    def up(values: object) -> np.ndarray:
        return np.ceil(_SCALE * np.asarray(values) - 1e-7).astype(np.int64)

    def down(value: float) -> int:
        return int(min(_SCALE * value + 1e-7, 2**50))

    def window(node: int) -> dict[str, int]:
        return {"tw_early": int(up(problem.open[node])), "tw_late": down(problem.close[node])}

    durations = [up(problem.travel_time + column[:, None]) for column in problem.service.T]
    for matrix in durations:
        np.fill_diagonal(matrix, 0)
    rates = {vehicle.cost_per_distance for vehicle in problem.vehicles}
    unit = 1 / _RATE_SCALE if len(rates) > 1 else min(rates) or 1
    trip = 2 * float(problem.distance[0].max())
    types = []
    for index, crew in modes:
        vehicle, depot = problem.vehicles[index], problem.depots.index(problem.vehicles[index].home)
        fixed = (10 + crew) * trip  # ranks vehicles before distance
        if problem.costs:
            fixed = (vehicle.cost + problem.costs.deliveryman * crew) / unit
        types.append(
            pyvrp.VehicleType(
                vehicle.count,
                [down(vehicle.capacity)],
                depot,
                depot,
                fixed_cost=round(_SCALE * fixed),
                unit_distance_cost=round(vehicle.cost_per_distance / unit) if problem.costs else 1,
                profile=crew - 1,
                **window(vehicle.home),
                **(
                    {}
                    if math.isinf(vehicle.max_time)
                    else {"shift_duration": down(vehicle.max_time)}
                ),
            )
        )
    points = np.zeros((len(problem.ids), 2)) if problem.coordinates is None else problem.coordinates
    demand, pickup = up(problem.demand).tolist(), up(problem.pickup).tolist()
    return pyvrp.ProblemData(
        locations=[pyvrp.Location(x, y) for x, y in points],
        clients=[
            pyvrp.Client(n, [demand[n]], [pickup[n]], **window(n)) for n in problem.stops.tolist()
        ],
        depots=[pyvrp.Depot(node, **window(node)) for node in problem.depots],
        vehicle_types=types,
        distance_matrices=[np.rint(_SCALE * problem.distance).astype(np.int64)] * len(durations),
        duration_matrices=durations,
    )
