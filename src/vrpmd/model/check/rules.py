"""The rules of a real fleet that are no matter of time or load: skills, range, trips, a break."""

from collections.abc import Iterator

from vrpmd.model.course import Course
from vrpmd.model.problem import TOLERANCE
from vrpmd.model.solution import Route


def rule_faults(course: Course, route: Route) -> Iterator[str]:
    """Each rule's, in turn."""
    for rule in (_skills, _range, _trips, _break):
        yield from rule(course, route)


def _skills(course: Course, _: Route) -> Iterator[str]:
    for stop in course.stops:
        if lacking := course.problem.skills[stop] - course.vehicle.abilities:
            needs = ", ".join(sorted(lacking))
            yield f"{course.problem.ids[stop]} needs {needs}, which its vehicle lacks"


def _range(course: Course, route: Route) -> Iterator[str]:
    vehicle = course.vehicle
    if course.distance > vehicle.max_distance + TOLERANCE:
        yield f"distance {course.distance:.12g} exceeds the range {vehicle.max_distance:.12g}"
    if len(route.stops) > vehicle.max_stops:
        yield f"{len(route.stops)} stops exceed the limit of {vehicle.max_stops:g}"


def _trips(course: Course, route: Route) -> Iterator[str]:
    if route.trips is None:
        return
    stated = [sorted(course.problem.stop_rows(trip)) for trip in route.trips]
    listed = [str(stop) for trip in route.trips for stop in trip]
    if listed != list(map(str, route.stops)) or stated != list(map(sorted, course.trips)):
        yield "its trips are not its stops in order, with each halt in one trip and none empty"
    if len(route.trips) > course.vehicle.max_trips:
        yield f"{len(route.trips)} trips exceed the limit of {course.vehicle.max_trips}"


def _break(course: Course, route: Route) -> Iterator[str]:
    if route.break_after not in (None, course.break_after):
        yield f"it cannot take a break after {route.break_after} of its steps"
