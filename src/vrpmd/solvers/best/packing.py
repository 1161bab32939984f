"""Set packing: the best combination of the routes that the search has passed."""

from typing import Any

import highspy
import numpy as np

from vrpmd.solvers.base import Data, Tour, along
from vrpmd.solvers.best.state import Plan
from vrpmd.solvers.highs import quiet_highs, sparse

_MOST_ROUTES = 30_000
_LONGEST = 60  # longer routes hardly ever combine, and would fill the memory
_MOST_COLUMNS = 500  # of the integer programme: those with the least reduced cost
_MOST_NODES = 50


class Pool:
    """Per set of stops, the smallest crew and then the shortest order seen."""

    def __init__(self, data: Data) -> None:
        self.data = data
        self.routes: dict[frozenset[int], tuple[int, float, list[int]]] = {}

    def collect(self, plan: Plan) -> None:
        """Take in the feasible routes of a plan, which as a whole need not be feasible."""
        fits = plan.duration <= self.data.max_time
        feasible = fits.any(axis=1) & (plan.load <= self.data.capacity) & (plan.size > 0)
        for route in np.flatnonzero(feasible & (plan.size <= _LONGEST)).tolist():
            nodes = plan.nodes[route, 1 : plan.size[route] + 1].tolist()
            self._add(int(fits[route].argmax()) + 1, float(plan.length[route]), nodes)
        while len(self.routes) > _MOST_ROUTES:
            self.routes = dict(list(self.routes.items())[_MOST_ROUTES // 4 :])

    def pack(self, incumbent: list[Tour], seconds: float) -> list[list[int]]:
        """Disjoint routes for the fleet, as good as the limits on the effort allow."""
        for crew, nodes in incumbent:
            self._add(crew, along(self.data.distance, nodes), nodes)
        routes = list(self.routes.values())
        own = {frozenset(nodes) for _, nodes in incumbent}
        start = np.array([key in own for key in self.routes], float)
        highs = self._programme(routes)
        highs.setOptionValue("time_limit", seconds / 2)
        highs.run()
        if highs.getModelStatus() != highspy.HighsModelStatus.kOptimal:
            return []
        ranked = np.argsort(np.where(start, -np.inf, highs.getSolution().col_dual), kind="stable")
        routes, start = [routes[i] for i in ranked[:_MOST_COLUMNS]], start[ranked[:_MOST_COLUMNS]]

        highs, columns = self._programme(routes), np.arange(len(routes), dtype=np.int32)
        highs.changeColsIntegrality(len(routes), columns, np.ones(len(routes), np.uint8))
        highs.setSolution(len(routes), columns, start)
        highs.setOptionValue("time_limit", seconds / 2)
        highs.run()
        if highs.getInfo().primal_solution_status != highspy.SolutionStatus.kSolutionStatusFeasible:
            return []
        return [routes[i][2] for i in np.flatnonzero(np.array(highs.getSolution().col_value) > 0.5)]

    def _add(self, crew: int, length: float, nodes: list[int]) -> None:
        entry, key = (crew, length, nodes), frozenset(nodes)
        self.routes[key] = min(entry, self.routes.get(key, entry))

    def _programme(self, routes: list[tuple[int, float, list[int]]]) -> Any:
        """Weights that rank the objectives well enough; the caller compares exactly."""
        longest = max(length for _, length, _ in routes) or 1.0
        costs = [
            10 + 2 * crew + length / longest - 100 * len(nodes) for crew, length, nodes in routes
        ]
        highs = quiet_highs(
            presolve="off", mip_max_nodes=_MOST_NODES, mip_rel_gap=0.0, mip_abs_gap=1e-4
        )
        limits = np.ones(len(self.data.demand))
        limits[0] = self.data.fleet  # every route visits the depot
        highs.addRows(
            len(limits), np.full(len(limits), -np.inf), limits, *sparse([{}] * len(limits))
        )
        entries = sparse([dict.fromkeys([0, *nodes], 1.0) for _, _, nodes in routes])
        highs.addCols(
            len(routes), np.array(costs), np.zeros(len(routes)), np.ones(len(routes)), *entries
        )
        return highs
