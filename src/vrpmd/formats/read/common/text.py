"""From the bytes of a file, as any common program saves it, to text and numbers."""

import codecs
import re
import warnings
from pathlib import Path

from vrpmd.errors import InputWarning, located
from vrpmd.validation import LARGEST

# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?", re.ASCII)


def read_bytes(path: Path) -> bytes:
    """The content of a file, or an error that says why there is none."""
    try:
        return path.read_bytes()
    except OSError as error:
        raise located(path, None, f"cannot be read: {error.strerror}") from None


def read_text(path: Path) -> str:
    """Decode UTF-8, UTF-16, UTF-32 or Windows-1252, and end every line with a line feed."""
    content = read_bytes(path)
    for encoding in _encodings(content):
        try:
            text = content.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" in text:
            break
        text = text.replace("\r\n", "\n").replace("\r", "\n").lstrip("\ufeff").removesuffix("\x1a")
        if not text.strip():
            raise located(path, None, "the file is empty")
        if encoding == "cp1252":
            note = f"{path}: not UTF-8, so read as Windows-1252; save as UTF-8 if names look wrong"
            warnings.warn(note, InputWarning, stacklevel=2)
        return text
    raise located(path, None, "this is not text in UTF-8, UTF-16 or Windows-1252")


def _encodings(content: bytes) -> list[str]:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return [encoding]
    even, odd = content[0:400:2].count(0), content[1:400:2].count(0)
    if even or odd:
        return ["utf-16-be" if even > odd else "utf-16-le"]
    return ["utf-8", "cp1252"]


def is_number(token: str) -> bool:
    """Whether a token is a plain decimal number, which `nan` and `1_000` are not."""
    return _NUMBER.fullmatch(token) is not None


def number(token: str, what: str, source: str, place: str, *, signed: bool = False) -> float:
    """Parse a token, or say where and why it is no valid `what`."""
    if not is_number(token):
        raise located(source, place, f"{what} is {token[:40]!r}, which is not a number")
    value = float(token)
    if value < 0 and not signed:
        raise located(source, place, f"{what} is {token}, and cannot be negative")
    if abs(value) > LARGEST:
        raise located(source, place, f"{what} is {token[:40]}, which is beyond {LARGEST:g}")
    return value


def whole_number(token: str, what: str, source: str, place: str) -> int:
    """Parse a count or an id, which may be written as `68.00`."""
    value = number(token, what, source, place)
    if not value.is_integer():
        raise located(source, place, f"{what} is {token}, which is not a whole number")
    return int(value)
