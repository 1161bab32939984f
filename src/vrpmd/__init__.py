"""Vehicle routing with multiple deliverymen.

The names in `__all__` are the public interface. Everything else may change between releases.
"""

from importlib import import_module
from typing import TYPE_CHECKING

__version__ = "0.3.0"

__all__ = [
    "Halt",
    "InputError",
    "InputWarning",
    "Problem",
    "Route",
    "Solution",
    "Unserved",
    "check",
    "load",
    "plot",
    "read",
    "save",
    "solve",
]

if TYPE_CHECKING:
    from vrpmd.errors import InputError, InputWarning
    from vrpmd.formats.read.problem_file import read
    from vrpmd.formats.read.solutions.json_file import load
    from vrpmd.formats.write.by_suffix import save
    from vrpmd.formats.write.route_map import plot
    from vrpmd.model.check.plan import check
    from vrpmd.model.problem import Problem
    from vrpmd.model.solution import Halt, Route, Solution, Unserved
    from vrpmd.solvers.dispatch import solve
else:
    # Each is imported on first use, so that `vrpmd --help` does not wait for NumPy.
    _HOMES = {
        "Halt": "model.solution",
        "InputError": "errors",
        "InputWarning": "errors",
        "Problem": "model.problem",
        "Route": "model.solution",
        "Solution": "model.solution",
        "Unserved": "model.solution",
        "check": "model.check.plan",
        "load": "formats.read.solutions.json_file",
        "plot": "formats.write.route_map",
        "read": "formats.read.problem_file",
        "save": "formats.write.by_suffix",
        "solve": "solvers.dispatch",
    }

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module 'vrpmd' has no attribute {name!r}")
        return getattr(import_module(f"vrpmd.{_HOMES[name]}"), name)

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
