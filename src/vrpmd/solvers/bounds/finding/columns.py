"""Column generation for one case. Quick pricing finds routes; the verifier has the last word."""

import logging
import time
from collections.abc import Sequence
from contextlib import suppress

import numpy as np

from vrpmd.arrays import Floats
from vrpmd.solvers.bounds.checking.labelling import NEVER, Effort, Network, best_routes
from vrpmd.solvers.bounds.checking.outlook import with_outlook
from vrpmd.solvers.bounds.checking.proof import HIGHEST_PRICE, Leaf, Proof, Triple
from vrpmd.solvers.bounds.checking.relaxation import Prices
from vrpmd.solvers.bounds.checking.verifier import Path, objections, profitable, resolved, surplus
from vrpmd.solvers.bounds.finding.draft import Draft
from vrpmd.solvers.bounds.finding.master import DELIVERYMEN, SERVED, VEHICLES, Column, Duals, Master
from vrpmd.solvers.bounds.finding.separation import edge_flows

MARGIN = 3e-4  # a smaller shortfall would drown in the rounding of the prices

_UNIT = 100_000  # the price of one unit of shortfall
_SMOOTHING = (0.8, 0.4, 0.0)  # Wentges's weights on the best prices so far, tried in turn
_EDGES_PER_STOP = 7
_EDGE_LIFE = 15  # the rounds for which an edge is kept after its last use
_MOST_COLUMNS = 600
_HASTY = Effort(levels=10, key_bits=0, patience=1)
_PATIENT = Effort(levels=16, key_bits=4, patience=1)
_KEEN = Effort(patience=3)
_THOROUGH = Effort(patience=16)
_MOST_OFFERS = 12  # of a leaf to the verifier, at the greatest effort
_CLOSE = 0.3  # how near the Lagrangian estimate must come to the programme's value
_VERY_CLOSE = 0.02  # the same, where the estimate is to be a bound on distance
_AFFORDABLE = 0.06  # the share of the gap that such a bound may lose to routes that pricing missed
_FOR_DISTANCE = _KEEN, _KEEN, *[_THOROUGH] * 3  # the effort before each offer to the verifier
_NOT_WORTH_IT = 0.006  # below this shortfall a cut or a branch is cheaper than more effort

_log = logging.getLogger(__name__)


class OutOfTimeError(Exception):
    """The search has to stop. What it has proved so far stands."""


class Generator:
    """Remembers the edges that routes have used, to which quick pricing keeps."""

    def __init__(self, draft: Draft, deadline: float) -> None:
        self.draft, self.deadline = draft, deadline
        self.used = np.zeros(draft.barred.kept.shape, np.int64)  # the rounds left, per edge
        self.centre: Duals = {}  # the best prices of the last case, from which the next starts
        self.random, self.splits = np.random.default_rng(0), 0

    def closes(self, master: Master, path: Path) -> bool:
        """Add columns until the draft has a leaf for this case, or none is in sight.

        Pricing takes more effort each time that it has been shown to miss routes.
        """
        self._mind_the_clock()
        master.solve(primal=False)
        if not self.centre:
            self.centre = master.by_row(master.duals)
        for effort in (_HASTY, _PATIENT, _KEEN, *[_THOROUGH] * _MOST_OFFERS):
            priced = self._converge(master, effort)
            if effort == _HASTY:
                continue
            if priced is None:
                return False
            if not (columns := self._objections(master, path, *priced, effort)):
                return True
            self._note(columns, 20 * _EDGE_LIFE)
            master.add_columns(columns, only_improving=False)
            if master.solve() < _NOT_WORTH_IT and effort != _PATIENT:
                return False
        return False

    def certify(self, master: Master, path: Path) -> tuple[Proof, Leaf] | None:
        """A leaf that proves nearly as much distance as the programme promises, and its proof.

        Whatever the best route collects beyond its price is added to the price of a vehicle.
        """
        draft, relaxation = self.draft, self.draft.relaxation
        for offer, effort in enumerate(_FOR_DISTANCE, 1):
            with suppress(OutOfTimeError):
                self._converge(master, effort, _VERY_CLOSE)
            prices, paid = self._prices(master, master.in_order(self.centre))
            proof, leaf = draft.with_leaf(prices, master.rows, paid)
            found = list(profitable(relaxation, resolved(relaxation, proof, path, leaf)))
            columns = [(crew, *stops) for _, (crew, stops) in found]
            excess = max((profit for profit, _ in found), default=0)
            prices = prices._replace(vehicle=prices.vehicle + excess)
            lost = master.value - surplus(draft.claim, prices) / _UNIT
            _log.debug("the verifier takes %.4f off %+.4f", lost, master.value)
            is_last = offer == len(_FOR_DISTANCE) or time.perf_counter() > self.deadline
            if is_last or lost <= max(_AFFORDABLE * abs(master.value), MARGIN):
                break
            self._note(columns, 20 * _EDGE_LIFE)
            master.add_columns(columns, only_improving=False)
            master.solve()
        return (
            draft.with_leaf(prices, master.rows, paid) if prices.vehicle <= HIGHEST_PRICE else None
        )

    def _converge(
        self, master: Master, effort: Effort, close: float = _CLOSE
    ) -> tuple[Prices, list[int]] | None:
        """Prices that would make a leaf if this effort missed no route, if there are any."""
        centre = master.in_order(self.centre)
        highest, columns = self._lagrangian(master, centre, effort)
        if master.add_columns(columns):
            master.solve()
        while master.value - highest > close * abs(master.value) or 0 < highest <= MARGIN:
            master.trim(_MOST_COLUMNS)
            self.used -= 1
            self._note(master.support()[0], _EDGE_LIFE)
            for weight in _SMOOTHING:
                self._mind_the_clock()
                duals = weight * centre + (1 - weight) * master.duals
                estimate, columns = self._lagrangian(master, duals, effort)
                if estimate > highest:
                    centre, highest = duals, estimate
                    self.centre = master.by_row(centre)
                if master.add_columns(columns):
                    break
            else:
                break
            master.solve()
        self.centre = master.by_row(centre)
        return self._prices(master, centre) if min(highest, master.value) > MARGIN else None

    def _lagrangian(
        self, master: Master, duals: Floats, effort: Effort
    ) -> tuple[float, list[Column]]:
        """The bound at these prices if no route beats those known and found now, and the latter."""
        prices, claim = self._prices(master, duals)[0], self.draft.claim
        excess, columns = self._price(prices, effort)
        excess = max(excess / _UNIT, master.most_profit(duals))
        if prices.vehicle + excess * _UNIT > HIGHEST_PRICE / 2:  # no leaf could make up for that
            return -np.inf, columns
        return surplus(claim, prices) / _UNIT - claim.vehicles * excess, columns

    def estimate(
        self, master: Master, rounds: int, floor: float = -np.inf, without: Sequence[int] = ()
    ) -> float:
        """The value after a few hasty rounds, or once it is below `floor`."""
        master.solve(primal=False)
        duals = master.duals
        for _ in range(rounds):
            self._mind_the_clock()
            if master.value <= floor:
                break
            self._note(master.support()[0], _EDGE_LIFE)
            for weight in (0.5, 0.0):
                duals = weight * duals + (1 - weight) * master.duals
                prices = self._prices(master, duals)[0]
                prices.worth[list(without)] = -HIGHEST_PRICE
                if master.add_columns(self._price(prices, _HASTY)[1]):
                    break
            else:
                break
            master.solve()
        return master.value

    def _mind_the_clock(self) -> None:
        if time.perf_counter() > self.deadline:
            raise OutOfTimeError

    def _note(self, columns: list[Column], rounds: int) -> None:
        edges = edge_flows(len(self.used), columns, np.ones(len(columns))) > 0
        self.used[edges] = np.maximum(self.used[edges], rounds)

    def _prices(self, master: Master, duals: Floats) -> tuple[Prices, list[int]]:
        whole = np.minimum(np.rint(duals * _UNIT), HIGHEST_PRICE // 2).astype(np.int64)
        fixed, paid = whole[: master.fixed], whole[master.fixed :].tolist()
        priced = list(zip(master.rows, paid, strict=True))
        prices = Prices(
            fixed[SERVED] - fixed[:VEHICLES],
            int(fixed[VEHICLES]),
            int(fixed[DELIVERYMEN]),
            [(master.linear(row), price) for row, price in priced if not isinstance(row, Triple)],
            [(row, price) for row, price in priced if isinstance(row, Triple)],
            self.draft.barred,
            self.draft.weighs,
            master.per_distance * _UNIT,
            master.distance or 0.0,
        )
        return prices, paid

    def _price(self, prices: Prices, effort: Effort) -> tuple[float, list[Column]]:
        """What the best route found collects beyond its price, and good columns."""
        relaxation, columns, excess = self.draft.relaxation, [], 0.0
        for crew, network in relaxation.networks(prices):
            thin = self._thinned(network)._replace(effort=effort)
            if effort == _THOROUGH:
                thin = with_outlook(thin, relaxation.least_barred, relaxation.space)
            routes = best_routes(thin, relaxation.space)
            columns += [(crew, *stops) for _, stops in routes]
            excess = max(excess, (routes[0][0] - network.limit) / 2 if routes else 0.0)
        return excess, columns

    def _thinned(self, network: Network) -> Network:
        """Only the edges that were used, those that pay best for their time, and a few others."""
        nodes = np.arange(len(self.used))
        loss = network.time * (max(network.limit, 1) / network.max_time) - network.gain
        kept = self.used > 0
        kept[0] = True
        if self.draft.proof.distance:
            kept[nodes[1:, None], self.draft.relaxation.nearest] = True
        kept[nodes[:, None], np.argsort(loss, axis=1)[:, :_EDGES_PER_STOP]] = True
        kept[nodes, self.random.integers(len(nodes), size=len(nodes))] = True
        kept = (kept | kept.T) & (network.gain > -HIGHEST_PRICE // 2)
        return network._replace(time=np.where(kept, network.time, NEVER))

    def _objections(
        self, master: Master, path: Path, prices: Prices, paid: list[int], effort: Effort
    ) -> list[Column]:
        """Give the vehicle all that the prices can spare. Keep the leaf if no route beats it."""
        self._mind_the_clock()
        claim = self.draft.claim
        spare = (surplus(claim, prices) - 1) // claim.vehicles
        prices = prices._replace(vehicle=min(prices.vehicle + spare, HIGHEST_PRICE))
        if effort != _THOROUGH and (columns := self._price(prices, _THOROUGH)[1]):
            _log.debug("thorough pricing has %d objections at %+.4f", len(columns), master.value)
            return columns
        proof, leaf = self.draft.with_leaf(prices, master.rows, paid)
        tours = list(objections(self.draft.relaxation, proof, path, leaf))
        _log.debug("the verifier has %d objections at %+.4f", len(tours), master.value)
        if not tours:
            self.draft.proof = proof
        return [(crew, *stops) for crew, stops in tours]
