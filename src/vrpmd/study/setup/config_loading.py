"""Reading a configuration, with errors that name the key."""

import difflib
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import yaml
from pydantic import ValidationError

from vrpmd.errors import InputError, located
from vrpmd.formats.read.common.text import read_text
from vrpmd.study.setup.config import Config


def validate(values: Mapping[str, Any], source: str) -> Config:
    """Check merged values against the schema, and report every fault."""
    try:
        return Config.model_validate(merged(values))
    except ValidationError as error:
        faults = [_describe(fault) for fault in error.errors()]
        raise InputError("\n".join(f"{source}, {fault}" for fault in faults)) from None


def merged(*layers: Mapping[Any, Any]) -> dict[str, Any]:
    """Lay each set of values over those before it, key by key.

    Keys become text, since YAML reads the name 6 as a number where JSON and `--config` do not.
    """
    values: dict[str, Any] = {}
    for layer in layers:
        for key, value in layer.items():
            if isinstance(value, Mapping):
                earlier = values.get(str(key))
                value = merged(earlier if isinstance(earlier, Mapping) else {}, value)
            values[str(key)] = value
    return values


def read_values(path: Path) -> dict[str, Any]:
    """Parse YAML or JSON. Both let a repeated key win silently; here it is refused."""
    text = read_text(path)
    if text.lstrip().startswith("{"):
        text = text.replace("\t", " ")  # JSON is YAML, but for indenting with tabs
    try:
        values = yaml.safe_load(text)
        repeated = next(_repeated_keys(yaml.compose(text)), None)
    except yaml.MarkedYAMLError as error:
        place = f"line {error.problem_mark.line + 1}" if error.problem_mark else None
        raise located(path, place, f"not valid YAML: {error.problem}") from None
    except (yaml.YAMLError, RecursionError):
        raise located(path, None, "not valid YAML") from None
    if repeated is not None:
        raise located(
            path, f"line {repeated.start_mark.line + 1}", f"{repeated.value} is set twice"
        )
    if not isinstance(values, dict):
        raise located(path, None, "expected keys with values")
    return values


def _repeated_keys(node: yaml.Node | None) -> Iterator[yaml.Node]:
    if isinstance(node, yaml.MappingNode):
        seen = set()
        for key, value in node.value:
            if key.value in seen:
                yield key
            seen.add(key.value)
            yield from _repeated_keys(value)


def _describe(fault: Mapping[str, Any]) -> str:
    key = ".".join(str(part) for part in fault["loc"] if part != "[key]")
    if fault["type"] in ("extra_forbidden", "unexpected_keyword_argument"):
        schema = Config.model_json_schema()
        known = [
            name for part in (schema, *schema["$defs"].values()) for name in part["properties"]
        ]
        typo = str(fault["loc"][-1])
        similar = difflib.get_close_matches(typo, set(known) - {typo}, n=1, cutoff=0.7)
        return f"{key}: unknown key" + (f"; did you mean {similar[0]}?" if similar else "")
    cause = fault["msg"].removeprefix("Value error, ")
    if isinstance(fault["input"], str | int | float):
        cause += f" (it is {fault['input']!r})"
    return f"{key}: {cause}" if key else cause
