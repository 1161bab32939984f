"""The temperatures and prices of each kind of annealing run.

All are in units that the problem sets: the cost of the plan's mean leg, and that leg per mean
demand or per mean travel time for the two limits.
"""

import math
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
    # On foot and with a `crew_price`, time counts per head, so that no crew is larger than need be.
    thrifty: bool = True
    stops_at_goal: bool = True
    moves: Moves = Moves()

    def cooled(self, ample: float) -> "Policy":
        """For a run with only this share of the steps that it needs to recover from the heat."""
        hot, cold = self.temperature
        return self._replace(
            temperature=(max(cold, hot * math.sqrt(min(1.0, max(0.0, ample)))), cold)
        )

    def for_walks(self) -> "Policy":
        """A cold run that mostly shares out the stops of halts anew."""
        moves = self.moves._replace(regroup=0.9, repark=0.1, dissolve=0.0, cross=0.0)
        return self._replace(temperature=(0.03, 0.002), feasible_share=0.5, moves=moves)

    def variants(self, heat: float) -> list["Policy"]:
        """Kinds of run that leave a local optimum in different ways: far from feasible, or hot.

        The first is itself, hotter by the factor that suits the problem.
        """
        hot, cold = self.temperature
        share = 0.5 if heat > 1 else self.feasible_share
        suited = self._replace(
            temperature=(heat * hot, math.sqrt(heat) * cold), feasible_share=share
        )
        wandering = self._replace(
            temperature=(2 * hot, 3 * cold), penalty=(1.0, 50.0), feasible_share=None
        )
        heated = self._replace(temperature=(4 * hot, cold))
        molten = self._replace(temperature=(16 * hot, cold))
        hard = molten._replace(penalty=None, feasible_share=None)
        return [suited, wandering, heated, wandering, self, molten, hard, wandering]


# With the limits hard: serve more stops, and meet a goal by placing the stops that it left out.
FILL = Policy((0.5, 0.05), crew_price=0.0, bulk_bias=-0.1, moves=Moves(cross=0.1))
REINSERT = Policy(
    (0.3, 0.3), crew_price=0.5, bulk_bias=0.3, prize_growth=0.01, moves=Moves(cross=0.1)
)

# With the limits soft: meet a goal by working off overload and lateness.
SQUEEZE = Policy(
    (2.0, 0.2),
    crew_price=0.5,
    penalty=(4.0, 50.0),
    bulk_bias=-0.5,
    moves=Moves(relocate=0.06, cross=0.1),
)

# Along the edge of the feasible plans: less distance, fewer deliverymen, less cost.
SHORTEN = Policy(
    (1.0, 0.02),
    crew_price=0.5,
    penalty=(3.0, 3.0),
    feasible_share=0.15,
    thrifty=False,
    stops_at_goal=False,
    moves=Moves(dissolve=0.01, cross=0.1),
)
TRIM = SHORTEN._replace(
    temperature=(0.7, 0.05), crew_price=10.0, penalty=(20.0, 20.0), feasible_share=0.5, thrifty=True
)
TRIM_MANY = TRIM._replace(temperature=(0.5, 0.02), feasible_share=0.9)
CHEAPEN = SHORTEN._replace(crew_price=None)

# For the mix of vehicle types: one more small vehicle may pay only once others have shrunk.
REMIX = CHEAPEN._replace(moves=CHEAPEN.moves._replace(found=0.05))
