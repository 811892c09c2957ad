"""What calamine leaves out: the error cells of an .xlsx, and the merged cells of an .ods."""

import io
import posixpath
import re
from collections.abc import Iterator
from typing import Any, NamedTuple
from zipfile import ZipFile

from storage.formats.sheets.files.sheet import Merge

_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_ERROR_MARK = re.compile(rb"""\st=["']e["']""")


class Extras(NamedTuple):
    errors: dict[tuple[int, int], str]  # by row and column
    merges: list[Merge]


def extras(archive: ZipFile) -> dict[str, Extras]:
    """By sheet name. Sheets with nothing to add may be absent."""
    names = archive.namelist()
    if "content.xml" in names:
        return dict(_open_document(archive.read("content.xml")))
    parts = (name for name in names if name.startswith("xl/worksheets/"))
    faulty = {part for part in parts if _ERROR_MARK.search(archive.read(part))}
    if not faulty:
        return {}
    return {
        name: Extras(dict(_errors(archive.read(part))), [])
        for name, part in _sheet_parts(archive)
        if part in faulty
    }


def _elements(xml: bytes, *tags: str) -> Iterator[Any]:
    """Each element with one of these local names, whole, and dropped once it has been seen."""
    from defusedxml.ElementTree import iterparse

    for _, element in iterparse(io.BytesIO(xml)):
        if element.tag.rpartition("}")[2] in tags:
            yield element
            element.clear()


def _sheet_parts(archive: ZipFile) -> Iterator[tuple[str, str]]:
    links = _elements(archive.read("xl/_rels/workbook.xml.rels"), "Relationship")
    targets = {link.get("Id"): link.get("Target") for link in links}
    for sheet in _elements(archive.read("xl/workbook.xml"), "sheet"):
        link = next(value for key, value in sheet.items() if key.endswith("}id"))
        yield sheet.get("name"), posixpath.join("xl", targets[link]).lstrip("/")


def _errors(xml: bytes) -> Iterator[tuple[tuple[int, int], str]]:
    row = 0
    for element in _elements(xml, "row"):
        row, column = int(element.get("r", row + 1)), 0
        for cell in element:
            letters = cell.get("r", "").rstrip("0123456789")
            named = sum((ord(c) - 64) * 26**power for power, c in enumerate(reversed(letters)))
            column = named or column + 1
            if cell.get("t") == "e":
                yield (row - 1, column - 1), cell.findtext("{*}v") or "#N/A"


def _open_document(xml: bytes) -> Iterator[tuple[str, Extras]]:
    found, row = Extras({}, []), 0
    for element in _elements(xml, "table-row", "table"):
        if element.tag == f"{_TABLE}table":
            yield element.get(f"{_TABLE}name"), found
            found, row = Extras({}, []), 0
            continue
        column = 0
        for cell in element:
            if (down := int(cell.get(f"{_TABLE}number-rows-spanned", 1))) > 1:
                found.merges.append((row, column, row + down - 1, column))
            if any(key.endswith("}value-type") and value == "error" for key, value in cell.items()):
                found.errors[row, column] = "".join(cell.itertext()).strip() or "#N/A"
            column += int(cell.get(f"{_TABLE}number-columns-repeated", 1))
        row += int(element.get(f"{_TABLE}number-rows-repeated", 1))
