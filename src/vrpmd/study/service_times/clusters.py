"""Random clusters, each served in the least time by every crew under both strategies."""

from collections.abc import Iterator
from itertools import product
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from vrpmd.arrays import Floats
from vrpmd.model.check.plan import check
from vrpmd.model.problem import Problem
from vrpmd.model.solution import Route, Solution
from vrpmd.solvers.walks.quickest import quickest_halts
from vrpmd.study.paper.summary import write_csv
from vrpmd.study.service_times.settings import ORDER_RANGE, ServiceTimes


def simulate(settings: ServiceTimes, stops: int, times: Path) -> None:
    """A row per cluster of this size, strategy and crew."""
    rows: list[dict[str, Any]] = []
    for radius, order, replicate in product(
        settings.radius, settings.order, range(settings.replicates)
    ):
        places, sizes = draw(settings.seed, stops, replicate)
        key = {"stops": stops, "radius": float(radius), "order": float(order)}
        found = serve(settings, radius * places, order * sizes)
        rows += (key | {"replicate": replicate} | row for row in found)
    write_csv(times, pd.DataFrame(rows))


def draw(seed: int, stops: int, replicate: int) -> tuple[Floats, Floats]:
    """Places uniform in the unit disc, and orders with a mean of 1. All levels scale the same."""
    area, turn, size = np.random.default_rng([seed, stops, replicate]).random((3, stops))
    angle = 2 * np.pi * turn
    places = np.sqrt(area)[:, None] * np.column_stack([np.cos(angle), np.sin(angle)])
    return places, np.interp(size, (0, 1), ORDER_RANGE)


def serve(settings: ServiceTimes, places: Floats, orders: Floats) -> Iterator[dict[str, Any]]:
    """The times of one cluster around a vehicle at (0, 0). An order of 1 is one person's load."""
    service = settings.time_per_stop + settings.time_per_load * orders

    def problem(walkers: int, people_each: int) -> Problem:
        return Problem(
            coordinates=[(0, 0), *places],
            demand=[0, *orders],
            service=[0, *service / people_each],
            carry=people_each,
            max_crew=walkers,
            walk_speed=settings.walk_speed,
        )

    apart = list(_checked_times(problem(settings.max_crew, 1)))
    together = apart[:1]
    for crew in range(2, settings.max_crew + 1):
        together += _checked_times(problem(1, crew))
    for strategy, times in (("apart", apart), ("together", together)):
        for crew, time in enumerate(times, 1):
            yield {"strategy": strategy, "crew": crew, "time": time, "speed_up": times[0] / time}


def _checked_times(problem: Problem) -> Iterator[float]:
    """Per crew, the duration of a plan with one halt, at the depot: no driving and no parking."""
    stops = problem.ids[1:]
    for crew, (time, halt) in enumerate(quickest_halts(problem, 0), 1):
        route = Route(crew, tuple(stops), duration=time, halts=(halt,))
        plan = Solution(
            routes=(route,),
            unserved=(),
            served=len(stops),
            vehicles=1,
            deliverymen=crew,
            distance=0,
        )
        if faults := check(problem, plan):
            raise RuntimeError(f"the quickest halt fails the check: {'; '.join(faults)}")
        yield time
