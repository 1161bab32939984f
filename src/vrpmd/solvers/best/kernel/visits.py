"""What a visit takes, be it a stop, a halt or a reload. No move needs to know which."""

from vrpmd.arrays import Floats, Record, Records
from vrpmd.solvers.best.kernel.state import Halts, Visits
from vrpmd.solvers.best.kernel.stretches import Stretch, read
from vrpmd.solvers.runtime.jit import inline


@inline
def place(visits: Visits, visit: int) -> int:
    """Its row of the matrices."""
    return visits.rows[visit].place if visits else visit


@inline
def leg(matrix: Floats, visits: Visits, origin: int, destination: int) -> float:
    """The distance or the time between two visits."""
    if visits:
        row = visits.rows[destination]
        return matrix[visits.rows[origin].place, row.entry] * row.counts
    return matrix[origin, destination]


@inline
def onward(ways: Floats, visits: Visits, destination: int) -> float:
    """The same, from the origin's row of the matrix."""
    if visits:
        return ways[visits.rows[destination].entry] * visits.rows[destination].counts
    return ways[destination]


@inline
def detour(matrix: Floats, visits: Visits, before: int, visit: int, behind: int) -> float:
    """What it adds to the way between two others."""
    via = leg(matrix, visits, before, visit) + leg(matrix, visits, visit, behind)
    return via - leg(matrix, visits, before, behind)


@inline
def goods(stops: Records, visits: Visits, visit: int) -> Record:
    """A row with its `demand` and `pickup`."""
    return visits.rows[visit] if visits else stops[visit]


@inline
def size(visits: Visits, visit: int) -> int:
    """How many stops it serves."""
    return visits.rows[visit].stops if visits else 1


@inline
def stay(service: Floats, visits: Visits, visit: int, mode: int) -> float:
    """Its least duration with a crew of `mode` + 1."""
    return visits.stays[visit, mode].duration if visits else service[visit, mode]


@inline
def walked(visits: Visits, visit: int, mode: int) -> float:
    """By the whole crew."""
    return visits.stays[visit, mode].walked if visits else 0.0


@inline
def alone(service: Floats, stops: Records, visits: Visits, visit: int, mode: int) -> Stretch:
    """As a stretch of its own."""
    if visits:
        return read(visits.stays[visit, mode])
    return Stretch(service[visit, mode], 0.0, stops[visit].open, stops[visit].close)


@inline
def holder(halts: Halts, stop: int) -> int:
    """The visit that serves a stop. Its route is ABSENT if there is none."""
    return halts.holder[stop] if halts else stop
