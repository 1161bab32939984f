"""VROOM on the days of `generated.ruled`, at exploration level 5 and on one thread.

Both serve the most stops, and then pay least for vehicles and distance. Those days are in whole
metres and seconds, and have no limit or price on a route's time, which VROOM lacks.

One rule differs. VROOM's vehicle may drive on until its break's window opens, and rest on the way.
Ours rests where it last stopped, and waits there for the window. So our check may find a route of
VROOM's late. Its plan counts all the same, provided that it passes with the breaks left out.
"""

import time
from copy import copy
from dataclasses import replace

import numpy as np
import vroom

from peers import Answer, apart
from vrpmd import Problem, check
from vrpmd.formats.read.solutions.routes import from_routes
from vrpmd.model.vehicles import VehicleType

_TIMEOUT = 3600
_MONEY = 1000  # VROOM's prices are whole numbers


def solve(problem: Problem) -> Answer:
    """Its plan, the time of its search, and how many of its routes need a break on the way."""
    if (found := apart(_TIMEOUT, _solve, problem)) is None:
        return Answer(None, _TIMEOUT, f"no answer in {_TIMEOUT} s")
    visits, cost, seconds = found
    routes = [(1, [problem.ids[node] for node in nodes]) for nodes in visits.values()]
    types = [_fleet(problem)[vehicle] for vehicle in visits]
    restless = copy(problem)
    restless.vehicles = tuple(replace(vehicle, break_time=0.0) for vehicle in problem.vehicles)
    bare = from_routes(restless, routes, [restless.vehicle_type(each.type) for each in types])
    if (violations := check(restless, bare)) or abs(bare.cost * _MONEY - cost) > len(routes):
        raise RuntimeError(f"VROOM solved another {problem.name}: cost {cost}, {violations}")
    solution = from_routes(problem, routes, types)
    late = {violation.partition(":")[0] for violation in check(problem, solution)}
    fault = f"{len(late)} of {len(routes)} routes need a break on the way"
    return Answer(solution, seconds, fault if late else "")


def _solve(problem: Problem) -> tuple[dict[int, list[int]], int, float]:
    """Each vehicle's stops, the cost, and the seconds."""
    model, started = _model(problem), time.perf_counter()
    solution = model.solve(exploration_level=5, nb_threads=1)
    seconds = time.perf_counter() - started
    jobs = solution.routes.query("type == 'job'").groupby("vehicle_id")
    return {vehicle: rows.id.tolist() for vehicle, rows in jobs}, solution.summary.cost, seconds


def _fleet(problem: Problem) -> list[VehicleType]:
    return [vehicle for vehicle in problem.vehicles for _ in range(vehicle.count)]


def _model(problem: Problem) -> vroom.Input:
    def whole(values: object) -> list[int]:
        return np.asarray(values).astype(int).tolist()

    skills = sorted(frozenset().union(*problem.skills))
    model = vroom.Input()
    model.set_durations_matrix("car", problem.travel_time)
    model.set_distances_matrix("car", problem.distance)
    for number, vehicle in enumerate(_fleet(problem)):
        hours = problem.hours(vehicle)
        rests = [vroom.TimeWindow(*whole(vehicle.rests))] if vehicle.rests else []
        per_km = round(_MONEY * 1000 * vehicle.cost_per_distance)
        model.add_vehicle(
            vroom.Vehicle(
                number,
                start=vehicle.home,
                end=vehicle.end,
                capacity=whole(vehicle.capacities),
                skills={index for index, skill in enumerate(skills) if skill in vehicle.abilities},
                time_window=vroom.TimeWindow(*whole([hours.leaving[0], hours.ending[1]])),
                breaks=[vroom.Break(0, [window], int(vehicle.break_time)) for window in rests],
                costs=vroom.VehicleCosts(round(_MONEY * vehicle.cost), per_hour=0, per_km=per_km),
            )
        )
    for stop in problem.stops.tolist():
        model.add_job(
            vroom.Job(
                stop,
                location=stop,
                default_service=int(problem.service[stop, 0]),
                delivery=vroom.Amount(whole(problem.demands[stop])),
                skills={skills.index(skill) for skill in problem.skills[stop]},
                time_windows=[vroom.TimeWindow(*whole(each)) for each in problem.windows(stop)],
            )
        )
    return model
