"""The words of a heading or a name, whatever its case, accents and punctuation."""

import re
import unicodedata
from functools import lru_cache

BRACKETS = re.compile(r"[(\[]([^)\]]*)[)\]]")
CURRENCY = re.compile(r"(?:R|US)?[$€£¥]|(?<![a-z])(?:eur|euros?|usd|brl|gbp|chf)\b", re.IGNORECASE)

_CAMEL = re.compile(r"(?<=[a-z])(?=[A-Z])")
_WORD = re.compile(r"m3|[^\W\d_]+|\d+|#")
# German joins words, and the last says what the whole is.
_COMPOUND = re.compile(r"(\w{2,}?)(menge|gewicht|nummer|nr|zeit|dauer|kosten|name|preis|typ)")


def plain(text: str) -> str:
    """In lower case, without accents."""
    parts = unicodedata.normalize("NFKD", text)
    return "".join(c for c in parts if unicodedata.category(c) not in ("Mn", "Cf")).casefold()


def key(heading: str) -> str:
    """Only the letters and digits outside brackets."""
    return "".join(filter(str.isalnum, plain(BRACKETS.sub("", heading))))


@lru_cache(maxsize=4096)
def words(text: str) -> tuple[str, ...]:
    """`PesoLíquido_2` gives peso, liquido and 2; `Liefermenge` gives liefer and menge."""
    found: list[str] = []
    for word in _WORD.findall(plain(_CAMEL.sub(" ", text).replace("'", ""))):
        found += parts.groups() if (parts := _COMPOUND.fullmatch(word)) else [word]
    return tuple(found)


def vocabulary(text: str) -> frozenset[str]:
    """The words of a list that is written between spaces."""
    return frozenset(text.split())


YES = vocabulary("1 x y yes true sim si ja oui wahr vrai verdadeiro verdadero \N{CHECK MARK}")
NO = vocabulary("0 n no false nao nein non falsch faux falso")
