"""Gathering every number of the report, and writing it in both forms."""

import base64
from pathlib import Path
from typing import Any

import pandas as pd

from vrpmd.formats.write.atomic import write_text
from vrpmd.study.exact.best_known import PROVABLE, read_verified
from vrpmd.study.exact.gaps import gaps, gaps_table, plot_gaps
from vrpmd.study.paper.claims import paper_runs, read_claims, tally
from vrpmd.study.paper.measures import TABLES, by_instance, cells, read_runs
from vrpmd.study.paper.summary import COLUMNS, INSTANCE, OBJECTIVES, read_csv
from vrpmd.study.paper.tables import replica
from vrpmd.study.rendering.plot_style import new_figure, save
from vrpmd.study.rendering.templating import render
from vrpmd.study.report import explanations, provenance
from vrpmd.study.report.blocks import split_blocks
from vrpmd.study.report.statements import examine
from vrpmd.study.sensitivity.ranges import reading_name
from vrpmd.study.sensitivity.tabu_variants import variants_table
from vrpmd.study.setup.config import Config


def write_report(
    *,
    config: Config,
    runs: Path,
    claims: Path,
    ranges: Path,
    readings: Path,
    range_values: Path,
    variants: Path,
    variant_runs: list[Path],
    best_known: Path,
    archive: Path,
    text: Path,
    html_template: Path,
    tex_template: Path,
    html: Path,
    tex: Path,
    gap_figures: list[Path],
) -> None:
    """Fill in the prose once, then set it as HTML and as LaTeX. Figures lie beside `tex`."""
    frame, graded = read_runs(runs), read_claims(claims)
    by_reading, by_variant = read_csv(readings, ["reading"]), read_csv(variants, ["variant"])
    ours = reading_name(config.savmd)
    explained = explanations.explain(read_claims(ranges), ours)
    trials = pd.concat([read_csv(path, [*COLUMNS, "variant"]) for path in variant_runs])
    tables = {
        **{f"table{number}": replica(number, frame) for number in TABLES},
        "claims4": explanations.table4_claims(explained),
        "claims5": explanations.table5_claims(graded, paper_runs(frame), trials),
        "rules": explanations.both_rules(frame),
        "readings": explanations.readings_table(by_reading),
        "variants": variants_table(by_variant),
    }
    best = read_verified(best_known, archive, config.cases())
    if best.empty:
        save(new_figure(1, 1), gap_figures)  # the rule names these files, but the text omits them
    else:
        tables["gaps"] = gaps_table(gaps(frame, best))
        plot_gaps(gaps(frame, best), gap_figures)

    prose = render(
        text,
        config=config,
        instances=len(config.cases()),
        claims=graded.set_index("id"),
        tallies={number: tally(graded[graded["table"] == number]) for number in TABLES},
        tally=tally(graded),
        overall={name: cells(frame, name).mean(skipna=False) for name, _ in TABLES.values()},
        cells={name: cells(frame, name) for name, _ in TABLES.values()},
        statements=examine(paper_runs(frame), config.cases()),
        ours=ours,
        causes=explained["cause"].value_counts().to_dict(),
        values=read_csv(range_values, ["id", "reading", "order", "reproduced"]),
        variants=by_variant.set_index("variant"),
        best=None if best.empty else _standing(frame, best),
        versions=provenance.versions(),
    )
    blocks = split_blocks(prose)
    listings = {"hashes": provenance.hashes(config), "config": provenance.settings(config)}
    figures = [block.name for block in blocks if block.kind == "figure"]
    images = {name: base64.b64encode((tex.parent / f"{name}.png").read_bytes()) for name in figures}
    for template, target in ((html_template, html), (tex_template, tex)):
        page = render(template, blocks=blocks, tables=tables, listings=listings, images=images)
        write_text(target, page)


def _standing(runs: pd.DataFrame, best: pd.DataFrame) -> dict[str, Any]:
    """How much is proved, and each algorithm's totals on the instances with a best solution."""
    known = best.set_index(INSTANCE)
    rank = known["proved"].map(["none", *PROVABLE, "distance"].index)
    rows = {name: by_instance(runs, name).loc[known.index] for name in runs["algorithm"].unique()}
    same = {name: own[list(PROVABLE)] == known[list(PROVABLE)] for name, own in rows.items()}
    return {
        "instances": len(known),
        "proved": {name: int((rank > level).sum()) for level, name in enumerate(PROVABLE)},
        "served_bound": known["served_bound"].sum(),
        "totals": {name: own[OBJECTIVES].sum() for name, own in {**rows, "best": known}.items()},
        "matches": {name: int(equal.all(axis=1).sum()) for name, equal in same.items()},
    }
