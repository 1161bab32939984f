"""Gathering every number of the report, and writing it in both forms."""

import base64
from pathlib import Path
from typing import Any

import pandas as pd

from vrpmd.atomic import write_text
from vrpmd.solvers.savings.switches import Switches
from vrpmd.study.config import Config
from vrpmd.study.exact.best_known import OPTIMAL_WITHIN, read_verified
from vrpmd.study.exact.gaps import gaps, gaps_table, plot_gaps, ranked_gaps, ranked_table
from vrpmd.study.paper.claims import CLOSE, CLOSE_CREW, EXACT, paper_runs, read_claims, tally
from vrpmd.study.paper.measures import TABLES, by_instance, cells, deviation, read_runs
from vrpmd.study.paper.summary import COLUMNS, INSTANCE, OBJECTIVES, read_csv
from vrpmd.study.paper.tables import replica
from vrpmd.study.rendering.plot_style import new_figure, save
from vrpmd.study.rendering.templating import render
from vrpmd.study.report import crew_savings, explanations, provenance, side_by_side
from vrpmd.study.report.blocks import split_blocks
from vrpmd.study.report.side_by_side import Side
from vrpmd.study.report.statements import examine
from vrpmd.study.sensitivity.names import reading_name, second_reading, switches_name
from vrpmd.study.sensitivity.tabu_variants import variants_table


def write_report(
    *,
    config: Config,
    runs: Path,
    summary: Path,
    claims: Path,
    second_runs: Path,
    second_claims: Path,
    ranges: Path,
    readings: Path,
    range_values: Path,
    variants: Path,
    variant_runs: list[Path],
    best_known: Path | None,
    archive: Path | None,
    service_times: Path | None,
    service_grid: Path | None,
    text: Path,
    html_template: Path,
    tex_template: Path,
    html: Path,
    tex: Path,
    gap_figures: list[Path],
) -> None:
    """Fill in the prose once, then set it as HTML and as LaTeX. Figures lie beside `tex`."""
    frame, graded = read_runs(runs), read_claims(claims)
    ours = _side(config, config.savmd, frame, graded)
    second = _side(
        config, second_reading(config.savmd), read_runs(second_runs), read_claims(second_claims)
    )
    sides = (second, ours) if config.savmd.one_join else (ours, second)
    by_reading, by_variant = read_csv(readings, ["reading"]), read_csv(variants, ["variant"])
    values = read_csv(range_values, ["id", "reading", "order", "reproduced"])
    explained = explanations.explain(read_claims(ranges), ours.reading)
    trials = pd.concat([read_csv(path, [*COLUMNS, "variant"]) for path in variant_runs])
    savings = crew_savings.section(config, service_times, service_grid)
    tables = {
        **{f"table{number}": replica(number, frame) for number in TABLES},
        **side_by_side.tables(sides),
        "causes": explanations.table4_causes(explained, values, sides),
        "ranges5": explanations.table5_ranges(graded, paper_runs(frame), trials),
        "rules": explanations.both_rules(frame),
        "readings": explanations.readings_table(by_reading),
        "variants": variants_table(by_variant),
        **{table.label: table for table in savings.tables},
    }
    best = read_verified(best_known, archive, config.cases())
    if best.empty:
        save(new_figure(1, 1), gap_figures)  # the rule names these files, but the text omits them
    else:
        tables["gaps"] = gaps_table(gaps(frame, best))
        tables["ranked"] = ranked_table(ranked_gaps(frame, best))
        plot_gaps(gaps(frame, best), gap_figures)

    prose = render(
        text,
        config=config,
        instances=len(config.cases()),
        limits={"exact": EXACT, "close": CLOSE, "crew": CLOSE_CREW},
        tally=tally,
        misfit=side_by_side.misfit,
        overall={name: cells(frame, name).mean(skipna=False) for name, _ in TABLES.values()},
        cells={name: cells(frame, name) for name, _ in TABLES.values()},
        ours=ours,
        second=second,
        sides=sides,
        differing=side_by_side.differing(sides),
        causes=explained["cause"].value_counts().to_dict(),
        by_ties=list(explained["id"][explained["cause"] == "ties"]),
        values=values,
        variants=by_variant.set_index("variant"),
        best=None if best.empty else _standing(frame, best),
        savings=savings.numbers,
        versions=provenance.versions(),
    )
    blocks = split_blocks(prose)
    results = [summary, claims, second_runs, second_claims, ranges, readings, variants]
    if best_known and not best.empty:
        results.append(best_known)
    listings = {
        "checksums": provenance.checksums(config, [*results, *savings.files]),
        "config": provenance.settings(config),
    }
    figures = [block.name for block in blocks if block.kind == "figure"]
    images = {name: base64.b64encode((tex.parent / f"{name}.png").read_bytes()) for name in figures}
    for template, target in ((html_template, html), (tex_template, tex)):
        page = render(template, blocks=blocks, tables=tables, listings=listings, images=images)
        write_text(target, page)


def _side(config: Config, switches: Switches, runs: pd.DataFrame, claims: pd.DataFrame) -> Side:
    statements = examine(paper_runs(runs), config.cases())
    return Side(switches_name(switches), reading_name(switches), claims.set_index("id"), statements)


def _standing(runs: pd.DataFrame, best: pd.DataFrame) -> dict[str, Any]:
    """How much is proved, and each algorithm's totals on the instances with a best solution."""
    known = best.set_index(INSTANCE)
    rank = known["proved"].map(["none", *OBJECTIVES].index)
    rows = {name: by_instance(runs, name).loc[known.index] for name in runs["algorithm"].unique()}
    return {
        "instances": len(known),
        "proved": {name: int((rank > level).sum()) for level, name in enumerate(OBJECTIVES)},
        "served_bound": known["served_bound"].sum(),
        "totals": {name: own[OBJECTIVES].sum() for name, own in {**rows, "best": known}.items()},
        "gain_over_savmd": deviation(known[["served"]], rows["savmd"][["served"]])["served"].mean(),
        "tolerance": 100 * OPTIMAL_WITHIN,
        "distance_bound": known["distance_bound"].sum(),
    }
