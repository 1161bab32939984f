"""What a run says last."""

from pathlib import Path

from vrpmd.formats.atomic import write_text
from vrpmd.study.claims import read_claims, tally
from vrpmd.study.measures import TABLES, cells, read_runs
from vrpmd.study.templating import render


def write_headline(runs: Path, claims: Path, template: Path, headline: Path) -> None:
    """The overall deviations, the count of verdicts, and where the files are."""
    frame, graded = read_runs(runs), read_claims(claims)
    overall = {name: cells(frame, name).mean(skipna=False) for name, _ in TABLES.values()}
    text = render(
        template, solutions=len(frame), claims=len(graded), tally=tally(graded), **overall
    )
    write_text(headline, text)
