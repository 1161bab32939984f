"""The XML parts in a workbook's zip archive, read piece by piece."""

import io
import posixpath
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from xml.etree.ElementTree import Element, TreeBuilder, XMLParser
from zipfile import ZipFile

_CHUNK = 2**16
# A part beyond both is a zip bomb. Worksheets unpack to some 10 to 50 times their size.
_HARMLESS_BYTES, _MOST_INFLATION = 2**24, 200


class Archive:
    """Tags are matched in any namespace, since strict OOXML has its own."""

    def __init__(self, content: Path | bytes) -> None:
        self._content = content
        with self._opened() as archive:
            self._parts = {_key(part.filename): part for part in archive.infolist()}

    def __contains__(self, name: str) -> bool:
        return _key(name) in self._parts

    def chunks(self, name: str) -> Iterator[bytes]:
        """The bytes of a part."""
        if (part := self._parts.get(_key(name))) is None:
            raise ValueError(f"it has no {name}")
        if part.file_size > max(_HARMLESS_BYTES, _MOST_INFLATION * part.compress_size):
            raise ValueError(f"{name} unpacks to over {_MOST_INFLATION} times its size")
        with self._opened() as archive, archive.open(part) as stream:
            yield from iter(partial(stream.read, _CHUNK), b"")

    def children(self, name: str, tag: str = "") -> Iterator[Element]:
        """Those of a part's root, or of the root's child `tag`. None is kept once it is passed."""
        builder = TreeBuilder()
        top = builder.start("top", {})  # gives access to the tree while it grows
        parser, path = XMLParser(target=builder), f"*/{{*}}{tag}" if tag else "*"
        for chunk in self.chunks(name):
            parser.feed(chunk)
            if (parent := top.find(path)) is not None:
                yield from parent[:-1]
                del parent[:-1]
            for root in top if tag else ():
                root[:-1] = [child for child in root[:-1] if child is parent]
        parser.close()
        yield from top.iterfind(f"{path}/*")

    def links(self, name: str = "") -> dict[str, tuple[str, str]]:
        """By id, the kind and the name of the parts that a part, or the archive, refers to."""
        folder, file = posixpath.split(name)
        return {
            link.attrib["Id"]: (
                link.attrib["Type"].rpartition("/")[2],
                posixpath.normpath(posixpath.join(folder, link.get("Target", ""))),
            )
            for link in self.children(posixpath.join(folder, "_rels", f"{file}.rels"))
        }

    def _opened(self) -> ZipFile:
        content = self._content
        return ZipFile(content if isinstance(content, Path) else io.BytesIO(content))


def _key(name: str) -> str:
    return name.replace("\\", "/").lstrip("/").lower()
