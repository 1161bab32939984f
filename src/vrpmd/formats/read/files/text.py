"""From the bytes of a file, as any common program saves it, to text."""

import codecs
import io
import warnings
import weakref
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import Any, BinaryIO

from vrpmd.errors import InputError, InputWarning, located

# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_HEAD = 2**19
_CHUNKS_TRIED = 128  # the first 64 MB decide on the encoding
_CHUNKS_OF_A_PIPE = 16  # which are held in memory
_ASCII = bytes(range(128)) + b"\x1b(B"  # with an escape of ISO 2022


def read_bytes(path: Path) -> bytes:
    """The content of a file, or an error that says why there is none."""
    try:
        return path.read_bytes()
    except OSError as error:
        raise located(path, None, f"cannot be read: {error.strerror}") from None


def read_text(path: Path) -> str:
    """A whole file, decoded as `Text` does."""
    return "".join(Text(path).lines(longest=None))


class Text:
    """A file in Unicode, or else in `encoding` or Windows-1252, read only as far as needed."""

    def __init__(self, path: Path, encoding: str | None = None) -> None:
        self.source, self._path, self._named = str(path), path, encoding
        self._pipe: BinaryIO | None = None
        self._kept = bytearray()  # what has come through the pipe
        self._encoding = self._detect()
        with self._decoded() as file:
            self.head = self._checked(file.read(_HEAD)).lstrip("\ufeff")
        self.is_short = len(self.head) < _HEAD - 1  # the head is all of it
        if self.is_short and not self.head.strip():
            raise located(path, None, "the file is empty")
        if self._encoding == "cp1252" and not encoding:
            cure = "--encoding cp1252 confirms it, and another codec corrects it"
            note = f"{path}: not UTF-8, so read as Windows-1252; {cure}"
            warnings.warn(note, InputWarning, stacklevel=2)

    def lines(self, longest: int | None = 2**20) -> Iterator[str]:
        """From the start, with a line feed for any line end."""
        with self._decoded() as file:
            for count, line in enumerate(iter(partial(file.readline, longest or -1), ""), 1):
                if len(line) == longest:
                    cause = f"the line is longer than {longest:,} characters"
                    raise located(self.source, f"line {count}", cause)
                yield self._checked(line.lstrip("\ufeff"))

    def _detect(self) -> str:
        with self._opened() as file:
            encodings = _encodings(file.read(400), self._named)
        for encoding in encodings:
            decoder = codecs.getincrementaldecoder(encoding)()
            with self._opened() as file, suppress(UnicodeError):
                for _ in range(_CHUNKS_TRIED if self._pipe is None else _CHUNKS_OF_A_PIPE):
                    chunk = file.read(_HEAD)
                    decoder.decode(chunk, final=not chunk)
                return encoding
        raise self._not_text()

    def _not_text(self) -> InputError:
        cause = f"this is not text in UTF-8, UTF-16 or {self._named or 'Windows-1252'}"
        return located(self.source, None, f"{cause}; if it is text, --encoding names its codec")

    def _checked(self, text: str) -> str:
        if "\0" in text:
            raise self._not_text()
        return text.removesuffix("\x1a")

    @contextmanager
    def _opened(self) -> Iterator[BinaryIO]:
        try:
            if self._pipe is None and not self._path.is_file():
                self._pipe = self._path.open("rb")
                weakref.finalize(self, self._pipe.close)
            piped = self._pipe and io.BufferedReader(_Replay(self._pipe, self._kept))
            with piped or self._path.open("rb") as file:
                yield file
        except OSError as error:
            raise located(self.source, None, f"cannot be read: {error.strerror}") from None
        except UnicodeError:
            raise self._not_text() from None

    @contextmanager
    def _decoded(self) -> Iterator[io.TextIOWrapper]:
        with self._opened() as file, io.TextIOWrapper(file, self._encoding) as text:
            yield text


class _Replay(io.RawIOBase):
    """A pipe from its start: what is kept of it, and then more on demand."""

    def __init__(self, pipe: BinaryIO, kept: bytearray) -> None:
        self._pipe, self._kept, self._position = pipe, kept, 0

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        if self._position == len(self._kept) and not self._pipe.closed:
            self._kept += (more := self._pipe.read(_HEAD))
            if len(more) < _HEAD:
                self._pipe.close()
        part = self._kept[self._position : self._position + len(buffer)]
        buffer[: len(part)] = part
        self._position += len(part)
        return len(part)


def _encodings(content: bytes, named: str | None) -> list[str]:
    """Those to try. UTF-8 goes before a code page, since one option serves several files."""
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return [encoding]
    even, odd = content[0:400:2].count(0), content[1:400:2].count(0)
    first = [named] if named and not _extends_ascii(named) else []
    if max(even, odd) > len(content[:400]) // 16:
        return [*first, "utf-16-be" if even > odd else "utf-16-le"]
    return [*first, "utf-8", named or "cp1252"]


def _extends_ascii(encoding: str) -> bool:
    with suppress(UnicodeError):
        return _ASCII.decode(encoding) == _ASCII.decode()
    return False
