"""What a contender hands back, and how it becomes a solution that we vouch for."""

import json
import reprlib
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from vrpmd.errors import InputError
from vrpmd.formats.read.files.text import read_text
from vrpmd.formats.read.solutions import json_file, sol_file
from vrpmd.formats.read.solutions.routes import from_routes
from vrpmd.formats.write.solution_json import to_record
from vrpmd.model.check.plan import check
from vrpmd.model.problem import Problem
from vrpmd.model.solution import Solution

_SOURCE = "the solution"
_SEQUENCES = (list, tuple, range, np.ndarray)


def as_json(returned: object) -> str:
    """A function's return value as a solution file, so that none of its objects reach the check."""
    if isinstance(returned, Solution):
        record = to_record(replace(returned, details={}))
    elif isinstance(returned, list | tuple) and all(map(_is_route, returned)):
        record = {
            "routes": [{"crew": c, "stops": list(stops)} for c, stops in returned if len(stops)]
        }
    else:
        shown = reprlib.repr(returned)
        raise InputError(
            f"the function returned {shown}, not a Solution or a list of (crew, stops)"
        )
    return json.dumps(record, default=_plain)


def judge(problem: Problem, answer: Path) -> tuple[Solution, list[str]]:
    """The answer's routes with figures of our own, and each rule or figure that it gets wrong.

    Raises `InputError` if the file holds no solution.
    """
    if not answer.is_file():
        raise InputError("it ended without giving a solution")
    text = read_text(answer)
    if text.lstrip().startswith(("{", "[")):
        stated = json_file.loads(_with_crews(text, problem), _SOURCE)
    else:
        stated = sol_file.loads(text, _SOURCE, problem)
    measured = from_routes(problem, [(route.crew, route.stops) for route in stated.routes])
    claimed = replace(stated, unserved=stated.unserved or measured.unserved)
    return measured, check(problem, claimed)


def _is_route(route: Any) -> bool:
    return isinstance(route, list | tuple) and len(route) == 2 and isinstance(route[1], _SEQUENCES)


def _plain(value: object) -> object:
    if isinstance(value, np.generic | np.ndarray):
        return value.tolist()
    raise InputError(f"the function returned {reprlib.repr(value)} in place of a number or an id")


def _with_crews(text: str, problem: Problem) -> str:
    """Give routes without a crew their smallest. What is malformed is left for the reader."""
    try:
        record = json.loads(text)
        bare = [route for route in record["routes"] if route.get("crew") is None]
        for route in bare:
            route["crew"] = from_routes(problem, [(None, route["stops"])]).deliverymen
    except (ValueError, TypeError, KeyError, AttributeError, RecursionError):
        return text
    return json.dumps(record) if bare else text
