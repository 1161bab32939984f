"""Which stops are served first, where not all can be or are worth it."""

from collections.abc import Iterable, Sequence

import numpy as np

from vrpmd.arrays import Floats, Ints
from vrpmd.errors import InputError
from vrpmd.model import nodes
from vrpmd.model.costs import Costs


def ranks(priority: Iterable[object] | None, order: Sequence[str] | None, count: int) -> Ints:
    """Per node, the place of its priority in `order`. Any other comes after those."""
    if (priority is None) != (order is None):
        raise InputError("priority and priorities need each other, since 1 may be first or last")
    places = {spelled(value): place for place, value in enumerate(order or ())}
    if len(places) < len(order or ()):
        raise InputError(f"priorities: a value is given twice in {', '.join(order or ())}")
    given = nodes.entries("priority", priority, count)
    return np.array([places.get(spelled(value), len(places)) for value in given])


def forfeits(penalty: Floats, costs: Costs | None) -> Floats:
    """Per node, the price of leaving it out: infinite if it has none, and so is served first."""
    if costs is None and np.isfinite(penalty).any():
        raise InputError("penalty is a price, and needs costs to weigh it against")
    rate = np.inf if costs is None or costs.unserved is None else costs.unserved
    return np.where(np.isfinite(penalty), penalty, rate)


def spelled(value: object) -> str:
    """Case does not count, and 1 is 1.0."""
    return str(value).strip().casefold().removesuffix(".0")
