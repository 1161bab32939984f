"""The linear programme that proposes prices: how far short is the claim's fleet?

It chooses fractions of known routes, and measures the shortfall in deliverymen or, if there are
enough for the largest crews, in vehicles. If the claim has a distance, the shortfall is in per cent
of that. A positive value says that the claim may hold.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from vrpmd.arrays import Floats, Ints
from vrpmd.solvers.bounds.checking.proof import Claim, Cluster, Triple
from vrpmd.solvers.bounds.checking.relaxation import Relaxation, Row
from vrpmd.solvers.runtime.highs import quiet_highs, sparse

Column = tuple[int, ...]  # a crew, and then its stops
Constraint = Row | Cluster | Triple
Duals = dict[int | Constraint, float]

SERVED, VEHICLES, DELIVERYMEN = 0, -2, -1  # among the first rows; between them, one per stop

ROUTES = "visits", (0,)  # rows on these counts give way in step with the shortfall

_PENALTY = 20.0  # for each unit by which a row that asks for more is missed
_PENALTY_IN_DISTANCE = 200.0
_PER_CENT = 100.0
_TINY = 1e-6


class Routes(NamedTuple):
    """Columns as arrays."""

    crew: Ints
    path: Ints  # [column, position]: from the depot to the depot, and then 0

    @classmethod
    def of(cls, columns: Sequence[Column]) -> "Routes":
        """Pad columns to one length."""
        width = max(map(len, columns), default=1) + 1
        path = np.array([c + (0,) * (width - len(c)) for c in columns], np.int64).reshape(-1, width)
        crew = path[:, 0].copy()
        path[:, 0] = 0
        return cls(crew, path)


class Master:
    """All rows read `<=`. The first columns are the shortfall, and slack that keeps it feasible."""

    def __init__(
        self,
        relaxation: Relaxation,
        claim: Claim,
        rows: Sequence[Constraint],
        distance: float | None,
    ) -> None:
        self.distance, self.per_distance = distance, _PER_CENT / distance if distance else 0.0
        self.relaxation, self.claim, self.fixed = relaxation, claim, relaxation.nodes + 2
        self.rows: list[Constraint] = []
        self.columns: list[Column] = []
        self.matrix, self.costs = np.zeros((self.fixed, 0)), np.zeros(0)
        self.limits = np.array([-claim.served, *[1.0] * (self.fixed - 3), *claim[1:]])
        self.highs = quiet_highs(presolve="off", simplex_scale_strategy=0)
        lower = np.full(self.fixed, -np.inf)
        self.highs.addRows(self.fixed, lower, self.limits, *sparse([{}] * self.fixed))
        self.helpers = claim.deliverymen - claim.vehicles
        shortfall = {self.fixed + DELIVERYMEN: -1.0}
        if self.helpers >= claim.vehicles * (relaxation.max_crew - 1):
            self.helpers, shortfall = 0, {self.fixed + VEHICLES: -1.0}
            self.highs.changeRowBounds(self.fixed + DELIVERYMEN, -np.inf, np.inf)
        penalty = _PENALTY_IN_DISTANCE if distance else _PENALTY
        if distance:  # then a larger fleet is only slack
            shortfall[self.fixed + VEHICLES] = -1.0
            self.highs.changeObjectiveOffset(-_PER_CENT)
        cost, least = (penalty, 0.0) if distance else (1.0, -np.inf)
        self.highs.addCols(1, [cost], [least], [np.inf], *sparse([shortfall]))
        # One column misses a stop, and one misses every later row that asks for more.
        missed = sparse([{SERVED: -1.0}, {}])
        self.highs.addCols(2, [penalty, 2 * penalty], [0.0] * 2, [np.inf] * 2, *missed)
        # Until there are further rows, a visit may be taken back, so that no worth is negative.
        undone = [{SERVED: 1.0, stop: -1.0} for stop in range(1, relaxation.nodes)]
        zeros = np.zeros(len(undone))
        self.highs.addCols(len(undone), zeros, zeros, zeros + np.inf, *sparse(undone))
        self.first = 3 + len(undone)
        self.value, self.duals, self.amounts = np.inf, np.zeros(self.fixed), np.zeros(0)
        self._tables: tuple[np.ndarray, ...] | None = None
        self.add_rows(rows)

    def solve(self, primal: bool = True) -> float:
        """The primal simplex method suits new columns, and the dual one new rows."""
        self.highs.setOptionValue("simplex_strategy", 4 if primal else 1)
        self.highs.run()
        solution = self.highs.getSolution()
        self.duals = np.maximum(-np.array(solution.row_dual), 0.0)
        self.amounts = np.array(solution.col_value)[self.first :]
        self.value = self.highs.getObjectiveValue()
        return self.value

    def support(self) -> tuple[list[Column], Floats]:
        """The columns in use, and their amounts."""
        used = np.flatnonzero(self.amounts > _TINY)
        return [self.columns[index] for index in used], self.amounts[used]

    def add_columns(self, columns: Sequence[Column], only_improving: bool = True) -> int:
        """Add those that are new, and say how many."""
        known = set(self.columns)
        both_ways = (min(column, (column[0], *column[:0:-1])) for column in columns)
        new = [column for column in dict.fromkeys(both_ways) if column not in known]
        if not new:
            return 0
        routes = Routes.of(new)
        if self._tables is None:
            self._tables = self._tabulate(self.rows)
        block = np.vstack([self._fixed_entries(routes), _entries(self._tables, routes)])
        legs = self.relaxation.distance[routes.path[:, :-1], routes.path[:, 1:]]
        costs = self.per_distance * legs.sum(axis=1)
        improves = costs + self.duals @ block < -_TINY
        keep = np.flatnonzero(improves if only_improving else routes.crew)
        block, zeros, self.costs = (
            block[:, keep],
            np.zeros(len(keep)),
            np.r_[self.costs, costs[keep]],
        )
        self.highs.addCols(len(keep), costs[keep], zeros, zeros + np.inf, *_packed(block.T))
        self.columns += [new[index] for index in keep]
        self.matrix, self.amounts = np.hstack([self.matrix, block]), np.append(self.amounts, zeros)
        return len(keep)

    def drop_columns(self, unwanted: np.ndarray) -> None:
        """Delete the columns that a mask names."""
        indices = np.flatnonzero(unwanted).astype(np.int32)
        self.highs.deleteCols(len(indices), indices + self.first)
        self.columns = [self.columns[index] for index in np.flatnonzero(~unwanted)]
        self.matrix, self.amounts = self.matrix[:, ~unwanted], self.amounts[~unwanted]
        self.costs = self.costs[~unwanted]

    def cuts(self) -> list[Constraint]:
        """The rows that are not branches, and so hold in every case."""
        return [row for row in self.rows if not isinstance(row, Row)]

    def most_profit(self, duals: Floats) -> float:
        """The most that a known column collects beyond its price."""
        return float(-(self.costs + duals @ self.matrix).min(initial=0.0))

    def trim(self, most: int) -> None:
        """Keep about this many of the cheapest columns, once there are half as many again."""
        if len(self.columns) > 1.5 * most:
            cost = self.costs + self.duals @ self.matrix
            self.drop_columns(cost > max(np.partition(cost, most)[most], _TINY))

    def add_rows(self, rows: Sequence[Constraint]) -> None:
        """Add branches or cuts."""
        if not rows:
            return
        undone = np.arange(3, self.first, dtype=np.int32)
        self.highs.changeColsBounds(len(undone), undone, 0.0 * undone, 0.0 * undone)
        block, limits = self._append(rows)
        self.rows, self._tables = [*self.rows, *rows], None
        self.matrix, self.limits = np.vstack([self.matrix, block]), np.append(self.limits, limits)
        self.duals = np.append(self.duals, np.zeros(len(rows)))

    def drop_slack_cuts(self) -> None:
        """Delete the cuts that have no price."""
        keep = self.duals > _TINY
        keep[: self.fixed] = True
        keep[self.fixed :] |= np.array([isinstance(row, Row) for row in self.rows], bool)
        self._keep_rows(keep)

    def drop_last_row(self) -> None:
        """Take back a trial."""
        self._keep_rows(np.arange(len(self.limits)) < len(self.limits) - 1)

    def require(self, column: Column, amount: int) -> None:
        """Use at least this much of a column."""
        self.highs.changeColBounds(self.first + self.columns.index(column), amount, np.inf)

    def _keep_rows(self, keep: np.ndarray) -> None:
        indices = np.flatnonzero(~keep).astype(np.int32)
        self.highs.deleteRows(len(indices), indices)
        self.rows = [row for row, kept in zip(self.rows, keep[self.fixed :], strict=True) if kept]
        self.matrix, self.limits, self.duals = (
            self.matrix[keep],
            self.limits[keep],
            self.duals[keep],
        )
        self._tables = None

    def value_with(self, row: Row) -> float:
        """The value with one more row and no more columns. The programme is left as it was."""
        basis = self.highs.getBasis()
        self._append([row])
        self.highs.setOptionValue("simplex_strategy", 1)
        self.highs.run()
        value = float(self.highs.getObjectiveValue())
        self.highs.deleteRows(1, np.array([len(self.limits)], np.int32))
        self.highs.setBasis(basis)
        return value

    def by_row(self, duals: Floats) -> Duals:
        """Duals in a form that outlasts a change of rows."""
        return dict(zip([*range(self.fixed), *self.rows], duals.tolist(), strict=True))

    def in_order(self, duals: Duals) -> Floats:
        """The reverse, with no price for a new row."""
        return np.array([duals.get(row, 0.0) for row in [*range(self.fixed), *self.rows]])

    def linear(self, row: Row | Cluster) -> Row:
        """A constraint on a count."""
        return self.relaxation.cluster_row(row) if isinstance(row, Cluster) else row

    def _append(self, rows: Sequence[Constraint]) -> tuple[Floats, Floats]:
        block = _entries(self._tabulate(rows), Routes.of(self.columns))
        linear = (None if isinstance(row, Triple) else self.linear(row) for row in rows)
        limits = np.array([row.sign * row.bound if row else 1 for row in linear], float)
        slack = np.zeros((len(rows), self.first))
        slack[limits < 0, 2] = -1
        fleet = [
            isinstance(row, Row) and (row.count_.of, row.count_.nodes) == ROUTES for row in rows
        ]
        slack[fleet, 0] = -limits[fleet] / max(self.helpers, 1)
        if self.distance:  # slack on every branch keeps its price within bounds
            slack[:, 0] = [-(isinstance(row, Row) and row.sign > 0) for row in rows]
        lower = np.full(len(rows), -np.inf)
        self.highs.addRows(len(rows), lower, limits, *_packed(np.hstack([slack, block])))
        return block, limits

    def _fixed_entries(self, routes: Routes) -> Floats:
        block = np.zeros((self.fixed, len(routes.crew)))
        np.add.at(block, (routes.path, np.arange(len(routes.crew))[:, None]), 1)
        block[SERVED] = -np.count_nonzero(routes.path, axis=1)
        block[VEHICLES], block[DELIVERYMEN] = 1, routes.crew
        return block

    def _tabulate(self, rows: Sequence[Constraint]) -> tuple[np.ndarray, ...]:
        """Per row, its crew, what each edge adds, and which nodes are in a triple or on its way."""
        nodes = self.relaxation.nodes
        crews, halves = np.zeros(len(rows), np.int8), np.zeros((nodes, nodes, len(rows)), np.int8)
        member, via = np.zeros((2, nodes, len(rows)), bool)
        for index, row in enumerate(rows):
            if isinstance(row, Triple):
                member[list(row.triple), index] = via[list(row.triple + row.via), index] = True
            else:
                count, sign, _ = self.linear(row)
                crews[index], halves[:, :, index] = count.crew, sign * self.relaxation.halves(count)
        halves[0, 0] = 0
        return crews, halves, member, via


def _entries(tables: tuple[np.ndarray, ...], routes: Routes) -> Floats:
    """[row, column]."""
    crews, halves, member, via = tables
    total = halves[routes.path[:, :-1], routes.path[:, 1:]].sum(axis=1, dtype=np.int16) / 2
    total *= (crews == 0) | (crews == routes.crew[:, None])
    if member.any():
        odd = np.zeros(total.shape, bool)
        for nodes in routes.path.T:
            odd &= via[nodes]
            total += odd & member[nodes]
            odd ^= member[nodes]
    return total.T


def _packed(vectors: Floats) -> tuple[int, np.ndarray, np.ndarray, Floats]:
    """`highs.sparse` for the lines of a full matrix."""
    lines, indices = np.nonzero(vectors)
    starts = np.searchsorted(lines, np.arange(len(vectors))).astype(np.int32)
    return len(lines), starts, indices.astype(np.int32), vectors[lines, indices]
