"""How much of a search's time or iterations is spent."""

import time

from vrpmd.solvers.base import Options

DEFAULT_SECONDS = 5.0

_BATCH = 200


class Budget:
    """Counts seconds, iterations or both. With iterations alone no clock affects the search."""

    def __init__(self, options: Options) -> None:
        self.iterations = options.iterations
        self.seconds = options.time_limit or (None if self.iterations else DEFAULT_SECONDS)
        self.started = time.perf_counter()
        self.steps = 0

    def spent(self) -> float:
        """The fraction used of whichever limit is nearer."""
        by_clock = (time.perf_counter() - self.started) / self.seconds if self.seconds else 0.0
        return max(by_clock, self.steps / self.iterations if self.iterations else 0.0)

    def take_batch(self) -> int:
        """Count a batch of steps as made, and return its size."""
        steps = min(_BATCH, self.iterations - self.steps) if self.iterations else _BATCH
        self.steps += steps
        return steps
