"""Jinja, set up so that a LaTeX template reads as LaTeX and no value can break out of it."""

import re
from pathlib import Path
from typing import Any

import jinja2

from vrpmd.errors import located
from vrpmd.study.rendering.numbers import fixed, signed

_LATEX = str.maketrans(
    {character: "\\" + character for character in "&%$#_{}"}
    | {
        "\\": r"\textbackslash{}",
        "~": r"\textasciitilde{}",
        "^": r"\textasciicircum{}",
        "<": r"\textless{}",
        ">": r"\textgreater{}",
        "[": "{[}",
        "]": "{]}",
        "\N{MINUS SIGN}": "$-$",
        "\N{EN DASH}": "--",
    }
)


def render(template: Path, **values: Any) -> str:
    r"""Fill a template, escaping every value.

    LaTeX templates (`.tex.j2`) use \VAR{value} and \BLOCK{statement}; others use Jinja's own marks.
    """
    dialect: dict[str, Any] = {"autoescape": ".html" in template.suffixes}
    if ".tex" in template.suffixes:
        dialect |= {
            "variable_start_string": r"\VAR{",
            "variable_end_string": "}",
            "block_start_string": r"\BLOCK{",
            "block_end_string": "}",
            "comment_start_string": r"\#{",
            "comment_end_string": "}",
            "finalize": _latex,
        }
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(template.parent),
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        **dialect,
    )
    environment.filters |= {"fixed": fixed, "signed": signed}
    try:
        return environment.get_template(template.name).render(values)
    except jinja2.TemplateError as error:
        place = f"line {error.lineno}" if isinstance(error, jinja2.TemplateSyntaxError) else None
        raise located(template, place, str(error.message)) from None


def _latex(value: object) -> str:
    """Escape a value, unless the template marks it `|safe`."""
    if hasattr(value, "__html__"):
        return str(value)
    return re.sub(r'"([^"]*)"', r"``\1''", str(value).translate(_LATEX))
