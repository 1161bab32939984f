"""Naming the readings of the paper."""

from dataclasses import replace

from vrpmd.solvers.savings.switches import Switches

_SHORT = {"try_larger_crews": "larger", "continue_within_fleet": "continue"}


def reading_name(switches: Switches, version: str = "parallel") -> str:
    """With the version of SAV: for example `parallel`, or `reversing+larger+continue`."""
    return "+".join([version, *_turned_on(switches)])


def switches_name(switches: Switches) -> str:
    """Without it: for example `literal`, or `one_join+first_round`."""
    return "+".join(_turned_on(switches)) or "literal"


def second_reading(switches: Switches) -> Switches:
    """The reading that the report sets beside the configured one."""
    return replace(switches, one_join=not switches.one_join)


def _turned_on(switches: Switches) -> list[str]:
    return [_SHORT.get(key, key) for key, on in vars(switches).items() if on]
