"""Exact pricing against every route of a small problem."""

from itertools import pairwise, product

import numpy as np
import pytest

from tests.factories import random_problem
from tests.oracles import fits
from tests.solvers.bounds.plain import all_routes, profit
from vrpmd.solvers.bounds.checking import relaxation as relaxing
from vrpmd.solvers.bounds.checking.labelling import NoRoomError, best_routes, space_for
from vrpmd.solvers.bounds.checking.outlook import with_outlook
from vrpmd.solvers.bounds.checking.proof import Count, Triple
from vrpmd.solvers.bounds.checking.relaxation import Prices, Relaxation, Row
from vrpmd.solvers.common.interface import as_data

STOPS = 6


def random_prices(relaxation, seed, memory):
    rng = np.random.default_rng(seed)

    def some(size, first=1):
        return tuple(rng.choice(np.arange(first, STOPS + 1), size, replace=False).tolist())

    counts = [
        Count(of=kind, nodes=some(size, first=0), crew=rng.integers(4))
        for kind, size in (("visits", 1), ("entries", 3), ("edges", 2))
    ]
    rows = [(Row(c, rng.choice([-1, 1]), rng.integers(3)), rng.integers(300)) for c in counts]
    triples = [(Triple(triple=some(3), via=some(n)), rng.integers(500)) for n in (0, 1, 3, 6)]
    worth = np.array([0, *rng.integers(-200, 1000, STOPS)])
    return Prices(worth, 0, seed % 2 * 30, rows, triples, relaxation.barred(memory), weighs=True)


def most_profit(relaxation, prices):
    found = [0]
    for _, network in relaxation.networks(prices):
        bounded = with_outlook(network, relaxation.least_barred, relaxation.space)
        found += [(gain - network.limit) / 2 for gain, _ in best_routes(bounded, relaxation.space)]
    return max(found)


@pytest.mark.parametrize("seed", range(24))
def test_pricing_finds_a_route_that_beats_its_price_by_one(seed, monkeypatch):
    monkeypatch.setattr(relaxing, "NEIGHBOURS", seed % 3)
    demand = np.random.default_rng(seed).uniform(1, 7, STOPS + 1) * (np.arange(STOPS + 1) > 0)
    problem = random_problem(seed, STOPS, **({"demand": demand} if seed % 4 == 1 else {}))
    relaxation, routes = Relaxation(as_data(problem)), all_routes(problem)
    everything = [(a, b) for a in range(1, STOPS + 1) for b in range(1, STOPS + 1)]
    for draw, memory in enumerate(([], everything[::3], everything, everything)):
        prices = random_prices(relaxation, 4 * seed + draw, memory)
        most = max([0, *filter(None, (profit(prices, *route) for route in routes))])
        if most:
            assert most_profit(relaxation, prices._replace(vehicle=most - 1)) >= 1
        if memory == everything and seed % 3 == 0:  # nothing is relaxed
            assert most_profit(relaxation, prices) == most


@pytest.mark.parametrize("seed", [0, 6, 9, 12])
def test_without_memory_pricing_finds_the_best_walk_within_the_capacity(seed, monkeypatch):
    """Time is ample, so that only its load tells a path from a better one."""
    monkeypatch.setattr(relaxing, "NEIGHBOURS", 0)
    problem = random_problem(seed, STOPS, demand=[0, 4, 4, 5, 6, 7, 9], capacity=19, max_time=400)
    relaxation = Relaxation(as_data(problem))
    walks = (walk for size in range(1, 5) for walk in product(range(1, STOPS + 1), repeat=size))
    light = [w for w in walks if all(a != b for a, b in pairwise(w)) and fits(problem, w, 3)]
    for draw in range(0, 24, 2):
        prices = random_prices(relaxation, 30 * seed + draw, [])._replace(rows=[], triples=[])
        assert most_profit(relaxation, prices) == max(profit(prices, 3, walk) for walk in light)


def test_pricing_without_room_says_so():
    relaxation = Relaxation(as_data(random_problem(0, STOPS)))
    *_, (_, network) = relaxation.networks(random_prices(relaxation, 0, []))
    with pytest.raises(NoRoomError):
        best_routes(network, space_for(STOPS + 1, 1))
