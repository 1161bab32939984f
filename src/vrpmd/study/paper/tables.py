"""The replicas of Tables 4 and 5."""

from pathlib import Path

import pandas as pd

from vrpmd.solvers.catalogue import ALGORITHMS
from vrpmd.study.paper.measures import MEASURES, TABLES, cells, read_runs
from vrpmd.study.paper.summary import write_csv
from vrpmd.study.rendering.numbers import fixed, signed
from vrpmd.study.rendering.text_table import SHORT_LABELS, Table, by_scenario


def write_table(
    number: int, runs: Path, template: Path, tex: Path, markdown: Path, csv: Path
) -> None:
    """Write one replica in all three formats."""
    frame = read_runs(runs)
    replica(number, frame).write(template, tex, markdown)
    write_csv(csv, values(number, frame))


def values(number: int, runs: pd.DataFrame) -> pd.DataFrame:
    """The numbers of a table: a row per scenario and T, and a last row with their means."""
    algorithm, baseline = TABLES[number]
    shares = ["served_pct", "fleet_pct"]
    columns = [f"{name}_dev" for name in MEASURES] + shares + ["cpu"] * (number == 5)
    table = cells(runs, algorithm)[columns].join(
        cells(runs, baseline)[shares].add_prefix("baseline_")
    )
    overall = {"scenario": "Mean", "max_time": "", **table.mean(skipna=False)}
    return pd.concat([table.reset_index(), pd.DataFrame([overall])], ignore_index=True)


def replica(number: int, runs: pd.DataFrame) -> Table:
    """A table laid out as the paper describes it."""
    algorithm, baseline = (ALGORITHMS[name].label for name in TABLES[number])
    rows = []
    for row in values(number, runs).to_dict("records"):
        texts = [signed(row[f"{name}_dev"]) for name in MEASURES]
        for column, share in enumerate(("served_pct", "fleet_pct")):
            texts[column] += f" ({fixed(row[f'baseline_{share}'])} / {fixed(row[share])})"
        if "cpu" in row:
            texts.append(fixed(row["cpu"], 2))
        rows.append([row["scenario"], row["max_time"], *texts])
    header = ["Scenario", "T", *SHORT_LABELS.values()] + ["CPU"] * (number == 5)
    caption = (
        f"Replica of the paper's Table {number}: percent deviation of {algorithm} from {baseline}, "
        "as a mean over the bases. In parentheses, the percentage of stops served "
        f"and of the fleet used ({baseline} / {algorithm})."
    )
    if number == 5:
        caption += " CPU is the time in seconds to the best solution."
    return Table(
        f"table{number}", caption, header, "l" + "r" * (len(header) - 1), by_scenario(rows)
    )
