"""Looking for a solution that shows a claim to be false, by fixing route after route."""

import numpy as np

from vrpmd.solvers.bounds.finding.columns import Generator
from vrpmd.solvers.bounds.finding.master import Column, Master
from vrpmd.solvers.common.interface import Data, Tour, objective, smallest_crew

_TRIES_PER_ROUTE = 3
_FAILURES = 8
_ROUNDS = 10


def dive(data: Data, generator: Generator, start: Master) -> list[Tour] | None:
    """Go back a step whenever the rest no longer fits, but only a few times."""
    master = Master(start.relaxation, start.claim, start.rows, start.distance)
    master.add_columns(start.columns, only_improving=False)
    master.solve(primal=False)
    failures = 0

    def descend(taken: list[int]) -> list[Tour] | None:
        nonlocal failures
        if found := rounded(data, master):
            return found
        columns, amounts = master.support()
        order = np.argsort(-amounts * generator.random.uniform(0.5, 1, len(amounts)))
        free = [columns[i] for i in order if _adds_only_new_stops(data, columns[i], taken)]
        for column in free[:_TRIES_PER_ROUTE]:
            if failures >= _FAILURES:
                break
            master.require(column, 1)
            if generator.estimate(master, _ROUNDS, without=[*taken, *column[1:]]) > 1e-6:
                failures += 1
            elif found := descend([*taken, *column[1:]]):
                return found
            master.require(column, 0)
        return None

    return descend([])


def _adds_only_new_stops(data: Data, column: Column, taken: list[int]) -> bool:
    stops = list(column[1:])
    light = data.demand[stops].sum() <= data.capacity
    return light and len({*taken, *stops}) == len(taken) + len(stops)


def rounded(data: Data, master: Master) -> list[Tour] | None:
    """The routes most in use, if they happen to be a solution against the claim."""
    columns, amounts = master.support()
    tours, seen = [], set[int]()
    for index in np.argsort(-amounts)[: master.claim.vehicles]:
        stops = [stop for stop in dict.fromkeys(columns[index][1:]) if stop not in seen]
        fitting = [Tour(smallest_crew(data, way), way) for way in (stops, stops[::-1]) if way]
        fitting = [tour for tour in fitting if tour.crew]
        if fitting and data.demand[stops].sum() <= data.capacity:
            tours.append(min(fitting))
            seen.update(stops)
    staffed = sum(tour.crew for tour in tours) <= master.claim.deliverymen
    short = master.distance is None or objective(data, tours)[3] <= master.distance
    return tours if staffed and short and len(seen) >= master.claim.served else None
