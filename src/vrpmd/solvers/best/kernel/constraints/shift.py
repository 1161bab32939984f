"""The longest that a route may take, the farthest that its crew may walk, and what it is paid."""

from typing import NamedTuple

from vrpmd.arrays import Record
from vrpmd.solvers.best.kernel.model import Foot
from vrpmd.solvers.runtime.jit import inline


class Effort(NamedTuple):
    """What a route takes with this crew."""

    crew: int
    duration: float
    warp: float
    walked: float


@inline
def effort_of(row: Record, crew: int) -> Effort:
    """From a row of `State.times`."""
    return Effort(crew, row.duration, row.warp, row.walked)


@inline
def late(foot: Foot, vehicle: Record, effort: Effort) -> float:
    """Time beyond the windows, beyond the last of the overtime, and on tired feet."""
    time = effort.warp + max(0.0, effort.duration - vehicle.limit)
    if foot:
        time += foot.pace * max(0.0, effort.walked - effort.crew * foot.budget)
    return time


@inline
def per_time(vehicle: Record, crew: int) -> float:
    """What a unit of the route's time costs."""
    return vehicle.per_time + vehicle.hourly * crew


@inline
def labour(foot: Foot, vehicle: Record, effort: Effort) -> float:
    """Wages, paid time, and overtime as far as it is allowed."""
    overtime = max(0.0, min(effort.duration, vehicle.limit) - vehicle.regular)
    paid = vehicle.wage * effort.crew + vehicle.per_overtime * overtime
    paid += per_time(vehicle, effort.crew) * effort.duration
    return paid + vehicle.per_walked * effort.walked if foot else paid


@inline
def price(foot: Foot, vehicle: Record, per_late: float, effort: Effort) -> float:
    """Labour, and the penalty for lateness."""
    return labour(foot, vehicle, effort) + per_late * late(foot, vehicle, effort)
