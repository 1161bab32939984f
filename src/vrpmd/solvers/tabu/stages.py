"""The reaction to the search's trajectory (Figure 5). Cost is the size of the smallest route."""

from typing import NamedTuple

from vrpmd.solvers.tabu.params import Setting, TabuParams


class Stage(NamedTuple):
    """What a finished stage looked like."""

    mean_cost: float
    improved: bool


def react(params: TabuParams, history: list[Stage]) -> Setting:
    """The setting for the stage that follows `history`, which holds at least one stage.

    apd, the percent deviation of the last stage's mean cost from that of the one before, tells
    stagnation from ascent and descent. A stage that improved the best solution overrides it.
    """
    if len(history) < 2 or not params.adaptive:
        return Setting(tolerances=params.standard, sigma=1)
    previous, last = history[-2:]
    if last.improved:
        return params.improvement
    apd = 100 * (last.mean_cost - previous.mean_cost) / previous.mean_cost
    if abs(apd) <= params.stagnation_threshold:
        return params.stagnation
    if apd < 0:
        return params.descent
    return next((band for band in reversed(params.ascent) if apd > band.above), params.ascent[0])
