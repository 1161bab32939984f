import math
import re

import numpy as np
import pytest

from vrpmd.errors import InputError
from vrpmd.model.problem import Problem

POINTS = [(0, 0), (3, 4), (6, 8)]


def test_defaults():
    problem = Problem(coordinates=POINTS, service=6)
    assert problem.distance[0].tolist() == [0, 5, 10]
    assert problem.service.tolist() == [[0, 0, 0], [6, 3, 2], [6, 3, 2]]
    assert (problem.fleet, problem.capacity, problem.max_time) == (2, math.inf, math.inf)


def test_geographic_distances_are_kilometres_and_times_are_minutes():
    problem = Problem(coordinates=[(0, 0), (0, 1), (180, 0)], geographic=True, speed=30)
    assert problem.distance[0] == pytest.approx([0, 111.195, 20015.1], rel=1e-5)
    assert problem.travel_time[0, 1] == pytest.approx(222.39, rel=1e-5)


def test_the_callers_arrays_are_left_alone():
    matrix = np.full((2, 2), 7.0)
    assert Problem(distance=matrix).distance.tolist() == [[0, 7], [7, 0]]
    assert matrix[0, 0] == 7


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"demand": [0, 1, -2]}, "demand[2] is -2"),
        ({"demand": [0, 1]}, "demand needs 3 rows"),
        ({"demand": [1, 1, 1]}, "demand of the depot"),
        ({"demand": ["a", 1, 1]}, "demand must be an array of numbers"),
        ({"service": [0, math.nan, 1]}, "service[1] is nan"),
        ({"service": np.zeros((3, 2)), "max_crew": 3}, "service has 2 crew sizes"),
        ({"distance": np.ones((2, 2))}, "differ in their rows"),
        ({"distance": np.ones((3, 2))}, "square"),
        ({"coordinates": None}, "give coordinates"),
        ({"ids": [1, "1", 2]}, "ids[1] repeats"),
        ({"fleet": 0}, "fleet must be"),
        ({"fleet": 1.5}, "fleet must be"),
        ({"capacity": math.nan}, "capacity must be"),
        ({"geographic": True}, "need a speed"),
        ({"geographic": True, "coordinates": [(0, 91)]}, "not a (longitude, latitude)"),
        ({"travel_time": np.ones((3, 3)), "speed": 2}, "not both"),
    ],
)
def test_bad_arguments_are_named(changes, message):
    with pytest.raises(InputError, match=re.escape(message)):
        Problem(**{"coordinates": POINTS} | changes)
