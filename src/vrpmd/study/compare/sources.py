"""The files that a contender consists of, so that an edit to one reruns it."""

import ast
import os
import re
import shlex
from collections.abc import Callable, Iterator
from pathlib import Path

from vrpmd.errors import InputError
from vrpmd.study.compare.settings import Contender

_SCRIPT = re.compile(r"[^-].*\.(py|sh|jl|js|R|jar)")
_EXPANDED = re.compile(r"[{$`*?~=]")


def sources(
    name: str, contender: Contender, root: Path, shipped: Callable[[str], str]
) -> list[str]:
    """The contender's files, with a function's own first. Raises if a needed one is missing.

    Relative paths start from `root`, where the jobs run. A function's file that is not there may
    be one that ships with the workflow.
    """
    needed, named = dict.fromkeys(contender.files, "files"), []
    if contender.python:
        file = contender.target[0]
        if not (root / file).exists() and Path(shipped(file)).is_file():
            file = shipped(file)
        needed = {file: "python"} | needed
    if contender.command:
        try:
            words = list(_words(contender.command))
        except ValueError as error:
            raise InputError(f"contenders.{name}.command: {str(error).lower()}") from None
        needed |= dict.fromkeys(_programs(words), "command")
        named = [word.rpartition("=")[2] for word in words]
    for file, key in needed.items():
        if not (root / file).is_file():
            raise InputError(f"contenders.{name}.{key}: there is no file {root / file}")

    # Unlike `Path.is_file`, this takes a word that is too long to be a file's name.
    found = [Path(file) for file in (*needed, *named) if os.path.isfile(root / file)]  # noqa: PTH113
    found += [file for path in found if path.suffix == ".py" for file in _imported(path, root)]
    return list(dict.fromkeys(map(str, found)))


def _words(command: str) -> Iterator[str]:
    """The words of a command line, without the files that it redirects its output to."""
    lexer = shlex.shlex(command, posix=True, punctuation_chars=True)
    lexer.whitespace_split = True
    previous = ""
    for word in lexer:
        if not previous.endswith(">"):
            yield word
        previous = word


def _programs(words: list[str]) -> list[str]:
    """The files that a command surely needs: `./solver`, or the script of `python solver.py`."""
    program = [word for word in words[:1] if "/" in word]
    script = [word for word in words[1:2] if _SCRIPT.fullmatch(word)]
    return [word for word in (*program, *script) if not _EXPANDED.search(word)]


def _imported(script: Path, root: Path) -> list[Path]:
    """The modules and packages in a script's folder that it imports, directly or not."""
    folder, found = root / script.parent, [root / script]
    for path in found:  # which grows on the way
        for name in _top_level_imports(path):
            module = folder / f"{name}.py"
            package = sorted((folder / name).rglob("*.py"))
            found += [file for file in (module, *package) if file.is_file() and file not in found]
    return [script.parent / path.relative_to(folder) for path in found]


def _top_level_imports(path: Path) -> Iterator[str]:
    try:
        tree = ast.parse(path.read_bytes())
    except (SyntaxError, ValueError, OSError):
        return  # its runs fail, and their logs say why
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            yield from (alias.name.partition(".")[0] for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and node.module and not node.level:
            yield node.module.partition(".")[0]
