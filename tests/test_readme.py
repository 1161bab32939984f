"""The README's figures are those of the committed results."""

import re

import pandas as pd

from tests.factories import ROOT
from vrpmd.study.paper.claims import read_claims
from vrpmd.study.paper.summary import COLUMNS, OBJECTIVES, read_csv
from vrpmd.study.rendering.numbers import fixed, signed
from vrpmd.study.service_times.fit import overall
from vrpmd.study.service_times.grid import gains, read_grid

README = (ROOT / "README.md").read_text(encoding="utf-8")
PROSE = " ".join(README.split())
CLAIMS = read_claims(ROOT / "results/claims.csv")
ONE_JOIN = read_claims(ROOT / "results/second_reading_claims.csv")
BEST = read_csv(ROOT / "results/best_known.csv", COLUMNS)


def rows_under(heading):
    table = re.search(rf"^\|.*{heading}.*\n.*\n((?:\|.*\n)+)", README, re.MULTILINE)[1]
    return [[cell.strip() for cell in line.split("|")[1:-1]] for line in table.splitlines()]


def test_the_overall_averages():
    averages = CLAIMS[CLAIMS["scenario"].isna()]
    expected = [
        [
            claim.measure.removesuffix("_dev").replace("_", " "),
            signed(float(claim.published), len(claim.published.partition(".")[2])),
            signed(claim.reproduced),
            signed(ONE_JOIN["reproduced"][claim.Index]),
        ]
        for claim in averages.itertuples()
    ]
    rows = rows_under("Paper")
    assert (len(expected), set(ONE_JOIN["reading"])) == (9, {"one_join"})
    assert [row[1:] for row in rows] == expected
    firsts = ~averages["algorithm"].duplicated()
    assert [bool(row[0]) for row in rows] == list(firsts)


def test_the_tallies():
    ours, other = (claims["verdict"].value_counts() for claims in (CLAIMS, ONE_JOIN))
    assert f"the {len(CLAIMS)} figures that its text quotes" in PROSE
    assert "**{exact} are exact, {close} are close and {differs} differ.**".format(**ours) in PROSE
    assert "({exact} exact, {close} close, {differs} differ)".format(**other) in PROSE


def test_the_totals():
    runs = read_csv(ROOT / "results/summary.csv", COLUMNS)
    expected = [
        [name, *(fixed(total, 0) for total in own[OBJECTIVES].sum())]
        for name, own in [
            *((n, runs[runs["algorithm"] == n.lower()]) for n in ("SAV", "SAVmd", "TSvrpmd")),
            ("Best known", BEST),
        ]
    ]
    assert rows_under("Served") == expected


def test_the_proofs():
    proved = [BEST["proved"].isin(OBJECTIVES[level:]).sum() for level in range(3)]
    assert f"can serve more than {fixed(BEST['served_bound'].sum(), 0)}." in PROSE
    assert (
        "on {} instances, in vehicles too on {}, and in deliverymen too on {}.".format(*proved)
        in PROSE
    )


def test_the_gaps():
    ranked = pd.read_csv(ROOT / "paper_tables/gaps_ranked.csv").set_index(
        ["algorithm", "objective"]
    )
    gap, optimal = (
        100 * (BEST["distance"] / BEST["distance_bound"] - 1),
        BEST["proved"] == "distance",
    )
    assert (
        f"{fixed(gap.mean())}% above its bound, and optimal to 0.01% on {optimal.sum()}." in PROSE
    )
    assert (
        "stops on {} instances, has the fewest vehicles too on {}, and the fewest deliverymen too "
        "on {}.".format(*ranked["level"]["tsvrpmd"])
    ) in PROSE
    least, most = map(fixed, ranked.loc["tsvrpmd", "distance"][["from_best", "from_bound"]])
    assert f"drives {least} to {most}% further" in PROSE


def test_the_simulation():
    times = pd.read_csv(ROOT / "results/service_times.csv")
    clusters = times.groupby(["stops", "radius", "order", "replicate"]).ngroups
    fitted = overall(pd.read_csv(ROOT / "results/service_times_fit.csv")).xs(0, level="parking")
    (speed_up,) = {fixed(value, 1) for value in fitted["speed_up_3"]}
    left = gains(read_grid(ROOT / "results/service_times_grid.csv"))["left"].xs(0, level="parking")
    savmd, tabu = (
        " to ".join(fixed(share, 0) for share in sorted(left[name][fitted.index]))
        for name in ("savmd", "tsvrpmd")
    )
    assert (
        f"of {clusters} clusters (`snakemake service_times`) they are {speed_up} times as fast, "
        f"parking aside, which leaves {savmd}% of the stops that extra deliverymen gain for SAVmd, "
        f"and {tabu}% for TSvrpmd."
    ) in PROSE
