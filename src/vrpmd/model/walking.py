"""Where vehicles may park, and how their crews go on foot from there."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from vrpmd.arrays import Flags, Floats, Ints
from vrpmd.errors import InputError
from vrpmd.model.costs import Costs
from vrpmd.model.nodes import StopId, entries

# The `type` of a row that is a site and no stop.
PARKING = "parking"

_NEED_A_SPEED = (
    *("walk_matrix", "type", "parking"),
    *("max_walk", "parking_time", "carry", "walk_budget"),
)

# Orders in more parts than this come of a wrong unit.
_MOST_PARTS = 1000


@dataclass(frozen=True, kw_only=True)
class Walking:
    """The arrays have an entry per node."""

    pace: float  # time per unit of distance
    is_lot: Flags  # a row of the type `parking`
    is_site: Flags  # open to the stops that name none
    given: Ints  # the site that a stop names, or -1
    parking_time: Floats  # with which a halt there begins
    open: Floats  # when a halt there may begin
    close: Floats
    carry: tuple[float, ...]  # by hold
    parts: Ints  # of a stop's order


def lots(types: Iterable[str | None] | None, nodes: int, depots: Sequence[int]) -> Flags:
    """Which rows have the type `parking`. Any other type says nothing."""
    given = entries("type", types, nodes)
    found = np.array([str(value).strip().lower() == PARKING for value in given])
    found[list(depots)] = False
    return found


def refuse_without_speed(given: Mapping[str, object], costs: Costs | None) -> None:
    """Refuse the arguments of `Problem` that would have no effect."""
    named = [name for name in _NEED_A_SPEED if given[name] is not None]
    if named := named + ["a rate for walking"] * bool(costs and costs.walking):
        raise InputError(f"{named[0]} needs a walk_speed")


def named_sites(
    names: Iterable[StopId | None] | None, row_of: Mapping[str, int], stops: Ints
) -> Ints:
    """The row that each stop names in the column `parking`, or -1."""
    given, found = entries("parking", names, len(row_of)), np.full(len(row_of), -1)
    for stop in stops.tolist():
        if given[stop] not in (None, ""):
            if str(given[stop]) not in row_of:
                raise InputError(f"parking[{stop}] is {given[stop]!r}, which is not among the ids")
            found[stop] = row_of[str(given[stop])]
    return found


def count_parts(orders: Floats, carry: tuple[float, ...], ids: Sequence[StopId]) -> Ints:
    """Into how many equal parts each order, [node, hold], is split. Rounding adds none."""
    parts = np.maximum(np.ceil(orders / carry - 1e-12), 1)
    if parts.max() > _MOST_PARTS:
        row, hold = map(int, np.unravel_index(parts.argmax(), parts.shape))
        order = f"the order of {ids[row]!r}, {orders[row, hold]:g},"
        raise InputError(
            f"{order} is over {_MOST_PARTS:,} times carry, {carry[hold]:g}; check the units"
        )
    return parts.max(axis=1).astype(np.int64)
