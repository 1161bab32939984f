"""A second checker of proofs: slow, plain, and with nothing but the standard library.

    python second_checker.py INSTANCES PROOF... [--seconds S]

A proof in a folder `NAME.HASH` is checked against `INSTANCES/NAME.vrp`, as the target `instances`
writes it. The exit status is 0 if all are confirmed, 1 if one is rejected, and else 3.
docs/research/proofs.md says what a proof means. Prices are Python's integers, which cannot
overflow. It also runs on PyPy 3.9.
"""

from __future__ import annotations

import argparse
import bisect
import heapq
import json
import math
import sys
import time
from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import accumulate, product
from pathlib import Path
from typing import Any

Json = dict[str, Any]
Row = tuple[Json, int, int]  # a count, a sign and a bound: sign * count <= sign * bound
Label = tuple[int, float, int, int]  # gain, load, and a bit per stop remembered and per odd triple
Leaving = list[tuple[float, float, int, int]]  # time, load, gain and to where; the quickest first
Arcs = list[Leaving]  # per node
Tolled = list[tuple[Json, int]]  # triples, and their prices
Filter = Callable[[float, int, int, float], bool]  # of a path's time, last node, gain and load

FINE = 1024  # gains are in so many parts of a price's unit
TOLERANCE = 1e-9  # by which a feasible route may exceed a limit
ROUNDING = 1e-12  # more than a sum of 1,000 floats can lose, as a share
NEIGHBOURS, FEW_NEIGHBOURS = 6, 4  # that a stop remembers, itself included; the few on a way home
SHARES = 0.9, 0.5, 0.0  # of a route's price, which an outlook charges for a full load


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

    def quickest(self, travel: list[list[float]]) -> list[float]:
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
    reverse = [[row[node] for row in instance.travel] for node in instance.nodes]
    out, back = instance.quickest(instance.travel), instance.quickest(reverse)
    loads, times, routes = [], [], min(vehicles, deliverymen)
    for stop in instance.nodes[1:]:
        service, demand = min(instance.service[stop]), instance.demand[stop]
        trip = out[stop] + service + back[stop]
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

    memory = memories(instance, NEIGHBOURS, proof.get("memory", [])[: leaf.get("memory", 0)])
    for crew in instance.crews:
        arcs = arcs_for(instance, crew, leaf, rows)
        price = (leaf["vehicle"] + crew * leaf["deliveryman"]) * FINE
        may_beat = outlook(instance, arcs, price, end)
        for _, node, gain in paths(instance, arcs, memory, triples, may_beat, end):
            require(node or gain <= price, f"a crew of {crew} collects more than its price")


def memories(instance: Instance, size: int, pairs: list[list[int]]) -> list[int]:
    """Per node, a bit for each stop that it remembers. Any choice is sound; less is quicker."""
    memory, stops = [0 for _ in instance.nodes], instance.nodes[1:]
    for node in stops:
        apart = {s: min(instance.travel[node][s], instance.travel[s][node]) for s in stops}
        radius = sorted(apart.values())[:size][-1] + 1e-10 * instance.max_time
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
        bisect.insort(arcs[one], (spent, load, gain * FINE - driven, other))
    return arcs


def outlook(instance: Instance, arcs: Arcs, price: int, end: float) -> Filter:
    """Whether some way home may lift a path's gain above the price. This only saves time.

    Ways home are paths over the turned arcs, which remember less and pay no tolls. They may be of
    any weight, but pay a rate for it, and the path's spare capacity earns that rate.
    """
    bounds, weighs = [], any(load for leaving in arcs for _, load, _, _ in leaving)
    memory = memories(instance, FEW_NEIGHBOURS, [])
    for share in SHARES if weighs else [0.0]:
        rate, turned = share * price / instance.capacity, [Leaving() for _ in instance.nodes]
        for one in instance.nodes:
            for spent, load, gain, other in arcs[one]:
                bisect.insort(turned[other], (spent, 0.0, gain - math.floor(rate * load), one))
        times, gains = [[0.0] for _ in instance.nodes], [[-math.inf] for _ in instance.nodes]
        for spent, node, gain in paths(instance, turned, memory, [], lambda *_: True, end):
            if gain > gains[node][-1]:
                times[node].append(spent)
                gains[node].append(gain)
        bounds.append((rate, times, gains))

    def may_beat(now: float, node: int, gain: int, load: float) -> bool:
        for rate, times, gains in bounds:
            most = gains[node][bisect.bisect(times[node], instance.max_time - now) - 1]
            if price - gain - most > rate * (instance.capacity - load):
                return False
        return True

    return may_beat


def paths(
    instance: Instance, arcs: Arcs, memory: list[int], triples: Tolled, wanted: Filter, end: float
) -> Iterator[tuple[float, int, int]]:
    """The time, last node and gain of paths from the depot, in order of time.

    One is dropped if it is not `wanted`, or if an earlier one to the same node can go wherever it
    can, and would gain as much on the way.
    """
    member, via = [0 for _ in instance.nodes], [0 for _ in instance.nodes]
    for (place, (cut, _)), node in product(enumerate(triples), instance.nodes):
        member[node] |= (node in cut["triple"]) << place
        via[node] |= (node in cut["triple"] + cut.get("via", [])) << place

    def tolls(bits: int) -> int:
        total = 0
        while bits:
            total += triples[bits.bit_length() - 1][1]
            bits ^= 1 << bits.bit_length() - 1
        return total * FINE

    def is_dominated(node: int, label: Label) -> bool:
        for gain, load, seen, odd in reversed(settled[node]):
            if gain < label[0]:
                break
            is_as_free = load <= label[1] and seen | label[2] == label[2]
            if is_as_free and gain - tolls(odd & ~label[3]) >= label[0]:
                return True
        return False

    def onward(now: float, node: int, label: Label) -> Iterator[tuple[float, int, Label]]:
        for spent, weight, more, to in arcs[node]:
            then, gain, load = now + spent, label[0] + more, label[1] + weight
            fits = then <= instance.max_time and load <= instance.capacity
            if fits and (to == 0 or wanted(then, to, gain, load)) and not label[2] >> to & 1:
                odd = label[3] & via[to]
                seen = label[2] & memory[to] | 1 << to
                new = gain - tolls(odd & member[to]), load, seen, odd ^ member[to]
                if not is_dominated(to, new):
                    yield then, to, new

    def queue_next(extensions: Iterator[tuple[float, int, Label]]) -> None:
        if first := next(extensions, None):
            heapq.heappush(waiting, (first[0], id(extensions), first, extensions))

    settled: list[list[Label]] = [[] for _ in instance.nodes]  # in order of gain
    waiting: list[Any] = []  # per label, its next extension and the later ones
    queue_next(onward(0.0, 0, (0, 0.0, 0, 0)))
    while waiting:
        if time.monotonic() > end:
            raise TimeoutError
        _, _, (now, node, label), later = heapq.heappop(waiting)
        if not is_dominated(node, label):
            bisect.insort(settled[node], label)
            yield now, node, label[0]
            if node:
                queue_next(onward(now, node, label))
        queue_next(later)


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
