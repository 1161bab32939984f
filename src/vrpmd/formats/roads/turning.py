"""The matrices let a vehicle turn round at a stop for free. What if it cannot?"""

import math
import re
from copy import copy
from dataclasses import replace

from vrpmd.arrays import Floats
from vrpmd.errors import Note
from vrpmd.formats.roads.coverage import listed
from vrpmd.formats.roads.engine import EngineError
from vrpmd.formats.roads.tracing import Tracer
from vrpmd.model.check.plan import check
from vrpmd.model.problem import Problem
from vrpmd.model.solution import Solution


def turning_notes(problem: Problem, solution: Solution) -> list[str]:
    """Name the routes of a valid plan that break a limit if they drive on from every stop.

    It takes a request per route, and none unless the problem has roads and a limit on time.
    """
    tracer = problem.extras.trace
    is_limited = problem.has_windows or any(math.isfinite(v.max_time) for v in problem.vehicles)
    if not isinstance(tracer, Tracer) or not is_limited:
        return []
    node_of = {str(stop): node for node, stop in enumerate(problem.ids)}
    times, more = problem.travel_time.copy(), []
    for route in solution.routes:
        home = (problem.vehicle_type(route.type) or problem.vehicles[0]).home
        path = [home, *(node_of[str(stop)] for stop in route.stops), home]
        try:
            legs = tracer.legs_onward(path)
        except EngineError as error:
            return [Note(f"the routes are not tried without turning round at stops: {error}")]
        more.append(legs.sum() - times[path[:-1], path[1:]].sum())
        times[path[:-1], path[1:]] = legs
    broken = _broken(problem, solution, times)
    named = [
        f"{n} ({more[n - 1]:+.1f} min)" if math.isfinite(more[n - 1]) else f"{n} (no way)"
        for n in broken
    ]
    said = "the plan lets vehicles turn round at stops; if they cannot, these routes break a limit"
    return [Note(f"{said}: {listed(named)}")] if broken else []


def _broken(problem: Problem, solution: Solution, times: Floats) -> list[int]:
    """The numbers of the routes that fail the check under other travel times."""
    slower = copy(problem)
    slower.travel_time = slower._travel_time = times
    unstated = tuple(replace(route, duration=None) for route in solution.routes)
    faults = "\n".join(check(slower, replace(solution, routes=unstated)))
    return sorted(set(map(int, re.findall(r"^route (\d+)", faults, re.MULTILINE))))
