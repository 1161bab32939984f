"""The rows of a vehicle's sheet, for the workbook and the page."""

import math
from collections.abc import Iterator, Sequence
from string import ascii_lowercase
from typing import Literal, NamedTuple

from vrpmd.formats.write.briefing import Briefing, Row, plain, show, with_unit
from vrpmd.formats.write.schedule import Errand, Kind, Trip, Visit


class Entry(NamedTuple):
    """A row. A loop has only a `title` and a `note`; the others have their node's id between."""

    kind: Kind | Literal["loop", "call"]
    node: int
    mark: int | str | None  # as on the map: 3 is a stop or a halt, and 3a a stop of that halt
    figures: Row
    title: str = ""
    note: str = ""


def entries(plan: Briefing, trip: Trip) -> Iterator[Entry]:
    """A row per visit. Under a halt follow its loops, each with its calls."""
    for order, visit in enumerate(trip.visits):
        figures = _figures(plan, visit, first=order == 0, last=visit is trip.visits[-1])
        if visit.kind == "halt":
            yield Entry("halt", visit.node, order, figures, "Park at", _idle(trip, visit))
            yield from _on_foot(plan, order, visit)
        else:
            yield Entry(visit.kind, visit.node, None if visit.kind == "depot" else order, figures)


def stop_marks(order: int, halt: Visit) -> dict[int, str]:
    """3a, 3b and so on for the stops of halt 3, and after 3z, 3aa."""
    stops = dict.fromkeys(call.node for call in halt.calls)
    return {stop: f"{order}{_letters(index)}" for index, stop in enumerate(stops)}


def _letters(index: int) -> str:
    return (_letters(index // 26 - 1) if index >= 26 else "") + ascii_lowercase[index % 26]


def _on_foot(plan: Briefing, order: int, halt: Visit) -> Iterator[Entry]:
    marks = stop_marks(order, halt)
    loops = {loop.deliveryman: loop.number for loop in halt.loops}
    for loop in halt.loops:
        count = loops[loop.deliveryman]
        title = f"Deliveryman {loop.deliveryman}" + f", loop {loop.number} of {count}" * (count > 1)
        yield Entry("loop", halt.node, None, {}, title, _instruction(plan, loop))
        for call in loop.calls:
            part = f"part {call.part} of {call.parts}" * (call.parts > 1)
            yield Entry("call", call.node, marks[call.node], _figures(plan, call), note=part)


def _figures(plan: Briefing, visit: Visit, first: bool = False, last: bool = False) -> Row:
    row: Row = {"Window": plan.window(visit.window)} if plan.has_windows else {}
    row[with_unit("Arrive", plan.moment_unit)] = None if first else plan.moment(visit.arrival)
    if plan.has_windows:
        row[with_unit("Wait", plan.time_unit)] = plan.span(visit.start - visit.arrival) or None
    row[with_unit("Leave", plan.moment_unit)] = None if last else plan.moment(visit.departure)
    on_board: Row = {"On board": None if visit.load is None else plain(visit.load)}
    return row | plan.goods(*_sums([visit, *visit.calls])) | on_board


def _sums(visits: Sequence[Visit]) -> tuple[float, float]:
    return math.fsum(v.demand for v in visits), math.fsum(v.pickup for v in visits)


def _instruction(plan: Briefing, loop: Errand) -> str:
    """As in `leaves at 08:12 with 6 cases, walks 240 m, back at 08:25`."""
    unit = plan.problem.extras.load_unit
    out, back = (f" with {_amount(goods, unit)}" * (goods > 0) for goods in _sums(loop.calls))
    if plan.distance_unit == "km":
        length = _amount(round(1000 * loop.distance), "m")
    else:
        length = _amount(round(loop.distance, 0 if loop.distance >= 10 else 2), plan.distance_unit)
    leaves, returns = (show(plan.moment(time)) for time in (loop.departure, loop.back))
    walks = f" walks {length}," * (loop.distance > 0)
    return f"leaves at {leaves}{out},{walks} back at {returns}{back}"


def _amount(value: float, unit: str) -> str:
    return f"{show(plain(value))}\N{NO-BREAK SPACE}{unit}".rstrip()


def _idle(trip: Trip, halt: Visit) -> str:
    busy = {loop.deliveryman for loop in halt.loops}
    idle = [str(number) for number in range(1, trip.crew + 1) if number not in busy]
    if len(idle) > 1:
        return f"deliverymen {', '.join(idle[:-1])} and {idle[-1]} stay"
    return f"deliveryman {idle[0]} stays" if idle else ""
