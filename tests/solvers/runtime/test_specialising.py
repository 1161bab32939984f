from typing import NamedTuple

import numba
import numpy as np

from vrpmd.solvers.runtime.jit import helper, reference
from vrpmd.solvers.runtime.specialising import LEFT_OUT


class Extra(NamedTuple):
    factor: float


class Data(NamedTuple):
    values: np.ndarray
    extra: Extra


@helper
def scale(data):
    if data.extra and data.values[0] > 0:
        data.values[0] *= data.extra.factor
    return -1.0 if not data.extra else data.extra.factor


def run(data):
    return scale(reference(data))


def test_a_part_that_is_left_out_is_not_compiled_and_python_agrees():
    for function in (run, numba.njit(run)):
        cases = [Data(np.ones(1), extra) for extra in (Extra(3.0), LEFT_OUT)]
        assert [function(data) for data in cases] == [3.0, -1.0]
        assert [data.values[0] for data in cases] == [3.0, 1.0]
