"""Solutions as VRPLIB files: a line `Route #1: 4 2 7` per vehicle."""

from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path

from vrpmd.atomic import write_text
from vrpmd.formats.write.schedule import courses
from vrpmd.model.course import Course
from vrpmd.model.measuring import measured
from vrpmd.model.numbering import each_vehicle, first_location, reload_number
from vrpmd.model.problem import Problem
from vrpmd.model.solution import Solution

STYLES = ("vrplib", "pyvrp")


def write(problem: Problem, solution: Solution, path: Path, style: str = "vrplib") -> None:
    """`Cost` is the distance where the problem has no costs."""
    driven = list(courses(problem, solution))
    lines = (_as_pyvrp if style == "pyvrp" else _as_ours)(problem, driven)
    totals = measured(problem, solution.routes)
    total = totals.distance if totals.cost is None else totals.cost
    cost = f"Cost{':' * (style == 'pyvrp')} {total!r}".removesuffix(".0")
    text = [" ".join([f"{name}:", *map(str, numbers)]) for name, numbers in lines.items()]
    write_text(path, "\n".join([*text, cost, ""]))


def _as_ours(problem: Problem, driven: list[Course]) -> dict[str, list[int]]:
    """Customers count from 1 without the depots, and types from 1 in the order of their table."""
    lines = _routes(problem, driven, 1) | {"Crews": [course.crew for course in driven]}
    if problem.has_types:
        lines["Types"] = [problem.vehicles.index(course.vehicle) + 1 for course in driven]
    return lines


def _as_pyvrp(problem: Problem, driven: list[Course]) -> dict[str, list[int]]:
    """Visits count the depots, and with several types every vehicle has a line, used or not."""
    slots: Sequence[Course | None] = driven
    if len(problem.vehicles) > 1:
        waiting = defaultdict(list)
        for course in reversed(driven):
            waiting[course.vehicle].append(course)
        slots = [waiting[kind].pop() if waiting[kind] else None for kind in each_vehicle(problem)]
    lines = _routes(problem, slots, first_location(problem))
    if any(course.crew > 1 for course in driven):
        lines["Crews"] = [course.crew if course else 0 for course in slots]
    return lines


def _routes(problem: Problem, slots: Sequence[Course | None], first: int) -> dict[str, list[int]]:
    visit = {node: number for number, node in enumerate(problem.stops.tolist(), first)}

    def visits(course: Course) -> list[int]:
        reload = reload_number(problem, course.vehicle, first)
        return [n for stops in course.trips for n in (reload, *(visit[s] for s in stops))][1:]

    return {f"Route #{k}": visits(course) if course else [] for k, course in enumerate(slots, 1)}
