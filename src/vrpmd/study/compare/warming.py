"""Compiling our algorithms before the clock of a contender that uses them starts.

A run that is killed while it compiles caches nothing, so every later run would be killed too.
"""

import re
from pathlib import Path

from vrpmd.model.problem import Problem
from vrpmd.solvers.catalogue import ALGORITHMS, DEFAULT_ALGORITHM
from vrpmd.solvers.dispatch import solve
from vrpmd.study.compare.contender import Contender

_CALLS_US = re.compile(r"vrpmd[. ]solve\b|from vrpmd import (\([^)]*|.*)\bsolve\b")
_NAMED = re.compile(rf"""(?:["']|--algorithm[ =])({"|".join(ALGORITHMS)})\b""")


def compile_ours(contender: Contender, sources: list[Path]) -> None:
    """Solve a toy problem with each of our algorithms that the contender seems to use."""
    for algorithm in algorithms_used(contender, sources):
        solve(Problem(coordinates=[(0, 0), (1, 0), (0, 1)]), algorithm, iterations=1)


def algorithms_used(contender: Contender, sources: list[Path]) -> list[str]:
    """A guess from the text of the command and the scripts. One too many only costs time."""
    if contender.algorithm:
        return [contender.algorithm]
    scripts = (p.read_text("utf-8", "replace") for p in sources if p.suffix in (".py", ".sh"))
    text = "\n".join([contender.command or "", *scripts])
    if not _CALLS_US.search(text):
        return []
    return list(dict.fromkeys(_NAMED.findall(text))) or [DEFAULT_ALGORITHM]
