"""How the hot loops are compiled.

Compiled functions avoid `:=`, whose type Numba 0.68 fails to infer. `_nrt`, and the parts of Numba
that `cache` and `lowering` use, are private, which is why pyproject.toml caps its version.
"""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

from vrpmd.solvers.runtime.cache import attach_cache
from vrpmd.solvers.runtime.lowering import LeanCompiler, register

Function = TypeVar("Function", bound=Callable[..., Any])

# Compiled code works in arrays that its caller allocates. Numba's runtime can then be left out,
# and with it the reference counting that otherwise dominates loops over tuples of arrays.
_OPTIONS = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}


def lean_kernel(function: Function) -> Function:
    """A `kernel` that is large and has only short loops, and so is optimised with less effort."""
    return kernel(function, pipeline_class=LeanCompiler)


def kernel(function: Function, **options: Any) -> Function:
    """Compile a function that Python calls, and cache the result. Threads run it side by side."""
    dispatcher = numba.njit(nogil=True, **_OPTIONS, **options)(function)
    attach_cache(dispatcher, function)
    return cast(Function, dispatcher)


def helper(function: Function) -> Function:
    """Let kernels call a function. Called from Python, it stays plain Python."""
    register(function, _OPTIONS)
    return function


def inline(function: Function) -> Function:
    """A helper whose body is copied into its callers, for the innermost loops."""
    register(function, _OPTIONS | {"forceinline": True})
    return function
