"""Recognising a plan that an earlier release stored under other ids for the same file.

Version 0.1 numbered the rows where it knew no heading for the ids, and took some other column
where today's rules prefer this one. A workbook's number was its id however the cell showed it.
"""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from vrpmd.model.problem import Problem, StopId
from vrpmd.model.solution import Solution


def renumbered(problem: Problem, solution: Solution) -> Solution:
    """The plan under today's ids. It is `solution` itself unless its figures prove another reading.

    That reading must name each stop, give every distance and load that the plan states, and
    explain it better than the ids as they are written.
    """
    named = {str(stop) for route in solution.routes for stop in route.stops}
    named |= {str(stop.id) for stop in solution.unserved}
    stops = problem.stops.tolist()
    own = [str(problem.ids[node]) for node in stops]
    if len(named) != len(stops) or math.isnan(solution.distance) or solution.walked is not None:
        return solution
    readings = [names for names in (own, *_namings(problem, own, named)) if set(names) == named]
    if all(names == own for names in readings):
        return solution
    nodes = [dict(zip(names, stops, strict=True)) for names in readings]
    node_of = max(nodes, key=lambda node_of: _agreement(problem, solution, node_of))
    if list(node_of) == own or not _agreement(problem, solution, node_of):
        return solution
    return _under(solution, {name: problem.ids[node] for name, node in node_of.items()})


def _namings(problem: Problem, own: list[str], named: set[str]) -> Iterator[list[str]]:
    """What the stops may have been called, in their order."""
    # Rows count from 0, or from 1 in VRPLIB. The number that is missing was the depot's.
    if named <= set(map(str, range(len(own) + 2))):
        yield sorted(named, key=int)
    for texts in problem.extras.columns.values():
        yield [texts[node] for node in problem.stops.tolist()]
    with suppress(ValueError):
        yield [_unformatted(name, named) for name in own]


def _unformatted(name: str, named: set[str]) -> str:
    return name if name in named else repr(float(name.replace(",", ""))).removesuffix(".0")


def _agreement(problem: Problem, solution: Solution, node_of: dict[str, int]) -> int:
    """0 if a stated distance or load is off; else 1, or 2 if the durations agree as well."""
    total, timed = 0.0, True
    for route in solution.routes:
        path = [0, *(node_of[str(stop)] for stop in route.stops), 0]
        total += (length := problem.distance[path[:-1], path[1:]].sum())
        if _differs(route.distance, length) or _differs(route.load, problem.demand[path].sum()):
            return 0
        service = problem.service[path, min(max(route.crew, 1), problem.max_crew) - 1].sum()
        duration = problem.time_between(path[:-1], path[1:]).sum() + service
        timed &= not _differs(route.duration, duration)
    return 0 if _differs(solution.distance, total) else 1 + timed


def _differs(stated: float | None, actual: float) -> bool:
    """A release stores every digit, so only the order of a sum can make a difference."""
    return stated is not None and not math.isclose(stated, actual, rel_tol=1e-9)


def _under(solution: Solution, today: dict[str, StopId]) -> Solution:
    return replace(
        solution,
        routes=tuple(
            replace(route, stops=tuple(today[str(stop)] for stop in route.stops))
            for route in solution.routes
        ),
        unserved=tuple(replace(stop, id=today[str(stop.id)]) for stop in solution.unserved),
    )
