"""Small problems in odd units and with missing roads."""

import numpy as np

from tests.factories import random_problem
from vrpmd.model.problem import Problem

# Factors on distance, time and load.
UNITS = [(1e7, 1e7, 1), (5e12, 5e12, 1), (1, 1, 1e13), (1e-9, 1e-5, 1e-5)]


def rescaled(problem, distance, time, load):
    return Problem(
        distance=problem.distance * distance,
        travel_time=problem.travel_time * time,
        service=problem.service * time,
        max_time=problem.max_time * time,
        demand=problem.demand * load,
        capacity=problem.capacity * load,
        fleet=problem.fleet,
    )


def with_missing_roads(seed, stops):
    """A problem without a third of its roads, and its twin in which they are merely too slow.

    The seed picks the matrix that lacks them, and whether there is a time limit.
    """
    base = random_problem(seed, stops)
    closed = np.random.default_rng(seed).random(base.distance.shape) < 1 / 3
    matrices = {"distance": base.distance, "travel_time": base.travel_time}
    name = list(matrices)[seed % 2]
    max_time = base.max_time if seed % 4 < 2 else None
    gaps = matrices | {name: np.where(closed, np.inf, matrices[name]), "max_time": max_time}
    slow = {"travel_time": np.where(closed, 1e6, base.travel_time), "max_time": max_time or 1e5}
    return random_problem(seed, stops, **gaps), random_problem(seed, stops, **matrices | slow)


def ring(legs):
    """One-way roads from each node to the next, and no others."""
    distance = np.full((len(legs), len(legs)), np.inf)
    distance[np.arange(len(legs)), np.roll(np.arange(len(legs)), -1)] = legs
    return Problem(distance=distance)
