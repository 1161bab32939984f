"""Model (1)-(11), as section 3 describes it in words. Node 0 is the depot and `l` the crew.

x_i_j_l  the arc from i to j is driven with crew l      t_i_l  when service starts at i
w_i_l    stop i is served with crew l                   y_i_l  the load delivered up to i

Rows are named after the paper's equations. Those named `depart`, `order` and `valid` are ours.
Times and loads count in `time_unit` and `load_unit`.
"""

import math
from collections import defaultdict
from itertools import pairwise, permutations, product
from typing import Any, NamedTuple

import highspy
import numpy as np

from vrpmd.arrays import Floats
from vrpmd.solvers.common.interface import Data, Tour
from vrpmd.solvers.runtime.highs import quiet_highs, sparse

# An arc this quick, as a share of T, is within the solver's tolerance of taking no time.
_INSTANT = 1e-4


def unit_for(size: float) -> float:
    """The power of ten in which to count values of this size.

    A solver's tolerances are absolute. They swallow tiny values, and rounding exceeds them on huge
    ones, so that feasible solutions are lost. Sizes in between keep the problem's own unit.
    """
    if size == 0 or 1 <= size < 1e5:
        return 1.0
    return 10.0 ** max(math.floor(math.log10(size)) - 2, -300)


class Objectives(NamedTuple):
    """The four terms of (1) as cost vectors, each to be minimised."""

    served: Floats
    vehicles: Floats
    deliverymen: Floats
    distance: Floats


class Model:
    """The variables and rows for one problem."""

    def __init__(self, data: Data) -> None:
        self.data = data
        self.stops, self.crews = range(1, len(data.demand)), range(1, data.max_crew + 1)
        # A limit that no route can reach, or no limit at all, makes a poor big M.
        longest = data.travel.max(axis=1).sum() + data.service.max(axis=1).sum()
        max_time = min(data.max_time, float(longest) + 1)
        capacity = min(data.capacity, float(data.demand.sum()) + 1)
        self.time_unit, self.load_unit = unit_for(max_time), unit_for(capacity)
        self.max_time, self.capacity = max_time / self.time_unit, capacity / self.load_unit
        self.demand = data.demand / self.load_unit
        self.columns: dict[str, tuple[float, bool]] = {}
        self.rows: dict[str, tuple[dict[int, float], float, float]] = {}

        nodes = range(len(data.demand))
        arcs = ((*arc, crew) for arc in permutations(nodes, 2) for crew in self.crews)
        self.x = {arc: self._column("x", arc, 1, True) for arc in arcs if self._possible(*arc)}
        pairs = list(product(nodes, self.crews))
        self.w = {key: self._column("w", key, 1, True) for key in pairs if key[0]}
        self.t = {key: self._column("t", key, self.max_time) for key in pairs}  # (10)
        self.y = {
            key: self._column("y", key, self.capacity * (key[0] > 0)) for key in pairs
        }  # (11)
        self.order = {i: self._column("order", (i,), len(self.stops)) for i in self.stops}
        self._add_flow()
        self._add_schedule()
        self._add_valid_inequalities()

    def highs(self, **options: Any) -> Any:
        """A solver that holds the model, without an objective."""
        highs = quiet_highs(**options)
        upper, whole = np.array(list(self.columns.values()), np.float64).T.copy()
        highs.addVars(len(upper), np.zeros(len(upper)), upper)
        binary = np.flatnonzero(whole).astype(np.int32)  # (9)
        kinds = np.full(len(binary), highspy.HighsVarType.kInteger.value, np.uint8)
        highs.changeColsIntegrality(len(binary), binary, kinds)
        if self.rows:
            terms, lower, upper = zip(*self.rows.values(), strict=True)
            highs.addRows(len(terms), np.array(lower), np.array(upper), *sparse(terms))
        return highs

    def objectives(self) -> Objectives:
        """The costs of the four objectives."""
        costs = Objectives(*np.zeros((4, len(self.columns))))
        costs.served[list(self.w.values())] = -1
        for (i, j, crew), column in self.x.items():
            costs.distance[column] = self.data.distance[i, j]
            if i == 0:
                costs.vehicles[column], costs.deliverymen[column] = 1, crew
        return costs

    def encode(self, tours: list[Tour]) -> Floats:
        """The values of all variables for a solution."""
        values = np.zeros(len(self.columns))
        values[[self.t[0, crew] for crew in self.crews]] = self.max_time
        for crew, nodes in tours:
            values[self.arcs_of(Tour(crew, nodes))] = 1
            time = load = 0.0
            for position, (i, j) in enumerate(pairwise([0, *nodes]), 1):
                time, load = time + self._step(i, j, crew), load + self.demand[j]
                values[self.w[j, crew]], values[self.order[j]] = 1, position
                values[self.t[j, crew]], values[self.y[j, crew]] = time, load
        return values

    def decode(self, values: Floats) -> list[Tour]:
        """The routes that leave the depot."""
        driven = [arc for arc, column in self.x.items() if values[column] > 0.5]
        successor = {i: j for i, j, _ in driven if i}
        tours = [Tour(crew, [j]) for i, j, crew in driven if i == 0]
        for _, nodes in tours:
            while successor[nodes[-1]]:
                nodes.append(successor[nodes[-1]])
        return tours

    def arcs_of(self, tour: Tour) -> list[int]:
        """The columns of a route's arcs."""
        return [self.x[i, j, tour.crew] for i, j in pairwise([0, *tour.nodes, 0])]

    def _possible(self, i: int, j: int, crew: int) -> bool:
        """Arcs that break a limit by themselves are fixed at 0, by leaving them out.

        A missing road is one of them, since `as_data` makes it too slow.
        """
        data = self.data
        time = data.service[i, crew - 1] + data.travel[i, j] + data.service[j, crew - 1]
        return data.demand[i] + data.demand[j] <= data.capacity and time <= data.max_time

    def _step(self, i: int, j: int, crew: int) -> float:
        return (self.data.service[i, crew - 1] + self.data.travel[i, j]) / self.time_unit

    def _column(self, name: str, key: tuple[int, ...], upper: float, whole: bool = False) -> int:
        self.columns["_".join(map(str, (name, *key)))] = upper, whole
        return len(self.columns) - 1

    def _row(self, name: str, terms: dict[int, float], upper: float, equal: bool = False) -> None:
        if terms:  # an empty row always holds, and GLPK refuses a file that has one
            self.rows[name] = terms, upper if equal else -np.inf, upper

    def _add_flow(self) -> None:
        leaving: dict[tuple[int, int], dict[int, float]] = defaultdict(dict)
        entering: dict[tuple[int, int], dict[int, float]] = defaultdict(dict)
        for (i, j, crew), column in self.x.items():
            leaving[i, crew][column] = entering[j, crew][column] = 1.0

        def any_crew(arcs: dict[tuple[int, int], dict[int, float]], node: int) -> dict[int, float]:
            return {column: 1.0 for crew in self.crews for column in arcs[node, crew]}

        for i in self.stops:
            self._row(f"eq2_{i}", any_crew(entering, i), 1)
            self._row(f"eq3_{i}", any_crew(leaving, i), 1)
            for crew in self.crews:
                self._row(f"eq4_{i}_{crew}", leaving[i, crew] | {self.w[i, crew]: -1}, 0, True)
                balance = leaving[i, crew] | dict.fromkeys(entering[i, crew], -1.0)
                self._row(f"eq5_{i}_{crew}", balance, 0, True)
        self._row("eq8", any_crew(leaving, 0), self.data.fleet)

    def _add_schedule(self) -> None:
        for (i, j, crew), x in self.x.items():
            name, step = f"{i}_{j}_{crew}", self._step(i, j, crew)
            if i:
                times = {self.t[i, crew]: 1.0, self.t[j, crew]: -1.0, x: self.max_time + step}
                self._row(f"eq6_{name}", times, self.max_time)
            else:
                self._row(f"depart_{name}", {x: step, self.t[j, crew]: -1}, 0)
            if j:
                big = self.capacity + self.demand[j]
                loads = {self.y[i, crew]: 1.0, self.y[j, crew]: -1.0, x: big}
                self._row(f"eq7_{name}", loads, self.capacity)
            # Neither (6) nor (7) forbids a loop of stops without time and demand.
            if i and j and step <= _INSTANT * self.max_time:
                places = {self.order[i]: 1.0, self.order[j]: -1.0, x: len(self.stops) + 1}
                self._row(f"order_{name}", places, len(self.stops))

    def _add_valid_inequalities(self) -> None:
        """Each crew size's total time and load fit its vehicles, and no two stops form a loop."""
        for crew in self.crews:
            arcs = {(i, j): column for (i, j, own), column in self.x.items() if own == crew}
            time = {
                x: self._step(i, j, crew) - self.max_time * (i == 0) for (i, j), x in arcs.items()
            }
            load = {x: self.demand[j] - self.capacity * (i == 0) for (i, j), x in arcs.items()}
            self._row(f"valid_time_{crew}", time, 0)
            self._row(f"valid_load_{crew}", load, 0)
            for (i, j), x in arcs.items():
                if 0 < i < j and (j, i) in arcs:
                    pair = {x: 1.0, arcs[j, i]: 1.0, self.w[i, crew]: -1.0}
                    self._row(f"valid_pair_{i}_{j}_{crew}", pair, 0)
