"""Comparing what a solution states with what it comes to."""

import math
from collections.abc import Iterator

# A stated distance, duration, load or cost may be rounded to two decimals.
_ROUNDING = 0.0051


def misstated(**figures: tuple[float | None, float]) -> Iterator[str]:
    """Each is a pair of the stated and the actual value. None and NaN are not compared."""
    for name, (stated, actual) in figures.items():
        if stated is None or math.isnan(stated) or math.isnan(actual):
            continue
        if not math.isclose(stated, actual, rel_tol=1e-12, abs_tol=_ROUNDING):
            yield f"{name} is stated as {stated:.12g} but is {actual:.12g}"
