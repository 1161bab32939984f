"""`best` beside its peers, reference values and another version of vrpmd, one run after the other.

python benchmarks/quality.py shapes days --beside OTHER/bin/python
python benchmarks/quality.py paper x crews solomon fleets --references FOLDER
python benchmarks/quality.py trips rules --references FOLDER --rows rows.csv --part 1/2
python benchmarks/quality.py trips rules --rows rows.csv --summary
"""

import argparse
import json
import subprocess
import time
import warnings
from collections.abc import Iterator
from pathlib import Path

import scores
from peers import Answer
from scores import OURS, Row, Score
from suites import SUITES, Case

import vrpmd

# Run by the other version, which need only know problems of the paper's kind.
_OTHER = """
import json, sys, generated, vrpmd
problem = generated.shape(int(sys.argv[1].partition(":")[0]))
solution = vrpmd.solve(problem, time_limit=float(sys.argv[2]), seed=int(sys.argv[3]))
print(json.dumps(solution.objective))
"""


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("suites", nargs="+", choices=SUITES)
    add("--references", type=Path, default=Path("references"), metavar="FOLDER")
    add("--beside", metavar="PYTHON", help="of another version, for `shapes` and `fresh_shapes`")
    add("--seeds", type=int, nargs="+", default=[0])
    add("--seconds", type=float, help="per run, in place of the suite's; VROOM takes its own")
    add("--workers", type=int, default=1, help="ours; keep their results in --rows of their own")
    add("--peer-every", type=int, default=1, metavar="N", help="0: no peers")
    add("--part", type=_part, default=(1, 1), metavar="I/N", help="every Nth problem from the Ith")
    add("--rows", type=Path, metavar="CSV", help="add results to it, and skip those that it has")
    add("--summary", action="store_true", help="of --rows, without running anything")
    add("--keep", type=Path, metavar="FOLDER", help="for our solutions")
    arguments = parser.parse_args()
    if arguments.summary and not arguments.rows:
        parser.error("--summary needs --rows")
    warnings.simplefilter("ignore")
    for name in arguments.suites:
        rows = [] if arguments.summary else list(_run_suite(name, arguments))
        rows = _stored(name, arguments) or rows
        print(*scores.summary(rows) if rows else [f"{name}: no results"], sep="\n", flush=True)


def _part(text: str) -> tuple[int, int]:
    part, parts = map(int, text.split("/"))
    if not 1 <= part <= parts:
        raise argparse.ArgumentTypeError("I is from 1 to N")
    return part, parts


def _stored(name: str, arguments: argparse.Namespace) -> list[Row]:
    return (
        [row for row in scores.load(arguments.rows) if row.suite == name] if arguments.rows else []
    )


def _run_suite(name: str, arguments: argparse.Namespace) -> Iterator[Row]:
    (part, parts), every = arguments.part, arguments.peer_every
    done = {(row.problem, row.seed) for row in _stored(name, arguments)}
    for index, case in enumerate(SUITES[name].cases(arguments.references)):
        for seed in arguments.seeds:
            if index % parts == part - 1 and (case.problem.name, seed) not in done:
                rows = _run(name, case, seed, bool(every) and index % every == 0, arguments)
                said = (f"{row.solver} {row.score} in {row.seconds:g} s" for row in rows)
                print(f"  {case.problem.name}, seed {seed}: {'; '.join(said)}", flush=True)
                if arguments.rows:
                    scores.append(arguments.rows, rows)
                yield from rows


def _run(
    name: str, case: Case, seed: int, with_peers: bool, arguments: argparse.Namespace
) -> list[Row]:
    suite, problem = SUITES[name], case.problem

    def row(solver: str, score: Score | None, seconds: float = 0, fault: str = "") -> Row:
        return Row(name, case.group, problem.name, seed, solver, round(seconds, 2), fault, score)

    seconds = arguments.seconds or suite.seconds
    theirs = arguments.seconds or suite.peer_seconds or seconds
    peers = case.peers if with_peers else {}
    answers = {solver: peer(theirs, seed) for solver, peer in peers.items()}
    if suite.paced_by in answers and not arguments.seconds:
        seconds = answers[suite.paced_by].seconds
    vrpmd.solve(problem, iterations=1)  # so that no compilation is among the seconds
    started = time.perf_counter()
    solution = vrpmd.solve(problem, time_limit=seconds, seed=seed, workers=arguments.workers)
    ours = Answer(solution, time.perf_counter() - started, case.objection(solution))
    if arguments.keep:
        vrpmd.save(solution, arguments.keep / f"{problem.name}-{name}-{seed}.json")
    rows = [
        row(solver, plan and suite.score(problem, plan), spent, fault)
        for solver, (plan, spent, fault) in {OURS: ours, **answers}.items()
    ]
    rows += [row(suite.reference, case.reference)] if case.reference else []
    if arguments.beside and name.endswith("shapes"):
        rows.append(row("the other version", _other(arguments.beside, problem, seconds, seed)))
        rows.append(row("the better of them", min(other.score for other in rows[1:])))
    return rows


def _other(python: str, problem: vrpmd.Problem, seconds: float, seed: int) -> Score:
    command = [python, "-E", "-c", _OTHER, problem.name, str(seconds), str(seed)]
    return tuple(json.loads(subprocess.check_output(command, cwd=Path(__file__).parent)))


if __name__ == "__main__":
    main()
