"""Halts that are on no route: how they are started, filled and broken up."""

from vrpmd.arrays import Nodes, Records, signed, unsigned
from vrpmd.solvers.best.kernel.chance import below, uniform
from vrpmd.solvers.best.kernel.foot.sharing import Setting, share
from vrpmd.solvers.best.kernel.foot.walks import measure_halt, parking
from vrpmd.solvers.best.kernel.journal import enqueue, touch_halt
from vrpmd.solvers.best.kernel.model import Aim, Foot, Model
from vrpmd.solvers.best.kernel.state import WAITING, State
from vrpmd.solvers.best.kernel.stretches import NOTHING
from vrpmd.solvers.runtime.jit import helper, inline

_NEXT_SITE = 0.5  # the chance of passing over a site for the next nearest
_GATHER = 0.9  # the chance that a given cluster is placed as a whole

# In units of `Aim.haste`: walks for a crew that the route has not got are made to be quick.
HURRY, LATENESS = 3.0, 100.0


@inline
def near_site(foot: Foot, tally: Records, stop: int) -> int:
    """A site for a stop: the nearer, the likelier."""
    count, rank = foot.places[stop].sites, 0
    while rank < count and uniform(tally) < _NEXT_SITE:
        rank += 1
    return foot.sites[stop, rank if rank < min(count, 4) else below(tally, count)]


@inline
def halt_of_cluster(foot: Foot, holder: Nodes, stop: int) -> int:
    """The halt of the other stops that name the same site, or 0."""
    mate = foot.places[stop].mate
    while mate != stop and holder[mate] == mate:
        mate = foot.places[mate].mate
    return unsigned(0) if mate == stop else holder[mate]


@helper
def start_halt(state: State, site: int) -> int:
    """An empty halt at a site."""
    tally, nodes, walks = state.tally[0], len(state.halts.holder), state.halts.now
    while tally.cursor < nodes or walks.first[tally.cursor, 0]:
        tally.cursor = max(nodes, (tally.cursor + 1) % len(walks.site))
    halt = unsigned(tally.cursor)
    touch_halt(state, halt)
    walks.site[halt] = site
    return halt


@helper
def put(model: Model, aim: Aim, state: State, halt: int, stop: int) -> None:
    """Add a stop to a halt that is on no route, and so has nothing to go by but its own time."""
    foot, tally = model.foot, state.tally[0]
    ahead, salt = parking(foot.places[state.halts.now.site[halt]]), below(state.tally, 2**30)
    haste = tally.haste or HURRY * aim.haste
    setting = Setting(ahead, NOTHING, 0.0, LATENESS * aim.haste, haste, salt)
    for mode in range(model.service.shape[1]):
        share(foot, state.halts, model.vehicles[0], setting, halt, mode, stop)
    state.halts.holder[stop] = halt


@helper
def break_up(foot: Foot, state: State, halt: int) -> None:
    """Empty a halt, and let its stops wait for a place."""
    touch_halt(state, halt)
    walks = state.halts.now
    part = walks.first[halt, 0]
    while part:
        stop = foot.parts[part].stop
        state.halts.holder[stop], part = stop, walks.links[part, 0].behind
        enqueue(state, stop)
    for mode in range(walks.first.shape[1]):
        walks.first[halt, mode] = 0


@helper
def gather_clusters(model: Model, aim: Aim, state: State, start: int) -> None:
    """Make a halt of each given cluster without one: its first stop would choose blindly."""
    foot, holder = model.foot, state.halts.holder
    for stop in state.lists[WAITING, start : state.tally[0].waiting]:
        if stop >= len(holder) or holder[stop] != stop or foot.places[stop].mate == stop:
            continue
        if halt_of_cluster(foot, holder, stop) or uniform(state.tally) > _GATHER:
            continue
        halt, mate = start_halt(state, unsigned(signed(foot.places[stop].given))), stop
        while holder[mate] == mate:
            enqueue(state, mate)
            put(model, aim, state, halt, mate)
            mate = foot.places[mate].mate
        measure_halt(model, state, halt)
        enqueue(state, halt)
