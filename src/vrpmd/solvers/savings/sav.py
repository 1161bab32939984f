"""SAV: make the feasible join with the largest saving until none is left (Figure 1).

Sorting all n^2 savings would dominate large runs. Each route instead remembers its best
follower, which is looked for again only when it comes up and proves to be out of date.
"""

from typing import NamedTuple

import numpy as np

from vrpmd.arrays import Floats, Ints
from vrpmd.model.problem import Problem
from vrpmd.solvers.common.interface import Data, Options, Result, as_data
from vrpmd.solvers.runtime.jit import helper, inline, kernel
from vrpmd.solvers.savings.routes import (
    NO_JOIN,
    Rank,
    Routes,
    beats,
    can_join,
    direct_trips,
    join,
    larger_crew,
    largest,
    rank,
)


class _Followers(NamedTuple):
    """Per route, a follower whose rank no feasible follower beats; slot 0 if there is none."""

    slot: Ints
    saving: Floats
    order: Ints


def run(problem: Problem, options: Options) -> Result:
    """Join with crews of one, then keep the routes with the most stops."""
    data = as_data(problem)
    return Result(largest(savings(data, 1, 1), data.fleet))


def savings(data: Data, fewest: int, most: int) -> Routes:
    """All of SAV's routes, from direct trips with crews between `fewest` and `most`."""
    routes = direct_trips(data, fewest, most)
    size = len(data.demand)
    followers = _Followers(np.zeros(size, np.int64), np.zeros(size), np.zeros(size, np.int64))
    _join_all(data, routes, followers)
    return routes


@kernel
def _join_all(data: Data, routes: Routes, followers: _Followers) -> None:
    for a in range(1, len(routes.size)):
        _find_follower(data, routes, followers, a)
    a = _most_promising(followers)
    while a:
        b = followers.slot[a]
        if routes.size[b] and can_join(data, routes, a, b, larger_crew(routes, a, b)):
            join(data, routes, a, b)
            _remember(followers, b, 0, NO_JOIN)
            _offer_as_follower(data, routes, followers, a)
        _find_follower(data, routes, followers, a)
        a = _most_promising(followers)


@inline
def _remember(followers: _Followers, a: int, b: int, priority: Rank) -> None:
    followers.slot[a] = b
    followers.saving[a] = priority.saving
    followers.order[a] = priority.order


@helper
def _most_promising(followers: _Followers) -> int:
    best, found = NO_JOIN, 0
    for a in range(1, len(followers.slot)):
        priority = Rank(followers.saving[a], followers.order[a])
        if beats(priority, best):
            best, found = priority, a
    return found


@helper
def _find_follower(data: Data, routes: Routes, followers: _Followers, a: int) -> None:
    best, found = NO_JOIN, 0
    if routes.size[a]:
        for b in range(1, len(routes.size)):
            if routes.size[b] and b != a:
                priority = rank(data, routes, a, b, larger_crew(routes, a, b))
                if beats(priority, best):
                    best, found = priority, b
    _remember(followers, a, found, best)


@helper
def _offer_as_follower(data: Data, routes: Routes, followers: _Followers, b: int) -> None:
    """A join can make `b` fit where it did not: by a larger crew, or by a shorter way home."""
    for a in range(1, len(routes.size)):
        if routes.size[a] and a != b:
            priority = rank(data, routes, a, b, larger_crew(routes, a, b))
            if beats(priority, Rank(followers.saving[a], followers.order[a])):
                _remember(followers, a, b, priority)
