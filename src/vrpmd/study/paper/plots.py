"""The deviation plots."""

from pathlib import Path

from vrpmd.solvers.catalogue import ALGORITHMS
from vrpmd.study.paper.claims import read_claims
from vrpmd.study.paper.measures import MEASURES, TABLES, cells, read_runs
from vrpmd.study.rendering.plot_style import VERDICT_STYLE, cell_bars, new_figure, save, tidy
from vrpmd.study.rendering.text_table import LABELS


def plot_deviations(number: int, runs: Path, figures: list[Path]) -> None:
    """Each measure of a table by scenario and T."""
    table = cells(read_runs(runs), TABLES[number][0])
    algorithm, baseline = (ALGORITHMS[name].label for name in TABLES[number])
    figure = new_figure(9, 5.2)
    *panels, spare = figure.subplots(2, 3).flat
    for axes, measure in zip(panels, MEASURES, strict=True):
        cell_bars(axes, table[f"{measure}_dev"])
        axes.set(title=LABELS[measure], xlabel="Scenario")
        if not table[f"{measure}_dev"].any():
            axes.set_ylim(-1, 1)
            axes.text(0.5, 0.55, "0 in every cell", ha="center", transform=axes.transAxes)
    spare.axis("off")
    spare.legend(*panels[0].get_legend_handles_labels(), loc="center", frameon=False)
    figure.suptitle(f"{algorithm} against {baseline} (Table {number})")
    figure.supylabel(f"Deviation from {baseline} (%)", fontsize="medium")
    save(figure, figures)


def plot_claims(claims: Path, figures: list[Path]) -> None:
    """Each published figure against ours, with a panel per table."""
    graded = read_claims(claims)
    figure = new_figure(9, 4.6)
    for axes, (number, names) in zip(figure.subplots(1, 2), TABLES.items(), strict=True):
        table = graded[(graded["table"] == number) & graded["reproduced"].notna()]
        published = table["published"].astype(float)
        for verdict, style in VERDICT_STYLE.items():
            chosen = table["verdict"] == verdict
            points = published[chosen], table["reproduced"][chosen]
            axes.scatter(*points, s=32, alpha=0.8, label=f"{verdict} ({chosen.sum()})", **style)
        for _, claim in table[table["relation"] == ">"].iterrows():
            point = float(claim["published"]), claim["reproduced"]
            note = f"published: > {claim['published']}"
            axes.annotate(note, point, (-7, -3), textcoords="offset points", ha="right", size=8)
        if table.empty:
            axes.text(
                0.5, 0.5, "This grid lacks the instances", ha="center", transform=axes.transAxes
            )
        axes.axline((0, 0), slope=1, color="0.5", linewidth=0.8, zorder=0.8)
        title = f"Table {number}: " + " against ".join(ALGORITHMS[name].label for name in names)
        axes.set(title=title, xlabel="Published", ylabel="Reproduced")
        axes.legend(loc="lower right")
        tidy(axes)
    save(figure, figures)
