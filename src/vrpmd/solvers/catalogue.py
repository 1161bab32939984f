"""The algorithms by name. Importing this loads none of them."""

from typing import NamedTuple

from vrpmd.errors import InputError
from vrpmd.model.terms.columns import MAX_STOPS


class Algorithm(NamedTuple):
    """Where an algorithm lives, the most stops it takes, and the settings it reads."""

    module: str
    label: str
    max_stops: int
    sections: tuple[str, ...] = ()
    adds_crew: bool = True
    wide: bool = False  # it takes all of `Problem.features`, an initial plan and workers


ALGORITHMS = {
    "best": Algorithm("vrpmd.solvers.best.algorithm", "best", MAX_STOPS, ("savmd",), wide=True),
    "sav": Algorithm("vrpmd.solvers.savings.sav", "SAV", MAX_STOPS, adds_crew=False),
    "savmd": Algorithm("vrpmd.solvers.savings.savmd", "SAVmd", MAX_STOPS, ("savmd",)),
    "tsvrpmd": Algorithm("vrpmd.solvers.tabu.tsvrpmd", "TSvrpmd", 2_000, ("savmd", "tsvrpmd")),
    "mip": Algorithm("vrpmd.solvers.mip.lexicographic", "MIP", 200, ("savmd",)),
}
DEFAULT_ALGORITHM = "best"


def require_size(algorithm: str, stops: int, source: object) -> None:
    """Refuse a problem above the algorithm's size limit."""
    limit = ALGORITHMS[algorithm].max_stops
    if stops > limit:
        able = [name for name, entry in ALGORITHMS.items() if entry.max_stops >= stops]
        advice = f"use {' or '.join(able)}" if able else "split it into smaller problems"
        raise InputError(
            f"{source}: {stops:,} stops exceed the limit of {limit:,} for {algorithm}; {advice}"
        )


def require_model(algorithm: str, features: tuple[str, ...], source: object) -> None:
    """Refuse what an algorithm of the paper does not model."""
    if features and not ALGORITHMS[algorithm].wide:
        raise InputError(f"{source}: {algorithm} does not model {', '.join(features)}; use best")
