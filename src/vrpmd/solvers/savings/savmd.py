"""SAVmd: add a deliveryman where resuming SAV then serves the most stops (Figure 2).

SAV has run to its end, so after one route gains a deliveryman only joins with that route can be
feasible. A candidate is therefore a chain of routes that it absorbs. A chain is kept from one
round to the next unless the round took one of its routes or made one that it would prefer.
Under `one_join` a chain ends after its first link.
"""

from typing import NamedTuple

import numpy as np

from vrpmd.arrays import Flags, Ints
from vrpmd.model.problem import Problem
from vrpmd.solvers.common.interface import Data, Options, Result, Tour, as_data
from vrpmd.solvers.runtime.jit import helper, inline, kernel
from vrpmd.solvers.savings.routes import (
    NO_JOIN,
    Rank,
    Routes,
    beats,
    combine,
    join,
    larger_crew,
    largest,
    rank,
)
from vrpmd.solvers.savings.sav import savings
from vrpmd.solvers.savings.switches import Switches

_TRIAL = 0


class Rules(NamedTuple):
    """The switches, as compiled code takes them."""

    enough: int  # the number of routes at which the rounds end
    steps: int  # how many larger crews a route may try
    one_join: bool
    first_round: bool


class _Candidates(NamedTuple):
    """What each route would absorb with a larger crew. Rows follow `slots`."""

    slots: Ints  # the routes that SAV left; later ones reuse these slots
    crew: Ints
    length: Ints
    chain: Ints  # +slot joins at the end, -slot at the start
    absorbed: Flags  # scratch, by slot
    routes_of_size: Ints


def run(problem: Problem, options: Options) -> Result:
    """Run SAVmd with the switches in the `savmd` settings."""
    return Result(construct(as_data(problem), Switches.parse(options.settings.get("savmd", {}))))


def rules_of(data: Data, switches: Switches) -> Rules:
    """What the switches mean for a problem."""
    return Rules(
        enough=0 if switches.continue_within_fleet else data.fleet,
        steps=data.max_crew if switches.try_larger_crews else 1,
        one_join=switches.one_join,
        first_round=switches.first_round,
    )


def construct(data: Data, switches: Switches) -> list[Tour]:
    """SAVmd's routes."""
    routes = savings(data, 1, data.max_crew)
    slots = np.flatnonzero(routes.size)
    count = len(slots)
    candidates = _Candidates(
        slots=slots,
        crew=np.zeros(count, np.int64),
        length=np.zeros(count, np.int64),
        chain=np.empty((count, count), np.int64),
        absorbed=np.zeros(len(routes.size), np.bool_),
        routes_of_size=np.bincount(routes.size[slots], minlength=len(routes.size)),
    )
    _add_deliverymen(data, routes, candidates, rules_of(data, switches))
    return largest(routes, data.fleet)


@kernel
def _add_deliverymen(data: Data, routes: Routes, candidates: _Candidates, rules: Rules) -> None:
    """Commit the best candidate while there are more than `enough` routes."""
    count, newest, longest = len(candidates.slots), 0, 0
    for size in routes.size:
        longest = max(longest, size)
    while count > rules.enough or (rules.first_round and not newest):
        most, choice = 0, -1
        for row, slot in enumerate(candidates.slots):
            if not routes.size[slot]:
                continue
            if not newest or not _still_holds(data, routes, candidates, row, newest, rules):
                _find_chain(data, routes, candidates, row, rules)
            if candidates.length[row]:
                served = _served(data, routes, candidates, row, longest)
                if served > most:
                    most, choice = served, row
        if choice < 0:
            return
        count -= candidates.length[choice]
        newest = _commit(data, routes, candidates, choice, rules)
        longest = max(longest, routes.size[newest])


@helper
def _start_trial(routes: Routes, slot: int, crew: int) -> None:
    routes.first[_TRIAL], routes.last[_TRIAL] = slot, routes.last[slot]
    routes.size[_TRIAL], routes.crew[_TRIAL] = routes.size[slot], crew
    routes.load[_TRIAL], routes.travel[_TRIAL] = routes.load[slot], routes.travel[slot]
    for mode in range(routes.service.shape[1]):
        routes.service[_TRIAL, mode] = routes.service[slot, mode]


@inline
def _ends(link: int) -> tuple[int, int]:
    """The trial route and the route that a link names, in driving order."""
    return (_TRIAL, link) if link > 0 else (-link, _TRIAL)


@inline
def _link_rank(data: Data, routes: Routes, link: int, rules: Rules) -> Rank:
    a, b = _ends(link)
    crew = routes.crew[_TRIAL] if rules.one_join else larger_crew(routes, a, b)
    return rank(data, routes, a, b, crew)


@helper
def _find_chain(
    data: Data, routes: Routes, candidates: _Candidates, row: int, rules: Rules
) -> None:
    """Resume SAV on a copy of the route with the next crew size, or the next `steps` sizes."""
    slot = candidates.slots[row]
    candidates.absorbed[slot] = True
    length, last_tried = 0, min(routes.crew[slot] + rules.steps, data.max_crew)
    for crew in range(routes.crew[slot] + 1, last_tried + 1):
        candidates.crew[row] = crew
        _start_trial(routes, slot, crew)
        link = _best_link(data, routes, candidates, rules)
        while link:
            a, b = _ends(link)
            combine(data, routes, a, b, _TRIAL)
            candidates.absorbed[abs(link)] = True
            candidates.chain[row, length] = link
            length += 1
            link = 0 if rules.one_join else _best_link(data, routes, candidates, rules)
        if length:
            break
    candidates.length[row] = length
    candidates.absorbed[slot] = False
    for link in candidates.chain[row, :length]:
        candidates.absorbed[abs(link)] = False


@helper
def _best_link(data: Data, routes: Routes, candidates: _Candidates, rules: Rules) -> int:
    best, link = NO_JOIN, 0
    for slot in candidates.slots:
        if routes.size[slot] and not candidates.absorbed[slot]:
            priority = _link_rank(data, routes, slot, rules)
            if beats(priority, best):
                best, link = priority, slot
            priority = _link_rank(data, routes, -slot, rules)
            if beats(priority, best):
                best, link = priority, -slot
    return link


@helper
def _still_holds(
    data: Data, routes: Routes, candidates: _Candidates, row: int, newest: int, rules: Rules
) -> bool:
    """Replay a chain, and see whether the newest route would break into it at any step."""
    slot, length = candidates.slots[row], candidates.length[row]
    if slot == newest:
        return False
    last_tried = min(routes.crew[slot] + rules.steps, data.max_crew)
    for crew in range(routes.crew[slot] + 1, (candidates.crew[row] if length else last_tried) + 1):
        _start_trial(routes, slot, crew)
        for link in candidates.chain[row, : length if crew == candidates.crew[row] else 0]:
            if abs(link) == newest or not routes.size[abs(link)]:
                return False
            if _breaks_in(data, routes, newest, _link_rank(data, routes, link, rules), rules):
                return False
            if rules.one_join:
                return True
            a, b = _ends(link)
            combine(data, routes, a, b, _TRIAL)
        if _breaks_in(data, routes, newest, NO_JOIN, rules):
            return False
    return True


@helper
def _breaks_in(data: Data, routes: Routes, slot: int, planned: Rank, rules: Rules) -> bool:
    """Whether the trial route would join `slot`, at either end, before the planned join."""
    behind, ahead = _link_rank(data, routes, slot, rules), _link_rank(data, routes, -slot, rules)
    return beats(behind, planned) or beats(ahead, planned)


@helper
def _tally(routes: Routes, candidates: _Candidates, row: int, sign: int) -> int:
    """Enter a candidate in the count of routes by size (+1) or take it out (-1)."""
    total = routes.size[candidates.slots[row]]
    candidates.routes_of_size[total] -= sign
    for link in candidates.chain[row, : candidates.length[row]]:
        candidates.routes_of_size[routes.size[abs(link)]] -= sign
        total += routes.size[abs(link)]
    candidates.routes_of_size[total] += sign
    return int(total)


@helper
def _served(data: Data, routes: Routes, candidates: _Candidates, row: int, longest: int) -> int:
    """The stops on the fleet's largest routes if this candidate were committed."""
    size = max(longest, _tally(routes, candidates, row, 1))
    served, vehicles = 0, data.fleet
    while vehicles and size:
        taken = min(vehicles, candidates.routes_of_size[size])
        served += taken * size
        vehicles -= taken
        size -= 1
    _tally(routes, candidates, row, -1)
    return served


@helper
def _commit(data: Data, routes: Routes, candidates: _Candidates, row: int, rules: Rules) -> int:
    """Make a candidate's joins, and return the slot of the resulting route."""
    _tally(routes, candidates, row, 1)
    slot = candidates.slots[row]
    routes.crew[slot] = candidates.crew[row]
    for link in candidates.chain[row, : candidates.length[row]]:
        slot, follower = (slot, link) if link > 0 else (-link, slot)
        join(data, routes, slot, follower)
    if rules.one_join:
        routes.crew[slot] = candidates.crew[row]
    return int(slot)
