"""Our HiGHS beside other threads, a caller's own HiGHS, a fork and Ctrl-C."""

import multiprocessing
import os
import signal
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import highspy
import numpy as np
import pytest

from vrpmd.solvers.runtime.highs import quiet_highs, sparse

OPTIMAL = highspy.HighsModelStatus.kOptimal


def market_split(highs, rows, columns):
    """Halve several sums at once, as nearly as possible. Five rows of 40 take hours."""
    weights = np.random.default_rng(0).integers(1, 100, (rows, columns)).astype(float)
    indices = np.arange(columns, dtype=np.int32)
    highs.addVars(columns, np.zeros(columns), np.ones(columns))
    highs.changeColsIntegrality(columns, indices, np.ones(columns, np.uint8))
    highs.changeColsCost(columns, indices, -weights.sum(axis=0))
    terms = sparse([dict(enumerate(row)) for row in weights])
    highs.addRows(rows, np.zeros(rows), weights.sum(axis=1) // 2, *terms)
    return highs


def status_of(highs):
    market_split(highs, 2, 6).run()
    return highs.getModelStatus()


def theirs(threads):
    highs = highspy.Highs()
    highs.silent()
    highs.setOptionValue("threads", threads)
    return highs


def ours_in_a_fork():
    child = multiprocessing.get_context("fork").Process(
        target=lambda: os._exit(status_of(quiet_highs()) != OPTIMAL)
    )
    child.start()
    child.join(30)
    child.kill()
    return child.exitcode == 0


@pytest.fixture(autouse=True)
def _no_workers_from_other_tests():
    highspy.Highs.resetGlobalScheduler(True)
    yield
    highspy.Highs.resetGlobalScheduler(True)


def test_a_callers_highs_with_two_threads_runs_after_ours_and_before_it():
    statuses = [status_of(highs) for highs in (quiet_highs(), theirs(2), quiet_highs(), theirs(2))]
    assert statuses == [OPTIMAL] * 4


def test_one_solver_of_ours_goes_on_after_the_callers_has_run():
    ours = quiet_highs()
    assert [status_of(highs) for highs in (ours, theirs(2), ours)] == [OPTIMAL] * 3


@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_fork_solves_after_ours_and_after_the_callers():
    threads = threading.active_count()
    assert status_of(quiet_highs()) == OPTIMAL
    assert threading.active_count() == threads
    assert ours_in_a_fork()
    assert status_of(theirs(2)) == OPTIMAL
    assert ours_in_a_fork()


def test_two_runs_overlap():
    meeting, met = threading.Barrier(2, timeout=30), set()

    def meet(_):
        if threading.get_ident() not in met:
            meeting.wait()
            met.add(threading.get_ident())

    solvers = [quiet_highs(presolve="off") for _ in range(2)]
    for highs in solvers:
        highs.cbMipInterrupt.subscribe(meet)
    with ThreadPoolExecutor(2) as pool:
        assert list(pool.map(status_of, solvers)) == [OPTIMAL] * 2
    assert len(met) == 2


def test_ctrl_c_stops_a_run_and_leaves_the_solver_usable():
    highs, sent = market_split(quiet_highs(time_limit=30.0), 5, 40), []

    def press(_):
        if not sent:
            time.sleep(0.05)  # until the caller waits
            sent.append(signal.raise_signal(signal.SIGINT))

    highs.cbMipInterrupt.subscribe(press)
    with pytest.raises(KeyboardInterrupt):
        highs.run()
    assert (highs.running, highs.getModelStatus()) == (False, highspy.HighsModelStatus.kInterrupt)
    highs.clearModel()
    assert status_of(highs) == OPTIMAL


def test_an_error_during_a_run_reaches_the_caller(monkeypatch):
    def exhausted(_):
        raise MemoryError

    monkeypatch.setattr(highspy.Highs, "run", exhausted)
    with pytest.raises(MemoryError):
        quiet_highs().run()
