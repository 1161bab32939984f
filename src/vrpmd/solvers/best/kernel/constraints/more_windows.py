"""A stop with several windows holds one of them while it is on a route."""

from vrpmd.solvers.best.kernel.model import Rules
from vrpmd.solvers.best.kernel.state import Visits
from vrpmd.solvers.runtime.jit import inline


@inline
def count(rules: Rules, visit: int) -> int:
    """How many there are to choose from."""
    return rules.windows[visit] if visit < len(rules.windows) else 1


@inline
def choose(rules: Rules, visits: Visits, visit: int, window: int) -> None:
    """Make it the visit's own."""
    if visits.rows[visit].window != window:
        visits.rows[visit].window = window
        for stay in visits.stays[visit]:
            stay.earliest, stay.latest = (
                rules.hours[visit, window, 0],
                rules.hours[visit, window, 1],
            )
