"""The highest load on a route: deliveries ride from the depot, and pickups back to it."""

from vrpmd.arrays import Record, Records
from vrpmd.solvers.best.kernel.state import Visits
from vrpmd.solvers.best.kernel.visits import goods
from vrpmd.solvers.runtime.jit import helper, inline


@helper
def measure_peaks(stops: Records, visits: Visits, nodes: Records, route: Record) -> None:
    """With pickups: the highest load up to each visit, and from each on."""
    load = peak = route.load
    visit = last = route.first
    for _ in range(route.visits):
        nodes[visit].peak_behind, order = load, goods(stops, visits, visit)
        load += order.pickup - order.demand
        peak = max(peak, load)
        nodes[visit].peak_before = peak
        last, visit = visit, nodes[visit].behind
    route.peak = peak
    for _ in range(route.visits):
        load = max(load, nodes[last].peak_behind)
        nodes[last].peak_behind, last = load, nodes[last].before


@inline
def least_with(route: Record, order: Record) -> float:
    """A floor on the peak with one more order. Without pickups it is the peak."""
    return max(route.load + order.demand, route.picked + order.pickup, route.peak)


@inline
def peak_with(nodes: Records, route: Record, order: Record, before: int, behind: int) -> float:
    """The peak with an order that is handed over between two visits."""
    until = route.load if before == route.depot else nodes[before].peak_before
    after = route.picked if behind == route.depot else nodes[behind].peak_behind
    return max(until + order.demand, after + order.pickup)
