"""The optimum of a tiny problem, from every route there is. It uses no timetable of the product."""

import math
from functools import cache
from itertools import combinations, pairwise, permutations, product
from typing import NamedTuple

import numpy as np

SLACK = 1e-9


class Span(NamedTuple):
    """Begun at t, which is at most `latest`, it ends at max(t + `least`, `end`)."""

    least: float = 0.0
    end: float = -math.inf
    latest: float = math.inf
    walked: float = 0.0

    def then(self, drive, other):
        if drive == math.inf or self.end + drive > other.latest + SLACK:
            return None
        return Span(
            self.least + drive + other.least,
            max(self.end + drive + other.least, other.end),
            min(self.latest, other.latest - drive - self.least),
            self.walked + other.walked,
        )


def within(opens, closes, time=0.0):
    return Span(time, opens + time, closes)


def undominated(spans):
    kept = []
    for span in sorted(filter(None, spans), key=lambda s: (s.least, s.end, -s.latest, s.walked)):
        if not any(
            k.end <= span.end and k.latest >= span.latest and k.walked <= span.walked for k in kept
        ):
            kept.append(span)
    return kept


def rank(problem, served, vehicles, deliverymen, length, cost):
    """Of two, the smaller is better. The first three entries add up over routes like the last."""
    if problem.costs is None:
        return (-served, vehicles, deliverymen, length)
    return (-served * (problem.costs.unserved is None), 0, 0, cost)


def rank_of(problem, solution):
    return rank(problem, solution.served, *solution.objective[1:], solution.cost)


def optimum(problem):
    """The best rank, over every way to share out the stops, the vehicles and the staff."""
    routes, visits = {}, cache(lambda *key: ways_to_serve(problem, *key))
    for subset in subsets(problem.stops.tolist()):
        for index, vehicle in enumerate(problem.vehicles):
            for crew in range(1, vehicle.max_crew + 1):
                if values := list(_ranks(problem, visits, subset, vehicle, crew)):
                    routes[frozenset(subset), index, crew] = min(values)
    skipped = rank(problem, 0, 0, 0, 0, (problem.costs and problem.costs.unserved) or 0)

    @cache
    def best(left, barred, counts, staff):
        if not left:
            return (0, 0, 0, 0.0)
        stop = min(left)
        options = [(skipped, best(left - {stop}, barred, counts, staff))]
        for (subset, index, crew), value in routes.items():
            named = _named(problem, subset)
            if stop in subset and subset <= left and counts[index] and crew <= staff:
                fewer = tuple(count - (i == index) for i, count in enumerate(counts))
                if not named & barred:
                    options.append(
                        (value, best(left - subset, barred | named, fewer, staff - crew))
                    )
        return min(tuple(map(sum, zip(*pair, strict=True))) for pair in options)

    counts, staff = tuple(v.count for v in problem.vehicles), problem.deliverymen or math.inf
    return best(frozenset(problem.stops.tolist()), frozenset(), counts, staff)


def subsets(items):
    return [subset for size in range(len(items)) for subset in combinations(items, size + 1)]


def _named(problem, stops):
    return frozenset(problem.walking.given[list(stops)]) - {-1} if problem.walking else frozenset()


def _ranks(problem, visits, subset, vehicle, crew):
    """Those of all feasible routes through these stops."""
    home = vehicle.home
    depot = within(problem.open[home], problem.close[home])

    def onwards(here, left, load, length, spans):
        if load > vehicle.capacity + SLACK or length == math.inf or not spans:
            return
        if not left:
            back = problem.travel_time[here, home]
            for span in filter(None, (span.then(back, depot) for span in spans)):
                yield length + problem.distance[here, home], span
        for group in subsets(left) if problem.walking else [(stop,) for stop in left]:
            rest = [stop for stop in left if stop not in group]
            after = load + (problem.pickup - problem.demand)[list(group)].sum()
            for site, ways in (
                () if _named(problem, group) & _named(problem, rest) else visits(group, crew)
            ):
                drive = problem.travel_time[here, site]
                longer = undominated(span.then(drive, way) for span in spans for way in ways)
                yield from onwards(site, rest, after, length + problem.distance[here, site], longer)

    for length, span in onwards(home, subset, problem.demand[list(subset)].sum(), 0.0, [depot]):
        duration = max(span.least, span.end - span.latest)
        overtime = duration - vehicle.max_time
        tired = span.walked > crew * problem.walk_budget + SLACK
        if length < math.inf and overtime <= problem.max_overtime + SLACK and not tired:
            cost = vehicle.cost + vehicle.cost_per_distance * length
            if rates := problem.costs:
                cost += rates.deliveryman * crew + rates.walking * span.walked
                cost += (rates.overtime or 0) * max(0, overtime)
            yield rank(problem, len(subset), 1, crew, duration if problem.walking else length, cost)


def ways_to_serve(problem, stops, crew):
    """Each place where the vehicle may stand for these stops, with its undominated spans."""
    if not (walking := problem.walking):
        stop = stops[0]
        return [
            (
                stop,
                [within(problem.open[stop], problem.close[stop], problem.service[stop, crew - 1])],
            )
        ]
    found, parts = [], [stop for stop in stops for _ in range(walking.parts[stop])]
    for site in range(len(problem.ids)):
        if all(_may_serve(problem, site, stop) for stop in stops):
            parking = within(walking.open[site], walking.close[site], walking.parking_time[site])
            walks = cache(lambda own, site=site: undominated(_walks(problem, site, own)))
            shares = {
                tuple(
                    sorted(
                        tuple(p for p, w in zip(parts, who, strict=True) if w == walker)
                        for walker in range(crew)
                    )
                )
                for who in product(range(crew), repeat=len(parts))
            }
            spans = (
                parking.then(
                    0.0,
                    Span(
                        *map(lambda f, v: f(v), (max, max, min, sum), zip(*together, strict=True))
                    ),
                )
                for share in shares
                for together in product(*map(walks, filter(None, share)))
            )
            found.append((site, undominated(spans)))
    return found


def _may_serve(problem, site, stop):
    given, is_site = problem.walking.given[stop], problem.walking.is_site[site]
    if problem.walk_distance[site, stop] + problem.walk_distance[stop, site] == math.inf:
        return False
    return given == site or (
        given < 0 and is_site and problem.walk_distance[site, stop] <= problem.max_walk
    )


def _walks(problem, site, parts):
    """One deliveryman takes these parts in any order, and passes the vehicle wherever he likes."""
    walking = problem.walking
    for order, returns in product(
        set(permutations(parts)), product([False, True], repeat=len(parts) - 1)
    ):
        loops = np.split(order, np.flatnonzero(returns) + 1)
        span = Span() if all(_is_carried(problem, loop) for loop in loops) else None
        for loop in loops:
            for index, (here, there) in enumerate(pairwise([site, *loop, site])):
                way, call = problem.walk_distance[here, there], Span()
                if index < len(loop):
                    share = problem.service[there, 0] / walking.parts[there]
                    call = within(problem.open[there], problem.close[there], share)
                span = (
                    span
                    and way < math.inf
                    and span.then(walking.pace * way, call._replace(walked=way))
                )
        yield span


def _is_carried(problem, loop):
    out, back = (
        goods[loop] / problem.walking.parts[loop] for goods in (problem.demand, problem.pickup)
    )
    return out.sum() + max(0, np.cumsum(back - out).max()) <= problem.carry + SLACK
