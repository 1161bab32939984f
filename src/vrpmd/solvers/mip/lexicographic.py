"""`mip`: optimise the four objectives in turn, holding each earlier one at its value."""

import math
import time
from typing import Any

import highspy
import numpy as np

from vrpmd.arrays import Floats
from vrpmd.problem import Problem
from vrpmd.solvers.base import Data, Options, Result, Tour, as_data, objective, smallest_crew
from vrpmd.solvers.highs import sparse
from vrpmd.solvers.mip.model import Model, Objectives
from vrpmd.solvers.savings.savmd import construct
from vrpmd.solvers.savings.switches import Switches

DEFAULT_SECONDS = 60.0

_INTEGRALITY = 1e-6


def run(problem: Problem, options: Options) -> Result:
    """Start from SAVmd. Each objective but the last may take half of the time that is left.

    The details give the `status`, the last objective `proved` optimal, and `bounds` on the
    objectives up to the first that is not.
    """
    data = as_data(problem)
    tours = construct(data, Switches.parse(options.settings.get("savmd", {})))
    deadline = time.perf_counter() + (options.time_limit or DEFAULT_SECONDS)
    solver = _Solver(data, tours, options.seed)
    proved, bounds, status = "none", {}, "optimal"
    for level, costs in enumerate(solver.model.objectives()):
        name, left = Objectives._fields[level], deadline - time.perf_counter()
        bound = solver.minimise(level, costs, left if name == "distance" else left / 2)
        if status == "optimal":
            bounds[name] = -bound if name == "served" else bound
            if bound >= objective(data, solver.tours)[level] - _INTEGRALITY:
                proved = name
            else:
                status = "time limit"
        if solver.interrupted:
            return Result(
                solver.tours, _details("interrupted", proved, bounds) | {"interrupted": True}
            )
    return Result(solver.tours, _details(status, proved, bounds))


def _details(status: str, proved: str, bounds: dict[str, float]) -> dict[str, Any]:
    return {"status": status, "proved": proved, "bounds": bounds}


class _Solver:
    """HiGHS with the model, and the best solution that is feasible in exact terms."""

    def __init__(self, data: Data, tours: list[Tour], seed: int) -> None:
        self.data, self.tours, self.interrupted = data, tours, False
        self.model = Model(data)
        self.highs = self.model.highs(random_seed=seed, mip_rel_gap=0.0, mip_abs_gap=1e-7)
        self.highs.HandleUserInterrupt = True

    def minimise(self, level: int, costs: Floats, seconds: float) -> float:
        """Improve one objective, hold it there from now on, and return a lower bound on it."""
        deadline, columns = time.perf_counter() + seconds, np.arange(len(costs), dtype=np.int32)
        self.highs.changeColsCost(len(costs), columns, costs)
        bound = 1.0 - len(self.data.demand) if level == 0 else 0.0
        while objective(self.data, self.tours)[level] > bound and time.perf_counter() < deadline:
            self.highs.setOptionValue("time_limit", max(0.0, deadline - time.perf_counter()))
            self.highs.setSolution(len(costs), columns, self.model.encode(self.tours))
            self._solve()
            if math.isfinite(found := self.highs.getInfo().mip_dual_bound):
                bound = max(bound, found)
            if self._take_solution() or self.interrupted:
                break
        value = objective(self.data, self.tours)[level]
        self._limit({int(column): costs[column] for column in np.flatnonzero(costs)}, value)
        return min(value, bound if level == 3 else math.ceil(bound - _INTEGRALITY))

    def _solve(self) -> None:
        """Solve in a thread, so that Ctrl-C reaches Python."""
        self.highs.startSolve()
        try:
            while not self.highs.wait(0.1)[0]:
                pass
        except KeyboardInterrupt:
            self.interrupted = True
            self.highs.cancelSolve()
            self.highs.wait()

    def _take_solution(self) -> bool:
        """Keep HiGHS's solution, or cut off its routes that fit only within its tolerance."""
        status = self.highs.getInfo().primal_solution_status
        if status != highspy.SolutionStatus.kSolutionStatusFeasible:
            return True
        tours = self.model.decode(np.array(self.highs.getSolution().col_value))
        broken = [tour for tour in tours if not self._fits(tour)]
        for tour in broken:
            self._limit(dict.fromkeys(self.model.arcs_of(tour), 1.0), len(tour.nodes))
        if not broken:
            trimmed = [Tour(smallest_crew(self.data, nodes), nodes) for _, nodes in tours]
            self.tours = min(self.tours, trimmed, key=lambda plan: objective(self.data, plan))
        return not broken

    def _fits(self, tour: Tour) -> bool:
        light = self.data.demand[tour.nodes].sum() <= self.data.capacity
        return light and 0 < smallest_crew(self.data, tour.nodes) <= tour.crew

    def _limit(self, terms: dict[int, float], upper: float) -> None:
        self.highs.addRows(1, np.array([-np.inf]), np.array([float(upper)]), *sparse([terms]))
