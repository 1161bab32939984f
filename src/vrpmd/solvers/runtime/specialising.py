"""Leaving out of a kernel what its problem does not use.

An optional part of a kernel's data is a named tuple, or `LEFT_OUT`. Python decides `if part:` each
time it gets there. The compiler knows the answer from the type, and never sees the other branch,
which so costs neither time to compile nor time to run.
"""

import ast
import inspect
from collections.abc import Callable, Mapping, Sequence
from types import CodeType, FunctionType
from typing import Any

from numba import types

LEFT_OUT: Any = ()


def specialised(function: Callable[..., Any], arguments: Sequence[Any]) -> Callable[..., Any]:
    """The function for arguments of these Numba types, with its tests of tuples decided."""
    lines, first = inspect.getsourcelines(function)
    decider = _Decider(dict(zip(inspect.signature(function).parameters, arguments, strict=True)))
    module = ast.increment_lineno(decider.visit(ast.parse("".join(lines))), first - 1)
    compiled = compile(module, function.__code__.co_filename, "exec")
    code = next(value for value in compiled.co_consts if isinstance(value, CodeType))
    return FunctionType(code, function.__globals__)


class _Decider(ast.NodeTransformer):
    """Puts True or False where a condition is a tuple among the arguments or their fields."""

    def __init__(self, arguments: Mapping[str, Any]) -> None:
        self.arguments = arguments

    def visit_If(self, node: ast.If | ast.IfExp) -> ast.AST:
        node.test = self._decided(node.test)
        return self.generic_visit(node)

    def visit_IfExp(self, node: ast.IfExp) -> ast.AST:
        return self.visit_If(node)

    def _decided(self, test: ast.expr) -> ast.expr:
        if isinstance(test, ast.BoolOp):
            test.values = [self._decided(value) for value in test.values]
        elif isinstance(test, ast.UnaryOp) and isinstance(test.op, ast.Not):
            test.operand = self._decided(test.operand)
        elif isinstance(kind := self._type_of(test), types.BaseTuple):
            return ast.copy_location(ast.Constant(len(kind) > 0), test)
        return test

    def _type_of(self, node: ast.expr) -> Any:
        if isinstance(node, ast.Name):
            kind = self.arguments.get(node.id)
            return getattr(kind, "target", kind)  # that of a reference
        if isinstance(node, ast.Attribute):
            owner = self._type_of(node.value)
            if isinstance(owner, types.BaseNamedTuple):
                return owner.types[owner.fields.index(node.attr)]
        return None
