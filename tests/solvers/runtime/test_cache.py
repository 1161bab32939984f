import os
import subprocess
import sys

import pytest

PROGRAM = """
import numpy as np
from vrpmd.solvers.tabu.state import _largest_shortcut as kernel
print(kernel(np.array([[0.0, 1, 5], [1, 0, 1], [5, 1, 0]])), len(kernel.stats.cache_hits))
"""


@pytest.mark.slow
def test_a_damaged_cache_is_compiled_again_and_mended(tmp_path):
    def run():
        env = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)}
        return subprocess.check_output([sys.executable, "-c", PROGRAM], env=env, text=True).strip()

    assert run() == "3.0 0"
    for pattern, kept in (("*.nb?", 0), ("*.nbc", 0), ("*.nbi", 40)):
        for path in tmp_path.rglob(pattern):
            path.write_bytes(path.read_bytes()[:kept])
        assert [run(), run()] == ["3.0 0", "3.0 1"]
