"""Compiling the functions that only kernels call, in half the time of `register_jitable`.

That would compile a function again for each kind of caller, and would optimise it and make machine
code of it, only for the kernel to do both once more. Here it is lowered once and left at that.
"""

import gc
from collections.abc import Callable
from functools import cache
from typing import Any

from llvmlite import binding as llvm
from numba.core import codegen, compiler, registry, types
from numba.core.imputils import user_function
from numba.core.typing.templates import AbstractTemplate, builtin_registry

from vrpmd.solvers.runtime.specialising import specialised


class _Unfinished(codegen.JITCodeLibrary):  # type: ignore[misc]
    """Code that is only ever linked into a kernel, which also links all that this `needs`."""

    def __init__(self, *arguments: Any) -> None:
        super().__init__(*arguments)
        self.needs = {self: None}

    def add_linking_library(self, library: Any) -> None:
        self.needs[library] = None

    def _optimize_functions(self, module: Any) -> None:
        pass

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalized = True


class _Lean(codegen.JITCodeLibrary):  # type: ignore[misc]
    """A kernel, optimised once. Its loops are too short to gain by being unrolled or vectorised."""

    def _optimize_functions(self, module: Any) -> None:
        pass

    def _optimize_final_module(self) -> None:
        options = llvm.create_pipeline_tuning_options(speed_level=2)
        options.loop_vectorization = options.slp_vectorization = options.loop_unrolling = False
        builder = llvm.create_pass_builder(self._codegen._tm, options)
        builder.getModulePassManager().run(self._final_module, builder)


class LeanCompiler(compiler.Compiler):  # type: ignore[misc]
    """Numba's pipeline, for such a kernel."""

    def compile_extra(self, function: Callable[..., Any]) -> Any:
        """The garbage collector would go over the growing heap again and again."""
        self.state.library = _Lean(self.state.targetctx.codegen(), function.__qualname__)
        self.state.library.enable_object_caching()
        was_enabled = gc.isenabled()
        gc.disable()
        try:
            return super().compile_extra(function)
        finally:
            if was_enabled:
                gc.enable()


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
        call = user_function(result.fndesc, list(library.needs))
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
