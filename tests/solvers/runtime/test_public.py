import subprocess
import sys

import pytest

from tests.factories import ROOT

PROGRAM = """
import sys
import numba.core.codegen
if sys.argv[1] == "without":
    del numba.core.codegen.JITCodeLibrary
from tests.factories import random_problem
from tests.solvers.best.wide import wide_problem
from vrpmd import solve
from vrpmd.solvers.runtime.jit import COMPILER
print(COMPILER.__name__)
print(solve(random_problem(0, 30), "savmd"))
for seed in range(6):
    print(solve(wide_problem(seed, 20), iterations=1000))
"""


@pytest.mark.slow
def test_without_the_private_parts_of_numba_the_results_are_the_same():
    (usual, *found), (other, *again) = (
        subprocess.check_output(
            [sys.executable, "-c", PROGRAM, mode], cwd=ROOT, text=True
        ).splitlines()
        for mode in ("with", "without")
    )
    assert (usual.rpartition(".")[2], other.rpartition(".")[2]) == ("compiling", "public")
    assert len(found) == 7
    assert found == again
