"""What each row receives and sends, in each hold."""

from collections.abc import Set

import numpy as np

from vrpmd.arrays import Floats
from vrpmd.formats.read.notation.holds import is_measured, kind_of
from vrpmd.formats.read.notation.quantities import convert, converts
from vrpmd.formats.read.stop_list.roles import roles
from vrpmd.formats.read.tables.table import Table
from vrpmd.model.loads import MOST_HOLDS
from vrpmd.model.terms.columns import LOADS


def read_loads(
    table: Table, apart: Set[int], lots: Set[int], units: dict[str, str]
) -> dict[str, Floats]:
    """`demand` and `pickup`, or `demand_kg` and so on where holds have names. Adds to `units`.

    Rows `apart` are no stops. On a row of the type pickup, the demand is sent.
    """
    values, sends = {}, np.zeros(len(table.rows), bool)
    for name in table.loads:
        values[name], units[name] = table.columns[name].values()
        sends |= (values[name] > 0) & name.startswith("pickup")
        for row in (row for row in sorted(lots) if values[name][row] > 0):
            column = table.columns[name]
            raise column.refusal(row, f"{column.cells[row]}, but this row is for parking")
    turns = np.zeros(len(table.rows), bool)
    if "type" in table.columns:
        turns = (np.array(roles(table.columns["type"].texts())) == "pickup") & ~sends
    excused, loads = {*apart, *np.flatnonzero(sends).tolist()}, dict[str, Floats]()
    for kind, names in _by_kind(table).items():
        unit = next((units[name] for name in names if units[name]), "")
        own = {}
        for name in names:
            if units[name] and not converts(units[name], unit):
                cause = f"the {names[0]} is in {unit}, but the {name} in {units[name]}"
                raise table.refusal(cause)
            filled = table.columns[name].filled(values[name], excused)
            own[name.partition("_")[0]] = convert(filled, units[name], unit)
        if "demand" in own and turns.any():
            own["pickup"] = np.where(turns, own["demand"], own.get("pickup", 0.0))
            own["demand"] = np.where(turns, 0.0, own["demand"])
        suffix = f"_{_hold_name(kind, unit)}" * bool(table.holds)
        units[f"load{suffix}"] = unit
        loads |= {role + suffix: column for role, column in own.items()}
    return loads


def by_hold(per_node: dict[str, Floats]) -> dict[str, Floats | dict[str, Floats]]:
    """With `demand_kg` and `demand_m3` in one dict, as `Problem` takes them."""
    holds: dict[str, dict[str, Floats]] = {}
    rest = {}
    for name, values in per_node.items():
        role, _, hold = name.partition("_")
        if role in LOADS and hold:
            holds.setdefault(role, {})[hold] = values
        else:
            rest[name] = values
    return {**rest, **holds}


def _by_kind(table: Table) -> dict[str, list[str]]:
    """The columns of each hold, the demand first."""
    kinds: dict[str, list[str]] = {}
    for name in table.holds or sorted(table.loads):
        kinds.setdefault(table.holds[name].kind if table.holds else "", []).append(name)
    if len(kinds) > MOST_HOLDS:
        raise table.refusal(f"there are {len(kinds)} kinds of load, and {MOST_HOLDS} is the limit")
    return kinds


def _hold_name(kind: str, unit: str) -> str:
    return unit if is_measured(kind) and kind_of(unit) == kind else kind or "load"
