"""Bounds on the first three objectives, each given the solution's value of the earlier ones."""

import time
from collections.abc import Iterator
from typing import NamedTuple

from vrpmd.solvers.base import Data, Tour, objective
from vrpmd.solvers.bounds.columns import Prover
from vrpmd.solvers.bounds.counting import most_served, vehicles_needed


class Bounds(NamedTuple):
    """What no solution can beat, measured against a given one."""

    served: int  # no solution serves more
    vehicles: int  # none that serves as many as the given one has fewer
    deliverymen: int  # nor, with no more vehicles than the given one, fewer of these


def prove(data: Data, tours: list[Tour], seconds: float) -> Bounds:
    """Try to refute each improvement on `tours`, from the smallest up.

    Each attempt may take `seconds`; one that runs out of time proves nothing.
    """
    unserved, vehicles, deliverymen, _ = objective(data, tours)
    served, needed, prover = -unserved, vehicles_needed(data), Prover(data, tours)

    def impossible(stops: int, fleet: int, staff: int, at_least: int = 0) -> bool:
        deadline = time.perf_counter() + seconds
        fleet = min(fleet, staff)
        if stops > most_served(needed, fleet):
            return True
        fleets = range(max(at_least, int(needed[stops])), fleet + 1)
        mixes = _undominated([m for k in fleets for m in _mixes(k, staff, data.max_crew)])
        return all(prover.refutes(mix, stops, deadline) for mix in mixes)

    most, fewest, least = served, vehicles, deliverymen
    while not impossible(most + 1, data.fleet, data.fleet * data.max_crew):
        most += 1
    while served and not impossible(served, fewest - 1, (fewest - 1) * data.max_crew):
        fewest -= 1
    while least > fewest and not impossible(served, vehicles, least - 1, fewest):
        least -= 1
    return Bounds(most, fewest, least)


def _mixes(vehicles: int, staff: int, max_crew: int) -> Iterator[tuple[int, ...]]:
    """The ways to man all vehicles with all of the staff, or with the largest crews."""
    staff = min(staff, vehicles * max_crew)
    if max_crew == 1:
        yield (vehicles,)
        return
    for largest in range(max(0, staff - vehicles * (max_crew - 1)), vehicles + 1):
        left = staff - largest * max_crew
        if left >= vehicles - largest:
            yield from ((*mix, largest) for mix in _mixes(vehicles - largest, left, max_crew - 1))


def _undominated(mixes: list[tuple[int, ...]]) -> list[tuple[int, ...]]:
    """Leave out a mix if another has, for every size, as many crews of at least that size."""

    def within(one: tuple[int, ...], other: tuple[int, ...]) -> bool:
        return all(sum(one[size:]) <= sum(other[size:]) for size in range(len(one)))

    return [mix for mix in mixes if not any(mix != other and within(mix, other) for other in mixes)]
