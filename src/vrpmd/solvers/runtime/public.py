"""Compiling by Numba's public interface alone: slower than `shortcuts`, with the same results."""

from collections.abc import Callable
from typing import Any

import numba
from numba.extending import overload

from vrpmd.solvers.runtime.specialising import specialised


def compiled(function: Callable[..., Any], is_cached: bool, is_large: bool) -> Any:
    """A kernel."""
    return numba.njit(nogil=True, error_model="numpy", cache=is_cached)(function)


def register(function: Callable[..., Any], is_inlined: bool) -> None:
    """Tell Numba how to call a plain function from compiled code."""
    options = {"error_model": "numpy", "forceinline": is_inlined}
    overload(function, options, strict=False)(lambda *arguments: specialised(function, arguments))


def register_reference(function: Callable[..., Any]) -> None:
    """The tuple is passed on as it is."""
    register(function, True)
