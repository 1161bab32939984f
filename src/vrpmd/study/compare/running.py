"""A contender's runs on some instances.

The job forks a host, which loads the contender once and forks again for each run. So no run sees
what another did, and the job, which checks the answers, never holds any of the contender's code.
"""

import json
import math
import os
import signal
import tempfile
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from vrpmd.atomic import write_text
from vrpmd.errors import InputError
from vrpmd.formats.write import solution_json, vrplib
from vrpmd.model.problem import Problem
from vrpmd.model.solution import Solution
from vrpmd.study.compare import answers, kinds
from vrpmd.study.compare.outcomes import Outcome, Status, write_outcomes
from vrpmd.study.compare.processes import Ending, adopt_orphans, run_apart
from vrpmd.study.compare.settings import LOADING_SECONDS, Contender
from vrpmd.study.setup.cases import Case

# The files of a run, in a temporary folder of its own. `vrpmd solve -o` needs the suffix.
_ANSWER, _LOG, _ENDING = "solution.json", ".log", ".ending"

_LOG_BYTES, _LINES_SHOWN = 2**20, 5


def run_contender(
    name: str,
    contender: Contender,
    seed: int,
    cases: list[Case],
    settings: dict[str, Any],
    sources: list[Path] | None,
    folder: Path,
) -> None:
    """Write a log per case, its solution if that passes the check, and all the outcomes."""
    outcomes = []
    with tempfile.TemporaryDirectory(prefix="vrpmd-", ignore_cleanup_errors=True) as scratch:
        runs = {Path(tempfile.mkdtemp(dir=scratch)).absolute(): case.problem() for case in cases}
        loading_log = Path(scratch, _LOG)
        work = partial(_host, contender, sources or [], settings, seed, runs)
        host = run_apart(work, loading_log, math.inf)
        for place, problem in runs.items():
            printed = _tail(loading_log) + _tail(place / _LOG)
            seconds, status, cause, solution = _verdict(contender, problem, place, host, printed)
            verdict = f"{name} on {problem.name}, seed {seed}, {seconds:.2f} s: {status}"
            verdict += f": {cause}" if cause else ""
            write_text(folder / f"{problem.name}.log", f"{printed}{verdict}\n")
            print(verdict)
            if solution is None:
                for line in printed.splitlines()[-_LINES_SHOWN:]:
                    print(f"  | {line[:200]}")
            else:
                solution = replace(solution, algorithm=name, details={"seed": seed})
                write_text(folder / f"{problem.name}.json", solution_json.dumps(solution))
            run = {"contender": name, "instance": problem.name, "seed": seed}
            outcomes.append(
                Outcome.model_validate(run | {"seconds": seconds, "status": status, "cause": cause})
            )
    write_outcomes(folder, outcomes)


def _host(
    contender: Contender,
    sources: list[Path],
    settings: dict[str, Any],
    seed: int,
    runs: dict[Path, Problem],
) -> None:
    adopt_orphans()
    kinds.compile_ours(contender, sources)
    signal.signal(signal.SIGALRM, signal.SIG_DFL)
    signal.alarm(LOADING_SECONDS)
    attempt = kinds.prepare(contender, sources, settings)
    signal.alarm(0)
    for place, problem in runs.items():
        answer = place / _ANSWER
        if contender.command:
            kinds.instance_beside(answer, problem).write_text(vrplib.dumps(problem), "ascii")
        ending = run_apart(
            partial(attempt, problem, seed, answer), place / _LOG, contender.deadline
        )
        (place / _ENDING).write_text(json.dumps(ending))


def _verdict(
    contender: Contender, problem: Problem, place: Path, host: Ending, printed: str
) -> tuple[float, Status, str, Solution | None]:
    if not (place / _ENDING).is_file():
        if host.status == -signal.SIGALRM:
            return 0, "timeout", f"it did not load in {LOADING_SECONDS} s", None
        return 0, "failed", f"before its run, {_describe(host.status, printed)}", None
    status, seconds = json.loads((place / _ENDING).read_text())
    if status is None:
        return seconds, "timeout", f"it was killed after {contender.deadline:g} s", None
    if status:
        return seconds, "failed", _describe(status, printed), None
    try:
        solution, violations = answers.judge(problem, place / _ANSWER)
    except InputError as error:
        return seconds, "failed", str(error), None
    except (OverflowError, ValueError) as error:  # such as a number of a thousand digits
        return seconds, "failed", f"the solution cannot be read: {error}", None
    if violations:
        more = f"; and {len(violations) - 10} more" if len(violations) > 10 else ""
        return seconds, "infeasible", "; ".join(violations[:10]) + more, None
    return seconds, "ok", "", solution


def _describe(status: int | None, printed: str) -> str:
    """How a process failed. The last line that it printed tends to say why."""
    if status is not None and status < 0:
        return f"signal {-status}, {signal.strsignal(-status)}"
    last_line = printed.strip().rpartition("\n")[2][:200]
    return f"exit status {status}" + (f" after `{last_line}`" if last_line else "")


def _tail(log: Path) -> str:
    """The end of a log, which a contender may have filled with anything."""
    if not log.is_file():
        return ""
    with log.open("rb") as file:
        skipped = file.seek(max(0, file.seek(0, os.SEEK_END) - _LOG_BYTES))
        text = file.read().decode(errors="replace")
    note = f"[{skipped:,} bytes left out]\n" if skipped else ""
    return note + text.removesuffix("\n") + "\n" if text else ""
