"""From claims to bounds on the first three objectives, and back."""

from collections.abc import Callable
from typing import NamedTuple

from vrpmd.model.solution import Solution
from vrpmd.solvers.bounds.checking.proof import Claim
from vrpmd.solvers.common.interface import Data


class Bounds(NamedTuple):
    """What no solution can beat, measured against a given one."""

    served: int  # no solution serves more
    vehicles: int  # none that serves as many as the given one has fewer
    deliverymen: int  # nor, with no more vehicles than the given one, fewer of these


def counts_of(solution: Solution) -> Claim:
    """The claim that just this solution's stops, vehicles and deliverymen break."""
    return Claim(solution.served, solution.vehicles, solution.deliverymen)


def behind(data: Data, solution: Solution, bounds: Bounds) -> dict[str, Claim]:
    """What each bound claims, unless that goes without saying."""
    fewer = bounds.vehicles - 1
    claims = {
        "served": Claim(bounds.served + 1, data.fleet, data.fleet * data.max_crew),
        "vehicles": Claim(solution.served, fewer, fewer * data.max_crew),
        "deliverymen": Claim(solution.served, solution.vehicles, bounds.deliverymen - 1),
    }
    return {
        name: claim
        for name, claim in claims.items()
        if claim.served < len(data.demand)
        and min(claim.vehicles, claim.deliverymen) >= min(claim.served, 1)
    }


def tightest(data: Data, solution: Solution, holds: Callable[[Claim], bool]) -> Bounds:
    """Start from the solution's own figures, and loosen each until its claim holds."""
    bounds = Bounds(solution.served, solution.vehicles, solution.deliverymen)
    for name, step in zip(Bounds._fields, (1, -1, -1), strict=True):
        while (claim := behind(data, solution, bounds).get(name)) and not holds(claim):
            bounds = bounds._replace(**{name: getattr(bounds, name) + step})
    return bounds
