"""What one problem says about another, read from their numbers alone."""

import math

import numpy as np

from vrpmd.solvers.common.interface import Data, Tour, smallest_crew

_WIDER = 1 + 2**-50  # outweighs the rounding of a load, a quotient and two products


def is_looser(loose: Data, tight: Data) -> bool:
    """Whether every route of `tight` is one of `loose`, whose claims then hold for `tight`.

    The fleets play no part, since a claim states its own.
    """
    return bool(
        loose.service.shape == tight.service.shape
        and loose.max_time >= tight.max_time
        and (loose.service <= tight.service).all()
        and _carries(loose, tight)
        and (loose.travel <= tight.travel).all()
    )


def _carries(loose: Data, tight: Data) -> bool:
    """Whether a load that fits `tight` fits `loose`, where no demand is more than some multiple.

    The first two cases need no margin: the check's `fsum` is never less for more.
    """
    if math.fsum(loose.demand) <= loose.capacity:
        return True
    if (loose.demand <= tight.demand).all() and loose.capacity >= tight.capacity:
        return True
    wanted = loose.demand > 0
    if not tight.demand[wanted].all():
        return False
    multiple = np.max(loose.demand[wanted] / tight.demand[wanted])
    return bool(multiple * tight.capacity * _WIDER <= loose.capacity)


def refitted(data: Data, tours: list[Tour]) -> list[Tour]:
    """Those routes of another problem's solution that work here, each with its smallest crew.

    If there are more than vehicles, the ones with the most stops are kept.
    """
    light = (nodes for _, nodes in tours if data.demand[nodes].sum() <= data.capacity)
    manned = (Tour(smallest_crew(data, nodes), nodes) for nodes in light)
    usable = (tour for tour in manned if tour.crew)
    return sorted(usable, key=lambda tour: (-len(tour.nodes), tour.crew))[: data.fleet]
