"""`snakemake adopt`: the contenders' better solutions go into the archive."""

from pathlib import Path

from vrpmd.study.compare.outcome import read_outcomes
from vrpmd.study.exact.archive import Archive
from vrpmd.study.exact.collecting import collect
from vrpmd.study.paper.solving import load_checked
from vrpmd.study.setup.cases import Case


def adopt(
    cases: list[Case],
    others: list[Case],
    folders: list[Path],
    archive: Archive,
    csv: Path,
    listing: Path,
) -> None:
    """Store each under its contender's name, and bring the table up to date without a search."""
    entries = {case.name: archive.entry(case.problem()) for case in cases}
    archive.take_over(list(entries.values()))
    adopted = {}
    for folder in folders:
        for outcome in read_outcomes(folder):
            entry, file = entries[outcome.instance], folder / f"{outcome.instance}.json"
            solved = outcome.status == "ok"
            if solved and entry.offer(load_checked(file, entry.problem, outcome.contender)):
                adopted[outcome.instance] = file
    print(f"Adopted {len(adopted)} solution(s).", *adopted.values(), sep="\n  ")
    collect(
        [case for case in cases if entries[case.name].solution()], others, archive, csv, listing
    )
