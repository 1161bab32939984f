"""A plan in parts that workers can improve side by side, and those parts as one plan again."""

import random
from typing import NamedTuple

import numpy as np

from vrpmd.arrays import Ints
from vrpmd.solvers.best.kernel.allocation import make_plan
from vrpmd.solvers.best.kernel.model import Model
from vrpmd.solvers.best.kernel.state import Plan
from vrpmd.solvers.best.plans import Goal, Judge, Judged


class Part(NamedTuple):
    """Some routes and absent stops, as a problem of their own with its share of what is spare."""

    model: Model
    plan: Plan
    goal: Goal
    absent: Ints


def split(judge: Judge, whole: Judged, goal: Goal, count: int, chance: random.Random) -> list[Part]:
    """Halve the plan again and again, each time along a random direction."""
    model, routes = judge.model, whole.plan.routes
    usable = model.usable.astype(np.int64)
    groups = np.where(whole.route_of >= 0, whole.route_of, len(routes) + np.arange(len(usable)))
    used = np.bincount(routes["vehicle"][routes["visits"] > 0], minlength=len(model.vehicles))
    spare = [goal.vehicles - whole.reached.vehicles, goal.deliverymen - whole.reached.deliverymen]
    shares = _shares(np.r_[spare, model.vehicles["count"] - used], count, chance)
    parts = []
    for members, share in zip(
        _halves(model, groups, np.arange(len(usable)), count, chance), shares, strict=True
    ):
        if (whole.route_of[members] < 0).all():  # it might have no vehicle, and could gain little
            continue
        own = routes.copy()
        own["visits"][np.setdiff1d(range(len(own)), groups[members])] = 0
        driven, absent = own[own["visits"] > 0], usable[members][whole.route_of[members] < 0]
        vehicles = model.vehicles.copy()
        vehicles["count"] = share[2:] + np.bincount(driven["vehicle"], minlength=len(vehicles))
        outlay = driven["outlay"].sum() + (goal.outlay - whole.outlay) / count
        crews = int(driven["crew"].sum() + share[1])
        limits = len(members) - len(absent), len(driven) + int(share[0]), crews
        parts.append(
            Part(
                model._replace(usable=model.usable[members], vehicles=vehicles),
                whole.plan._replace(routes=own),
                Goal(*limits, float(outlay)),
                absent,
            )
        )
    return parts


def merge(model: Model, plans: list[Plan]) -> Plan:
    """Halts and reloads get new rows, since two parts may have taken the same."""
    used = [plan.routes[plan.routes["visits"] > 0] for plan in plans]
    whole = make_plan(model, sum(map(len, used)))
    whole.routes[len(model.vehicles) :] = np.concatenate(used)
    row, nodes = len(model.vehicles), len(model.distance)
    reload, halt = model.rules.first_reload if model.rules else nodes, len(model.stops)
    for plan, routes in zip(plans, used, strict=True):
        visits = _visits(plan, routes["first"].tolist(), routes["visits"].tolist())
        renamed, halts = visits.copy(), visits >= len(model.stops)
        reloads = (visits >= nodes) & ~halts
        renamed[reloads], reload = reload + np.arange(reloads.sum()), reload + reloads.sum()
        renamed[halts], halt = halt + np.arange(halts.sum()), halt + halts.sum()
        whole.behind[renamed[:-1]] = renamed[1:]
        ends = np.cumsum(routes["visits"])
        whole.behind[renamed[ends - 1]] = 0
        whole.routes["first"][row : (row := row + len(routes))] = renamed[ends - routes["visits"]]
        if model.rules:
            whole.windows[renamed] = plan.windows[visits]
        if model.foot:
            whole.walks.site[renamed], whole.walks.first[renamed] = (
                plan.walks.site[visits],
                plan.walks.first[visits],
            )
            parts = _orders(plan, visits[halts])
            whole.walks.links[parts] = plan.walks.links[parts]
    return whole


def _halves(
    model: Model, groups: Ints, members: Ints, count: int, chance: random.Random
) -> list[Ints]:
    """The members of one group stay together."""
    if count == 1:
        return [members]
    stops = model.usable[members]
    one, other = chance.sample(stops.tolist(), 2)
    own = np.unique(groups[members], return_inverse=True)[1]
    sizes = np.bincount(own)
    order = np.argsort(
        np.bincount(own, (model.distance[one] - model.distance[other])[stops]) / sizes,
        kind="stable",
    )
    first = count // 2
    cut = np.abs(np.cumsum(sizes[order]) - len(members) * first / count).argmin() + 1
    is_first = np.isin(own, order[: min(max(cut, first), len(order) - (count - first))])
    halves = (members[is_first], first), (members[~is_first], count - first)
    return [part for half, parts in halves for part in _halves(model, groups, half, parts, chance)]


def _shares(spare: Ints, count: int, chance: random.Random) -> list[Ints]:
    turns = chance.sample(range(count), count)
    return [(spare.clip(0) + turn) // count for turn in turns]


def _visits(plan: Plan, firsts: list[int], counts: list[int]) -> Ints:
    behind, visits = plan.behind.tolist(), []
    for visit, count in zip(firsts, counts, strict=True):
        for _ in range(count):
            visits.append(visit)
            visit = behind[visit]
    return np.array(visits, np.int64)


def _orders(plan: Plan, halts: Ints) -> list[int]:
    """The parts of orders that these halts serve."""
    behind, parts = plan.walks.links["behind"][:, 0].tolist(), []
    for part in plan.walks.first[halts, 0].tolist():
        while part:
            parts.append(part)
            part = behind[part]
    return parts
