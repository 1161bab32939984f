"""The matrices let a vehicle turn round at a stop for free. What if it cannot?"""

import math
from copy import copy
from dataclasses import replace
from itertools import groupby

from vrpmd.errors import Note
from vrpmd.formats.roads.coverage import listed
from vrpmd.formats.roads.engine import EngineError
from vrpmd.formats.roads.tracing import Tracer
from vrpmd.model.check.route import Checked
from vrpmd.model.course import Course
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
    slower, named = copy(problem), []
    slower.travel_time = slower._travel_time = times = problem.travel_time.copy()
    for number, route in enumerate(solution.routes, 1):
        course = Course.of(problem, route, problem.vehicle_type(route.type) or problem.vehicles[0])
        # A vehicle stays where it is for a halt at its depot, or for a second one at a site.
        if len(path := [node for node, _ in groupby(course.path)]) < 2:
            continue
        try:
            legs = tracer.legs_onward(path)
        except EngineError as error:
            return [Note(f"the routes are not tried without turning round at stops: {error}")]
        arcs = path[:-1], path[1:]
        times[arcs] = legs
        if Checked(slower, replace(route, duration=None)).faults:
            more = legs.sum() - problem.travel_time[arcs].sum()
            named.append(f"{number} ({f'{more:+.1f} min' if math.isfinite(more) else 'no way'})")
        times[arcs] = problem.travel_time[arcs]  # other routes may use the same sites
    said = "the plan lets vehicles turn round at stops; if they cannot, these routes break a limit"
    return [Note(f"{said}: {listed(named)}")] if named else []
