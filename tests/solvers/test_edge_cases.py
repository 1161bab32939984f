"""Small inputs that trip routing tools, with every algorithm."""

from functools import partial

import numpy as np
import pytest

import vrpmd
from vrpmd import InputError, Problem
from vrpmd.solvers.catalogue import ALGORITHMS
from vrpmd.solvers.common.unserved import (
    FLEET_FULL,
    NEEDS_CREW,
    NO_DIRECT_TRIP,
    OVER_CAPACITY,
    TOO_FAR,
)

ONE_WAY = [[0, 1, 9, 9], [9, 0, 1, 9], [9, 9, 0, 1], [1, 9, 9, 0]]


@pytest.fixture(params=ALGORITHMS)
def solve(request):
    return partial(vrpmd.solve, algorithm=request.param, iterations=2000)


def reasons(solution):
    return {stop.id: stop.reason for stop in solution.unserved}


def test_distances_are_not_rounded(solve):
    points = [(0, 0), (1, 1)]
    assert solve(Problem(coordinates=points)).distance == pytest.approx(2.828, abs=5e-4)
    assert reasons(solve(Problem(coordinates=points, max_time=2.8))) == {1: TOO_FAR}


def test_a_stop_that_needs_a_crew_of_two(solve):
    values = {"coordinates": [(0, 0), (20, 0)], "service": 90}
    solution = solve(Problem(**values, max_time=90))
    if solution.algorithm == "sav":
        assert reasons(solution) == {1: NEEDS_CREW}
    else:
        assert [(route.crew, route.duration) for route in solution.routes] == [(2, 85)]
    assert reasons(solve(Problem(**values, max_time=60))) == {1: TOO_FAR}


def test_three_reasons_and_the_rest_is_planned(solve):
    points = [(0, 0), (1, 0), (99, 0), (2, 0), (3, 0)]
    problem = Problem(
        coordinates=points, demand=[0, 11, 1, 9, 9], capacity=10, max_time=50, fleet=1
    )
    assert reasons(solve(problem)) == {1: OVER_CAPACITY, 2: TOO_FAR, 4: FLEET_FULL}


def test_full_loads_fit(solve):
    problem = Problem(coordinates=[(0, 0), (1, 0), (2, 0)], demand=10, capacity=10, fleet=2)
    assert solve(problem).served == 2


@pytest.mark.parametrize("stops", [[(0, 0)], [(0, 0), (0, 0)], [(1, 2), (1, 2)], [(5, 5)], []])
def test_degenerate_places_are_each_served_once(solve, stops):
    solution = solve(Problem(coordinates=[(0, 0), *stops]))
    visited = sorted(stop for route in solution.routes for stop in route.stops)
    assert visited == list(range(1, len(stops) + 1))


def test_a_one_way_ring(solve):
    solution = solve(Problem(distance=ONE_WAY))
    assert ([route.stops for route in solution.routes], solution.distance) == ([(1, 2, 3)], 4)


def test_a_ring_that_only_fits_whole_is_found_or_honestly_explained(solve):
    solution = solve(Problem(distance=ONE_WAY, max_time=4))
    expected = (
        {} if solution.algorithm in ("best", "mip") else dict.fromkeys([1, 2, 3], NO_DIRECT_TRIP)
    )
    assert reasons(solution) == expected


def test_too_many_stops_are_refused_before_a_matrix_is_built(solve):
    limit = ALGORITHMS[solve.keywords["algorithm"]].max_stops
    problem = Problem(coordinates=np.zeros((limit + 2, 2)))
    with pytest.raises(InputError, match=f"exceed the limit of {limit:,}"):
        solve(problem)
    assert "distance" not in vars(problem)
