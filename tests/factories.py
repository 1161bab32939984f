"""Problems and files that tests make for themselves."""

from importlib import metadata
from pathlib import Path

import numpy as np

from vrpmd.model.problem import Problem

ROOT = Path(__file__).parent.parent
PACKAGED = Path(metadata.distribution("VRPSolverEasy").locate_file("VRPSolverEasy/demos/data"))

HEADINGS = "CUST NO.  XCOORD.   YCOORD.    DEMAND   READY TIME  DUE DATE   SERVICE   TIME"


def random_problem(seed, stops, **overrides):
    """A problem in which fleet, load and time all tend to bind.

    The seed also picks the kind: Euclidean, a small grid full of ties and coincident stops, or
    asymmetric matrices that break the triangle inequality; service times that scale with the crew,
    that do not, or that are zero.
    """
    rng = np.random.default_rng(seed)
    nodes = stops + 1
    if seed % 3 == 0:
        values = {"coordinates": rng.uniform(0, 30, (nodes, 2))}
    elif seed % 3 == 1:
        values = {"coordinates": 8 * rng.integers(0, 4, (nodes, 2))}
    else:
        values = {"distance": rng.integers(1, 30, (nodes, nodes))}
        if seed % 2:
            values["travel_time"] = rng.uniform(1, 30, (nodes, nodes))
    service = rng.uniform(0, 45, (nodes, 1)) / np.arange(1, 4)
    if seed % 5 == 3:
        service *= rng.uniform(0.6, 1.8, (nodes, 3))
    if seed % 7 == 4:
        service *= 0
    demand = rng.integers(0, 8, nodes)
    service[0] = demand[0] = 0
    values |= {
        "service": service,
        "demand": demand,
        "capacity": int(rng.integers(8, 30)),
        "max_time": float(rng.uniform(55, 125)),
        "fleet": int(rng.integers(1, max(2, stops // 2))),
    }
    return Problem(**values | overrides)


def solomon_text(rows, fleet=5, capacity=50):
    """A Solomon file from rows of (id, x, y, demand, ready, due, service)."""
    table = "\n".join("  ".join(f"{value:>8}" for value in row) for row in rows)
    block = f"VEHICLE\nNUMBER     CAPACITY\n  {fleet}   {capacity}"
    return f"MINE\n\n{block}\n\nCUSTOMER\n{HEADINGS}\n\n{table}\n"


def random_solomon(seed, stops=14):
    """A small Solomon file without time windows."""
    rng = np.random.default_rng(seed)
    rows = [(i, *rng.integers(0, 60, 2), rng.integers(3, 20), 0, 999, 40) for i in range(stops + 1)]
    return solomon_text([(0, 30, 30, 0, 0, 999, 0), *rows[1:]])
