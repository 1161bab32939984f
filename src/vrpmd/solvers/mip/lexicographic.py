"""`mip`: optimise the four objectives in turn, holding each earlier one at its value."""

import math
import time
from typing import Any

import highspy
import numpy as np

from vrpmd.arrays import Floats
from vrpmd.model.problem import Problem
from vrpmd.solvers.common.interface import (
    Data,
    Options,
    Result,
    Tour,
    as_data,
    objective,
    smallest_crew,
)
from vrpmd.solvers.mip.model import Model, Objectives, unit_for
from vrpmd.solvers.runtime.highs import sparse
from vrpmd.solvers.savings.savmd import construct
from vrpmd.solvers.savings.switches import Switches

DEFAULT_SECONDS = 60.0

_INTEGRALITY = 1e-6
# HiGHS counts arcs that are only nearly whole, so its optimum may miss ours by this share.
_AGREEMENT = 1e-5

_OPTIMAL, _TIME_LIMIT, _INTERRUPTED = "optimal", "time limit", "interrupted"
_STATUSES = {
    highspy.HighsModelStatus.kOptimal: _OPTIMAL,
    highspy.HighsModelStatus.kTimeLimit: _TIME_LIMIT,
    highspy.HighsModelStatus.kInterrupt: _INTERRUPTED,
}
_DISTANCE = Objectives._fields.index("distance")


def run(problem: Problem, options: Options) -> Result:
    """Start from SAVmd. Each objective but the last may take half of the time that is left.

    The details give the last objective `proved` optimal, `bounds` on the objectives up to the
    first that is not, and as the `status` why that one is not.
    """
    data = as_data(problem)
    tours = construct(data, Switches.parse(options.settings.get("savmd", {})))
    deadline = time.perf_counter() + (options.time_limit or DEFAULT_SECONDS)
    try:
        solver = _Solver(data, tours, options.seed)
    except KeyboardInterrupt:  # a large model takes seconds to build
        return Result(tours, _details(_INTERRUPTED, "none", {"served": problem.num_stops}))
    proved, bounds, status = "none", {}, _OPTIMAL
    for level, costs in enumerate(solver.model.objectives()):
        name, left = Objectives._fields[level], deadline - time.perf_counter()
        ending, bound = solver.minimise(level, costs, left if level == _DISTANCE else left / 2)
        if status == _OPTIMAL:
            status, bounds[name] = ending, -bound if name == "served" else bound
            proved = name if ending == _OPTIMAL else proved
        if solver.interrupted:
            return Result(solver.tours, _details(_INTERRUPTED, proved, bounds))
    return Result(solver.tours, _details(status, proved, bounds))


def _details(status: str, proved: str, bounds: dict[str, float]) -> dict[str, Any]:
    details: dict[str, Any] = {"status": status, "proved": proved, "bounds": bounds}
    return details | {"interrupted": True} if status == _INTERRUPTED else details


def _failure(cause: str) -> str:
    return f"solver failure ({cause.lower()})"


class _Solver:
    """HiGHS with the model, and the best solution that is feasible in exact terms."""

    def __init__(self, data: Data, tours: list[Tour], seed: int) -> None:
        self.data, self.tours, self.interrupted = data, tours, False
        self.model = Model(data)
        self.highs = self.model.highs(random_seed=seed, mip_rel_gap=0.0, mip_abs_gap=1e-7)

    def minimise(self, level: int, costs: Floats, seconds: float) -> tuple[str, float]:
        """Improve one objective and hold it there. Return why that ended, and a lower bound."""
        deadline = time.perf_counter() + seconds
        trivial = 1 - len(self.data.demand) if level == 0 else 0
        status, bound = _TIME_LIMIT, float(trivial)
        while self._value(level) > bound and (left := deadline - time.perf_counter()) > 0:
            unit = self._unit(level)
            status = self._solve(self._scaled(costs, unit) if level == _DISTANCE else costs, left)
            if status not in _STATUSES.values():
                break
            found, fits = self.highs.getInfo().mip_dual_bound * unit, self._take_solution()
            # A much shorter solution shows that the unit was too coarse to trust the bound.
            precise = self._unit(level) >= unit
            value = self._value(level)
            slack = _AGREEMENT * value if level == _DISTANCE else 0.5
            finished = status == _OPTIMAL and fits
            if precise and (found > value + slack or (finished and found < value - slack)):
                status, bound = _failure("bound contradicts the solution"), trivial
                break
            if precise and math.isfinite(found):
                bound = value if finished else max(bound, found)
            if status != _OPTIMAL or self.interrupted:
                status = _INTERRUPTED if self.interrupted else status
                break
            status = _TIME_LIMIT  # from here, only the clock ends the loop without a proof
        value = self._value(level)
        if level != _DISTANCE:
            bound = math.ceil(bound - _INTEGRALITY)
            self._limit({int(column): costs[column] for column in np.flatnonzero(costs)}, value)
        return (_OPTIMAL, value) if bound >= value else (status, bound)

    def _value(self, level: int) -> float:
        return objective(self.data, self.tours)[level]

    def _unit(self, level: int) -> float:
        return unit_for(self._value(level)) if level == _DISTANCE else 1.0

    def _scaled(self, distances: Floats, unit: float) -> Floats:
        """An arc longer than the whole solution is as useless when cut down to twice that."""
        return np.minimum(distances, 2 * self._value(_DISTANCE)) / unit

    def _solve(self, costs: Floats, seconds: float) -> str:
        """Run HiGHS from the best solution, and return its status."""
        columns = np.arange(len(costs), dtype=np.int32)
        self.highs.changeColsCost(len(costs), columns, costs)
        self.highs.setOptionValue("time_limit", seconds)
        self.highs.setSolution(len(costs), columns, self.model.encode(self.tours))
        try:
            self.highs.run()
        except KeyboardInterrupt:
            if self.highs.running:
                raise
            self.interrupted = True
        status = self.highs.getModelStatus()
        return _STATUSES.get(status) or _failure(self.highs.modelStatusToString(status))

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
