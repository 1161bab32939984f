from itertools import pairwise, permutations, product

import numpy as np
import pytest

from vrpmd import Problem, Route, check
from vrpmd.model.measuring import measured
from vrpmd.solvers.walks.quickest import quickest_halts


def cluster(seed):
    """Up to five parts, on one-way paths that need not be the shortest."""
    rng = np.random.default_rng(seed)
    orders = [[2.5, 0.1, 0.6], [1.2, 1.1, 0.4], [0.3, 0.2, 0.4, 0.5, 0.3], [3.5], [0.5, 0.5]]
    demand = [0, *orders[seed % 5]]
    nodes = len(demand)
    return Problem(
        distance=np.ones((nodes, nodes)),
        walk_matrix=rng.uniform(1, 9, (nodes, nodes)) * (1 - np.eye(nodes)),
        demand=demand,
        service=[0, *rng.uniform(0, 9, nodes - 1)],
        walk_speed=0.7,
        carry=1,
        max_crew=4,
    )


def brute_force(problem, site):
    """Every order of the parts, with nothing, a new loop or a new walker between any two."""
    counts = np.ceil(problem.demand).astype(int)
    parts = np.repeat(range(len(counts)), counts).tolist()
    way = (problem.walk_distance / 0.7).tolist()
    load, service = ([problem.demand, problem.service[:, 0]] / np.maximum(counts, 1)).tolist()
    least = [np.inf] * 9
    for order, cuts in product(set(permutations(parts)), product("-lw", repeat=len(parts) - 1)):
        times, loop = [0.0], []
        for stop, cut in zip(order, (*cuts, "l"), strict=True):
            loop.append(stop)
            if cut != "-":
                times[-1] += sum(way[a][b] for a, b in pairwise([site, *loop, site]))
                times[-1] += sum(service[s] for s in loop)
                times[-1] += np.inf if sum(load[s] for s in loop) > 1 + 1e-9 else 0
                times, loop = times + [0.0] * (cut == "w"), []
        least[len(times) - 1] = min(least[len(times) - 1], max(times))
    return np.minimum.accumulate(least)[: problem.max_crew]


@pytest.mark.parametrize("seed", range(10))
def test_it_equals_brute_force_and_its_halts_take_that_time(seed):
    problem, site = cluster(seed), seed % 2
    found = quickest_halts(problem, site)
    assert [time for time, _ in found] == pytest.approx(brute_force(problem, site))
    for crew, (time, halt) in enumerate(found, 1):
        plan = measured(problem, [Route(crew, tuple(problem.ids[1:]), halts=(halt,))])
        assert check(problem, plan) == []
        assert plan.routes[0].duration - plan.distance == pytest.approx(time)


@pytest.mark.parametrize("rule", [{"pickup": 1}, {"close": [9, 9]}])
def test_what_it_would_overlook_is_refused(rule):
    with pytest.raises(ValueError, match="neither windows nor pickups"):
        quickest_halts(Problem(coordinates=[(0, 0), (1, 0)], walk_speed=1, **rule), 0)
