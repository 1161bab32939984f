"""Other solvers on our problems."""

from collections.abc import Callable
from multiprocessing import TimeoutError, get_context
from typing import NamedTuple, TypeVar

from vrpmd import Solution

_T = TypeVar("_T")


class Answer(NamedTuple):
    """A solver's plan by our measure, if it has one, and what there is to say against it."""

    solution: Solution | None
    seconds: float
    fault: str = ""


def apart(timeout: float, function: Callable[..., _T], *arguments: object) -> _T | None:
    """Call a function in a process of its own. None if that hangs or dies."""
    with get_context("fork").Pool(1) as pool:
        try:
            return pool.apply_async(function, arguments).get(timeout)
        except TimeoutError:
            return None
