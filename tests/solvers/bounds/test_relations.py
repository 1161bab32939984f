from itertools import product

from tests.factories import random_problem
from tests.solvers.bounds.plain import all_routes
from vrpmd.solvers.bounds.checking.proof import Claim
from vrpmd.solvers.bounds.relations import is_looser, refitted
from vrpmd.solvers.common.interface import Tour, as_data


def test_a_looser_problem_has_every_route_of_the_tighter():
    numbers = {"demand": [0, 2, 3, 4, 5], "capacity": 9, "max_time": 80}
    base = random_problem(0, 4, **numbers)
    changes = [
        {},
        {"capacity": 7},
        {"capacity": 99},
        {"max_time": 60},
        {"service": base.service * 2},
        {"speed": 0.7},
        {"demand": base.demand * 2, "capacity": 17},
        {"demand": [0, 0, 9, 0, 5]},
        {"max_crew": 2, "service": base.service[:, :2]},
    ]
    problems = [random_problem(0, 4, **numbers | c) for c in changes]
    known = [(as_data(problem), set(all_routes(problem))) for problem in problems]
    for (loose, more), (tight, fewer) in product(known, repeat=2):
        assert more >= fewer or not is_looser(loose, tight)
    tighter = [index for index, (data, _) in enumerate(known) if is_looser(known[0][0], data)]
    assert tighter == [0, 1, 3, 4, 5, 6]


def test_a_claim_implies_another_exactly_if_it_rules_out_all_that_the_other_does():
    plans = [(s, k, d) for s in (1, 2) for k in (1, 2, 3) for d in range(k, 2 * k + 1)]
    claims = [Claim(*values) for values in product((1, 2), (1, 2, 3), range(1, 8))]
    ruled_out = {
        c: {(s, k, d) for s, k, d in plans if s >= c[0] and k <= c[1] and d <= c[2]} for c in claims
    }
    for one, other in product(claims, repeat=2):
        assert one.implies(other, max_crew=2) == (ruled_out[one] >= ruled_out[other])


def test_borrowed_routes_get_new_crews_and_fit_the_fleet():
    numbers = {"service": 30, "demand": [0, 1, 1, 1, 9], "capacity": 5, "max_time": 40}
    data = as_data(random_problem(0, 4, coordinates=[(0, 0)] * 5, fleet=1, **numbers))
    assert refitted(data, [Tour(3, [1]), Tour(3, [2, 3]), Tour(3, [4])]) == [Tour(2, [2, 3])]
