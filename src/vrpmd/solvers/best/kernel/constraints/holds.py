"""Several capacities, on each trip of a route. Loads are scaled so that all count alike."""

from vrpmd.arrays import Floats, Record
from vrpmd.solvers.best.kernel.model import Rules
from vrpmd.solvers.best.kernel.state import State
from vrpmd.solvers.runtime.jit import helper, inline

# Of `Ruled.peaks`: the highest load of the trip until the vehicle arrives, and from then on; and
# the same for when it leaves.
_UNTIL_IN, _FROM_IN, _UNTIL_OUT, _FROM_OUT = range(4)


@helper
def measure_trip(state: State, route: Record, first: int, last: int) -> None:
    """Renew the peaks of a trip's visits."""
    nodes, loads, peaks = state.nodes, state.ruled.loads, state.ruled.peaks
    for hold in range(loads.shape[1]):
        visit, change, rise = first, 0.0, 0.0
        delivered = loads[visit, hold, 0]
        while visit != last:
            visit = nodes[visit].behind
            delivered += loads[visit, hold, 0]
        visit = first
        while True:
            own = peaks[visit, hold]
            own[_UNTIL_IN], own[_FROM_IN] = delivered + rise, delivered + change
            change += loads[visit, hold, 1] - loads[visit, hold, 0]
            rise = max(rise, change)
            own[_UNTIL_OUT] = delivered + rise
            if visit == last:
                break
            visit = nodes[visit].behind
        peak = delivered + change
        while True:
            own = peaks[visit, hold]
            own[_FROM_OUT], peak = peak, max(peak, own[_FROM_IN])
            own[_FROM_IN] = peak
            if visit == first:
                break
            visit = nodes[visit].before
        if hold == 0:
            route.peak = max(route.peak, peak)


@inline
def excess(rules: Rules, state: State, route: Record, vehicle: int) -> float:
    """The load beyond this kind's capacities, on all trips."""
    total, first = 0.0, route.first
    while first != route.depot:
        for hold in range(rules.capacity.shape[1]):
            total += max(
                0.0, state.ruled.peaks[first, hold, _FROM_IN] - rules.capacity[vehicle, hold]
            )
        first = state.visits.rows[first].next_trip
    return total


@inline
def least_rise(rules: Rules, state: State, route: Record, vehicle: int, visit: int) -> float:
    """A floor on `rise`, anywhere on the route."""
    least, first = 0.0, route.first
    while first != route.depot:
        total = 0.0
        for hold in range(rules.capacity.shape[1]):
            own = state.ruled.peaks[first, hold]
            limit = max(rules.capacity[vehicle, hold], own[_FROM_IN])
            total += max(0.0, own[_UNTIL_IN] + state.ruled.loads[visit, hold, 0] - limit)
        least = total if first == route.first else min(least, total)
        first = state.visits.rows[first].next_trip
    return least


@inline
def rise(rules: Rules, state: State, vehicle: int, visit: int, before: int, behind: int) -> float:
    """How much the excess grows with a visit between two others, which may be one and the same."""
    rows, peaks, total = state.visits.rows, state.ruled.peaks, 0.0
    for hold in range(rules.capacity.shape[1]):
        until = after = now = 0.0
        if rows[behind].stops:
            until, after = _pair(peaks[behind, hold], _UNTIL_IN)
            now = max(until, after)
            after = peaks[behind, hold, _FROM_OUT] if before == behind else after
        elif rows[before].stops:
            until, after = _pair(peaks[before, hold], _UNTIL_OUT)
            now = max(until, after)
        order = state.ruled.loads[visit, hold]
        peak = max(until + order[0], after + order[1])
        total += max(0.0, peak - max(rules.capacity[vehicle, hold], now))
    return total


@inline
def _pair(peaks: Floats, first: int) -> tuple[float, float]:
    return peaks[first], peaks[first + 1]
