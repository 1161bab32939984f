"""The temperatures and prices of each kind of annealing run.

All are in units that the problem sets: the cost of the plan's mean leg, and that leg per mean
demand or per mean travel time for the two limits.
"""

from typing import NamedTuple

from vrpmd.solvers.best.kernel.model import Moves


class Policy(NamedTuple):
    """How a run proceeds. Pairs go geometrically from the first value to the second."""

    temperature: tuple[float, float]
    # The price of a deliveryman, in place of the problem's own costs. None: those costs count.
    crew_price: float | None
    # The price of breaking a limit. None: limits hold, and stops may stay out instead.
    penalty: tuple[float, float] | None = None
    # If set, the penalty adapts so that this share of the steps is feasible.
    feasible_share: float | None = None
    # Per mean bulk, how much more (or less) a stop's prize is.
    bulk_bias: float = 0.0
    # What a stop's prize gains per step that it is absent, so that hard ones get their turn.
    prize_growth: float = 0.0
    stops_at_goal: bool = True
    moves: Moves = Moves()


_ALL_MOVES = Moves(dissolve=0.01, found=0.01, retype=0.03, cross=0.1)

# With the limits hard.
FILL = Policy((1.0, 0.05), crew_price=0.0, bulk_bias=-0.1, moves=Moves(retype=0.03))
REINSERT = Policy(
    (0.3, 0.3), crew_price=0.5, bulk_bias=0.3, prize_growth=0.01, moves=Moves(retype=0.03)
)

# With the limits soft.
SQUEEZE = Policy(
    (2.0, 0.2), crew_price=0.5, penalty=(4.0, 50.0), bulk_bias=-0.5, moves=Moves(retype=0.03)
)
SHORTEN = Policy(
    (1.0, 0.02),
    crew_price=0.5,
    penalty=(1.0, 1.0),
    feasible_share=0.2,
    stops_at_goal=False,
    moves=_ALL_MOVES,
)
CHEAPEN = SHORTEN._replace(crew_price=None)
