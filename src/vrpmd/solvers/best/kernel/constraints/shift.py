"""The longest that a route may take, and what its crew is paid."""

from vrpmd.arrays import Record
from vrpmd.solvers.best.kernel.model import Model
from vrpmd.solvers.runtime.jit import inline


@inline
def late(vehicle: Record, duration: float, warp: float) -> float:
    """Time beyond the windows and beyond the last of the overtime."""
    return warp + max(0.0, duration - vehicle.limit)


@inline
def labour(model: Model, vehicle: Record, crew: int, duration: float) -> float:
    """Wages, and overtime as far as it is allowed."""
    overtime = max(0.0, min(duration, vehicle.limit) - vehicle.regular)
    return model.wage * crew + model.per_overtime * overtime
