"""How far the paper's heuristics are from the best known solutions, and from the bounds."""

from pathlib import Path

import pandas as pd

from vrpmd.atomic import write_text
from vrpmd.errors import InputError
from vrpmd.solvers.catalogue import ALGORITHMS
from vrpmd.study.exact.best_known import read_verified
from vrpmd.study.paper.measures import by_instance, cell_means, deviation, read_runs
from vrpmd.study.paper.summary import INSTANCE, OBJECTIVES, write_csv
from vrpmd.study.rendering.numbers import signed
from vrpmd.study.rendering.plot_style import cell_bars, new_figure, save
from vrpmd.study.rendering.templating import render
from vrpmd.study.rendering.text_table import LABELS, SHORT_LABELS, Table, by_scenario, signed_cells
from vrpmd.study.setup.cases import Case

BEST_KNOWN = "best known"
_SAME = 1e-3


def write_gaps(
    cases: list[Case],
    runs: Path,
    best_known: Path | None,
    archive: Path | None,
    template: Path,
    csv: Path,
    ranked: Path,
    tex: Path,
    markdown: Path,
    figures: list[Path],
) -> None:
    """The two tables in three formats, and the plot."""
    best = read_verified(best_known, archive, cases)
    if best.empty:
        raise InputError("no best known solution fits this grid; run the target best_known")
    frame = read_runs(runs)
    table, by_rank = gaps(frame, best), ranked_gaps(frame, best)
    write_csv(csv, table.reset_index())
    write_csv(ranked, by_rank.reset_index())
    tables = gaps_table(table), ranked_table(by_rank)
    write_text(tex, "\n".join(render(template, table=each) for each in tables))
    write_text(markdown, "\n".join(each.markdown() for each in tables))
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


def ranked_gaps(runs: pd.DataFrame, best_known: pd.DataFrame) -> pd.DataFrame:
    """Per algorithm and objective, over the instances on which it is level in those before.

    The optimum lies between the best known solution and the bound, and so does the gap to it.
    """
    best = best_known.set_index(INSTANCE)
    bounds = best[[f"{name}_bound" for name in OBJECTIVES]].set_axis(OBJECTIVES, axis=1)
    entrants = {name: by_instance(runs, name) for name in runs["algorithm"].unique()}
    rows = {}
    for algorithm, own in (entrants | {BEST_KNOWN: best}).items():
        level = own[own.index.isin(best.index)][OBJECTIVES]
        for name in OBJECTIVES:
            is_level = (level[name] - best[name].reindex(level.index)).abs() < _SAME
            rows[algorithm, name] = {
                "instances": len(level),
                "level": int(is_level.sum()),
                "from_best": deviation(level, best[OBJECTIVES])[name].mean(skipna=False),
                "from_bound": deviation(level, bounds)[name].mean(skipna=False),
            }
            level = level[is_level]
    return pd.DataFrame.from_dict(rows, orient="index").rename_axis(["algorithm", "objective"])


def ranked_table(table: pd.DataFrame) -> Table:
    """A group of four rows per algorithm."""
    caption = (
        "How far from optimal, one objective after the other. A row covers the instances on which "
        "the algorithm is level with the best known solution in the rows above it. Its mean "
        "percent deviation from the optimum lies between the last two columns."
    )
    rows = [
        [
            "Best known" if algorithm == BEST_KNOWN else ALGORITHMS[algorithm].label,
            LABELS[name],
            *(str(count) for count in counts),
            *(signed(gap, 2) for gap in (from_best, from_bound)),
        ]
        for algorithm, name, *counts, from_best, from_bound in table.reset_index().to_numpy()
    ]
    header = ["", "Objective", "Instances", "Level on", "From best known", "From bound"]
    return Table("ranked", caption, header, "llrrrr", by_scenario(rows))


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
