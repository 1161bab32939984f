"""A halt's lists of parts: measuring, copying and unlinking."""

import math

from vrpmd.arrays import Record
from vrpmd.solvers.best.kernel.constraints import ruled
from vrpmd.solvers.best.kernel.model import Foot, Model
from vrpmd.solvers.best.kernel.state import ENDS, GOES_ON, RETURNS, State, Walks
from vrpmd.solvers.best.kernel.stretches import NOTHING, Stretch, beside, join, write
from vrpmd.solvers.runtime.jit import helper, inline


@inline
def serving(part: Record) -> Stretch:
    """A part as a stretch."""
    return Stretch(part.service, 0.0, part.open, part.close)


@inline
def parking(site: Record) -> Stretch:
    """How a halt begins."""
    return Stretch(site.parking, 0.0, site.open, site.close)


@inline
def any_stop(foot: Foot, walks: Walks, halt: int) -> int:
    """One of a halt's stops."""
    return foot.parts[walks.first[halt, 0]].stop


@inline
def may_serve(foot: Foot, site: int, stop: int) -> bool:
    """Whether a halt at this site may have the stop."""
    if foot.places[stop].given >= 0:
        return bool(foot.places[stop].given == site)
    near = foot.distance[site, stop] <= foot.reach and foot.distance[stop, site] < math.inf
    return bool(near and foot.places[site].is_site)


@helper
def measure_halt(model: Model, state: State, halt: int) -> None:
    """Renew what the halt takes as a visit, with each crew, and make it its stops' holder."""
    foot, halts, visits, nodes = model.foot, state.halts, state.visits, state.nodes
    walks, row = halts.now, visits.rows[halt]
    site, part = walks.site[halt], walks.first[halt, 0]
    row.place, row.entry, row.stops = site, site, 0
    row.demand = row.pickup = nodes[halt].prize = 0.0
    while part:
        stop = foot.parts[part].stop
        if part == foot.places[stop].part:
            halts.holder[stop] = halt
            row.stops += 1
            row.demand += model.stops[stop].demand
            row.pickup += model.stops[stop].pickup
            nodes[halt].prize += nodes[stop].prize
        part = walks.links[part, 0].behind
    if model.rules:
        ruled.measure_halt(model, state, halt)
    for mode in range(walks.first.shape[1]):
        everyone = walk = NOTHING
        here, part, walked = site, walks.first[halt, mode], 0.0
        while part:
            link, stop = walks.links[part, mode], foot.parts[part].stop
            way = foot.distance[here, stop]
            walk = join(walk, foot.pace * way, serving(foot.parts[part]))
            here, part, walked = stop, link.behind, walked + way
            if link.then != GOES_ON:
                way = foot.distance[stop, site]
                walk, here, walked = join(walk, foot.pace * way, NOTHING), site, walked + way
            if link.then == ENDS:
                everyone, walk = beside(everyone, walk), NOTHING
        write(visits.stays[halt, mode], join(parking(foot.places[site]), 0.0, everyone))
        visits.stays[halt, mode].walked = walked


@helper
def copy_halt(source: Walks, target: Walks, halt: int) -> None:
    """With all its lists."""
    target.site[halt] = source.site[halt]
    for mode in range(source.first.shape[1]):
        part = target.first[halt, mode] = source.first[halt, mode]
        while part:
            target.links[part, mode] = source.links[part, mode]
            part = source.links[part, mode].behind


@helper
def unlink(foot: Foot, walks: Walks, halt: int, mode: int, stop: int) -> None:
    """Take a stop's parts out of one list. That exactly undoes putting them in."""
    links, before, part = walks.links, walks.first[0, 0], walks.first[halt, mode]
    while part:
        behind = links[part, mode].behind
        if foot.parts[part].stop != stop:
            before = part
        elif not before:
            walks.first[halt, mode] = behind
        else:
            link = links[before, mode]
            link.behind, link.then = behind, max(link.then, links[part, mode].then)
            way = foot.distance[foot.parts[before].stop, foot.parts[behind].stop]
            if link.then == GOES_ON and way == math.inf:
                link.then = RETURNS
        part = behind
