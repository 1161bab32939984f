"""Which fractional count to branch on."""

from collections.abc import Iterator
from operator import itemgetter
from typing import Any

import numpy as np

from vrpmd.arrays import Floats
from vrpmd.solvers.bounds.checking.proof import Branch, Count
from vrpmd.solvers.bounds.checking.relaxation import Row
from vrpmd.solvers.bounds.finding.columns import Generator
from vrpmd.solvers.bounds.finding.master import Master
from vrpmd.solvers.bounds.finding.separation import edge_flows, grown_sets

_TRIED_PER_KIND = 5
_PRICED = 6
_ROUNDS = 6
_HALFWAY = 0.35  # a count this far from whole is as good as any
_WHOLE = 1e-4

_Candidate = tuple[float, Count]


def choose_branch(generator: Generator, master: Master) -> Branch | None:
    """The one that raises the programme most in both cases, or None if all counts are whole.

    All are tried with the known columns, which flatters them, and the best with new ones too.
    """
    base = master.solve(primal=False)
    enough = 1.5 * max(-base, 1e-3)

    def rise(value: float) -> float:
        return min(max(value - base, 1e-3 * enough), enough)

    hopes = []
    for value, count in _candidates(master):
        rows = Row(count, 1, int(value)), Row(count, -1, int(value) + 1)
        low, high = sorted(((rise(master.value_with(row)), row) for row in rows), key=itemgetter(0))
        hopes.append((low[0] * high[0], high[0], low[1], high[1]))
    best, highest = None, 0.0
    for hope, other, *sides in sorted(hopes, key=itemgetter(0), reverse=True)[:_PRICED]:
        if hope <= highest:
            break
        score = 1.0
        for row in sides:
            master.add_rows([row])
            score *= rise(generator.estimate(master, _ROUNDS, base + highest / (score * other)))
            master.drop_last_row()
            if score * other <= highest:
                break
            other = 1.0
        else:
            best, highest = Branch(count=row.count_, at=min(r.bound for r in sides)), score
    return best


def crew_branch(master: Master) -> Branch | None:
    """A branch on the number of routes with some crew, if that is far from whole."""
    columns, amounts = master.support()
    crews = np.array([column[0] for column in columns])
    needed = master.helpers + (0 if master.distance else master.value)
    if master.helpers < 1 or needed < 0.05:
        return None
    share = master.helpers / needed
    for crew in range(master.relaxation.max_crew, 1, -1):
        routes = amounts[crews == crew].sum() * share
        if _fraction(routes) > 0.02:
            return Branch(count=Count(of="visits", nodes=(0,), crew=crew), at=int(routes))
    return None


def _candidates(master: Master) -> Iterator[_Candidate]:
    nodes, (columns, amounts) = master.relaxation.nodes, master.support()
    flow = edge_flows(nodes, columns, amounts)
    crews = sorted({column[0] for column in columns})
    sets, by_crew = list(_sets(flow)), []
    for crew in crews if len(crews) > 1 else []:
        own = edge_flows(nodes, columns, amounts * [column[0] == crew for column in columns])
        if own[0].sum() <= flow[0].sum() / 2:
            by_crew += _most_fractional(_visits(own, crew))[:2]
            for _, count in sets:
                entries = (own * master.relaxation.halves(count)).sum() / 4
                by_crew.append((entries, count.model_copy(update={"crew": crew})))
    yield from sets
    yield from _most_fractional(by_crew)
    yield from _most_fractional(_visits(flow, 0))
    edges = np.argwhere(np.triu(flow) > _WHOLE).tolist()
    yield from _most_fractional([(flow[i, j], Count(of="edges", nodes=(i, j))) for i, j in edges])


def _visits(flow: Floats, crew: int) -> list[_Candidate]:
    values = (flow.sum(axis=1) / 2).tolist()
    return [(value, Count(of="visits", nodes=(n,), crew=crew)) for n, value in enumerate(values)][
        1:
    ]


def _sets(flow: Floats) -> Iterator[_Candidate]:
    """Sets that few routes enter for their size, and that differ from each other."""
    ranked = []
    for size, (inside, entries) in enumerate(grown_sets(flow), 2):
        if size > len(flow) // 2:
            break
        merit = np.minimum(_fraction(entries), _HALFWAY) * np.sqrt(size) / np.maximum(entries, 1)
        ranked += [(merit[i], entries[i], inside[i].copy()) for i in np.argsort(-merit)[:10]]
    chosen: list[np.ndarray] = []
    served = flow.sum(axis=1) > _WHOLE
    for merit, entries, inside in sorted(ranked, key=lambda item: -item[0]):
        if merit < 0.01 or len(chosen) == 2 * _TRIED_PER_KIND:
            break
        if all((inside & other).sum() < 0.6 * (inside | other).sum() for other in chosen):
            chosen.append(inside)
            yield (
                entries,
                Count(of="entries", nodes=tuple(np.flatnonzero(inside & served).tolist())),
            )


def _most_fractional(candidates: list[_Candidate]) -> list[_Candidate]:
    fractional = [candidate for candidate in candidates if _fraction(candidate[0]) > _WHOLE]
    return sorted(fractional, key=lambda c: -min(float(_fraction(c[0])), _HALFWAY))[
        :_TRIED_PER_KIND
    ]


def _fraction(value: Any) -> Any:
    return np.abs(value - np.round(value))
