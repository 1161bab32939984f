"""What the user sees on standard error while waiting."""

import shutil
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from numba.core import event

from vrpmd.model.problem import Problem

Progress = Callable[[float, tuple[int, int, int, float]], None]

_REDRAW_SECONDS = 0.1


class _Announcer(event.Listener):  # type: ignore[misc]
    announced = False

    def on_start(self, _: Any) -> None:
        if not self.announced:
            self.announced = True
            print("Compiling the solver; only its first run does this ...", file=sys.stderr)

    def on_end(self, _: Any) -> None:
        """Nothing to add."""


@contextmanager
def announcing_compilation() -> Iterator[None]:
    """Say so, once, if Numba has to compile."""
    with event.install_listener("numba:compile", _Announcer()):
        yield


@contextmanager
def progress_line(problem: Problem) -> Iterator[Progress | None]:
    """On a terminal, a callback that keeps one line up to date; the line is erased at the end."""
    if not sys.stderr.isatty():
        yield None
        return
    drawn_at, last = -_REDRAW_SECONDS, "route time" if problem.walking else "distance"

    def draw(done: float, objective: tuple[int, int, int, float]) -> None:
        nonlocal drawn_at
        if time.monotonic() - drawn_at < _REDRAW_SECONDS:
            return
        drawn_at = time.monotonic()
        served, vehicles, deliverymen, length = objective
        line = (
            f"{done:4.0%} {-served} served, {vehicles} vehicles, {deliverymen} deliverymen, "
            f"{last} {length:.1f} (Ctrl-C ends)"
        )
        width = shutil.get_terminal_size().columns - 1
        print(f"\r{line[:width]}\x1b[K", end="", file=sys.stderr, flush=True)

    try:
        yield draw
    finally:
        print("\r\x1b[K", end="", file=sys.stderr, flush=True)
