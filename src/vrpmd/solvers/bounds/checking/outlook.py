"""Completion bounds: what the way home can gain at most, from cheaper relaxations of a network."""

import numpy as np

from vrpmd.solvers.bounds.checking.labelling import (
    NEVER,
    OUTLOOK_SHIFT,
    Marks,
    Network,
    Outlook,
    most_gained,
)

# The share of the limit that a full load is charged. Any gives a bound; the best gives a tight one.
_SHARES = (0.95, 0.85, 0.75, 0.6, 0.45, 0.3, 0.15, 0.0)


def with_outlook(network: Network, barred: Marks, space: np.ndarray) -> Network:
    """Drop the tolls, remember only `barred`, and charge for load in place of the capacity."""
    weight, capacity = network.weight, network.capacity
    if not capacity and not network.toll.any() and (barred.kept == network.barred.kept).all():
        return network
    no_triples = Marks(0 * barred.kept, 0 * barred.hit)
    loose = network._replace(weight=0 * weight, capacity=0, barred=barred, odd=no_triples)
    stops = np.flatnonzero(network.time[0] <= network.max_time)
    left = (network.max_time - network.time[0, stops]) >> OUTLOOK_SHIFT
    rates, tables, lowest = [], [], NEVER
    full = network.limit / 2 / capacity if capacity else 0
    for rate in dict.fromkeys(int(share * full) for share in _SHARES):
        gain = network.gain - rate * (weight[:, None] + weight)
        rates.append(rate)
        tables.append(most_gained(loose._replace(gain=gain), space))
        bound = (tables[-1][stops, left] + gain[0, stops]).max(initial=-NEVER) + 2 * rate * capacity
        if not network.limit < bound < lowest:
            break
        lowest = bound
    return network._replace(outlook=Outlook(np.array(rates), np.array(tables)))
