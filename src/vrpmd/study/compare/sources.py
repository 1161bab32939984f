"""The files that a contender consists of, so that an edit to one reruns it."""

import ast
import os
import re
import shlex
from collections.abc import Callable, Iterator
from pathlib import Path

from vrpmd.errors import InputError
from vrpmd.study.compare.contender import Contender

_SCRIPT = re.compile(r"[^-].*\.(py|sh|jl|js|R|jar)")
_EXPANDED = re.compile(r"[{$`*?~=]")


def sources(name: str, contender: Contender, shipped: Callable[[str], str]) -> list[str]:
    """The contender's files, with a function's own first. Raises if a needed one is missing.

    Paths start from the working directory. A function's file that is not there may be one that
    ships with the workflow. Away from the workflow's home the paths are absolute, so that a
    module's prefix leaves them alone.
    """
    needed, named = dict.fromkeys(contender.files, "files"), []
    if contender.python:
        file = contender.target[0]
        if not Path(file).exists() and Path(shipped(file)).is_file():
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
        if not Path(file).is_file():
            raise InputError(f"contenders.{name}.{key}: there is no file {file}")

    found = dict.fromkeys(map(Path, filter(os.path.isfile, [*needed, *named])))
    for script in [path for path in found if path.suffix == ".py"]:
        found |= dict.fromkeys(_imported(script))
    at_home = shipped("Snakefile") == "Snakefile"
    return [str(path if at_home else path.absolute()) for path in found]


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


def _imported(script: Path) -> list[Path]:
    """The modules and packages in a script's folder that it imports, directly or not."""
    found = [script]
    for path in found:  # which grows on the way
        for name in _top_level_imports(path):
            module = script.parent / f"{name}.py"
            package = sorted((script.parent / name).rglob("*.py"))
            found += [file for file in (module, *package) if file.is_file() and file not in found]
    return found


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
