"""Whether a proof bears out its claim."""

import math
from collections.abc import Iterator

import numpy as np

from vrpmd.solvers.bounds.checking.labelling import NoRoomError, best_routes
from vrpmd.solvers.bounds.checking.outlook import with_outlook
from vrpmd.solvers.bounds.checking.proof import (
    HIGHEST_PRICE,
    Branch,
    Claim,
    Cluster,
    Count,
    Leaf,
    Proof,
    Triple,
)
from vrpmd.solvers.bounds.checking.relaxation import MOST_IN_ALL, Prices, Relaxation, Row
from vrpmd.solvers.bounds.counting import most_served, vehicles_needed
from vrpmd.solvers.common.interface import Data, Tour

Path = tuple[Row, ...]

LONGER = 1 + 1e-12  # outweighs the rounding of a solution's distance, and of its price


class ProofError(Exception):
    """Why a proof does not hold."""


def verify(data: Data, proof: Proof) -> None:
    """Raise `ProofError` unless the claim follows."""
    if not proof.steps:
        if not counted(data, proof.claim):
            raise ProofError("the smallest demands and times do not rule it out")
        return
    relaxation = Relaxation(data)
    _require_known_parts(relaxation, proof)
    leaves, unfinished = cases(proof, given(proof, data.max_crew))
    if unfinished:
        raise ProofError(f"{len(unfinished)} of its cases are left open")
    for number, (path, leaf) in enumerate(leaves, 1):
        try:
            for crew, stops in objections(relaxation, proof, path, leaf):
                raise ProofError(f"a crew of {crew} collects more than its price on {stops}")
        except NoRoomError:
            raise ProofError(f"leaf {number}: there are too many routes to tell") from None
        except ProofError as error:
            raise ProofError(f"leaf {number}: {error}") from None


def counted(data: Data, claim: Claim) -> bool:
    """Whether adding up the smallest demands and times bears out a claim."""
    return claim.served > most_served(vehicles_needed(data), min(claim.vehicles, claim.deliverymen))


def given(proof: Proof, max_crew: int) -> Path:
    """What exact numbers of vehicles and deliverymen say of the routes with any crew and each."""
    if proof.distance is None:
        return ()
    _, vehicles, deliverymen = proof.claim
    rows = [Row(Count(of="visits", nodes=(0,)), -1, vehicles)]
    for crew in range(1, max_crew + 1):
        most = vehicles
        if crew > 1:
            most = min(most, (deliverymen - vehicles) // (crew - 1))
        if crew < max_crew:
            most = min(most, (max_crew * vehicles - deliverymen) // (max_crew - crew))
        rows.append(Row(Count(of="visits", nodes=(0,), crew=crew), 1, most))
    return tuple(rows)


def cases(proof: Proof, root: Path = ()) -> tuple[list[tuple[Path, Leaf]], list[Path]]:
    """The leaves with the rows that lead to them, and the cases without one, the next last."""
    leaves: list[tuple[Path, Leaf]] = []
    pending = [root]
    for step in proof.steps:
        if not pending:
            raise ProofError("it goes on after its last case")
        path = pending.pop()
        if isinstance(step, Branch):
            pending += [(*path, Row(step.count, -1, step.at + 1))]
            pending += [(*path, Row(step.count, 1, step.at))]
        else:
            leaves.append((path, step))
    return leaves, pending


def objections(relaxation: Relaxation, proof: Proof, path: Path, leaf: Leaf) -> Iterator[Tour]:
    """Routes that collect more than their vehicle and crew cost. A valid leaf has none."""
    prices = resolved(relaxation, proof, path, leaf)
    if surplus(proof.claim, prices) <= 0:
        raise ProofError("the stops are worth no more than the fleet may collect")
    yield from (tour for _, tour in profitable(relaxation, prices))


def profitable(relaxation: Relaxation, prices: Prices) -> Iterator[tuple[int, Tour]]:
    """Routes that beat their price, the best included, each with its profit rounded up."""
    for crew, network in relaxation.networks(prices):
        bounded = with_outlook(network, relaxation.least_barred, relaxation.space)
        for gain, stops in best_routes(bounded, relaxation.space):
            yield (gain - network.limit + 1) // 2, Tour(crew, list(stops))


def surplus(claim: Claim, prices: Prices) -> int:
    """The least that a solution against the claim collects, less all that it pays."""
    least = int(np.cumsum([0, *np.sort(prices.worth[1:])])[claim.served :].min())
    least -= sum(row.sign * row.bound * price for row, price in prices.rows)
    least -= sum(price for _, price in prices.triples)
    least -= math.ceil(prices.per_distance * prices.distance * LONGER)
    return least - claim.vehicles * prices.vehicle - claim.deliverymen * prices.deliveryman


def resolved(relaxation: Relaxation, proof: Proof, path: Path, leaf: Leaf) -> Prices:
    """A leaf's prices, each with what it is the price of."""
    if len(leaf.worth) != relaxation.nodes - 1 or len(leaf.branches) != len(path):
        raise ProofError("it does not have one price per stop and one per branch")
    if any(index >= len(proof.cuts) for index, _ in leaf.cuts):
        raise ProofError("it prices a cut that is not listed")
    cuts = [(proof.cuts[index], price) for index, price in leaf.cuts]
    clusters = [(relaxation.cluster_row(c), price) for c, price in cuts if isinstance(c, Cluster)]
    if clusters and proof.claim.served < relaxation.nodes - 1:
        raise ProofError("it prices a cluster, though stops may go unserved")
    if leaf.distance and proof.distance is None:
        raise ProofError("it prices distance, of which the claim says nothing")
    fleet = leaf.vehicle + relaxation.max_crew * leaf.deliveryman
    if HIGHEST_PRICE + fleet + sum(leaf.branches) + sum(p for _, p in cuts) > MOST_IN_ALL:
        raise ProofError("its prices are too high to add up safely")
    return Prices(
        np.array([0, *leaf.worth]),
        leaf.vehicle,
        leaf.deliveryman,
        [*zip(path, leaf.branches, strict=True), *clusters],
        [(cut, price) for cut, price in cuts if isinstance(cut, Triple)],
        relaxation.barred(proof.memory[: leaf.memory]),
        leaf.weighs,
        leaf.distance,
        proof.distance or 0.0,
    )


def _require_known_parts(relaxation: Relaxation, proof: Proof) -> None:
    counts = [step.count for step in proof.steps if isinstance(step, Branch)]
    named = [(proof.claim.served,), *proof.memory, *(count.nodes for count in counts)]
    named += [
        cut.triple + cut.via if isinstance(cut, Triple) else cut.cluster for cut in proof.cuts
    ]
    if any(node >= relaxation.nodes for nodes in named for node in nodes):
        raise ProofError("it names more stops than the problem has")
    if any(count.crew > relaxation.max_crew for count in counts):
        raise ProofError("it names a larger crew than the problem has")
