"""An xlsx workbook, each sheet measured before calamine opens it.

calamine allocates the whole rectangle around a sheet's cells, and a failed allocation ends the process.
"""

import io
import re
import zipfile
import zlib
from typing import Any
from xml.etree import ElementTree

from peel_engine.errors import InputError
from peel_engine.reading import limits

_CHUNK = 2**22
_CELL = re.compile(rb"""\sr\s*=\s*["']([A-Za-z]+)([0-9]+)["'][^>]*+(?<!/)>""")
_ROW = re.compile(rb"""\sr\s*=\s*["']([0-9]+)""")
_UNPLACED_CELL = re.compile(rb"<(?:\w+:)?c(?:>|\s(?!r=)(?![^>]*\sr\s*=))")
_SHARED_CELL = re.compile(rb"""t=["']s["'][^>]*><(?:\w+:)?v>([0-9]{1,9})<""")
_ZIP_FAULTS = (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, OSError, OverflowError, UnicodeError)


def opened_archive(content: bytes) -> zipfile.ZipFile:
    """A zip archive whose declared sizes are within the limit."""
    if content.count(b"PK\x01\x02") > 20_000:
        raise InputError("The zip archive has too many parts to be a workbook.")
    try:
        archive = zipfile.ZipFile(io.BytesIO(content))
    except (*_ZIP_FAULTS, ValueError):
        raise InputError("The workbook is damaged: it is not a whole zip archive.") from None
    limits.check_unpacked(sum(part.file_size for part in archive.infolist()))
    return archive


class XlsxWorkbook:
    """The sheets of an xlsx workbook, each checked against the limits before it is read."""

    def __init__(self, content: bytes) -> None:
        self._content, self._archive = content, opened_archive(content)
        self._names = {name.lower().replace("\\", "/"): name for name in self._archive.namelist()}
        if "xl/workbook.xml" not in self._names:
            raise InputError(
                "This zip archive is not an xlsx or ods workbook. Unpack it, or save the table as CSV."
            )
        targets = {
            link.get("Id"): link.get("Target", "") for link in self._elements("xl/_rels/workbook.xml.rels")
        }
        self._parts: dict[str, str] = {}
        self.hidden: set[str] = set()
        for sheet in self._elements("xl/workbook.xml"):
            link = next((value for key, value in sheet.items() if key.endswith("}id")), None)
            if sheet.tag.endswith("sheet") and "chartsheet" not in (target := targets.get(link, "")):
                self._parts.setdefault(sheet.get("name", ""), "xl/" + target.lstrip("/").removeprefix("xl/"))
                if sheet.get("state", "visible") != "visible":
                    self.hidden.add(sheet.get("name", ""))
        self.sheets = list(self._parts)

    def cells(self, name: str) -> tuple[int, list[list[Any]]]:
        from python_calamine import CalamineWorkbook

        self._check(name)
        try:
            sheet = CalamineWorkbook.from_filelike(io.BytesIO(self._content)).get_sheet_by_name(name)
            return (sheet.start or (0, 0))[0] + 1, sheet.to_python()
        except BaseException as error:
            # A panic in calamine arrives as a BaseException that cannot be imported.
            if not isinstance(error, Exception) and type(error).__name__ != "PanicException":
                raise
            raise InputError(f"The xlsx file is damaged: {str(error)[:200]!r}.") from None

    def _check(self, sheet: str) -> None:
        xml = self._read(self._parts[sheet])
        if xml.count(b"</c></row>") > limits.MAX_ROWS + 1:
            raise limits.too_many_rows()
        _check_rectangle(xml)
        self._read("xl/styles.xml")
        strings = self._read("xl/sharedstrings.xml")
        declared = re.findall(rb"""uniqueCount\s*=\s*["']([0-9]+)""", strings[:4096])
        if any(int(count[:20]) > len(strings) for count in declared):
            raise InputError("The xlsx file is damaged: it declares more text than it holds.")
        ends = [match.end() for match in re.finditer(rb"</(?:\w+:)?si>", strings)]
        sizes = [end - start for start, end in zip([0, *ends], ends, strict=False)]
        if max(sizes, default=0) * xml.count(b"v>") > 2 * limits.MAX_BYTES:
            size = 0
            for match in _SHARED_CELL.finditer(xml):
                size += sizes[index] if (index := int(match[1])) < len(sizes) else 0
                limits.check_unpacked(size)

    def _read(self, name: str) -> bytes:
        """A part, or nothing. A part that unpacks to more than it declared fails its checksum here."""
        if name.lower() not in self._names:
            return b""
        try:
            with self._archive.open(self._names[name.lower()]) as part:
                return b"".join(iter(lambda: part.read(_CHUNK), b""))
        except (*_ZIP_FAULTS, ValueError):
            raise InputError("The xlsx file is damaged: a part of it cannot be unpacked.") from None

    def _elements(self, name: str) -> list[ElementTree.Element]:
        xml = self._read(name)
        try:
            if len(xml) > 4 * _CHUNK:
                raise ValueError
            return list(ElementTree.fromstring(xml).iter())
        except (ElementTree.ParseError, ValueError, LookupError):
            raise InputError("The xlsx file is damaged: its list of sheets cannot be read.") from None


def _check_rectangle(xml: bytes) -> None:
    height = width = start = 0
    while start < len(xml):
        end = xml.find(b"<", start + _CHUNK) % (len(xml) + 1)
        if cells := _CELL.findall(xml, start, end):
            letters, digits = map(set, zip(*cells, strict=True))
            width = max(width, *map(_column_number, letters))
            height = max(height, *(int(row[:20]) for row in digits))
            limits.check_sheet(height, width)
        start = end
    if _UNPLACED_CELL.search(xml):
        # Such cells follow one another, in rows that do the same unless they give their number.
        rows = re.split(rb"</(?:\w+:)?row>", xml, maxsplit=limits.MAX_LINES + 1)
        height = max(height, len(rows) - 1, *(int(row[:20]) for row in _ROW.findall(xml)))
        limits.check_sheet(height, width + max(row.count(b"<c") + row.count(b":c") for row in rows))


def _column_number(letters: bytes) -> int:
    return sum((letter - 64) * 26**place for place, letter in enumerate(letters.upper()[:10][::-1]))
