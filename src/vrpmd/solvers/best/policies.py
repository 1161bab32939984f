"""The temperatures and prices of each kind of annealing run.

All are in units that the problem sets: the incumbent's mean leg for distance, and that leg per
mean demand or per mean travel time for the two limits.
"""

from typing import NamedTuple


class Policy(NamedTuple):
    """How a run proceeds. Pairs go geometrically from the first value to the second."""

    temperature: tuple[float, float]
    crew_price: float
    # The price of breaking a limit. None: limits hold, and stops may stay out instead.
    penalty: tuple[float, float] | None = None
    # If set, the penalty adapts so that this share of the steps is feasible.
    feasible_share: float | None = None
    # Per mean bulk, how much more (or less) a stop's prize is.
    bulk_bias: float = 0.0
    stops_at_goal: bool = True


# With the limits hard. These scale to any number of routes.
FILL = Policy((1.0, 0.05), crew_price=0.0, bulk_bias=-0.1)
REINSERT = Policy((0.3, 0.05), crew_price=0.0, bulk_bias=0.3)
TRIM = Policy((0.5, 0.02), crew_price=10.0, stops_at_goal=False)

# With the limits soft. These find tighter solutions, but need all routes feasible at once.
SQUEEZE = Policy((2.0, 0.2), crew_price=0.5, penalty=(4.0, 50.0), bulk_bias=-0.5)
SHORTEN = Policy(
    (1.0, 0.02), crew_price=0.5, penalty=(1.0, 1.0), feasible_share=0.2, stops_at_goal=False
)
