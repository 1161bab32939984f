"""Compiling the functions that only kernels call, in half the time of `register_jitable`.

That would compile a function again for each kind of caller, and would optimise it and make machine
code of it, only for the kernel to do both once more. Here it is lowered once and left at that.
"""

from collections.abc import Callable
from functools import cache
from typing import Any

from numba.core import codegen, compiler, registry, types
from numba.core.imputils import user_function
from numba.core.typing.templates import AbstractTemplate, builtin_registry

from vrpmd.solvers.runtime.specialising import specialised


class _Unfinished(codegen.JITCodeLibrary):  # type: ignore[misc]
    """Code that is only ever linked into other code."""

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalized = True


def register(function: Callable[..., Any], options: dict[str, Any]) -> None:
    """Tell Numba how to call a plain function, with positional arguments, from compiled code."""

    @cache
    def lowered(*arguments: Any) -> Any:
        target, flags = registry.cpu_target, compiler.Flags()
        target.options.parse_as_flags(flags, options | {"nopython": True})
        flags.no_compile = flags.no_cpython_wrapper = True
        context = target.target_context
        library = _Unfinished(context.codegen(), function.__qualname__)
        body = specialised(function, arguments)
        result = compiler.compile_extra(
            target.typing_context, context, body, arguments, None, flags, {}, library
        )
        call = user_function(result.fndesc, [library])
        context._defns[function].append(call, result.signature.args)
        return result.signature

    class Template(AbstractTemplate):  # type: ignore[misc]
        key = function

        def generic(self, arguments: Any, keywords: Any) -> Any:
            return lowered(*map(_plain, arguments))

    builtin_registry.register_global(function, types.Function(Template))


def _plain(kind: Any) -> Any:
    """A type without the values of its constants, each of which would get its own copy."""
    if type(kind) in (types.Tuple, types.UniTuple):
        return types.BaseTuple.from_types([_plain(part) for part in kind])
    return types.unliteral(kind)
