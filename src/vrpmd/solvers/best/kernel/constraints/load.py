"""The highest load on a route: deliveries ride from the depot, and pickups back to it."""

from vrpmd.arrays import Record, Records
from vrpmd.solvers.runtime.jit import helper, inline


@helper
def measure_peaks(sites: Records, nodes: Records, route: Record) -> None:
    """With pickups: the highest load up to each stop, and from each on."""
    load = peak = route.load
    stop = last = route.first
    for _ in range(route.stops):
        nodes[stop].peak_behind = load
        load += sites[stop].pickup - sites[stop].demand
        peak = max(peak, load)
        nodes[stop].peak_before = peak
        last, stop = stop, nodes[stop].behind
    route.peak = peak
    for _ in range(route.stops):
        load = max(load, nodes[last].peak_behind)
        nodes[last].peak_behind, last = load, nodes[last].before


@inline
def least_with_stop(route: Record, site: Record) -> float:
    """A floor on the peak with one more stop. Without pickups it is the peak."""
    return max(route.load + site.demand, route.picked + site.pickup, route.peak)


@inline
def with_stop(nodes: Records, route: Record, site: Record, before: int, behind: int) -> float:
    """The peak with a stop between two nodes."""
    until = route.load if before == route.depot else nodes[before].peak_before
    after = route.picked if behind == route.depot else nodes[behind].peak_behind
    return max(until + site.demand, after + site.pickup)
