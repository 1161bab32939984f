"""The contenders against the paper's algorithms and the best known solutions."""

from pathlib import Path

import pandas as pd

from vrpmd.atomic import write_text
from vrpmd.solvers.catalogue import ALGORITHMS
from vrpmd.study.compare import measures, records, tables
from vrpmd.study.compare.plot import plot_comparison
from vrpmd.study.compare.results import gather
from vrpmd.study.exact.best_known import read_verified
from vrpmd.study.paper.measures import read_runs
from vrpmd.study.paper.summary import write_csv
from vrpmd.study.rendering.templating import render
from vrpmd.study.setup.cases import Case

_BASELINES = ("savmd", "tsvrpmd")


def write_comparison(
    cases: list[Case],
    folders: list[Path],
    runs: Path,
    template: Path,
    tex: Path,
    markdown: Path,
    csv: Path,
    wins: Path,
    figures: list[Path],
    best_known: Path | None,
    archive: Path | None,
) -> None:
    """Write the tables and the plot, and print the result. A contradicted proof writes nothing."""
    entered, paper = gather(cases, folders), read_runs(runs)
    known = read_verified(best_known, archive, cases)
    records.require_proofs_hold(entered, known)

    # Kept apart, so that a contender may bear the name of one of our algorithms.
    contenders = {str(name): rows for name, rows in entered.groupby("algorithm", sort=False)}
    references = {ALGORITHMS[name].label: paper[paper["algorithm"] == name] for name in _BASELINES}
    if not known.empty:
        references["best known"] = known
    tallies = measures.tallies(contenders, references)
    deviations = {
        (name, against): measures.with_mean(measures.cells(own, reference))
        for name, own in contenders.items()
        for against, reference in references.items()
    }

    overview = [tables.status_table(contenders), tables.tally_table(tallies)]
    details = [tables.deviation_table(*pair, values) for pair, values in deviations.items()]
    result = [table.markdown() for table in overview] + _remarks(entered, known, len(cases))
    write_text(markdown, "\n".join([*result, *(table.markdown() for table in details)]))
    write_text(tex, "\n".join(render(template, table=table) for table in [*overview, *details]))
    write_csv(csv, pd.concat(deviations, names=["contender", "against"]).droplevel(2).reset_index())
    write_csv(wins, tallies.assign(p=tallies["p"].map("{:.4g}".format)))
    plot_comparison(contenders, references, tallies, figures)
    print("", *result, f"The tables by scenario and T are in {markdown}.\n", sep="\n")


def _remarks(entered: pd.DataFrame, known: pd.DataFrame, instances: int) -> list[str]:
    """Paragraphs on better solutions than the best known, and on runs without a solution."""
    remarks = []
    if len(known) < instances:
        remarks.append(
            f"A best known solution is stored for {len(known)} of {instances} instances.\n"
        )
    if better := records.improvements(entered, known):
        remarks.append(_listing(f"**{len(better)} solution(s) beat the best known one:**", better))
        remarks.append("The target `adopt` stores them as the best known, with their credit.\n")
    elif not known.empty:
        remarks.append("No solution beats a best known one.\n")
    if faults := entered[entered["status"] != "ok"].groupby(["algorithm", "status"], sort=False):
        lines = [
            f"{name}, {len(rows)} {status}, such as {rows['file'].iloc[0]}: {rows['cause'].iloc[0]}"
            for (name, status), rows in faults
        ]
        remarks.append(_listing("Runs without a solution:", lines))
    return remarks


def _listing(title: str, lines: list[str]) -> str:
    return f"{title}\n\n" + "".join(f"- {line}\n" for line in lines)
