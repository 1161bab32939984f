import math

import numpy as np
import pytest

import vrpmd
from vrpmd.formats.read.vrplib.distances import ROUNDINGS


@pytest.mark.parametrize("per_unit", [1, 10])
def test_dimacs_is_exact_at_the_cut(per_unit):
    grid = [(x, y) for x in range(0, 60, 3) for y in range(0, 60, 4)] + [(50_000, 1), (7, 0)]
    squares = [[(x - u) ** 2 + (y - v) ** 2 for u, v in grid] for x, y in grid]
    tenths = [[math.isqrt(100 * square) // per_unit / 10 for square in row] for row in squares]
    assert ROUNDINGS["dimacs"][0](np.array(grid) / per_unit).tolist() == tenths


@pytest.mark.parametrize(
    "text",
    [
        "DIMENSION: 2\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 1 3\n",
        "0 0 0 0 0 99 0\n1 1 3 0 0 99 0\n",
    ],
)
def test_dimacs_cuts_the_distances_and_times_of_vrplib_and_solomon_files(tmp_path, text):
    (tmp_path / "day.txt").write_text(text)
    problem = vrpmd.read(tmp_path / "day.txt", rounding="dimacs")
    assert problem.distance[0, 1] == problem.travel_time[0, 1] == 3.1
