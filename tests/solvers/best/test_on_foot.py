"""`best` with walking. `solve` checks every plan, so these look at how good it is."""

from collections import Counter

import numpy as np
import pytest

from tests.solvers.best.brute_force import optimum, rank_of
from tests.solvers.best.wide import wide_problem
from vrpmd import InputError, Problem, solve
from vrpmd.solvers.common import unserved


def test_it_finds_the_optimum_under_random_mixes_of_rules():
    seen = Counter()
    for seed in range(60):
        problem = wide_problem(seed, 2 + seed % 5 // 2, walking=True)
        solution = solve(problem, iterations=5000)
        assert rank_of(problem, solution) == pytest.approx(optimum(problem), abs=1e-3), seed
        halts = [halt for route in solution.routes for halt in route.halts]
        seen.update(problem.features)
        seen["a lot"] += problem.walking.is_lot.any()
        seen["a cluster"] += (problem.walking.given >= 0).sum() > 1
        seen["parts"] += any(len(set(halt.parts)) < len(halt.parts) for halt in halts)
        seen["walks side by side"] += any(len(halt.walks) > 1 for halt in halts)
    assert len(seen) == 12
    assert min(seen.values()) > 2


def test_larger_plans_are_feasible_and_the_search_knows_their_time():
    for seed in range(25):
        problem, shown = wide_problem(seed, 30, walking=True), []
        solution = solve(problem, iterations=750, progress=lambda _, at, to=shown: to.append(at))
        if shown:
            assert shown[-1] == pytest.approx(solution.objective), seed


def quarter(rows=range(41), **values):
    points = np.random.default_rng(0).uniform(0, 6, (41, 2))
    points[0], rows = (-20, 0), list(rows)
    limits = {"demand": 3, "service": 5, "parking_time": 6, "carry": 7, "max_time": 200}
    return Problem(coordinates=points[rows], ids=rows, **{"walk_speed": 0.4} | limits | values)


def test_choosing_the_sites_beats_parking_at_every_door():
    chosen, doors = (solve(quarter(parking=p), iterations=5000) for p in (None, range(41)))
    assert chosen.objective[:2] < doors.objective[:2]
    assert sum(len(route.halts) for route in chosen.routes) < 20


def test_it_starts_from_an_earlier_plan_also_after_rules_and_stops_changed():
    earlier = solve(quarter(), iterations=10_000)
    assert solve(quarter(), iterations=1, initial=earlier).objective <= earlier.objective
    assert solve(quarter(), iterations=1).objective > earlier.objective
    changes = [{"carry": 2}, {"carry": 5}, {"max_walk": 1}, {"max_crew": 1}, {"parking": [5] * 41}]
    for problem in [quarter([0, *range(6, 41)]), *(quarter(**each) for each in changes)]:
        served = [solve(problem, iterations=1, initial=plan).served for plan in (earlier, None)]
        assert served[0] >= served[1] - 3 * (problem.walking.given >= 0).any()


def test_an_initial_plan_of_any_other_problem_does_no_harm():
    for seed in range(20):
        other = solve(wide_problem(seed + 1, 10, walking=seed % 3 > 0), iterations=250)
        problem = wide_problem(seed, 8, walking=True)
        served = [solve(problem, iterations=3000, initial=plan).served for plan in (other, None)]
        assert served[0] == served[1] or problem.costs.unserved is not None


LOT = {"coordinates": [(0, 0), (10, 0), (11, 0), (15, 0)], "type": ["", "parking", "", ""]}


@pytest.mark.parametrize(
    ("values", "reason"),
    [
        ({"max_walk": 4}, unserved.NO_SITE),
        ({"walk_budget": 3}, unserved.TOO_TIRING),
        ({"max_time": 29}, unserved.TOO_FAR),
        ({"close": [99, 99, 99, 14]}, unserved.WINDOW_MISSED),
        ({"parking": [None, None, 1, 1], "demand": 1, "capacity": 1}, unserved.CLUSTER_FULL),
    ],
)
def test_each_unserved_stop_has_its_reason(values, reason):
    solution = solve(Problem(**LOT, walk_speed=1, **values), iterations=1000)
    assert [(stop.id, stop.reason) for stop in solution.unserved] == [(3, reason)]


@pytest.mark.parametrize("algorithm", ["sav", "savmd", "tsvrpmd", "mip"])
def test_the_papers_algorithms_refuse_walking_by_name(algorithm):
    with pytest.raises(InputError, match="does not model walking"):
        solve(Problem(**LOT, walk_speed=1), algorithm)
