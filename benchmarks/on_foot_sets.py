"""Two public sets of problems with walking, and generated days in a city."""

from pathlib import Path

import numpy as np
import pandas as pd

from vrpmd import Problem

CITY_SIZES = (80, 150, 300, 600, 1000)


def two_level(path: Path, free: bool = False) -> Problem:
    """Senna, Coelho, Morabito and Munari (2024). If `free`, a stop may use any site."""
    rows = [line.split() for line in path.read_text().splitlines()]
    numbers = [[int(word) for word in row] for row in rows if row and row[0].isdecimal()]
    sites, shops = (np.array([row for row in numbers if len(row) == width]) for width in (7, 8))
    fleet, capacity = numbers[1]
    nodes, clusters = np.vstack([sites, shops[:, :7]]), np.r_[sites[:, 0], shops[:, 7]]
    is_shop = np.arange(len(nodes)) >= len(sites)
    lines = np.floor(np.hypot(*(nodes[:, None, 1:3] - nodes[:, 1:3]).transpose(2, 0, 1)))
    roads, ways = lines.copy(), lines.copy()
    _shorten(roads, np.flatnonzero(~is_shop))
    for cluster in sites[1:, 0]:
        _shorten(ways, np.flatnonzero(clusters == cluster))
    return Problem(
        distance=roads,
        walk_matrix=ways,
        walk_speed=1 / 3,
        type=np.where(is_shop, "", "parking"),
        parking=None if free else clusters,
        demand=nodes[:, 3] * is_shop,
        open=nodes[:, 4],
        close=nodes[:, 5],
        service=nodes[:, 6] * is_shop,
        fleet=fleet,
        capacity=capacity,
        costs={"vehicle": 1000, "deliveryman": 100, "distance": 10, "walking": 1},
        name=path.stem,
    )


def _shorten(matrix: np.ndarray, among: np.ndarray) -> None:
    """Put shortest paths among some nodes in place of the direct ways."""
    part = matrix[np.ix_(among, among)]
    for via in range(len(part)):
        part = np.minimum(part, part[:, via, None] + part[via])
    matrix[np.ix_(among, among)] = part


def park_and_loop(path: Path) -> Problem:
    """Coindreau, Gallay and Zufferey (2019), in kilometres and minutes."""
    rows = np.roll(pd.read_csv(path).to_numpy(), 1, axis=0)
    return Problem(
        coordinates=rows[:, 1:3],
        service=rows[:, 3],
        speed=30 / 60,
        walk_speed=4 / 60,
        walk_budget=5,
        max_time=420,
        max_crew=1,
        costs={"vehicle": 300, "distance": 1},
        name=path.stem,
    )


def city(seed: int, shops: int, windows: bool, parking: str = "chosen") -> Problem:
    """Shops along the streets of a few quarters, in kilometres and minutes.

    `parking` is "chosen" by the search, at "doors", or at "clusters" that are fixed first.
    """
    rng = np.random.default_rng([3, seed, shops])
    side = 2 + np.sqrt(shops) / 4
    quarters = rng.uniform(-side / 2, side / 2, (max(2, shops // rng.integers(30, 80)), 2))
    points = quarters[rng.integers(len(quarters), size=shops)]
    points += rng.normal(0, rng.uniform(0.1, 0.25), (shops, 2))
    lone = rng.random(shops) < 0.15
    points[lone] = rng.uniform(-side / 2, side / 2, (lone.sum(), 2))
    across = np.arange(shops), rng.integers(2, size=shops)
    points[across] = np.round(points[across], 1)  # a street every 100 m
    points = np.vstack([(-side / 2 - 2, 0), points])
    demand = np.minimum(np.ceil(rng.lognormal(1.0, 0.7, shops)), 20)
    opens, timed = rng.choice([30, 90, 150, 210, 270], shops), rng.random(shops) < 0.5 * windows
    closes = opens + rng.choice([120, 180], shops)
    hours = np.c_[(0, np.inf), np.where(timed, [opens, closes], [[0], [np.inf]])]
    reach = 0.2
    sites = {"chosen": None, "doors": range(shops + 1)}
    return Problem(
        coordinates=points,
        speed=20 / 60,
        walk_speed=4 / 60,
        demand=np.r_[0, demand],
        service=np.r_[0, 3 + 1.5 * demand],
        open=hours[0],
        close=hours[1],
        parking=_cover(points, hours, reach) if parking == "clusters" else sites[parking],
        parking_time=rng.choice([3, 5, 8]),
        max_walk=reach,
        carry=6,
        capacity=300,
        max_time=480,
        costs={"vehicle": 110, "deliveryman": 70, "distance": 1, "walking": 0.5},
        name=f"city {seed}:{shops}" + "-windows" * windows,
    )


def _cover(points: np.ndarray, windows: np.ndarray, reach: float) -> np.ndarray:
    """Greedily, the door with the most shops in reach takes up to ten of the nearest.

    Their windows must have an hour in common.
    """
    site = np.arange(len(points))
    apart = np.hypot(*(points[:, None] - points).transpose(2, 0, 1))
    apart[0] = apart[:, 0] = np.inf
    while (counts := (apart <= reach).sum(axis=1)).any():
        door, members = counts.argmax(), []
        for shop in np.argsort(apart[door], kind="stable")[: counts[door]]:
            opens, closes = windows[:, [*members, shop]]
            members += [shop] * int(len(members) < 10 and closes.min() - opens.max() >= 60)
        site[members], apart[:, members], apart[door] = door, np.inf, np.inf
    return site
