"""Loads of several kinds, such as weight and volume. Each has its hold on every vehicle."""

from collections.abc import Iterable, Mapping
from typing import Any

from vrpmd.errors import InputError

MOST_HOLDS = 8


def holds(given: Iterable[Any]) -> tuple[str, ...]:
    """The keys of those demands and pickups that are dicts. Plain loads have one hold, unnamed."""
    names = tuple(dict.fromkeys(key for each in given if isinstance(each, Mapping) for key in each))
    if len(names) > MOST_HOLDS or not all(isinstance(name, str) and name for name in names):
        raise InputError(f"loads may be of up to {MOST_HOLDS} kinds with names, not {list(names)}")
    return names or ("",)


def by_hold(name: str, given: Any, names: tuple[str, ...]) -> list[Any]:
    """A value for each hold, or None. One that is no dict will do only if there is one hold."""
    if isinstance(given, Mapping):
        if strangers := [key for key in given if key not in names]:
            there = f"only of {', '.join(names)}" if names[0] else "of no named kind"
            raise InputError(f"{name} is given for {strangers[0]!r}, but the loads are {there}")
        return [given.get(key) for key in names]
    if len(names) > 1 and given is not None and not (isinstance(given, int | float) and not given):
        raise InputError(f"{name} must be a dict with any of {', '.join(names)}")
    return [given, *[None] * (len(names) - 1)]
