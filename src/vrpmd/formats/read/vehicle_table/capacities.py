"""The capacities of a vehicle table, hold by hold."""

import math
from collections.abc import Mapping
from typing import Any

from vrpmd.formats.read.instance import Instance, goes_out
from vrpmd.formats.read.scales import Scales, as_keyword, is_guessed
from vrpmd.formats.read.vehicle_table.columns import VehicleColumns


def own_sizes(table: VehicleColumns, scales: Scales) -> list[dict[str, float]]:
    """Those that each row states, by hold."""
    rows: list[dict[str, float]] = [{} for _ in table.rows]
    term, titles = table.term("capacity"), dict[str, str]()
    for name, (kind, _) in table.holds.items():
        title = table.titles[table.taken[name]]
        with table.blaming(name):
            values, unit = table.columns[name].values()
            try:
                hold = scales.hold_for(term, kind, alone=len(table.holds) == 1)
                sizes = values if hold is None else scales.sized(term, hold, values, unit)
            except ValueError as error:
                raise table.refusal(str(error), 0) from None
            if hold is not None and titles.setdefault(hold, title) != title:
                raise table.refusal(f"{titles[hold]!r} and {title!r} could each be the capacity")
        if hold is None:
            said = f"{title!r} has no effect, since no load is of that kind"
            advice = f"--column demand_{kind}=HEADING names one"
            table.notes.append(f"{said}; {advice}; {table.unless_text(name)}")
            continue
        if is_guessed(kind, hold):
            confirm = f'{table.flag} capacity_{hold}="{title}"'
            table.notes.append(f"{title!r} is taken to be in {hold}; {confirm} confirms it")
        for row, size in zip(rows, sizes.tolist(), strict=True):
            row |= {} if math.isnan(size) else {hold: size}
    return rows


def shared_sizes(instance: Instance) -> dict[str, float]:
    """Those of the option, or of a benchmark file, by hold."""
    shared = instance.options.get("capacity", {})
    return dict(shared) if isinstance(shared, Mapping) else {"": shared}


def complete_sizes(table: VehicleColumns, rows: list[dict[str, Any]], instance: Instance) -> None:
    """The option fills in hold by hold. A hold that some vehicle has a size for, all need."""
    shared = shared_sizes(instance)
    sized = {hold for row in rows for hold in row.get("capacity", ())} - {""}
    for number, row in enumerate(rows):
        sizes = shared | row.get("capacity", {})
        for hold in sorted(sized - sizes.keys()) if goes_out(row) else ():
            cause = f"the capacity in {hold} is empty; write unlimited, or pass --capacity"
            raise table.refusal(f"{cause} {hold}=Q", number)
        if "capacity" in row:
            row["capacity"] = as_keyword(sizes)
