"""From a file to its text: decompressed, as UTF-8, with "\\n" line ends."""

import bz2
import codecs
import gzip
import io
import lzma
import re
import zlib
from collections.abc import Iterator
from pathlib import PurePath
from typing import IO, Any, NamedTuple
from zipfile import BadZipFile, ZipFile

from . import binary
from .listing import Fault

# Compressed data may expand to this many bytes, or by this factor if that is more.
MAX_EXPANDED, MAX_RATIO = 2**27, 200

_PACKINGS = {
    "gzip": rb"\x1f\x8b",
    "bz2": rb"BZh[1-9](1AY&SY|\x17rE8P)",
    "xz": rb"\xfd7zXZ\x00",
    "zip": rb"PK(\x03\x04|\x05\x06)",
}
_DAMAGE = OSError, EOFError, ValueError, RuntimeError, zlib.error, lzma.LZMAError, BadZipFile
_MARKS = {  # UTF-32's little-endian mark begins with UTF-16's, so it goes first.
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_ASK = "name the file's encoding with encoding="


class Source(NamedTuple):
    text: bytes
    suffix: str  # Of the name inside any compression.
    compression: str | None
    encoding: str
    guess: Fault | None  # What to say if a guessed code page turns out to matter.
    doubts: list[Fault]


def load(path: str, encoding: str | None, sheet: str | int | None) -> Source:
    with open(path, "rb") as file:
        data = file.read()
    compression = next((kind for kind, magic in _PACKINGS.items() if re.match(magic, data)), None)
    doubts: list[Fault] = []
    if compression:
        room = max(MAX_EXPANDED, MAX_RATIO * len(data))
        data, inner = _unpack(data, path, compression, room)
        path = inner or "sheet.csv"
        if inner is None:
            data, doubts = binary.workbook(data, room, sheet)
            compression, encoding = "xlsx", "utf-8"
    if sheet is not None and compression != "xlsx":
        raise Fault(None, "sheet= is only for xlsx workbooks")
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise Fault(None, "this is an old or encrypted Excel file; save it as xlsx or CSV")
    if data.startswith(b"\x93NUMPY"):
        data, encoding = binary.array(data), "utf-8"
    if data[257:263] in (b"ustar\0", b"ustar ") and b"\0" in data[:257]:
        raise Fault(None, "this is a tar archive; extract the graph's file from it")
    text, encoding, guess = _as_utf8(data, encoding)
    if b"\r" in text:
        text = text.replace(b"\r\n", b"\n")
    if b"\r" in text:  # Old Macs end lines so, and a CRLF converted twice has one left.
        text = text.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    if (at := text.find(b"\0")) >= 0:
        cause = f"a NUL byte, so this is not {encoding} text; if text, {_ASK}"
        raise Fault(line_at(text, at), cause)
    name = re.sub(r"\.(gz|bz2|xz|zip)$", "", path.lower())
    suffix = PurePath(name).suffix
    return Source(text.removesuffix(b"\x1a"), suffix, compression, encoding, guess, doubts)


def _unpack(data: bytes, path: str, compression: str, room: int) -> tuple[bytes, str | None]:
    """The contents and their name. A workbook is checked, and left packed and nameless."""

    def expand(stream: IO[bytes]) -> bytes:
        contents = io.BytesIO()
        while contents.write(stream.read(2**20)):
            if contents.tell() > room:
                raise too_large
        return contents.getvalue()

    cause = f"the {compression} data expands beyond the limit of {room:,} bytes"
    too_large = Fault(None, f"{cause}; if you trust it, unpack it first")
    try:
        if compression != "zip":
            module: Any = {"gzip": gzip, "bz2": bz2, "xz": lzma}[compression]
            return expand(module.open(io.BytesIO(data))), path
        with ZipFile(io.BytesIO(data)) as archive:
            litter = re.compile(r"/$|^__MACOSX/|\.DS_Store$")
            names = [name for name in archive.namelist() if not litter.search(name)]
            if sum(archive.getinfo(name).file_size for name in names) > room:
                raise too_large  # zipfile holds each member to its declared size.
            if "xl/workbook.xml" in names:
                for name in names:  # Without its zero bytes, UTF-16 is searched too.
                    if b"<!ENTITY" in expand(archive.open(name)).replace(b"\0", b""):
                        raise Fault(None, "the workbook declares XML entities, as Excel's never do")
                return data, None
            if "[Content_Types].xml" in names or "mimetype" in names:
                raise Fault(None, "this is a spreadsheet or a document; save it as xlsx or CSV")
            if len(names) != 1:
                raise Fault(None, f"the archive holds {len(names)} files; extract the graph's")
            return expand(archive.open(names[0])), names[0]
    except _DAMAGE as error:
        raise Fault(None, f"the {compression} data is truncated or unreadable: {error}") from None


def _evident_encoding(data: bytes) -> str | None:
    """The encoding that the zero bytes of UTF-16 or an XML prolog show."""
    even, odd = data[:400:2], data[1:400:2]
    for encoding, low, high in ("utf-16-le", even, odd), ("utf-16-be", odd, even):
        if high.count(0) > len(high) // 8 + 4 * low.count(0):
            return encoding
    prolog = re.match(rb"\s*<\?xml[^>]*encoding\s*=\s*[\"']([\w.-]+)", data)
    if prolog and not prolog[1].lower().startswith((b"utf-16", b"utf-32")):  # Plainly not those.
        return prolog[1].decode().lower()
    return None


def _as_utf8(data: bytes, asked: str | None) -> tuple[bytes, str, Fault | None]:
    marked = next((name for mark, name in _MARKS.items() if data.startswith(mark)), None)
    encoding = marked or asked or _evident_encoding(data)
    if encoding in (None, "utf-8") and (plain := data.removeprefix(codecs.BOM_UTF8)).isascii():
        return plain, "utf-8", None
    guess = None
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        before = data[: error.start].decode(encoding or "utf-8", "replace")
        line = len(re.findall(r"\r\n?|\n", before)) + 1
        cause = f"byte {data[error.start]:#04x} is not {encoding or 'utf-8'}"
        if encoding or not data.decode("utf-8", "ignore").isascii():  # Some of it is UTF-8.
            raise Fault(line, f"{cause}; {_ASK}") from None
        # Any one-byte code page gives the same graph, and differs only in how names are spelt.
        encoding = "latin-1" if re.search(rb"[\x81\x8d\x8f\x90\x9d]", data) else "cp1252"
        text = data.decode(encoding)
        guess = Fault(line, f"{cause}, so names were read as {encoding}; to be sure, {_ASK}")
    except (LookupError, UnicodeError):
        raise Fault(1, f"the encoding {encoding!r} is unknown; {_ASK}") from None
    # Files that were joined end to end have a mark at each seam.
    return text.lstrip("\ufeff").replace("\n\ufeff", "\n").encode(), encoding or "utf-8", guess


def first_words(text: bytes, marks: str) -> tuple[int, list[str]]:
    """The first line that does not start with one of the marks of a comment."""
    return next(((i, r.split()) for i, r in lines(text) if r.lstrip()[0] not in marks), (1, []))


def line_at(text: bytes, offset: int) -> int:
    return text.count(b"\n", 0, offset) + 1


def lines(text: bytes) -> Iterator[tuple[int, str]]:
    """The lines that are not blank, with their numbers, decoded only as far as they are read."""
    for number, line in enumerate(io.BytesIO(text), 1):
        if (decoded := line.decode().rstrip("\n")).strip():
            yield number, decoded
