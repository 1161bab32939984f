"""What a proof says, restated in plain Python for one route at a time."""

import json
import math
from itertools import pairwise, permutations

from tests.oracles import crews_that_fit
from vrpmd.formats.write.vrplib import dumps
from vrpmd.solvers.bounds import second_checker
from vrpmd.solvers.bounds.checking.proof import Claim, Proof
from vrpmd.solvers.bounds.finding.tree import attempt


def all_routes(problem):
    stops = range(1, problem.num_stops + 1)
    orders = (order for size in stops for order in permutations(stops, size))
    return [(crew, order) for order in orders for crew in crews_that_fit(problem, order)]


def count_on(count, crew, route):
    inside, edges = set(count.nodes), list(pairwise([0, *route, 0]))
    if count.crew not in (0, crew):
        return 0
    if count.of == "visits":
        return sum(to in inside for _, to in edges)
    if count.of == "entries":
        return sum(to in inside and origin not in inside for origin, to in edges)
    return sum(to in inside and origin in inside for origin, to in edges)


def pairs_on(cut, route):
    pairs = seen = 0
    for stop in route:
        seen = seen + (stop in cut.triple) if stop in cut.triple + cut.via else 0
        if seen == 2:
            pairs, seen = pairs + 1, 0
    return pairs


def profit(prices, crew, route, distance=0):
    """What a route collects beyond its price, or None if a branch rules it out."""
    counts = [(row, price, count_on(row.count_, crew, route)) for row, price in prices.rows]
    if any(n and (row.sign, row.bound) == (1, 0) for row, _, n in counts):
        return None
    total = sum(prices.worth[stop] for stop in route) - prices.vehicle - crew * prices.deliveryman
    total -= sum(row.sign * price * n for row, price, n in counts)
    total -= prices.per_distance * distance
    return total - sum(price * pairs_on(cut, route) for cut, price in prices.triples)


def try_claim(data, *claim, seconds=60):
    return attempt(data, Proof(format=1, claim=Claim(*claim)), [], seconds)


def second_check(problem, proof, deadline=math.inf):
    instance = second_checker.Instance(dumps(problem))
    second_checker.check(
        instance, json.loads(proof.model_dump_json(exclude_defaults=True)), deadline
    )
