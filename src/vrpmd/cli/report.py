"""Warnings and notes on standard error."""

import sys

from vrpmd.errors import Note
from vrpmd.formats.read.strictness import counted, refuse_warnings


class Report:
    """The warnings of a run. If it is `strict`, they are held back for the refusal."""

    def __init__(self) -> None:
        self.strict = False
        self._warnings: list[str] = []

    def say(self, text: str) -> None:
        """Show a `Note` as a fact, and any other text, once, as a warning."""
        if isinstance(text, Note):
            note(text)
        elif (text := printable(text)) not in self._warnings:
            self._warnings.append(text)
            if not self.strict:
                print(f"warning: {text}", file=sys.stderr)

    def enforce(self) -> None:
        """If strict, refuse to go on after a warning."""
        if self.strict:
            refuse_warnings(self._warnings)

    def count(self) -> str:
        """The last line of a summary."""
        return counted(len(self._warnings))


def note(text: str) -> None:
    """State a fact."""
    print(f"note: {printable(text)}", file=sys.stderr)


def printable(text: object) -> str:
    """Spell out control characters, so that a name cannot steer the terminal."""
    return "".join(c if c.isprintable() else repr(c)[1:-1] for c in str(text))
