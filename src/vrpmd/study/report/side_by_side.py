"""The claims and statements under two readings of SAVmd: without `one_join`, and with it."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import pandas as pd

from vrpmd.study.paper.claims import VERDICTS, describe
from vrpmd.study.paper.measures import TABLES
from vrpmd.study.rendering.numbers import fixed
from vrpmd.study.rendering.text_table import Table
from vrpmd.study.report.statements import Statement


class Side(NamedTuple):
    """One reading: its name in the tables and in the sensitivity runs, and how it fares."""

    name: str
    reading: str
    claims: pd.DataFrame  # by id
    statements: list[Statement]


def as_published(claim: Mapping[Any, Any]) -> list[str]:
    """The first two cells of a claim's row: what it is about, and the paper's figure."""
    relation = "" if claim["relation"] == "=" else f"{claim['relation']} "
    return [describe(claim), relation + claim["published"].replace("-", "\N{MINUS SIGN}")]


def misfit(claims: pd.DataFrame) -> float:
    """The mean absolute difference from the published figures, bounds aside."""
    return float(claims["difference"][claims["relation"] != ">"].abs().mean())


def differing(sides: Sequence[Side]) -> list[str]:
    """The ids of the claims that differ under every reading."""
    verdicts = pd.concat([side.claims["verdict"] for side in sides], axis=1)
    return list(verdicts.index[(verdicts == "differs").all(axis=1)])


def tables(sides: Sequence[Side]) -> dict[str, Table]:
    """The tables that set the readings side by side, by label."""
    claims = sides[0].claims
    selections = {
        f"claims{number}": (
            f"The claims about the paper's Table {number}, under both readings.",
            list(claims.index[claims["table"] == number]),
        )
        for number in TABLES
    }
    selections["unexplained"] = "The claims that differ under both readings.", differing(sides)
    return {
        **{label: _claims_table(label, *chosen, sides) for label, chosen in selections.items()},
        "tallies": _tally_table(sides),
        "statements": _statements_table(sides),
    }


def _claims_table(label: str, caption: str, ids: Sequence[str], sides: Sequence[Side]) -> Table:
    """The value and the verdict of these claims under each reading."""
    rows = []
    for name in ids:
        claims = [side.claims.loc[name].to_dict() for side in sides]
        graded = (cell for c in claims for cell in (fixed(c["reproduced"], 2), c["verdict"]))
        rows.append([*as_published(claims[0]), *graded])
    header = ["Claim", "Paper", *["Value", "Verdict"] * len(sides)]
    spans = [("", 2), *((side.name, 2) for side in sides)]
    return Table(label, caption, header, "lr" + "rl" * len(sides), [rows], spans)


def _tally_table(sides: Sequence[Side]) -> Table:
    """The count of verdicts, and how far off the figures are on average."""
    groups = []
    for title, numbers in [*((f"Table {n}", [n]) for n in TABLES), ("All", list(TABLES))]:
        rows: list[list[str]] = []
        for side in sides:
            claims = side.claims[side.claims["table"].isin(numbers)]
            counts = (str((claims["verdict"] == verdict).sum()) for verdict in VERDICTS[:3])
            rows.append(["" if rows else title, side.name, *counts, fixed(misfit(claims), 2)])
        groups.append(rows)
    caption = (
        'The verdicts under both readings. The mean leaves out claims of the form "more than".'
    )
    header = ["Claims", "Reading", "Exact", "Close", "Differs", "Mean absolute difference"]
    return Table("tallies", caption, header, "llrrrr", groups)


def _statements_table(sides: Sequence[Side]) -> Table:
    """Whether each qualitative statement holds under each reading."""
    rows = [
        [str(number), tests[0].claim, *("holds" if test.holds else "fails" for test in tests)]
        for number, tests in enumerate(zip(*(side.statements for side in sides), strict=True), 1)
    ]
    header = ["", "Statement", *(side.name for side in sides)]
    caption = "The paper's qualitative statements under both readings."
    return Table("statements", caption, header, "rl" + "l" * len(sides), [rows])
