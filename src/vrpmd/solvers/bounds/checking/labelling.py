"""The routes that gain more than a limit, by labelling from both ends. All numbers are whole.

A label is a path from the depot that takes at most half the time. Edges are the same both ways, so
every route is two such paths and an edge between them. A path is dropped only for a label that
`_dominates` it. The order of work, the lists and the slots decide only how soon that is found.

A label has two sets of bits. `barred` are stops that it remembers and may not visit again, as in
Baldacci, Mingozzi and Roberti's ng-routes. `odd` are triples of which it has visited one stop, and
for which the next costs a toll. Which stop or triple a bit stands for depends on the node.
"""

import mmap
from typing import Any, NamedTuple

import numpy as np

from vrpmd.arrays import Ints
from vrpmd.solvers.runtime.jit import helper, inline, kernel

NEVER = 1 << 60
TIME_BITS = 36  # of the time limit
OUTLOOK_SHIFT = TIME_BITS - 10
BITS = 63
BIT_MODULUS = 67  # the powers of two below 2**66 all differ modulo this

_WINDOWS = 40
_ROUTES = 40
_FIELDS = "time", "gain", "load", "barred", "odd", "parent", "next", "peak"
_LABEL = np.dtype([(name, np.int64) for name in _FIELDS])


class Marks(NamedTuple):
    """How one set of bits changes along a path."""

    kept: Ints  # [node, node]: the bits that survive this edge
    hit: Ints  # [node]: the bits that a visit touches


class Outlook(NamedTuple):
    """Bounds on the way home: it gains at most `gain`, plus `rate` for each unit of spare load."""

    rate: Ints  # [bound]
    gain: Ints  # [bound, node, time left >> OUTLOOK_SHIFT]


NO_OUTLOOK = Outlook(np.zeros(0, np.int64), np.zeros((0, 0, 0), np.int64))


class Effort(NamedTuple):
    """How finely labels are sorted into lists, and whether the search is exact."""

    levels: int = 24  # of load
    key_bits: int = 7
    patience: int = NEVER  # a heuristic drops a path after meeting this many better labels


class Network(NamedTuple):
    """Node 0 is the depot. An edge has half the service and half the worth of its ends."""

    time: Ints  # [node, node]; NEVER if there is no edge
    gain: Ints  # [node, node]
    weight: Ints
    barred: Marks
    odd: Marks
    toll: Ints  # [node, bit % BIT_MODULUS]
    max_time: int
    capacity: int
    limit: int
    outlook: Outlook
    effort: Effort = Effort()


class _Labels(NamedTuple):
    """Labels of one node, key and level form a list by `next`, whose greatest gain is `peak`."""

    at: Any  # [node, index]
    size: Ints  # [node]
    level: Ints  # [load >> shift]
    shift: int
    head: Ints  # [node, key, level]
    top: Ints  # [node, key, level]: the greatest gain up to this level
    cursor: Ints  # [to, from]: the next label to extend
    waiting: Ints  # [from]: the time of the path that waits to be settled, times nodes, plus from
    ceiling: Ints  # [node, slot of time, level]: the greatest gain up to both
    best: Ints  # [node]: the gain of the best route that is joined after this node
    ends: Ints  # [node, 2]: its two labels, as node * room + index


class NoRoomError(Exception):
    """A node has more labels than there is room for, so nothing is known."""


def space_for(nodes: int, room: int) -> np.ndarray:
    """Memory for `room` labels per node. NumPy's own would be taken in huge pages, used or not."""
    memory = mmap.mmap(-1, nodes * room * _LABEL.itemsize, access=mmap.ACCESS_COPY)
    return np.frombuffer(memory, _LABEL).reshape(nodes, room)


def best_routes(network: Network, space: np.ndarray) -> list[tuple[int, tuple[int, ...]]]:
    """A few of the routes that gain more than the limit, with their gains, the very best first."""
    labels, room = _empty(network, space), space.shape[1]
    if not _settle_all(network, labels, network.max_time // 2):
        raise NoRoomError
    _join_all(network, labels)
    parents = space["parent"]

    def homeward(label: int) -> list[int]:
        stops = []
        while label:
            stops.append(label // room)
            label = parents.item(label)
        return stops

    found = zip(labels.best.tolist(), labels.ends.tolist(), strict=True)
    return [
        (gain, (*homeward(first)[::-1], *homeward(second)))
        for gain, (first, second) in sorted(found, reverse=True)[:_ROUTES]
        if gain > network.limit
    ]


def most_gained(network: Network, space: np.ndarray) -> Ints:
    """[node, time >> OUTLOOK_SHIFT]: the most that a path of any length gains up to there."""
    labels = _empty(network, space)
    if not _settle_all(network, labels, network.max_time):
        raise NoRoomError
    most = np.full((len(space), (network.max_time >> OUTLOOK_SHIFT) + 1), -NEVER)
    for node, count in enumerate(labels.size):
        own = space[node, :count]
        np.maximum.at(most[node], own["time"] >> OUTLOOK_SHIFT, own["gain"])
    return np.maximum.accumulate(most, axis=1)


def _empty(network: Network, space: np.ndarray) -> _Labels:
    """Only the path that has not left the depot."""
    nodes, levels = len(network.weight), min(network.effort.levels, network.capacity + 1)
    shift = max(0, network.capacity.bit_length() - 10)
    steps = (network.capacity >> shift) + 1
    labels = _Labels(
        at=space,
        size=np.zeros(nodes, np.int64),
        level=np.arange(steps) * levels // steps,
        shift=shift,
        head=np.full((nodes, 1 << network.effort.key_bits, levels), -1),
        top=np.full((nodes, 1 << network.effort.key_bits, levels), -NEVER),
        cursor=np.zeros((nodes, nodes), np.int64),
        waiting=np.zeros(nodes, np.int64),
        ceiling=np.full((nodes, 65 if levels > 8 else 257, levels), -NEVER),
        best=np.full(nodes, network.limit),
        ends=np.zeros((nodes, 2), np.int64),
    )
    labels.at[0, 0] = 0, 0, 0, 0, 0, 0, -1, 0
    labels.size[0] = 1
    return labels


@kernel
def _settle_all(network: Network, labels: _Labels, reach: int) -> bool:
    """Extend every label along every edge, roughly in order of time. False if out of room."""
    nodes, room = labels.at.shape
    window, grown = 0, True
    while window < _WINDOWS or grown:
        window, grown = min(window + 1, _WINDOWS), False
        end = reach * window // _WINDOWS
        for node in range(1, nodes):
            for origin in range(nodes):
                labels.waiting[origin] = NEVER
                if network.time[node, origin] <= end:
                    _advance(network, labels, origin, node, end, reach, False)
            while True:
                first = NEVER
                for origin in range(nodes):
                    first = min(first, labels.waiting[origin])
                if first == NEVER:
                    break
                if labels.size[node] == room:
                    return False
                _advance(network, labels, first % nodes, node, end, reach, True)
                grown = True
    return True


@inline
def _advance(
    network: Network, labels: _Labels, origin: int, node: int, end: int, reach: int, settle: bool
) -> None:
    """Move the cursor to the next path that is not dominated, settling the present one if asked."""
    nodes, room = labels.at.shape
    labels.waiting[origin] = NEVER
    index = labels.cursor[node, origin]
    while index < labels.size[origin]:
        old = labels.at[origin, index]
        time, load = old["time"] + network.time[node, origin], old["load"] + network.weight[node]
        if time > end and end < reach:
            break
        barred, odd = old["barred"] & network.barred.kept[node, origin], old["odd"]
        if time <= end and load <= network.capacity and not barred & network.barred.hit[node]:
            odd &= network.odd.kept[node, origin]
            gain = old["gain"] + network.gain[node, origin]
            gain -= _tolls(network, node, odd & network.odd.hit[node])
            path = time, gain, load, barred | network.barred.hit[node], odd ^ network.odd.hit[node]
            if _promising(network, node, path) and not _dominated(network, labels, node, path):
                if not settle:
                    labels.waiting[origin] = time * nodes + origin
                    break
                _settle(network, labels, node, path, origin * room + index)
        settle = False
        index += 1
    labels.cursor[node, origin] = index


_Path = tuple[int, int, int, int, int]  # the first five fields of a label


@inline
def _tolls(network: Network, node: int, bits: int) -> int:
    total = 0
    while bits:
        total += network.toll[node, (bits & -bits) % BIT_MODULUS]
        bits &= bits - 1
    return total


@inline
def _promising(network: Network, node: int, path: _Path) -> bool:
    """Whether the outlook leaves the path a chance to gain more than the limit."""
    time, gain, load = path[:3]
    slot = (network.max_time - time) >> OUTLOOK_SHIFT
    spare = 2 * (network.capacity - load) + network.weight[node]
    hope = NEVER
    for bound in range(len(network.outlook.rate)):
        ahead = network.outlook.gain[bound, node, slot] + network.outlook.rate[bound] * spare
        hope = min(hope, ahead)
    return gain + hope > network.limit


@inline
def _dominates(network: Network, node: int, label: Any, path: _Path) -> bool:
    """Whether every way home from the path is open to the label, and leaves it no poorer."""
    time, gain, load, barred, odd = path
    fits = (label["gain"] >= gain) & (label["time"] <= time) & (label["load"] <= load)
    if not fits & (label["barred"] & ~barred == 0):
        return False
    return bool(label["gain"] - _tolls(network, node, label["odd"] & ~odd) >= gain)


@inline
def _key(network: Network, node: int, barred: int) -> int:
    """The bits folded into a few, so that a subset's key is a subset of the key."""
    key, barred = 0, barred & ~network.barred.hit[node]
    while barred and network.effort.key_bits:
        key, barred = key | barred, barred >> network.effort.key_bits
    return key & ((1 << network.effort.key_bits) - 1)


@inline
def _dominated(network: Network, labels: _Labels, node: int, path: _Path) -> bool:
    time, gain, load, barred, _ = path
    key, subset, patience = _key(network, node, barred), 0, network.effort.patience
    while True:
        level = labels.level[load >> labels.shift]
        while level >= 0 and labels.top[node, subset, level] >= gain:
            index = labels.head[node, subset, level]
            while index >= 0 and labels.at[node, index]["peak"] >= gain:
                label = labels.at[node, index]
                patience -= (label["gain"] >= gain) & (label["time"] <= time)
                if patience == 0 or _dominates(network, node, label, path):
                    return True
                index = label["next"]
            level -= 1
        if subset == key:
            return False
        subset = (subset - key) & key


@inline
def _settle(network: Network, labels: _Labels, node: int, path: _Path, parent: int) -> None:
    index, key = labels.size[node], _key(network, node, path[3])
    new = labels.at[node, index]
    new["time"], new["gain"], new["load"], new["barred"], new["odd"] = path
    new["parent"] = parent
    labels.size[node] += 1
    level = _link(labels, node, key, index)
    while level < labels.top.shape[2] and labels.top[node, key, level] < new["gain"]:
        labels.top[node, key, level] = new["gain"]
        level += 1


@inline
def _link(labels: _Labels, node: int, key: int, index: int) -> int:
    """Put a label at the head of a list, and return its level."""
    label = labels.at[node, index]
    level = labels.level[label["load"] >> labels.shift]
    head = labels.head[node, key, level]
    label["next"], label["peak"] = head, label["gain"]
    if head >= 0:
        label["peak"] = max(label["gain"], labels.at[node, head]["peak"])
    labels.head[node, key, level] = index
    return int(level)


@kernel
def _join_all(network: Network, labels: _Labels) -> None:
    """Join each label to those beyond an edge that ends at the depot or after half the time."""
    nodes, slots, _ = labels.ceiling.shape
    shift = 0
    while network.max_time // 2 >> shift >= slots:
        shift += 1
    for node in range(nodes):
        _fill_ceiling(labels, node, shift)
    for other in range(nodes):
        for node in range(nodes):
            if network.time[other, node] > network.max_time:
                continue
            for index in range(labels.size[node] - 1, -1, -1):
                label = labels.at[node, index]
                time = label["time"] + network.time[other, node]
                if time <= network.max_time and (other == 0 or time > network.max_time // 2):
                    slot = min((network.max_time - time) >> shift, slots - 1)
                    _join(network, labels, node, index, other, slot)


@helper
def _fill_ceiling(labels: _Labels, node: int, shift: int) -> None:
    """Also gather the node's labels, whatever their key, in the lists of key 0."""
    ceiling = labels.ceiling[node]
    for level in range(ceiling.shape[1]):
        labels.head[node, 0, level] = -1
    for index in range(labels.size[node]):
        label = labels.at[node, index]
        slot, level = label["time"] >> shift, _link(labels, node, 0, index)
        ceiling[slot, level] = max(ceiling[slot, level], label["gain"])
    for slot in range(ceiling.shape[0]):
        most = -NEVER
        for level in range(ceiling.shape[1]):
            most = max(most, ceiling[slot, level], ceiling[max(slot - 1, 0), level])
            ceiling[slot, level] = most


@inline
def _join(network: Network, labels: _Labels, node: int, index: int, other: int, slot: int) -> None:
    """Keep the best route that goes from this label to `other` and home."""
    label, room = labels.at[node, index], labels.at.shape[1]
    gain, load = label["gain"] + network.gain[other, node], network.capacity - label["load"]
    level, patience = labels.level[load >> labels.shift], 4 * network.effort.patience
    while level >= 0 and gain + labels.ceiling[other, slot, level] > labels.best[node]:
        time = network.max_time - label["time"] - network.time[other, node]
        barred = label["barred"] & network.barred.kept[other, node]
        odd = label["odd"] & network.odd.kept[other, node]
        partner = labels.head[other, 0, level]
        while partner >= 0 and gain + labels.at[other, partner]["peak"] > labels.best[node]:
            rest = labels.at[other, partner]
            pays = (rest["time"] <= time) & (gain + rest["gain"] > labels.best[node])
            if pays & (rest["load"] <= load) & (rest["barred"] & barred == 0):
                total = gain + rest["gain"] - _tolls(network, other, odd & rest["odd"])
                if total > labels.best[node]:
                    labels.best[node] = total
                    labels.ends[node, 0] = node * room + index
                    labels.ends[node, 1] = other * room + partner
            partner, patience = rest["next"], patience - pays
            if patience == 0:
                return
        level -= 1
