"""What a run says last."""

from pathlib import Path

from vrpmd.atomic import write_text
from vrpmd.study.paper.claims import read_claims, tally
from vrpmd.study.paper.measures import TABLES, cells, read_runs
from vrpmd.study.rendering.templating import render


def write_headline(runs: Path, claims: Path, template: Path, headline: Path) -> None:
    """The overall deviations, the count of verdicts, and where the files are."""
    frame, graded = read_runs(runs), read_claims(claims)
    overall = {name: cells(frame, name).mean(skipna=False) for name, _ in TABLES.values()}
    text = render(
        template, solutions=len(frame), claims=len(graded), tally=tally(graded), **overall
    )
    write_text(headline, text)
