"""The rows of a vehicle's sheet, for the workbook and the page."""

import math
from collections.abc import Iterator, Mapping, Sequence
from string import ascii_lowercase
from typing import Literal, NamedTuple

from vrpmd.formats.write.briefing import Briefing, Row, amount, listed, plain, show, with_unit
from vrpmd.formats.write.schedule import Errand, Goods, Kind, Tour, Visit

# What stands before the id.
TITLES = {"halt": "Park at", "reload": "Reload at", "break": "Break at", "end": "End at"}


class Entry(NamedTuple):
    """A row. A loop has only a `title` and a `note`; the others have their node's id between."""

    kind: Kind | Literal["loop", "call"]
    node: int
    mark: int | str | None  # as on the map: 3 is a stop or a halt, and 3a a stop of that halt
    figures: Row
    texts: Mapping[str, str]
    title: str = ""
    note: str = ""


def entries(plan: Briefing, tour: Tour) -> Iterator[Entry]:
    """A row per visit. Under a halt follow its loops, each with its calls."""
    for visit in tour.visits:
        mark = visit.order if visit.kind in ("stop", "halt") else None
        figures = _figures(plan, visit, first=visit is tour.start, last=visit is tour.end)
        texts = {} if tour.is_placeless(visit) else plan.texts(visit.node)
        title, note = TITLES.get(visit.kind, ""), _note(plan, tour, visit)
        yield Entry(visit.kind, visit.node, mark, figures, texts, title, note)
        yield from _on_foot(plan, visit)


def stop_marks(halt: Visit) -> dict[int, str]:
    """3a, 3b and so on for the stops of halt 3, and after 3z, 3aa."""
    stops = dict.fromkeys(call.node for call in halt.calls)
    return {stop: f"{halt.order}{_letters(index)}" for index, stop in enumerate(stops)}


def _letters(index: int) -> str:
    return (_letters(index // 26 - 1) if index >= 26 else "") + ascii_lowercase[index % 26]


def _on_foot(plan: Briefing, halt: Visit) -> Iterator[Entry]:
    marks = stop_marks(halt)
    loops = {loop.deliveryman: loop.number for loop in halt.loops}
    for loop in halt.loops:
        count = loops[loop.deliveryman]
        title = f"Deliveryman {loop.deliveryman}" + f", loop {loop.number} of {count}" * (count > 1)
        yield Entry("loop", halt.node, None, {}, {}, title, _instruction(plan, loop))
        for call in loop.calls:
            part = f"part {call.part} of {call.parts}" * (call.parts > 1)
            figures, texts = _figures(plan, call), plan.texts(call.node)
            yield Entry("call", call.node, marks[call.node], figures, texts, note=part)


def _figures(plan: Briefing, visit: Visit, first: bool = False, last: bool = False) -> Row:
    row: Row = {"Window": plan.window(visit.window)} if plan.scope.windows else {}
    row[with_unit("Arrive", plan.moment_unit)] = None if first else plan.moment(visit.arrival)
    if plan.scope.waits:
        row[with_unit("Wait", plan.time_unit)] = plan.span(visit.wait) or None
    row[with_unit("Leave", plan.moment_unit)] = None if last else plan.moment(visit.departure)
    units = plan.hold_units if len(plan.hold_units) > 1 else [""]
    row |= plan.goods(*_sums([visit, *visit.calls]))
    for hold, unit in enumerate(units):
        row[with_unit("On board", unit)] = None if visit.load is None else plain(visit.load[hold])
    return row


def _sums(visits: Sequence[Visit]) -> tuple[Goods, Goods]:
    out = zip(*(visit.demand for visit in visits), strict=True)
    back = zip(*(visit.pickup for visit in visits), strict=True)
    return tuple(map(math.fsum, out)), tuple(map(math.fsum, back))


def _note(plan: Briefing, tour: Tour, visit: Visit) -> str:
    if visit.kind == "halt":
        return _idle(tour, visit)
    if visit.kind == "break":
        span = "\N{EN DASH}".join(show(plan.moment(time)) for time in (visit.start, visit.finish))
        before, after = visit is tour.visits[0], visit is tour.visits[-1]
        return span + ", before leaving" * before + ", after the route" * after
    if visit is tour.start or visit.kind == "reload":
        return _loading(plan, tour, visit)
    return "the last stop, with no drive back" * tour.is_placeless(visit)


def _loading(plan: Briefing, tour: Tour, visit: Visit) -> str:
    """As in `trip 2 of 3: unload 5 kg, load 120 kg; wait for orders ready at 11:30`."""
    parts = []
    if tour.end.trip > 1:
        earlier = [each.load for each in tour.visits if each.trip < visit.trip and each.load]
        goods = {"unload": earlier[-1] if earlier else None, "load": visit.load}
        work = [f"{verb} {text}" for verb, g in goods.items() if g and (text := plan.amounts(g))]
        parts.append(f"trip {visit.trip} of {tour.end.trip}: {', '.join(work)}".removesuffix(": "))
    if visit.release:
        waits = any(
            each.trip == visit.trip and each.departure > each.finish for each in tour.visits
        )
        parts.append(f"{'wait for ' * waits}orders ready at {show(plan.moment(visit.release))}")
    return "; ".join(parts)


def _instruction(plan: Briefing, loop: Errand) -> str:
    """As in `leaves at 08:12 with 6 cases, walks 240 m, back at 08:25`."""
    out, back = (text and f" with {text}" for text in map(plan.amounts, _sums(loop.calls)))
    if plan.distance_unit == "km":
        length = amount(round(1000 * loop.distance), "m")
    else:
        length = amount(round(loop.distance, 0 if loop.distance >= 10 else 2), plan.distance_unit)
    leaves, returns = (show(plan.moment(time)) for time in (loop.departure, loop.back))
    walks = f" walks {length}," * (loop.distance > 0)
    return f"leaves at {leaves}{out},{walks} back at {returns}{back}"


def _idle(tour: Tour, halt: Visit) -> str:
    busy = {loop.deliveryman for loop in halt.loops}
    idle = [str(number) for number in range(1, tour.crew + 1) if number not in busy]
    if len(idle) > 1:
        return f"deliverymen {listed(idle)} stay"
    return f"deliveryman {idle[0]} stays" if idle else ""
