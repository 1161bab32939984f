"""A second checker of proofs: slow, plain, and with nothing but the standard library.

    python second_checker.py INSTANCES PROOF... [--seconds S]

A proof in a folder `NAME.HASH` is checked against `INSTANCES/NAME.vrp`, as the target `instances`
writes it. The exit status is 0 if all are confirmed, 1 if one is rejected, and else 3.
docs/research/proofs.md says what a proof means. Prices are Python's integers, which cannot
overflow. It also runs on PyPy 3.9.
"""

from __future__ import annotations

import argparse
import heapq
import json
import math
import sys
import time
from collections.abc import Iterator
from fractions import Fraction
from itertools import accumulate, product
from pathlib import Path
from typing import Any

Json = dict[str, Any]
Row = tuple[Json, int, int]  # a count, a sign and a bound: sign * count <= sign * bound
Label = tuple[int, float, int, int]  # gain, load, and a bit per stop remembered and per odd triple
Arcs = list[list[tuple[int, float, float, int]]]  # per node: to where, time, load and gain

FINE = 1024  # gains are in so many parts of a price's unit
TOLERANCE = 1e-9  # by which a feasible route may exceed a limit
ROUNDING = 1e-12  # more than a sum of 1,000 floats can lose, as a share


class RejectedError(Exception):
    """The proof does not hold."""


def require(condition: object, fault: str) -> None:
    """Reject the proof unless the condition holds."""
    if not condition:
        raise RejectedError(fault)


def whole(*numbers: Any, least: float = 0, most: float = math.inf) -> None:
    """Require whole numbers within a range."""
    for number in numbers:
        require(type(number) is int and least <= number <= most, f"{number} is out of range")


class Instance:
    """The numbers of a VRPLIB file with an explicit matrix. Node 0 is the depot."""

    def __init__(self, text: str) -> None:
        keys, tables = {}, dict[str, list[list[float]]]()
        for line in text.partition("\nNODE_ID_SECTION")[0].splitlines():
            if ":" in line:
                keys[line.partition(":")[0].strip()] = line.partition(":")[2]
            elif line.endswith("_SECTION"):
                rows = tables[line.removesuffix("_SECTION")] = []
            elif line != "EOF":
                rows.append([float(word) for word in line.split()])
        self.distance = tables.pop("EDGE_WEIGHT")
        tables = {name: [row[1:] for row in rows] for name, rows in tables.items()}
        self.nodes, self.crews = range(len(self.distance)), range(1, int(keys["MAX_CREW"]) + 1)
        self.travel = tables.get("TRAVEL_TIME", self.distance)
        divided = [[alone / crew for crew in self.crews] for (alone,) in tables["SERVICE_TIME"]]
        self.service = tables.get("CREW_SERVICE_TIME", divided)
        self.demand = [demand for (demand,) in tables["DEMAND"]]
        self.max_time = (float(keys.get("VEHICLES_MAX_DURATION", "inf")) + TOLERANCE) * (
            1 + ROUNDING
        )
        self.capacity = (float(keys.get("CAPACITY", 1)) + TOLERANCE) * (1 + ROUNDING)
        reverse = [[row[node] for row in self.travel] for node in self.nodes]
        self.out, self.back = self._quickest(self.travel), self._quickest(reverse)

    def _quickest(self, travel: list[list[float]]) -> list[float]:
        """The least time from the depot to each node, by any way (Bellman and Ford)."""
        least, service = list(travel[0]), [min(times) for times in self.service]
        before: list[float] = []
        while least != before:
            before = list(least)
            for one, other in product(self.nodes, repeat=2):
                least[other] = min(least[other], least[one] + service[one] + travel[one][other])
        return least

    def routes_for(self, stops: set[int]) -> int:
        """The fewest routes that carry these stops' demands."""
        capacity = Fraction(self.capacity)
        if all(demand.is_integer() for demand in self.demand):
            unit = math.gcd(*map(int, self.demand)) or 1
            capacity = max(1, capacity // unit) * Fraction(unit)  # no load lies between multiples
        return max(1, math.ceil(sum(Fraction(self.demand[stop]) for stop in stops) / capacity))


def check(instance: Instance, proof: Json, deadline: float = math.inf) -> None:
    """Raise `RejectedError` unless the claim follows, or `TimeoutError` at the deadline."""
    require(proof["format"] in (1, 2), "its format is unknown")
    whole(*proof["claim"])
    if not proof.get("steps"):
        check_by_counting(instance, *proof["claim"])
        return
    require(proof["claim"][0] < len(instance.nodes), "it names too many stops")
    pending = [given(instance, *proof["claim"][1:]) if proof["format"] == 2 else []]
    for step in proof["steps"]:
        require(pending, "it goes on after its last case")
        rows = pending.pop()
        if "count" in step:
            count, at = step["count"], step["at"]
            whole(at)
            whole(*count["nodes"], most=instance.nodes[-1])
            whole(count.get("crew", 0), most=instance.crews[-1])
            pending += [[*rows, (count, -1, at + 1)], [*rows, (count, 1, at)]]
        else:
            check_leaf(instance, proof, rows, step, deadline)
    require(not pending, "a case is left open")


def given(instance: Instance, vehicles: int, deliverymen: int) -> list[Row]:
    """Format 2 is about exact counts: every vehicle drives, and only some crews add up."""
    largest = instance.crews[-1]
    helpers, empty_seats = deliverymen - vehicles, largest * vehicles - deliverymen
    rows: list[Row] = [({"of": "visits", "nodes": [0]}, -1, vehicles)]
    for crew in instance.crews:
        shares = (vehicles, 1), (helpers, crew - 1), (empty_seats, largest - crew)
        most = min(total // each for total, each in shares if each)
        rows.append(({"of": "visits", "nodes": [0], "crew": crew}, 1, most))
    return rows


def check_by_counting(instance: Instance, served: int, vehicles: int, deliverymen: int) -> None:
    """A stop takes its demand, its quickest service and its shortest arrival from some route."""
    loads, times, routes = [], [], min(vehicles, deliverymen)
    for stop in instance.nodes[1:]:
        service, demand = min(instance.service[stop]), instance.demand[stop]
        trip = instance.out[stop] + service + instance.back[stop]
        if routes and demand <= instance.capacity and trip <= instance.max_time:
            loads.append(demand)
            arrival = min(instance.travel[node][stop] for node in instance.nodes if node != stop)
            times.append(arrival + service)
    require(
        served > len(loads)
        or math.fsum(sorted(loads)[:served]) > routes * instance.capacity
        or math.fsum(sorted(times)[:served]) > routes * instance.max_time,
        "counting does not rule it out",
    )


def check_leaf(instance: Instance, proof: Json, path: list[Row], leaf: Json, end: float) -> None:
    """A solution in this case would collect more than it pays, and yet no route does."""
    (served, vehicles, deliverymen), stops = proof["claim"], len(instance.nodes) - 1
    prices, cuts = leaf.get("branches", []), leaf.get("cuts", [])
    require(len(leaf["worth"]) == stops and len(prices) == len(path), "a price is missing")
    whole(*leaf["worth"], least=-math.inf)
    whole(leaf["vehicle"], leaf["deliveryman"], *prices, *(n for pair in cuts for n in pair))
    require(all(index < len(proof.get("cuts", [])) for index, _ in cuts), "a cut is missing")
    rows, triples = [(row, prices[depth]) for depth, row in enumerate(path)], []
    for cut, price in ((proof["cuts"][index], price) for index, price in cuts):
        whole(*cut.get("cluster", []), *cut.get("triple", []), least=1, most=stops)
        if "cluster" in cut:
            require(served == stops and cut["cluster"], "a cluster need not be entered")
            count = {"of": "entries", "nodes": cut["cluster"]}
            rows.append(((count, -1, instance.routes_for(set(cut["cluster"]))), price))
        else:
            require(len(cut["triple"]) == 3, "a triple has three stops")
            triples.append((cut, price))

    rate = Fraction(leaf.get("distance", 0))
    require(rate == 0 or (rate > 0 and proof["format"] == 2), "distance cannot be priced")
    paid = vehicles * leaf["vehicle"] + deliverymen * leaf["deliveryman"]
    paid += sum(sign * bound * price for (_, sign, bound), price in rows)
    paid += sum(price for _, price in triples)
    paid += rate and rate * Fraction(proof["distance"] * (1 + 1e-15))  # the check rounds its sum
    least = min([*accumulate(sorted(leaf["worth"]), initial=0)][served:])
    require(least > paid, "the stops are worth no more than the fleet may collect")

    memory = memories(instance, proof.get("memory", [])[: leaf.get("memory", 0)])
    for crew in instance.crews:
        arcs = arcs_for(instance, crew, leaf, rows)
        price = leaf["vehicle"] + crew * leaf["deliveryman"]
        for gain in route_gains(instance, arcs, memory, triples, end):
            require(gain <= price * FINE, f"a crew of {crew} collects more than its price")


def memories(instance: Instance, pairs: list[list[int]]) -> list[int]:
    """Per node, a bit for each stop that it remembers. Any choice is sound; less is quicker."""
    memory, stops = [0 for _ in instance.nodes], instance.nodes[1:]
    for node in stops:
        apart = {s: min(instance.travel[node][s], instance.travel[s][node]) for s in stops}
        radius = sorted(apart.values())[:6][-1] + 1e-10 * instance.max_time
        memory[node] = sum(1 << stop for stop in stops if apart[stop] <= radius)
    for stop, node in pairs:
        whole(stop, node, least=1, most=len(stops))
        memory[node] |= 1 << stop
    return memory


def arcs_for(instance: Instance, crew: int, leaf: Json, rows: list[tuple[Row, int]]) -> Arcs:
    """What a route with this crew may drive, with the service and the worth at the arc's end."""
    worth, rate = [0, *leaf["worth"]], Fraction(leaf.get("distance", 0)) * FINE
    gains = {(a, b): worth[b] for a, b in product(instance.nodes, repeat=2) if a != b}
    for (count, sign, bound), price in rows:
        inside = set(count["nodes"] if count.get("crew", 0) in (0, crew) else [])
        outside = set(instance.nodes) - inside
        origins = {"visits": inside | outside, "entries": outside, "edges": inside}[count["of"]]
        for arc in gains.keys() & product(origins, inside):
            gains[arc] -= sign * price
            if (sign, bound) == (1, 0):  # the case forbids it
                del gains[arc]
    arcs: Arcs = [[] for _ in instance.nodes]
    for (one, other), gain in gains.items():
        spent = instance.travel[one][other] + (other and instance.service[other][crew - 1])
        load = instance.demand[other] if leaf.get("weighs") else 0.0
        driven = math.floor(rate * Fraction(instance.distance[one][other])) if rate else 0
        arcs[one].append((other, spent, load, gain * FINE - driven))
    return arcs


def route_gains(
    instance: Instance, arcs: Arcs, memory: list[int], triples: list[tuple[Json, int]], end: float
) -> Iterator[int]:
    """Gains of routes, among them one as high as that of any feasible route.

    Paths grow from the depot in order of time. One is dropped if an earlier one to the same node
    can go wherever it can, and would gain as much on the way.
    """
    member, via = [0 for _ in instance.nodes], [0 for _ in instance.nodes]
    for (place, (cut, _)), node in product(enumerate(triples), instance.nodes):
        member[node] |= (node in cut["triple"]) << place
        via[node] |= (node in cut.get("via", [])) << place

    def tolls(bits: int) -> int:
        total = 0
        while bits:
            total += triples[bits.bit_length() - 1][1]
            bits ^= 1 << bits.bit_length() - 1
        return total * FINE

    def dominates(one: Label, other: Label) -> bool:
        if one[0] < other[0] or one[1] > other[1] or one[2] & ~other[2]:
            return False
        return one[0] - tolls(one[3] & ~other[3]) >= other[0]

    settled: list[list[Label]] = [[] for _ in instance.nodes]
    waiting = [(0.0, 0, (0, 0.0, 0, 0))]
    while waiting:
        if time.monotonic() > end:
            raise TimeoutError
        now, node, label = heapq.heappop(waiting)
        if any(dominates(old, label) for old in settled[node]):
            continue
        settled[node] = [label, *(old for old in settled[node] if not dominates(label, old))]
        gain, load, seen, odd = label
        for to, spent, weight, more in arcs[node]:
            if now + spent + instance.back[to] > instance.max_time or seen >> to & 1:
                continue
            if to == 0:
                yield gain + more
            elif load + weight <= instance.capacity:
                kept = odd & (member[to] | via[to])
                paid, remembered = tolls(kept & member[to]), seen & memory[to] | 1 << to
                new = gain + more - paid, load + weight, remembered, kept ^ member[to]
                if not any(dominates(old, new) for old in settled[to]):
                    heapq.heappush(waiting, (now + spent, to, new))


def verdict_on(path: Path, instances: Path, deadline: float) -> tuple[str, str]:
    """A word, and what it is about."""
    file = instances / f"{path.resolve().parent.stem}.vrp"
    try:
        proof = json.loads(path.read_bytes())
        check(Instance(file.read_text("utf-8")), proof, deadline)
    except TimeoutError:
        return "undecided", "out of time"
    except RejectedError as error:
        return "rejected", str(error)
    except (OSError, ValueError, LookupError, TypeError, AttributeError, OverflowError) as error:
        return "rejected", f"it or {file} cannot be read: {type(error).__name__} {error}"
    claim = "no solution serves {} with {} vehicles and {} deliverymen".format(*proof["claim"])
    is_short = proof["format"] == 2
    return "confirmed", claim + (f" within {proof['distance']}" if is_short else ", or with fewer")


def main() -> int:
    """Print a verdict per proof."""
    parser = argparse.ArgumentParser(description="Check proofs without the package.")
    parser.add_argument("instances", type=Path, help="the folder of the .vrp files")
    parser.add_argument("proofs", type=Path, nargs="+")
    parser.add_argument("--seconds", type=float, default=math.inf, help="the most per proof")
    arguments, verdicts = parser.parse_args(), []
    for path in arguments.proofs:
        started = time.monotonic()
        verdict, about = verdict_on(path, arguments.instances, started + arguments.seconds)
        print(f"{path}: {verdict} in {time.monotonic() - started:.1f} s: {about}", flush=True)
        verdicts.append(verdict)
    print(f"{verdicts.count('confirmed')} of {len(verdicts)} proofs are confirmed.")
    return 1 if "rejected" in verdicts else 3 if "undecided" in verdicts else 0


if __name__ == "__main__":
    sys.exit(main())
