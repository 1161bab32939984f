"""The time of day: when vehicles may leave, and what lies after midnight.

Clock times are minutes from `Extras.clock` by now, and negative if they precede it.
"""

import math
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from vrpmd.arrays import Floats
from vrpmd.errors import Aside
from vrpmd.formats.read.instance import Instance, goes_out
from vrpmd.formats.read.notation.quantities import CLOCK, Quantity, clock_text
from vrpmd.formats.read.notation.ranges import DAY
from vrpmd.model.extras import Extras
from vrpmd.model.terms.columns import is_hours

Row = Mapping[str, Any]


def on_the_clock(instance: Instance, start: Quantity | None) -> Instance:
    """Tie an arranged instance to the time of day, if `start` or any clock time tells it."""
    said = [f"Start: {clock_text(start.value)}"] if start else []
    if start and instance.keeps_windows and instance.units.get("open") != CLOCK:
        said[0] += ", from which the windows count"
    if instance.extras.clock is not None:
        earliest = start.value - instance.extras.clock if start else 0.0
        instance = _leaving(_after_midnight(instance, earliest), earliest, bool(start))
        instance = _with_shifts(instance, earliest)
    # An `open` that is left empty has been NaN, to tell it from midnight.
    floors = {
        name: np.fmax(values, 0.0) if name in ("open", "release") else np.maximum(values, 0.0)
        for name, values in instance.per_node.items()
        if name == "release" or name.startswith("open")
    }
    return instance.having(per_node=floors).saying(*said)


def moment(extras: Extras, time: float) -> str:
    """As a clock time, if there is a clock."""
    is_number = extras.clock is None or time == math.inf
    return f"{time:.10g}" if is_number else clock_text((extras.clock or 0.0) + time)


class _Night(NamedTuple):
    """From the first start of a shift to the last end, of which some lies after midnight."""

    begins: float
    ends: float
    is_all: bool  # every shift passes midnight

    def has_next_day(self, opens: Floats, closes: Floats) -> Any:
        """Whether a range is over before the night begins, and comes again before it ends."""
        is_over = np.where(np.isfinite(closes), closes < self.begins, self.is_all)
        return is_over & (np.fmin(opens, closes) + DAY < self.ends)


def _fleet(instance: Instance) -> list[Row]:
    return list(filter(goes_out, instance.options.get("vehicles", [{}])))


def _night(instance: Instance, rows: list[Row], earliest: float) -> _Night | None:
    midnight = DAY - (instance.extras.clock or 0.0)
    late = [row["close"] for row in rows if midnight < row.get("close", math.inf) < math.inf]
    if not late or instance.units.get("shift") != CLOCK:
        return None
    begins = max(earliest, min(row.get("open", 0.0) for row in rows))
    return _Night(begins, max(late), len(late) == len(rows))


def _after_midnight(instance: Instance, earliest: float) -> Instance:
    """During a night shift, 1:00 is 25:00."""
    if (night := _night(instance, _fleet(instance), earliest)) is None:
        return instance
    given, moved, rows = instance.per_node, dict[str, Floats](), np.zeros(len(instance.ids), bool)
    midnight, always = -(instance.extras.clock or 0.0), np.full(len(instance.ids), np.inf)
    for name in (name for name in given if name == "release" or name.startswith("open")):
        if instance.units.get(name) == CLOCK:
            partner = name.replace("open", "close") if is_hours(name) else ""
            closes = given.get(partner, always)
            is_next = night.has_next_day(given[name], closes)
            is_next &= np.isfinite(closes) | (given[name] > midnight)
            is_next[instance.depots] &= np.isfinite(closes[instance.depots])
            moved |= {key: given[key] + DAY * is_next for key in (name, partner) if key}
            rows |= is_next & (instance.keeps_windows or not partner)
    said = (
        f"{rows.sum():,} stop(s) have times that are taken to be after the night shift's midnight"
    )
    return instance.having(per_node=moved).saying(notes=[Aside(said)] * bool(rows.any()))


def _leaving(instance: Instance, earliest: float, is_given: bool) -> Instance:
    """Where times count from midnight, the depots open no earlier than the start."""
    are_clocked = instance.keeps_windows and instance.units.get("open") == CLOCK
    opens = np.zeros(len(instance.ids))
    if instance.keeps_windows:
        opens = np.nan_to_num(instance.per_node["open"])
    for row in instance.depots if are_clocked else ():
        if earliest > (closes := instance.per_node["close"][row]):
            cause = f"the depot {instance.ids[row]!r} closes at {clock_text(closes)}"
            raise instance.refusal(f"{cause}, before --start")
        opens[row] = max(opens[row], earliest)
    homes = {
        str(row.get("depot", instance.ids[0])) for row in _fleet(instance) if "open" not in row
    }
    notes = [
        f"vehicles may leave {instance.ids[row]!r} from midnight on; --start sets a time"
        for row in instance.depots
        if not (is_given or opens[row]) and str(instance.ids[row]) in homes
    ]
    return instance.having(per_node={"open": opens} if are_clocked else {}).saying(notes=notes)


def _with_shifts(instance: Instance, earliest: float) -> Instance:
    """With shifts and windows for breaks that begin at 0 or later."""
    shared, options = instance.options.get("break_window"), dict[str, Any]()
    rows = [dict(row) for row in instance.options.get("vehicles", [{}])]
    for number, row in enumerate(rows):
        if row.get("close", math.inf) < earliest and goes_out(row):
            cause = f"the shift ends at {moment(instance.extras, row['close'])}, before --start"
            raise instance.vehicle_refusal(number, f"{cause}; write 2:00 next morning as 26:00")
        night, window = _night(instance, [row], earliest), row.get("break_window", shared)
        if window and night and night.has_next_day(*window):
            row["break_window"] = window = window[0] + DAY, window[1] + DAY
        if window and window[1] < earliest and goes_out(row):
            cause = f"the break starts by {moment(instance.extras, window[1])}, before --start"
            raise instance.vehicle_refusal(number, f"{cause}; write 2:00 next morning as 26:00")
        row |= {name: max(row[name], 0.0) for name in ("open", "close") if name in row}
        if "break_window" in row:
            row["break_window"] = tuple(max(end, 0.0) for end in row["break_window"])
    if shared:
        options["break_window"] = tuple(max(end, 0.0) for end in shared)
    return instance.having(
        options=options | {"vehicles": rows} if "vehicles" in instance.options else options
    )
