"""How the package runs HiGHS without disturbing other threads, other users of it, or a fork."""

from collections.abc import Mapping, Sequence
from concurrent.futures import Future, wait
from threading import Event, Thread
from typing import Any

import highspy
import numpy as np

# On Windows, a wait without a timeout is deaf to Ctrl-C.
_WAKE_SECONDS = 0.1


class _Highs(highspy.Highs):  # type: ignore[misc]
    """HiGHS, with each run on a thread of its own.

    The first run on a thread fixes the number of workers for all later runs on it. A new thread
    neither meets the caller's number nor leaves ours behind. highspy's `startSolve` also starts
    one, but allows only one at a time in the process.
    """

    def __init__(self) -> None:
        super().__init__()
        cancelled = self._cancelled = Event()
        self.cbMipInterrupt.subscribe(lambda event: event.interrupt(cancelled.is_set()))
        self.running = False

    def run(self) -> Any:
        """Solve. Ctrl-C stops a MIP early, and is raised once the results can be read.

        A second Ctrl-C is raised at once, and leaves `running` set.
        """
        outcome: Future[Any] = Future()
        thread = Thread(target=self._work, args=(outcome,), daemon=True)
        self._cancelled.clear()
        try:
            self.running = True
            thread.start()
            while not wait([outcome], _WAKE_SECONDS).done:
                pass
        finally:
            self._cancelled.set()
            if thread.ident is not None:
                thread.join()
                self.running = False
        return outcome.result()

    def _work(self, outcome: Future[Any]) -> None:
        try:
            outcome.set_result(super().run())
        except Exception as error:  # such as MemoryError, which belongs to the caller
            outcome.set_exception(error)
        finally:
            self.resetGlobalScheduler(False)  # left to the thread's end, it can deadlock on Windows


def quiet_highs(**options: Any) -> Any:
    """A silent solver to `run`. It has no workers, which would hang a process forked later."""
    highs = _Highs()
    highs.silent()
    for name, value in ({"threads": 1} | options).items():
        highs.setOptionValue(name, value)
    return highs


def sparse(vectors: Sequence[Mapping[int, float]]) -> tuple[int, Any, Any, Any]:
    """Rows or columns as HiGHS takes them: a count of entries, starts, indices and values."""
    starts = np.cumsum([0, *map(len, vectors)], dtype=np.int32)
    indices = np.array([index for vector in vectors for index in vector], np.int32)
    values = np.array([value for vector in vectors for value in vector.values()], np.float64)
    return int(starts[-1]), starts[:-1], indices, values
