"""`best` beside PyVRP, reference values and another version of vrpmd, one run after the other.

python benchmarks/quality.py shapes days --beside OTHER/bin/python
python benchmarks/quality.py paper x crews solomon fleets --references FOLDER
"""

import argparse
import json
import subprocess
import warnings
from collections import defaultdict
from pathlib import Path
from statistics import fmean

import peer
from suites import SUITES, Score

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
    parser.add_argument("suites", nargs="+", choices=SUITES)
    parser.add_argument("--references", type=Path, default=Path("references"), metavar="FOLDER")
    parser.add_argument("--beside", metavar="PYTHON", help="of another version, for `shapes`")
    parser.add_argument("--seeds", type=int, nargs="+", default=[0])
    parser.add_argument("--peer-every", type=int, default=1, metavar="N", help="0: no PyVRP")
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="for our solutions")
    arguments = parser.parse_args()
    warnings.simplefilter("ignore")
    for name in arguments.suites:
        _run_suite(name, arguments)


def score(solution: vrpmd.Solution) -> Score:
    """Smaller is better."""
    return solution.objective if solution.cost is None else (-solution.served, 0, 0, solution.cost)


def _run_suite(name: str, arguments: argparse.Namespace) -> None:
    suite, every = SUITES[name], arguments.peer_every
    pairs: dict[str, list[tuple[str, Score, Score]]] = defaultdict(list)
    for index, (problem, reference) in enumerate(suite.cases(arguments.references)):
        for seed in arguments.seeds:
            solution = vrpmd.solve(problem, time_limit=suite.seconds, seed=seed)
            if arguments.keep:
                vrpmd.save(solution, arguments.keep / f"{problem.name}-{name}-{seed}.json")
            rivals = {"the reference": reference} if reference else {}
            if every and index % every == 0:
                rivals["PyVRP"] = score(peer.solve(problem, suite.peer_seconds, seed))
            if arguments.beside and name == "shapes":
                rivals["the other version"] = _other(arguments.beside, problem, suite.seconds, seed)
                rivals["the better of them"] = min(rivals.values())
            print(f"  {problem.name}, seed {seed}: {score(solution)} {rivals}", flush=True)
            for rival, theirs in rivals.items():
                pairs[rival].append((problem.name, score(solution), theirs))
    for rival, results in pairs.items():
        print(f"{name} against {rival}: {_compare(results)}", flush=True)


def _other(python: str, problem: vrpmd.Problem, seconds: float, seed: int) -> Score:
    command = [python, "-E", "-c", _OTHER, problem.name, str(seconds), str(seed)]
    return tuple(json.loads(subprocess.check_output(command, cwd=Path(__file__).parent)))


def _compare(results: list[tuple[str, Score, Score]]) -> str:
    """Ahead, level and behind go by the counts. The last entry may differ by its rounding."""
    behind = [name for name, ours, theirs in results if ours[:3] > theirs[:3]]
    gaps = [
        100 * (ours[3] / theirs[3] - 1) for _, ours, theirs in results if ours[:3] == theirs[:3]
    ]
    totals = [[abs(sum(row[side][k] for row in results)) for k in range(4)] for side in (1, 2)]
    return (
        f"ahead {len(results) - len(gaps) - len(behind)}, level {len(gaps)}, "
        f"behind {len(behind)} {behind}; where level, distance or cost is "
        f"{fmean(gaps or [0]):+.2f}% on average and {max(gaps, default=0):+.2f}% at worst, and "
        f"higher on {sum(gap > 1e-4 for gap in gaps)}; totals {totals[0]} and {totals[1]}"
    )


if __name__ == "__main__":
    main()
