"""Running code that may crash or hang in a process of its own, and leaving nothing behind."""

import ctypes
import faulthandler
import os
import signal
import sys
import time
import traceback
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple, NoReturn

import psutil  # type: ignore[import-untyped]

from vrpmd.errors import InputError

_PR_SET_CHILD_SUBREAPER = 36


class Ending(NamedTuple):
    """How a process ended: its exit status, minus a signal's number, or None at the deadline."""

    status: int | None
    seconds: float


def run_apart(work: Callable[[], object], log: Path, deadline: float) -> Ending:
    """Call `work` in a fork that prints to `log`, and then kill all that it has started.

    A fork costs milliseconds, and starts with everything that this process has loaded.
    """
    me, parent = psutil.Process(), os.getppid()
    earlier = set(me.children(recursive=True))
    sys.stdout.flush()
    sys.stderr.flush()
    started = time.perf_counter()
    if (child := os.fork()) == 0:
        _be_child(work, log)
    try:
        while True:
            ended, status = os.waitpid(child, os.WNOHANG)
            seconds = time.perf_counter() - started
            if ended or seconds > deadline:
                return Ending(os.waitstatus_to_exitcode(status) if ended else None, seconds)
            if os.getppid() != parent:
                raise SystemExit("the run that started this job has ended")
            time.sleep(min(0.001 + seconds / 100, 0.02))
    finally:
        while strays := [p for p in me.children(recursive=True) if p not in earlier]:
            earlier.update(strays)
            for process in strays:
                with suppress(psutil.Error):
                    process.kill()
            for process in strays:
                with suppress(ChildProcessError):
                    os.waitpid(process.pid, 0)
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(child, signal.SIGKILL)


def adopt_orphans() -> None:
    """On Linux, keep even a daemon among this process's children, where `run_apart` finds it."""
    if sys.platform == "linux":
        ctypes.CDLL(None).prctl(_PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0)


def _be_child(work: Callable[[], object], log: Path) -> NoReturn:
    status = 1
    try:
        os.setsid()
        os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
        output = os.open(log, os.O_WRONLY | os.O_CREAT | os.O_APPEND, 0o666)
        os.dup2(output, 1)
        os.dup2(output, 2)
        # By the line, so that what was printed before a crash or a kill is in the log.
        sys.stdout = sys.stderr = os.fdopen(output, "w", 1, "utf-8", "backslashreplace")
        faulthandler.enable()
        work()
        status = 0
    except InputError as error:
        print(f"error: {error}")
    except BaseException:
        traceback.print_exc()
    finally:
        with suppress(Exception):
            sys.stdout.flush()
        os._exit(status)
