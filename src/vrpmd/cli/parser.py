"""The command line."""

import argparse
import math
from collections.abc import Callable
from pathlib import Path
from typing import Any

from vrpmd import __version__
from vrpmd.formats.read.choices import DECIMALS, ROUNDINGS
from vrpmd.solvers.catalogue import ALGORITHMS, DEFAULT_ALGORITHM


class _Pairs(argparse.Action):
    """Gathers the names and values of every use of an option in one dict."""

    def __call__(
        self, parser: object, namespace: argparse.Namespace, values: Any, option_string: Any = None
    ) -> None:
        gathered = getattr(namespace, self.dest) or {}
        for name, value in values:
            if gathered.setdefault(name, value) != value:
                raise argparse.ArgumentError(self, f"{name} is given twice")
        setattr(namespace, self.dest, gathered)


def parse(argv: list[str]) -> argparse.Namespace:
    """Parse the arguments, or exit with help or an error."""
    parser = argparse.ArgumentParser(
        prog="vrpmd",
        description="Plan routes for a limited fleet whose vehicles may carry extra deliverymen.",
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"vrpmd {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(name: str, summary: str) -> argparse.ArgumentParser:
        return commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)

    solve = command("solve", "plan the routes for a file of stops")
    _add_problem(solve)
    _add_search(solve)
    _add_output(solve)

    check = command("check", "verify a solution, and name each violation (exit status 1)")
    _add_problem(check)
    check.add_argument("solution", type=Path, metavar="SOLUTION", help="JSON, or VRPLIB's .sol")

    reproduce = command("reproduce", "lay out the paper's experiment in a folder, and run it")
    reproduce.add_argument("folder", type=Path, metavar="DIR", help="created if need be")
    reproduce.add_argument(
        "snakemake",
        nargs=argparse.REMAINDER,
        metavar="...",
        help="Snakemake's own arguments and targets; by default it uses all cores",
    )
    return parser.parse_args(argv)


def _add_problem(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file", type=Path, metavar="FILE", help="a Solomon or VRPLIB file, or stops as CSV or xlsx"
    )
    add = parser.add_argument_group("the problem; these override the file").add_argument
    add("--fleet", type=_whole(1), metavar="F", help="vehicles (default: one per stop)")
    add("--capacity", metavar="Q", help="load per vehicle, such as 300 or 1.5t")
    add("--max-time", metavar="T", help="longest route, such as 480 or 8:00")
    add("--max-crew", type=_whole(1), metavar="L", help="with driver (default: the file's, or 3)")
    add("--scenario", metavar="N", help="apply a scenario: the paper's are 1 to 6")
    add("--config", type=Path, metavar="FILE", help="take scenarios and parameters from here")
    add("--speed", metavar="V", help="km/h for lat and lon or --units distance; else default 1")
    add("--depot", metavar="ID", help="its row (default: found by name or type, or the first)")
    add("--matrix", type=Path, metavar="FILE", help="road distances, from row to column")
    add("--time-matrix", type=Path, metavar="FILE", help="travel times, from row to column")
    add("--osrm", metavar="URL", help="take distances and times from your own OSRM server")
    add("--start", metavar="HH:MM", help="when vehicles may leave; adds clock times")

    add = parser.add_argument_group("how to read the files").add_argument
    add(
        "--column",
        dest="columns",
        action=_Pairs,
        type=lambda text: [_pair(text)],
        metavar="NAME=HEADING",
        help='which column is what, as in demand="Peso (kg)"; NAME= for none; may be repeated',
    )
    add(
        "--units",
        action=_Pairs,
        type=lambda text: [_pair(part) for part in text.split(",")],
        metavar="NAME=UNIT,...",
        help="of bare numbers: distance=m, time=h, load=kg, and travel=s for --time-matrix",
    )
    add("--decimal", choices=DECIMALS, help="the decimal mark, where 1.200 could be either")
    add("--rounding", choices=ROUNDINGS, help="of a VRPLIB file's straight lines")
    add("--skip-hidden", action="store_true", help="leave out a workbook's hidden rows")

    add = parser.add_argument_group("beyond the paper; only for best and check").add_argument
    add("--time-windows", action="store_true", help="start service between open and close")
    add("--vehicles", type=Path, metavar="FILE", help="a row per vehicle type, with its depot")
    add("--deliverymen", type=_whole(1), metavar="N", help="on all routes together, with drivers")
    add(
        "--costs",
        action=_Pairs,
        type=_rates,
        metavar="NAME=RATE,...",
        help="minimise money; rates per vehicle, deliveryman, distance, overtime and unserved",
    )
    add("--max-overtime", metavar="T", help="beyond --max-time, at its cost")


def _add_search(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("the search").add_argument
    limits = ", ".join(f"{name} ({entry.max_stops:,})" for name, entry in ALGORITHMS.items())
    add(
        "--algorithm",
        type=str.lower,
        choices=ALGORITHMS,
        default=DEFAULT_ALGORITHM,
        metavar="NAME",
        help=f"with the most stops each takes: {limits}; default: %(default)s",
    )
    add(
        "--time-limit",
        type=_positive,
        metavar="SECONDS",
        help="default: 5 for best, and more from 800 stops on; 60 for mip",
    )
    add("--iterations", type=_whole(1), metavar="N", help="in place of a time limit: repeatable")
    add("--seed", type=_whole(0), default=0, metavar="K", help="default: %(default)s")
    add("--workers", type=_whole(1), default=1, metavar="N", help="cores for best; default: 1")
    add("--initial", type=Path, metavar="FILE", help="an earlier plan for best to start from")


def _add_output(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("the output").add_argument
    add("--json", action="store_true", help="print the solution as JSON, not the summary")
    add(
        "-o",
        "--output",
        type=Path,
        action="append",
        default=[],
        metavar="FILE",
        help="also write .json, .sol (VRPLIB), .csv or .xlsx (route sheets), .html (a page with "
        "map and sheets), .png or .pdf (map), or .geojson; may be repeated",
    )
    add("--export-model", type=Path, metavar="FILE", help="write model (1)-(11) as .lp or .mps")


def _positive(text: str) -> float:
    try:
        value = float(text)
    except ValueError:
        value = math.nan
    if not value > 0:
        raise argparse.ArgumentTypeError(f"must be a number above 0, not {text!r}")
    return value


def _pair(text: str) -> tuple[str, str]:
    name, equals, value = text.partition("=")
    if not equals:
        raise argparse.ArgumentTypeError(f"{text!r} is not of the form NAME=VALUE")
    return name.strip(), value.strip()


def _rates(text: str) -> list[tuple[str, float]]:
    try:
        return [(name, float(rate)) for name, rate in map(_pair, text.split(","))]
    except (ValueError, argparse.ArgumentTypeError):
        cause = f"must be written as vehicle=110,distance=0.8, not {text!r}"
        raise argparse.ArgumentTypeError(cause) from None


def _whole(least: int) -> Callable[[str], int]:
    def convert(text: str) -> int:
        if not text.isdecimal() or int(text) < least:
            raise argparse.ArgumentTypeError(f"must be a whole number from {least}, not {text!r}")
        return int(text)

    return convert
