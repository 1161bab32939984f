"""Slow, plain statements of what the solvers must compute."""

from functools import cache
from itertools import combinations, pairwise, permutations

from vrpmd.model.problem import TOLERANCE


def length(matrix, nodes):
    return sum(matrix[arc] for arc in pairwise([0, *nodes, 0]))


def fits(problem, nodes, crew):
    duration = length(problem.travel_time, nodes) + sum(problem.service[n, crew - 1] for n in nodes)
    load = sum(problem.demand[n] for n in nodes)
    return duration <= problem.max_time + TOLERANCE and load <= problem.capacity + TOLERANCE


def crews_that_fit(problem, nodes):
    return [crew for crew in range(1, problem.max_crew + 1) if fits(problem, nodes, crew)]


def brute_force(problem):
    """The best (-served, vehicles, deliverymen, distance), over every order of every subset."""
    stops = range(1, problem.num_stops + 1)
    cheapest = {}
    for size in stops:
        for subset in combinations(stops, size):
            if sum(problem.demand[n] for n in subset) > problem.capacity + TOLERANCE:
                continue
            service = problem.service[list(subset)].sum(axis=0).tolist()
            for order in permutations(subset):
                spare = problem.max_time + TOLERANCE - length(problem.travel_time, order)
                crew = next((c for c, time in enumerate(service, 1) if time <= spare), None)
                if crew:
                    cost = (-size, 1, crew, length(problem.distance, order))
                    cheapest[frozenset(subset)] = min(cost, cheapest.get(frozenset(subset), cost))

    @cache
    def best(left, vehicles):
        plans = [(0, 0, 0, 0.0)]
        for subset, cost in cheapest.items():
            if vehicles and subset <= left:
                plans.append(
                    tuple(map(sum, zip(cost, best(left - subset, vehicles - 1), strict=True)))
                )
        return min(plans)

    return best(frozenset(stops), min(problem.fleet, problem.num_stops))


def joins_by_saving(problem, routes):
    d = problem.distance

    def priority(pair):
        i, j = pair[0][-1], pair[1][0]
        return -round((d[i, 0] + d[0, j] - d[i, j]) * 1e9), i, j

    return sorted(permutations(routes, 2), key=priority)


def joined(routes, a, b, crew):
    return {r: c for r, c in routes.items() if r not in (a, b)} | {a + b: crew}


def plain_sav(problem, routes):
    """Make the feasible join with the largest saving until there is none."""
    while True:
        for a, b in joins_by_saving(problem, routes):
            crew = max(routes[a], routes[b])
            if fits(problem, a + b, crew):
                routes = joined(routes, a, b, crew)
                break
        else:
            return routes


def keep_largest(problem, routes):
    return {r: routes[r] for r in sorted(routes, key=lambda r: (-len(r), r[0]))[: problem.fleet]}


def single_join(problem, routes, route, crew):
    """The routes after the best join of one of them that is feasible with this crew, if any."""
    for a, b in joins_by_saving(problem, routes):
        if route in (a, b) and fits(problem, a + b, crew):
            return joined(routes, a, b, crew)
    return routes


def plain_savmd(
    problem, try_larger_crews=False, continue_within_fleet=False, one_join=False, first_round=False
):
    """SAVmd, resuming all of SAV for every candidate. Routes map to their crews."""
    alone = {(n,): crews_that_fit(problem, (n,)) for n in range(1, problem.num_stops + 1)}
    routes = plain_sav(problem, {route: crews[0] for route, crews in alone.items() if crews})
    while first_round or continue_within_fleet or len(routes) > problem.fleet:
        candidates, first_round = [], False
        for route in sorted(routes):
            crews = range(routes[route] + 1, problem.max_crew + 1)
            for crew in crews if try_larger_crews else crews[:1]:
                if one_join:
                    resumed = single_join(problem, routes, route, crew)
                else:
                    resumed = plain_sav(problem, routes | {route: crew})
                if len(resumed) < len(routes):
                    candidates.append(resumed)
                    break
        if not candidates:
            break
        routes = max(candidates, key=lambda c: sum(map(len, keep_largest(problem, c))))
    return keep_largest(problem, routes)


def as_routes(solution):
    return {route.stops: route.crew for route in solution.routes}
