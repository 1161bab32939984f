"""The counterpart of `public`. Importing it fails if a private part of Numba is missing."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

import numba
from numba.core.caching import FunctionCache
from numba.core.cpu import CPUTargetOptions

from vrpmd.solvers.runtime.shortcuts import lowering
from vrpmd.solvers.runtime.shortcuts.references import register_reference as register_reference

# Kernels allocate nothing. Numba's runtime can so be left out, and with it the reference counting
# that otherwise dominates loops over tuples of arrays.
_OPTIONS = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}

_NEEDED = CPUTargetOptions._nrt, FunctionCache._load_overload


class _Cache(FunctionCache):  # type: ignore[misc]
    """Numba's cache, for which a damaged or unwritable file only means compiling again."""

    def load_overload(self, signature: Any, context: Any) -> Any:
        """Numba would first load the whole of its compiler, which finished code does not need."""
        try:
            return self._load_overload(signature, context)
        except Exception:  # unpickling a damaged file can raise anything
            with suppress(OSError):
                self.flush()
            return None

    def save_overload(self, signature: Any, compiled: Any) -> None:
        """A full disk must not end the run."""
        with suppress(OSError):
            super().save_overload(signature, compiled)


def compiled(function: Callable[..., Any], is_cached: bool, is_large: bool) -> Any:
    """A kernel."""
    pipeline = {"pipeline_class": lowering.LeanCompiler} if is_large else {}
    dispatcher = numba.njit(nogil=True, **_OPTIONS, **pipeline)(function)
    if is_cached and not numba.config.DISABLE_JIT:
        dispatcher._cache = _Cache(function)
    return dispatcher


def register(function: Callable[..., Any], is_inlined: bool) -> None:
    """Tell Numba how to call a plain function from compiled code."""
    lowering.register(function, _OPTIONS | {"forceinline": is_inlined})
