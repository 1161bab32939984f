"""How the hot loops are compiled.

Compiled functions avoid `:=`, whose type Numba 0.68 fails to infer. `_nrt` and the parts of
the cache that `jit_cache` uses are private to Numba, which is why pyproject.toml caps its version.
"""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
from numba.extending import register_jitable

from vrpmd.solvers.jit_cache import attach_cache

Function = TypeVar("Function", bound=Callable[..., Any])

# Compiled code works in arrays that its caller allocates. Numba's runtime can then be left out,
# and with it the reference counting that otherwise dominates loops over tuples of arrays.
_OPTIONS = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}


def kernel(function: Function) -> Function:
    """Compile a function that Python calls, and cache the result."""
    dispatcher = numba.njit(nogil=True, **_OPTIONS)(function)
    attach_cache(dispatcher, function)
    return cast(Function, dispatcher)


def helper(function: Function) -> Function:
    """Let kernels call a function. Called from Python, it stays plain Python."""
    return cast(Function, register_jitable(**_OPTIONS)(function))


def inline(function: Function) -> Function:
    """A helper whose body is copied into its callers, for the innermost loops."""
    return cast(Function, register_jitable(forceinline=True, **_OPTIONS)(function))
