"""Time and peak memory of the command on oversized files, and of `read` on the largest allowed.

Run `python -m benchmarks.reading` from the project's root.
"""

import io
import os
import subprocess
import sys
import tempfile
import textwrap
import time
import zipfile
from collections.abc import Iterable, Iterator
from itertools import chain
from pathlib import Path

import openpyxl
from openpyxl.styles import PatternFill
from openpyxl.xml.constants import SHARED_STRINGS
from tabulate import tabulate

MANY, SHEET_ROWS, LIMIT = 2_000_000, 1_048_575, 10_000
HEADINGS = "id,lat,lon,demand,service\n"
MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'


def stops(count: int) -> Iterator[str]:
    yield HEADINGS
    yield from (f"S{n},-22.{n % 9973:04},-47.{n % 7919:04},{n % 9},10\n" for n in range(count))


def vrplib(stated: int, count: int) -> Iterator[str]:
    yield f"DIMENSION : {stated}\nEDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n"
    yield from (f"{n} {n % 9973} {n % 7919}\n" for n in range(1, count + 1))


def written(path: Path, lines: Iterable[str]) -> Path:
    with path.open("w") as file:
        file.writelines(lines)
    return path


def write_with_shared_texts(
    path: Path, texts: Iterable[str], rows: Iterable[str], level: int = 1
) -> None:
    """A workbook as Excel stores it, from the XML of its texts and rows. openpyxl is too slow."""
    openpyxl.Workbook().save(frame := io.BytesIO())
    parts = {
        "xl/sharedStrings.xml": chain(
            [f"<sst {MAIN}>"], map("<si>{}</si>".format, texts), ["</sst>"]
        ),
        "xl/worksheets/sheet1.xml": chain(
            [f"<worksheet {MAIN}><sheetData>"],
            map("<row>{}</row>".format, rows),
            ["</sheetData></worksheet>"],
        ),
    }
    entry = f'<Override PartName="/xl/sharedStrings.xml" ContentType="{SHARED_STRINGS}"/></Types>'
    with (
        zipfile.ZipFile(frame) as old,
        zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=level) as new,
    ):
        for name in set(old.namelist()) - set(parts):
            new.writestr(name, old.read(name).replace(b"</Types>", entry.encode()))
        for name, pieces in parts.items():
            with io.TextIOWrapper(new.open(name, "w"), "utf-8") as part:
                part.writelines(pieces)


def full_workbook(path: Path) -> Path:
    texts = chain(HEADINGS.strip().split(","), (f"S{n}" for n in range(SHEET_ROWS)))
    heading = "".join(f'<c t="s"><v>{n}</v></c>' for n in range(5))
    numbers = "".join(f"<c><v>{value}</v></c>" for value in (-22.04, -47.86, 6, 10))
    rows = (f'<c t="s"><v>{n + 5}</v></c>{numbers}' for n in range(SHEET_ROWS))
    write_with_shared_texts(path, map("<t>{}</t>".format, texts), chain([heading], rows))
    return path


def zip_bomb(path: Path) -> Path:
    write_with_shared_texts(path, [], [" " * 2**20] * 1000, level=9)
    return path


def styled_workbook(path: Path) -> Path:
    book = openpyxl.Workbook()
    for line in stops(3):
        book.active.append(line.strip().split(","))
    for row in range(1, 3001):
        book.active[f"XFD{row}"].fill = PatternFill("solid", "FFFF00")
    book.save(path)
    return path


def measure(name: str, *arguments: object) -> list[object]:
    start = time.perf_counter()
    command = [sys.executable, *map(str, arguments)]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE) as child:
        said = child.stderr.read().decode().strip()
        _, status, usage = os.wait4(child.pid, 0)
    outcome = textwrap.shorten(said.rpartition(": ")[2], 45) if status else "read"
    seconds = time.perf_counter() - start, usage.ru_utime + usage.ru_stime
    return [name, outcome, *seconds, usage.ru_maxrss // 1024]


def main() -> None:
    solve = ["-m", "vrpmd", "solve", "--capacity", 1000, "--speed", 30, "--algorithm", "savmd"]
    read = ["-c", "import sys, vrpmd; vrpmd.read(sys.argv[1], capacity=1000, speed=30).distance"]
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        text, three = folder / "input.txt", written(folder / "three.csv", stops(3))
        cases = {
            "2,000,000 stops as CSV": (solve, stops(MANY)),
            "2,000,000 nodes as VRPLIB": (solve, vrplib(MANY, MANY)),
            "the same, with DIMENSION 100": (solve, vrplib(100, MANY)),
            "a matrix of 2,000,000 rows": ([*solve, three, "--matrix"], ["1,2,3\n"] * MANY),
            "a matrix of 5,000 by 5,000": (
                [*solve, three, "--matrix"],
                ["1," * 5000 + "\n"] * 5000,
            ),
            "10,000 stops as CSV, with distances": (read, stops(LIMIT + 1)),
            "10,000 stops as VRPLIB, with distances": (read, vrplib(LIMIT + 1, LIMIT + 1)),
        }
        rows = [measure(case, *call, written(text, lines)) for case, (call, lines) in cases.items()]
        rows.append(measure("a full worksheet", *solve, full_workbook(folder / "full.xlsx")))
        rows.append(measure("a zip bomb of 1 GB", *solve, zip_bomb(folder / "bomb.xlsx")))
        rows.append(measure("3,000 styled cells in XFD", *read, styled_workbook(folder / "s.xlsx")))
    print(tabulate(rows, ["input", "outcome", "seconds", "CPU seconds", "MB"], "github", ".1f"))


if __name__ == "__main__":
    main()
