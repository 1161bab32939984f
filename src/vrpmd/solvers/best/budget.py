"""How much of a search's time or iterations is spent."""

import math
import signal
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

from vrpmd.solvers.common.interface import Options

_BATCH = 250


def default_seconds(stops: int) -> float:
    """Five seconds, and more from 800 stops on: a minute for about 10,000."""
    return max(5.0, stops / 160)


class Budget:
    """Counts seconds, iterations or both. With iterations alone no clock affects the search."""

    def __init__(self, options: Options, stops: int) -> None:
        self.iterations = options.iterations
        self.seconds = options.time_limit or (None if self.iterations else default_seconds(stops))
        self.started = self.searching_since = time.perf_counter()
        self.steps, self.batch = 0, min(_BATCH, 10 * stops)
        self.interrupted = False

    def spent(self) -> float:
        """The fraction used of whichever limit is nearer."""
        if self.interrupted:
            return math.inf
        by_clock = (time.perf_counter() - self.started) / self.seconds if self.seconds else 0.0
        return max(by_clock, self.steps / self.iterations if self.iterations else 0.0)

    @contextmanager
    def ended_by_ctrl_c(self) -> Iterator[None]:
        """Let Ctrl-C use up the budget, so that the search winds down between two batches."""

        def interrupt(*_: object) -> None:
            self.interrupted = True

        in_main_thread = threading.current_thread() is threading.main_thread()
        if not in_main_thread or signal.getsignal(signal.SIGINT) != signal.default_int_handler:
            yield
            return
        signal.signal(signal.SIGINT, interrupt)
        try:
            yield
        finally:
            signal.signal(signal.SIGINT, signal.default_int_handler)

    def steps_left(self) -> float:
        """How many more steps the budget will allow, at the pace so far."""
        left = [self.iterations - self.steps] if self.iterations else []
        if self.seconds:
            pace = (self.steps + self.batch) / (time.perf_counter() - self.searching_since + 1e-3)
            left.append(int(pace * (self.started + self.seconds - time.perf_counter())))
        return max(0, min(left))

    def total_steps(self) -> float:
        """The steps made and those left."""
        return self.steps + self.steps_left()

    def take_batch(self) -> int:
        """Count a batch of steps as made, and return its size."""
        steps = min(self.batch, self.iterations - self.steps) if self.iterations else self.batch
        if not self.steps:
            self.searching_since = time.perf_counter()
        self.steps += steps
        return steps
