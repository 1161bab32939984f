"""The rules of parking and walking."""

import math
from collections import Counter
from collections.abc import Iterator
from itertools import accumulate, product

from vrpmd.model.course import Course, Step
from vrpmd.model.problem import TOLERANCE, Problem
from vrpmd.model.solution import Route
from vrpmd.model.walking import Walking


def listing_faults(problem: Problem, route: Route) -> Iterator[str]:
    """A route has halts just if its problem has walking, and they serve just its stops."""
    if route.halts and not problem.walking:
        yield "it has halts, but the problem has no walking; --walk-speed switches that on"
    elif problem.walking and route.stops and not route.halts:
        yield "it has no halts, which a problem with walking needs"
    elif route.halts:
        for halt in route.halts:
            if str(halt.site) not in problem.row_of:
                yield f"the site {halt.site!r} is not a row of this problem"
        halts = Counter(stop for halt in route.halts for stop in {*map(str, halt.parts)})
        listed = dict.fromkeys(map(str, route.stops))
        yield from (f"stop {stop} is in {halts[stop]} halts" for stop in listed if halts[stop] != 1)
        for stop in sorted(halts.keys() - listed.keys()):
            yield f"a halt serves {stop!r}, which is not among its stops"


def halt_faults(course: Course) -> Iterator[str]:
    """All but the times."""
    problem, walking = course.problem, course.problem.walking
    if walking is None:
        return
    for number, step in enumerate((step for step in course.steps if step.kind == "call"), 1):
        faults = [*_site_faults(problem, walking, step), *_loop_faults(problem, walking, step)]
        if (walkers := sum(map(bool, step.walks))) > course.crew:
            faults.append(f"{walkers} walks exceed the crew of {course.crew}")
        yield from (f"halt {number} at {problem.ids[step.node]}: {fault}" for fault in faults)
    if problem.walk_budget * course.crew + TOLERANCE < course.walked < math.inf:
        budget = f"{course.crew} x {problem.walk_budget:.12g}"
        yield f"its crew walks {course.walked:.12g}, which exceeds the budget of {budget}"


def split_clusters(problem: Problem, courses: list[Course]) -> Iterator[str]:
    """Stops that name the same site share one halt."""
    if problem.walking:
        given = problem.walking.given
        steps = (step for course in courses for step in course.steps)
        halts = Counter(site for step in steps for site in {given[stop] for stop in step.stops})
        for site, count in halts.items():
            if site >= 0 and count > 1:
                yield f"the stops that name {problem.ids[site]} are in {count} halts, not in one"


def _site_faults(problem: Problem, walking: Walking, step: Step) -> Iterator[str]:
    ids = problem.ids
    if not step.stops:
        yield "it serves no stop"
    for stop in step.stops:
        away = problem.walk_distance[step.node, stop]
        if walking.given[stop] >= 0:
            if walking.given[stop] != step.node:
                yield f"{ids[stop]} has to be served from {ids[walking.given[stop]]}"
        elif not walking.is_site[step.node]:
            yield f"this is no site to serve {ids[stop]} from"
        elif problem.max_walk + TOLERANCE < away < math.inf:
            yield f"{ids[stop]} is {away:.12g} away, beyond the reach of {problem.max_walk:.12g}"


def _loop_faults(problem: Problem, walking: Walking, step: Step) -> Iterator[str]:
    ids = problem.ids
    for stop, calls in step.parts.items():
        if calls != walking.parts[stop]:
            yield f"the order of {ids[stop]} has {walking.parts[stop]} part(s), not {calls}"
    direct = [way for stop in step.stops for way in ((step.node, stop), (stop, step.node))]
    for origin, destination in dict.fromkeys(step.ways + direct):
        if problem.walk_distance[origin, destination] == math.inf:
            yield f"there is no way on foot from {ids[origin]} to {ids[destination]}"
    for loop, (hold, carry) in product(map(list, step.loops), enumerate(walking.carry)):
        out, back = (
            all_[loop, hold] / walking.parts[loop] for all_ in (problem.demands, problem.pickups)
        )
        load = max(accumulate(back - out, initial=math.fsum(out)))
        if load > carry * (1 + 1e-12) + TOLERANCE:
            stops, amount = (
                ", ".join(str(ids[stop]) for stop in loop),
                f"{load:.12g} {problem.holds[hold]}",
            )
            yield f"the loop to {stops} carries {amount.rstrip()}, more than {carry:.12g}"
