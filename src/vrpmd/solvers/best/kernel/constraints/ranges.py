"""The longest route, and the most stops on it."""

from vrpmd.arrays import Record
from vrpmd.solvers.best.kernel.model import Rules
from vrpmd.solvers.runtime.jit import inline


@inline
def overrun(rules: Rules, kind: Record, length: float) -> float:
    """The distance beyond the range, as the time that it takes."""
    return rules.pace * max(0.0, length - kind.max_distance)


@inline
def overcrowding(rules: Rules, kind: Record, stops: int) -> float:
    """The stops too many, as their load."""
    return rules.mean_load * max(0, stops - kind.max_stops)
