"""The contenders against the paper's algorithms and the best known solutions, as tables."""

from pathlib import Path
from typing import get_args

import pandas as pd

from vrpmd.atomic import write_text
from vrpmd.solvers.catalogue import ALGORITHMS
from vrpmd.study.compare import scoring
from vrpmd.study.compare.best_known import improvements, require_proofs_hold
from vrpmd.study.compare.listing import gather
from vrpmd.study.compare.outcomes import Status
from vrpmd.study.compare.plot import plot_comparison
from vrpmd.study.exact.best_known import read_verified
from vrpmd.study.paper.measures import MEASURES, read_runs
from vrpmd.study.paper.summary import write_csv
from vrpmd.study.rendering.numbers import fixed, signed
from vrpmd.study.rendering.templating import render
from vrpmd.study.rendering.text_table import SHORT_LABELS, Table, by_scenario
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
    require_proofs_hold(entered, known)

    # Kept apart, so that a contender may bear the name of one of our algorithms.
    contenders = {str(name): rows for name, rows in entered.groupby("algorithm", sort=False)}
    references = {ALGORITHMS[name].label: paper[paper["algorithm"] == name] for name in _BASELINES}
    if not known.empty:
        references["best known"] = known
    tallies = scoring.tallies(contenders, references)
    deviations = {
        (name, against): scoring.with_mean(scoring.cells(own, reference))
        for name, own in contenders.items()
        for against, reference in references.items()
    }

    overview = [_status_table(contenders), _tally_table(tallies)]
    details = [_deviation_table(*pair, values) for pair, values in deviations.items()]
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
    if better := improvements(entered, known):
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


def _status_table(contenders: scoring.Named) -> Table:
    """How each contender's runs ended, and how long they took."""
    statuses = get_args(Status)
    rows = [
        [name, str(runs["seed"].nunique())]
        + [str((runs["status"] == status).sum()) for status in statuses]
        + [fixed(runs["seconds"].mean(), 2), fixed(runs["seconds"].max(), 2)]
        for name, runs in contenders.items()
    ]
    header = ["Contender", "Seeds", *statuses, "Mean s", "Longest s"]
    caption = "The runs by status, and their wall-clock seconds."
    return Table("compare-runs", caption, header, "l" + "r" * (len(header) - 1), [rows])


def _tally_table(tallies: pd.DataFrame) -> Table:
    """Wins, ties and losses."""
    rows = [
        [row["contender"], row["against"]]
        + [str(row[name]) for name in ("wins", "ties", "losses")]
        + [f"{row['p']:.2g}"]
        for row in tallies.to_dict("records")
    ]
    caption = (
        "Instances won, tied and lost by the ranked objectives. An instance counts once, by the "
        "median of its runs; a run without a solution ranks last. p is that of the exact two-sided "
        "sign test, which leaves out the ties."
    )
    header = ["Contender", "Against", "Wins", "Ties", "Losses", "p"]
    return Table("compare-wins", caption, header, "llrrrr", by_scenario(rows))


def _deviation_table(name: str, against: str, values: pd.DataFrame) -> Table:
    """A contender against a reference, in the form of the paper's Table 5."""
    rows = []
    for row in values.to_dict("records"):
        served, vehicles, *others = (signed(row[f"{measure}_dev"]) for measure in MEASURES)
        served += f" ({fixed(row['baseline_served_pct'])} / {fixed(row['served_pct'])})"
        vehicles += f" ({fixed(row['baseline_fleet_pct'])} / {fixed(row['fleet_pct'])})"
        effort = fixed(row["seconds"], 2), f"{row['ok']}/{row['runs']}"
        rows.append([row["scenario"], row["max_time"], served, vehicles, *others, *effort])
    caption = (
        f"Percent deviation of {name} from {against}, as a mean over the bases and the seeds of "
        "the runs that are ok. In parentheses, the percentage of stops served and of the fleet "
        f"used ({against} / {name})."
    )
    header = ["Scenario", "T", *SHORT_LABELS.values(), "Seconds", "ok"]
    label = f"compare-{name}-{against}".replace(" ", "-").replace("_", ":")
    return Table(label, caption, header, "l" + "r" * (len(header) - 1), by_scenario(rows))
