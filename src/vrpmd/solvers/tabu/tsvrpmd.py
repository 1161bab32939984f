"""TSvrpmd's five steps (Figure 3)."""

import math
import time

import numpy as np

from vrpmd.model.problem import Problem
from vrpmd.solvers.common.interface import Data, Options, Result, Tour, as_data, smallest_crew
from vrpmd.solvers.savings.savmd import construct
from vrpmd.solvers.savings.switches import Switches
from vrpmd.solvers.tabu.cheapest_insertion import insert_unserved
from vrpmd.solvers.tabu.params import TabuParams, parse
from vrpmd.solvers.tabu.search import search
from vrpmd.solvers.tabu.state import (
    CREW_REDUCTION,
    DISTANCE_REDUCTION,
    ROUTE_REDUCTION,
    Rules,
    make_costs,
    make_state,
)
from vrpmd.solvers.tabu.two_opt import two_opt


def run(problem: Problem, options: Options) -> Result:
    """Improve SAVmd's solution. The details give process times without compilation."""
    switches = Switches.parse(options.settings.get("savmd", {}))
    section = dict(options.settings.get("tsvrpmd", {}))
    if options.iterations is not None:
        section["iterations"] = options.iterations
    params = parse(section)
    _compile()
    return _Run(as_data(problem), switches, params, options.time_limit).all_steps()


def _compile() -> None:
    """Reach every kernel on a toy problem, so that no clock sees the compiler."""
    toy = Problem(coordinates=[(0, 0), (1, 0)])
    _Run(as_data(toy), Switches(), TabuParams(iterations=1), None).all_steps()


class _Run:
    """The incumbent, and when it was found."""

    def __init__(
        self, data: Data, switches: Switches, params: TabuParams, time_limit: float | None
    ) -> None:
        self.data, self.params = data, params
        self.started = time.process_time()
        self.deadline = time.perf_counter() + (time_limit or math.inf)
        self.tours = construct(data, switches)
        self.found_at = time.process_time()
        self.samples: list[list[Tour]] = []
        self.iterations: list[int] = []
        distance = make_costs(data.distance, data.fleet)
        same = np.array_equal(data.distance, data.travel)
        self.costs = distance, distance if same else make_costs(data.travel, data.fleet)

    def all_steps(self) -> Result:
        self._search(ROUTE_REDUCTION)
        while self._insert() and self._unserved(self.tours):
            self._search(ROUTE_REDUCTION)
            if len(self.tours) == self.data.fleet:
                # All vehicles are in use, but shorter routes may have room for more.
                self._insert()
                break
        for rules in (CREW_REDUCTION, DISTANCE_REDUCTION):
            self._trim_crews()
            self._search(rules)
        self._trim_crews()

        details = {
            "cpu_to_best": round(self.found_at - self.started, 3),
            "cpu_total": round(time.process_time() - self.started, 3),
            "iterations": self.iterations,
        }
        return Result(self.tours, details)

    def _unserved(self, tours: list[Tour]) -> int:
        return len(self.data.demand) - 1 - sum(len(tour.nodes) for tour in tours)

    def _search(self, rules: Rules) -> None:
        state = make_state(self.data, rules, self.tours, self.costs)
        outcome = search(state, self.params, self.deadline)
        self.tours, self.found_at = outcome.tours, outcome.found_at or self.found_at
        self.samples = outcome.samples
        self.iterations.append(outcome.iterations)

    def _insert(self) -> bool:
        """Step 3.1, from whichever solution of the last route reduction then serves the most."""
        best = insert_unserved(self.data, self.tours)
        for sample in self.samples:
            if not self._unserved(best) or time.perf_counter() > self.deadline:
                break
            trial = insert_unserved(self.data, [two_opt(self.data, tour) for tour in sample])
            best = min(best, trial, key=self._unserved)
        return self._adopt(best)

    def _trim_crews(self) -> None:
        self._adopt([Tour(smallest_crew(self.data, nodes), nodes) for _, nodes in self.tours])

    def _adopt(self, tours: list[Tour]) -> bool:
        if tours == self.tours:
            return False
        self.tours, self.found_at = tours, time.process_time()
        return True
