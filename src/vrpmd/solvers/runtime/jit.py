"""How the hot loops are compiled.

Compiled functions avoid `:=`, whose type Numba 0.68 fails to infer.
"""

from collections.abc import Callable
from types import ModuleType
from typing import Any, TypeVar, cast

import numba

from vrpmd.solvers.runtime import public
from vrpmd.solvers.runtime.cache import cache_folder

Function = TypeVar("Function", bound=Callable[..., Any])
Fields = TypeVar("Fields", bound=tuple[Any, ...])

# The shortcuts use private parts of Numba, which may change in any release but these.
_TRIED = ("0.68.",)


def _compiler() -> ModuleType:
    if numba.__version__.startswith(_TRIED):
        try:
            from vrpmd.solvers.runtime.shortcuts import compiling
        except (ImportError, AttributeError):
            return public
        return compiling
    return public


COMPILER = _compiler()


def kernel(function: Function, is_large: bool = False) -> Function:
    """Compile a function that Python calls, and cache the result. Threads run it side by side.

    It works in arrays that its caller allocates.
    """
    with cache_folder(function.__module__, COMPILER.__name__) as is_cached:
        return cast(Function, COMPILER.compiled(function, is_cached, is_large))


def lean_kernel(function: Function) -> Function:
    """A `kernel` that is large and has only short loops, and so is optimised with less effort."""
    return kernel(function, is_large=True)


def helper(function: Function) -> Function:
    """Let kernels call a function. Called from Python, it stays plain Python."""
    COMPILER.register(function, False)
    return function


def inline(function: Function) -> Function:
    """A helper whose body is copied into its callers, for the innermost loops."""
    COMPILER.register(function, True)
    return function


def reference(fields: Fields) -> Fields:
    """In a kernel, a named tuple in the form in which it is quickest to pass on."""
    return fields


COMPILER.register_reference(reference)
