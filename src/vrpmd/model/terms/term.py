"""What there is to say about a column or an option."""

import math
from dataclasses import dataclass
from typing import Any, Literal

from vrpmd.model import validation

# What a value measures decides how it is parsed, checked, converted and shown.
Measure = Literal[
    "text",
    "words",  # a list of texts
    "flag",
    "count",
    "money",
    "money per distance",
    "money per time",
    "load",
    "time",
    "distance",
    "speed",
    "time of day",
    "window",  # two times of day
    "axis",  # of a plane
    "degrees",
    "point",  # two axes, or two degrees
    "file",
    "headings",  # this and the next two are lists of NAME=VALUE
    "units",
    "rates",
]


@dataclass(frozen=True)
class Term:
    """A column or an option. Its name is that of its keyword and of its attribute."""

    name: str
    measure: Measure
    help: str
    default: float | None = None  # what holds where nothing gives a value
    least: int = 0  # of a count
    most: float = math.inf
    needed: bool = False  # where there is such a column, only a depot's cell may be empty
    numbered: bool = False  # there may be columns NAME_1, NAME_2 and so on
    merged: Literal["same", "sum", "max", "min"] = "same"  # over the rows that make one stop
    # `Problem` takes this column of text too, with an entry per node. An `id` names a row.
    held: Literal["", "text", "id"] = ""
    # Files use such a heading for other things too. A column that cannot be read is then text,
    # with a warning, and the paper's algorithms pass by one that can.
    tentative: bool = False
    needs: str = ""  # the option without which it has no effect
    feature: str = ""  # what `Problem.features` lists if any value is not the default
    said: str = ""  # the words of the summary, with {} for the value

    @property
    def is_limit(self) -> bool:
        """Whether this is the most of something: above 0, and unlimited by default."""
        return self.default == math.inf and self.measure in ("count", "load", "time", "distance")

    @property
    def is_text(self) -> bool:
        """Whether this is no figure."""
        return self.measure in ("text", "words", "flag")

    @property
    def is_money(self) -> bool:
        """Whether this is a price or a rate."""
        return self.measure in ("money", "money per distance", "money per time")

    def checked(self, value: Any) -> Any:
        """A caller's single value, or the default for None. Only numbers can be refused."""
        if value is None:
            return self.default
        if self.measure == "count" and not (self.is_limit and value == math.inf):
            return validation.whole(self.name, value, self.least, self.most)
        if self.is_limit:
            return validation.positive(self.name, value)
        if self.is_money or self.measure in ("load", "time", "distance", "time of day"):
            return value if value == self.default else validation.amount(self.name, value)
        if self.measure in ("window", "words"):
            return getattr(validation, self.measure)(self.name, value)
        return str(value) if self.measure == "text" else value


@dataclass(frozen=True)
class Option(Term):
    """A keyword of `read`, and a flag of the commands that read a problem."""

    metavar: str | None = None
    group: str = ""  # its heading in `--help`
    # Reading uses it up; or `Problem` takes it too; or that, and it is a vehicle column as well.
    scope: Literal["reading", "problem", "vehicle"] = "reading"
    choices: tuple[str, ...] | None = None
    spelled: str = ""  # on the command line, if not as its name

    @property
    def flag(self) -> str:
        """As `--max-time`."""
        return "--" + (self.spelled or self.name).replace("_", "-")
