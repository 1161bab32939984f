"""Proving that a fleet cannot serve a number of stops, by column generation.

For any prices p between 0 and 1 on the stops, k_l vehicles with crew l serve at most

    sum(p) + sum over l of k_l * (the most that one route with crew l earns, at 1 - p per stop).

Only this Lagrangian bound, after exact pricing, is ever used as a proof. The linear programme
merely proposes prices, so neither its tolerances nor its being unfinished can make a bound wrong.
"""

import time
from collections import Counter

import numpy as np

from vrpmd.arrays import Floats
from vrpmd.solvers.base import Data, Tour
from vrpmd.solvers.bounds.pricing import Pricer, UnfinishedError
from vrpmd.solvers.highs import quiet_highs, sparse

_MARGIN = 1e-6
_SMOOTHING = (0.8, 0.4, 0.0)  # Wentges's weights on the best prices so far, tried in turn
_MEMORIES = (6, 9, 12)  # sizes of the ng-neighbourhoods, tried in turn
_MOST_COLUMNS = 3000

_Column = tuple[int, tuple[int, ...]]  # a crew, and stops in rising order


class Prover:
    """Keeps its routes from one question to the next."""

    def __init__(self, data: Data, tours: list[Tour]) -> None:
        self.pricer = Pricer(data, _MEMORIES[0])
        self.master = _Master(len(data.demand), data.max_crew)
        self.master.add([(crew, tuple(sorted(nodes))) for crew, nodes in tours])

    def refutes(self, mix: tuple[int, ...], served: int, deadline: float) -> bool:
        """True if `mix[l - 1]` vehicles with crew l provably serve fewer than `served` stops."""
        self.master.set_fleet(mix)
        try:
            for memory in _MEMORIES:
                self.pricer.memory = memory
                if self._generate(mix, served - _MARGIN, deadline):
                    return True
                if not self.master.drop_loops():
                    break
        except UnfinishedError:
            pass
        return False

    def _generate(self, mix: tuple[int, ...], target: float, deadline: float) -> bool:
        """Add routes until the bound falls below the target or the programme reaches it."""
        centre, lowest = None, np.inf
        while self.master.solve() < target:
            for weight in _SMOOTHING if centre is not None else _SMOOTHING[-1:]:
                if time.perf_counter() > deadline:
                    raise UnfinishedError
                prices = self.master.prices
                if centre is not None:
                    prices = weight * centre + (1 - weight) * prices
                estimate, columns, earnings = self._price(mix, prices, None)
                if estimate < target or not (weight or self.master.improving(columns)):
                    estimate, more, _ = self._price(mix, prices, earnings)
                    if estimate < target:
                        return True
                    columns += more
                if estimate < lowest:
                    centre, lowest = prices, estimate
                if improving := self.master.improving(columns):
                    self.master.add(improving)
                    break
            else:
                return False
        return False

    def _price(
        self, mix: tuple[int, ...], prices: Floats, known: dict[int, float] | None
    ) -> tuple[float, list[_Column], dict[int, float]]:
        """The Lagrangian value: an estimate, or a bound if heuristic earnings are `known`."""
        columns: list[_Column] = []
        earnings = {}
        for crew in (crew for crew, vehicles in enumerate(mix, 1) if vehicles):
            threshold = known[crew] if known else 0.0
            earnings[crew], routes = self.pricer.price(1 - prices, crew, bool(known), threshold)
            columns += [(crew, tuple(sorted(route))) for route in routes]
        value = prices.sum() + sum(mix[crew - 1] * most for crew, most in earnings.items())
        return float(value), columns, earnings


class _Master:
    """Serve the most stops with fractions of known routes.

    A row per node allows one visit; a row per crew size counts the routes that need at least it.
    """

    def __init__(self, nodes: int, max_crew: int) -> None:
        self.nodes, self.columns = nodes, list[_Column]()
        self.highs = quiet_highs(presolve="off", simplex_strategy=4)
        rows = nodes + max_crew
        self.highs.addRows(rows, np.full(rows, -np.inf), np.ones(rows), *sparse([{}] * rows))
        self.prices, self.rent = np.zeros(nodes), np.zeros(max_crew)

    def set_fleet(self, mix: tuple[int, ...]) -> None:
        for index in range(len(mix)):
            self.highs.changeRowBounds(self.nodes + index, -np.inf, sum(mix[index:]))

    def add(self, columns: list[_Column]) -> None:
        if len(self.columns) > _MOST_COLUMNS:
            reduced = np.array(self.highs.getSolution().col_dual)
            self._delete(np.flatnonzero(reduced > max(np.median(reduced), _MARGIN)).tolist())
        entries = [
            {**Counter(stops), **dict.fromkeys(range(self.nodes, self.nodes + crew), 1)}
            for crew, stops in columns
        ]
        costs, count = np.array([-float(len(stops)) for _, stops in columns]), len(columns)
        self.highs.addCols(count, costs, np.zeros(count), np.full(count, np.inf), *sparse(entries))
        self.columns += columns

    def solve(self) -> float:
        if not self.columns:
            return 0.0
        self.highs.run()
        duals = -np.array(self.highs.getSolution().row_dual)
        self.prices, self.rent = duals[: self.nodes].clip(0, 1), duals[self.nodes :].cumsum()
        return -self.highs.getObjectiveValue()

    def improving(self, columns: list[_Column]) -> list[_Column]:
        """Those of the columns that are new and would raise the programme's value."""
        known = set(self.columns)
        return [
            (crew, stops)
            for crew, stops in dict.fromkeys(columns)
            if (crew, stops) not in known
            and len(stops) - self.prices[list(stops)].sum() > self.rent[crew - 1] + _MARGIN
        ]

    def drop_loops(self) -> bool:
        """Delete the routes that repeat a stop, and say whether the solution used any."""
        values = self.highs.getSolution().col_value
        loops = [i for i, (_, stops) in enumerate(self.columns) if len(set(stops)) < len(stops)]
        used = any(values[index] > _MARGIN for index in loops)
        self._delete(loops)
        return used

    def _delete(self, indices: list[int]) -> None:
        self.highs.deleteCols(len(indices), np.array(indices, np.int32))
        gone = set(indices)
        self.columns = [column for index, column in enumerate(self.columns) if index not in gone]
