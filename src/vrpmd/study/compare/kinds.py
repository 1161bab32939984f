"""The three kinds of contender, each as a call that leaves its answer in a file."""

import inspect
import os
import random
import re
import shlex
import signal
import sys
from collections.abc import Callable, Mapping
from functools import partial
from importlib.util import module_from_spec, spec_from_file_location
from pathlib import Path
from typing import Any

from numpy import random as numpy_random

from vrpmd.errors import located
from vrpmd.model.problem import Problem
from vrpmd.model.solution import Solution
from vrpmd.solvers.catalogue import ALGORITHMS, DEFAULT_ALGORITHM
from vrpmd.solvers.dispatch import solve
from vrpmd.study.compare import answers
from vrpmd.study.compare.settings import Contender

# Takes the problem, the seed and the file for the answer. It may end or replace its process.
Attempt = Callable[[Problem, int, Path], None]

_CALLS_US = re.compile(r"vrpmd[. ]solve\b|from vrpmd import (\([^)]*|.*)\bsolve\b")
_NAMED = re.compile(rf"""(?:["']|--algorithm[ =])({"|".join(ALGORITHMS)})\b""")

# An escaped character, a quote, or a name in braces that is not the shell's own `${name}`.
_PIECE = re.compile(r"""\\.|['"]|(?<!\$)\{(\w+)}""", re.DOTALL)


def prepare(contender: Contender, sources: list[Path], settings: dict[str, Any]) -> Attempt:
    """The call for a contender. A function is imported here, once and off the clock."""
    if contender.command:
        return partial(_execute, contender.command, contender.time_limit)
    function: Callable[..., Any]
    if contender.algorithm:
        function = partial(_ours, contender.algorithm, settings)
    else:
        function = load_function(sources[0], contender.target[1])
    if contender.time_limit and _takes_time_limit(function):
        function = partial(function, time_limit=contender.time_limit)
    return partial(_call, function)


def load_function(path: Path, name: str) -> Callable[..., Any]:
    """Import a file as a script would be: able to import its neighbours."""
    sys.path.insert(0, str(path.absolute().parent))
    # Cached bytecode misses an edit within the same second, and litters the user's folder.
    sys.dont_write_bytecode = True
    module_name = f"contender_{path.stem}" if path.stem in sys.modules else path.stem
    spec = spec_from_file_location(module_name, path.absolute())
    if spec is None or spec.loader is None:
        raise located(path, None, "this is not a Python file")
    module = sys.modules[module_name] = module_from_spec(spec)
    spec.loader.exec_module(module)
    if not callable(function := getattr(module, name, None)):
        raise located(path, None, f"there is no function {name}")
    return function


def instance_beside(answer: Path, problem: Problem) -> Path:
    """Where a command finds its own copy of the instance."""
    return answer.with_name(f"{problem.name}.vrp")


def compile_ours(contender: Contender, sources: list[Path]) -> None:
    """Solve a toy problem with each of our algorithms that the contender seems to use.

    A run that is killed while it compiles caches nothing, so every later run would be killed too.
    """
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


def fill(command: str, values: Mapping[str, str]) -> str:
    """Put each value in place of its `{name}`, quoted for the shell. Other braces stay.

    A value arrives whole even if the command has its own quotes around the name.
    """
    filled, position, open_quote = [], 0, ""
    while piece := _PIECE.search(command, position):
        text, end = piece[0], piece.end()
        if piece[1] in values:
            text = open_quote + shlex.quote(values[piece[1]]) + open_quote
        elif text[0] == "\\" and open_quote == "'":
            text, end = "\\", piece.start() + 1  # between single quotes it escapes nothing
        elif text in ("'", '"') and open_quote in ("", text):
            open_quote = "" if open_quote else text
        filled += [command[position : piece.start()], text]
        position = end
    return "".join(filled) + command[position:]


def _ours(
    algorithm: str,
    settings: dict[str, Any],
    problem: Problem,
    seed: int,
    time_limit: float | None = None,
) -> Solution:
    return solve(problem, algorithm, time_limit=time_limit, seed=seed, settings=settings)


def _takes_time_limit(function: Callable[..., Any]) -> bool:
    try:
        return "time_limit" in inspect.signature(function).parameters
    except ValueError:  # a compiled function may have no signature
        return False


def _call(function: Callable[..., Any], problem: Problem, seed: int, answer: Path) -> None:
    random.seed(seed)
    numpy_random.seed(seed)  # noqa: NPY002 - for contenders that use the global generator
    answer.write_text(answers.as_json(function(problem, seed)), encoding="utf-8")


def _execute(
    command: str, time_limit: float | None, problem: Problem, seed: int, answer: Path
) -> None:
    values = {
        "instance": str(instance_beside(answer, problem)),
        "solution": str(answer),
        "seed": str(seed),
        "time_limit": f"{time_limit or 0:.10g}",
        "python": sys.executable,
    }
    line = fill(command, values)
    print(f"$ {line}", flush=True)
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)  # Python ignores it, and pipelines rely on it
    os.execv("/bin/sh", ["sh", "-c", line])
