"""How far the paper's heuristics are from the best known solutions."""

from pathlib import Path

import pandas as pd

from vrpmd.errors import InputError
from vrpmd.solvers.catalogue import ALGORITHMS
from vrpmd.study.exact.best_known import read_verified
from vrpmd.study.paper.measures import by_instance, cell_means, deviation, read_runs
from vrpmd.study.paper.summary import INSTANCE, OBJECTIVES, write_csv
from vrpmd.study.rendering.plot_style import cell_bars, new_figure, save
from vrpmd.study.rendering.text_table import LABELS, SHORT_LABELS, Table, signed_cells
from vrpmd.study.setup.cases import Case


def write_gaps(
    cases: list[Case],
    runs: Path,
    best_known: Path | None,
    archive: Path | None,
    template: Path,
    csv: Path,
    tex: Path,
    markdown: Path,
    figures: list[Path],
) -> None:
    """The table in three formats, and the plot."""
    best = read_verified(best_known, archive, cases)
    if best.empty:
        raise InputError("no best known solution fits this grid; run the target best_known")
    table = gaps(read_runs(runs), best)
    write_csv(csv, table.reset_index())
    gaps_table(table).write(template, tex, markdown)
    plot_gaps(table, figures)


def gaps(runs: pd.DataFrame, best_known: pd.DataFrame) -> pd.DataFrame:
    """Per algorithm, scenario and T: the mean percent deviation from the best known solution."""
    best = best_known.set_index(INSTANCE)[OBJECTIVES]
    tables = {}
    for algorithm in runs["algorithm"].unique():
        own = by_instance(runs, algorithm)[OBJECTIVES]
        tables[algorithm] = cell_means(deviation(own[own.index.isin(best.index)], best))
    return pd.concat(tables, names=["algorithm"])


def gaps_table(table: pd.DataFrame) -> Table:
    """A block of four columns per algorithm."""
    algorithms = list(table.index.unique("algorithm"))
    wide = pd.concat([table.loc[name] for name in algorithms], axis=1)
    caption = (
        "Percent deviation from the best known solutions, as a mean over the bases. The objectives "
        "are ranked: a heuristic that serves fewer stops or uses more vehicles can show a saving "
        "in a later column."
    )
    header = ["Scenario", "T", *[SHORT_LABELS[name] for name in OBJECTIVES] * len(algorithms)]
    spans = [("", 2), *((ALGORITHMS[name].label, len(OBJECTIVES)) for name in algorithms)]
    return Table("gaps", caption, header, "l" + "r" * (len(header) - 1), signed_cells(wide), spans)


def plot_gaps(table: pd.DataFrame, figures: list[Path]) -> None:
    """A row of panels per objective, and a column per algorithm."""
    algorithms = list(table.index.unique("algorithm"))
    figure = new_figure(9, 7.5)
    grid = figure.subplots(len(OBJECTIVES), len(algorithms), sharex=True, sharey="row")
    for column, algorithm in enumerate(algorithms):
        for row, name in enumerate(OBJECTIVES):
            cell_bars(grid[row, column], table[name].loc[algorithm])
            grid[row, 0].set_ylabel(f"{LABELS[name]} (%)")
        grid[0, column].set_title(ALGORITHMS[algorithm].label)
        grid[-1, column].set_xlabel("Scenario")
    handles = grid[0, 0].get_legend_handles_labels()
    figure.legend(*handles, loc="outside lower center", ncols=6, frameon=False)
    figure.suptitle("Deviation from the best known solutions")
    save(figure, figures)
