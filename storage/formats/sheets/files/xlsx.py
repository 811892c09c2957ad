"""An .xlsx or .xlsm.

Calamine gives the values quickly, but nothing of formats, formulas or what is hidden. Those come
from the XML, of which only the rows that have any are looked into.
"""

import html
import io
import posixpath
import re
from collections.abc import Iterator
from datetime import datetime, time
from typing import NamedTuple
from zipfile import ZipFile

from storage.formats.sheets.files import display
from storage.formats.sheets.files.borders import MOST_BORDERED, SIDES, digit
from storage.formats.sheets.files.cells import Cells, check_size
from storage.formats.sheets.files.elements import Element, attributes, elements
from storage.formats.sheets.files.sheet import MOST_COLUMNS
from storage.formats.sheets.places import column_number

_PREFIX = re.compile(r"<(/?)\w+:")
_ROW = re.compile(r"<row\b([^>]*)>")
_CELL = re.compile(r"<c\b([^>]*?)(?:/>|>(.*?)</c>)", re.DOTALL)
_STYLED = re.compile(r"""<c r=["']([A-Z]{1,3})\d+["'][^>]*? s=["'](\d+)""")
_ATTRIBUTE = re.compile(r"""([\w:]+)\s*=\s*["']([^"']*)""")
_FORMULA = re.compile(r"<f\b[^>]*?(?:/>|>([^<]*))")
_VALUE = re.compile(r"<v\b[^>/]*>([^<]*)")
_AFTER_FORMULA = r"(?:</f>|<f\b[^>]*/>)\s*"
_MARGIN = 12  # rows under the last filled one, whose borders may close its cells
_ON = ("1", "true")

Runs = list[tuple[str, bool | None]]  # text, and whether it is struck; None: as the cell is


class _Book(NamedTuple):
    formats: dict[str, str]  # by style, those that matter
    struck: set[str]  # styles
    runs: dict[str, Runs]  # by shared string, those with a struck run or in a book that has any
    borders: dict[str, str]  # by style, those that have any
    epoch: datetime
    stale: bool  # it asks to be calculated when it is opened


def read_xlsx(data: bytes) -> Iterator[Cells]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    values = CalamineWorkbook.from_filelike(io.BytesIO(data))
    archive = ZipFile(io.BytesIO(data))
    book, parts = _book(archive), dict(_sheet_parts(archive))
    tables = (name for name in archive.namelist() if name.startswith("xl/tables/"))
    is_filtered = any(b"filterColumn" in archive.read(name) for name in tables)
    for about in values.sheets_metadata:
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        sheet = values.get_sheet_by_name(about.name)
        last_row, last_column = sheet.end or (0, 0)
        check_size(last_row + 1, last_column + 1)
        cells = Cells(about.name, about.visible != SheetVisibleEnum.Visible)
        cells.rows = [list(map(_text, row)) for row in sheet.to_python(skip_empty_area=False)]
        cells.merges = [(*first, *last) for first, last in sheet.merged_cell_ranges or ()]
        xml = _part(archive, parts.get(about.name, "")).decode(errors="replace")
        # A sheet's filter may be kept with its table.
        xml += "<filterColumn" * ("tablePart" in xml and is_filtered)
        _finish(cells, xml if "<row" in xml else _PREFIX.sub(r"<\1", xml), book)
        yield cells


def _text(value: object) -> str:
    if isinstance(value, float):
        return display.bare(value)
    if isinstance(value, time):
        return value.isoformat("minutes")
    return str(value).removesuffix(" 00:00:00") if isinstance(value, datetime) else str(value)


def _part(archive: ZipFile, name: str) -> bytes:
    found = next((one for one in archive.namelist() if one.lower() == name.lower()), None)
    return archive.read(found) if found else b"<none/>"


def _sheet_parts(archive: ZipFile) -> Iterator[tuple[str, str]]:
    links = elements(_part(archive, "xl/_rels/workbook.xml.rels"), "Relationship")
    targets = {link.get("Id"): link.get("Target") for link in links}
    for sheet in map(attributes, elements(_part(archive, "xl/workbook.xml"), "sheet")):
        yield sheet["name"], posixpath.join("xl", targets[sheet["id"]]).lstrip("/")


def _book(archive: ZipFile) -> _Book:
    codes = {str(number): code for number, code in display.BUILT_IN.items()}
    fonts: set[str] = set()
    styles: list[dict[str, str]] = []
    drawn: dict[str, str] = {}
    wanted = "numFmts", "fonts", "borders", "cellXfs"
    for part in elements(_part(archive, "xl/styles.xml"), *wanted):
        if part.tag.endswith("numFmts"):
            codes |= {one.get("numFmtId"): one.get("formatCode", "") for one in part}
        elif part.tag.endswith("fonts"):
            fonts = {str(at) for at, font in enumerate(part) if _is_struck(font)}
        elif part.tag.endswith("borders"):
            drawn = {str(at): _drawn(border) for at, border in enumerate(part)}
        else:
            styles = list(map(attributes, part))
    formats = {str(at): codes.get(one.get("numFmtId", ""), "") for at, one in enumerate(styles)}
    struck = {str(at) for at, one in enumerate(styles) if one.get("fontId") in fonts}
    borders = {str(at): drawn.get(one.get("borderId", ""), "0") for at, one in enumerate(styles)}
    strings = _part(archive, "xl/sharedStrings.xml")
    listed = elements(strings, "si") if b"strike" in strings or struck else ()
    runs = {str(at): found for at, one in enumerate(listed) if (found := _runs(one))}
    told = elements(_part(archive, "xl/workbook.xml"), "workbookPr", "calcPr")
    said = {key for one in told for key, value in one.items() if value in _ON}
    return _Book(
        {style: code for style, code in formats.items() if display.matters(code)},
        struck,
        runs,
        {style: one for style, one in borders.items() if one != "0"},
        display.MAC_EPOCH if "date1904" in said else display.EPOCH,
        "fullCalcOnLoad" in said,
    )


def _is_struck(font: Element) -> bool:
    strike = font.find("{*}strike")
    return strike is not None and strike.get("val", "1") in _ON


def _drawn(border: Element) -> str:
    sides = (attributes(border.find("{*}" + side)) for side in SIDES)
    return digit([side.get("style", "none") != "none" for side in sides])


def _runs(string: Element) -> Runs:
    fonts = ((run.findtext("{*}t", ""), run.find("{*}rPr")) for run in string.findall("{*}r"))
    return [(text, None if font is None else _is_struck(font)) for text, font in fonts]


def _finish(cells: Cells, xml: str, book: _Book) -> None:
    head, *rest = _ROW.split(xml)
    for said in (dict(_ATTRIBUTE.findall(one)) for one in re.findall(r"<col\b[^>]*>", head)):
        if said.get("hidden") in _ON or float(said.get("width", 1)) == 0:
            cells.hidden_columns += range(int(said["min"]) - 1, min(int(said["max"]), MOST_COLUMNS))
    # A library that cannot calculate writes 0 for every formula.
    zeros = book.stale and not re.search(_AFTER_FORMULA + r"<v>(?!0?<)", xml)
    styles = "|".join((*book.formats, *book.struck, "-"))
    telling = re.compile(
        rf"""\s(?:t=["']e|s=["'](?:{styles}))["'][^>]*(?<!/)>|<strike|>\$?[A-Z]+\$?\d+</f><v>0<"""
        rf"|{_AFTER_FORMULA}(?:</c>|<v\s*/>|<v></v>{'|<v>0</v>' * zeros})"
    )
    row, filtered = -1, "<filterColumn" in xml
    width = max(map(len, cells.rows), default=0) + 1
    is_bordered = book.borders and width * len(cells.rows) <= MOST_BORDERED
    for tag, body in zip(rest[::2], rest[1::2], strict=True):
        said = dict(_ATTRIBUTE.findall(tag))
        row = int(said.get("r", row + 2)) - 1
        if said.get("hidden") in _ON and row < len(cells.rows):
            cells.hide([row], filtered or said.get("outlineLevel", "0") != "0")
        if is_bordered and len(cells.borders) <= row < len(cells.rows) + _MARGIN:
            styled = {column_number(at): style for at, style in _STYLED.findall(body)[:width]}
            cells.borders += [""] * (row - len(cells.borders))
            own = (book.borders.get(styled.get(at, ""), "0") for at in range(width))
            cells.borders.append("".join(own).rstrip("0"))
        if "0" in book.formats or book.runs or telling.search(body):
            column = -1
            for cell, inner in _CELL.findall(body):
                said = dict(_ATTRIBUTE.findall(cell))
                letters = said.get("r", "").rstrip("0123456789")
                column = column_number(letters) if letters else column + 1
                if inner:
                    _finish_cell(cells, row, column, said, inner, book, zeros)


def _finish_cell(
    cells: Cells, row: int, column: int, said: dict[str, str], inner: str, book: _Book, zeros: bool
) -> None:
    sort, style = said.get("t", "n"), said.get("s", "0")
    value = found[1].strip() if (found := _VALUE.search(inner)) else ""
    if formula := _FORMULA.search(inner):
        text = html.unescape(formula[1] or "")
        lacking = not value and (sort != "str" or "<v" not in inner) and "<is" not in inner
        if lacking or (value == "0" and (zeros or _copies_text(cells, text))):
            return cells.put_formula(row, column, text)
    if sort == "e":
        cells.put(row, column, html.unescape(value) or "#N/A")
    elif sort == "n" and value and style in book.formats:
        number = float(value)
        text = display.shown(number, book.formats[style], book.epoch)
        cells.put(row, column, text, display.bare(number))
    runs = book.runs.get(value, []) if sort == "s" else []
    if "<strike" in inner:
        runs = [run for one in elements(f"<c>{inner}</c>".encode(), "is") for run in _runs(one)]
    if runs:
        own = style in book.struck
        cells.put_runs(row, column, [(text, own if one is None else one) for text, one in runs])
    elif style in book.struck and cells.get(row, column):
        cells.struck.append((row, column))


def _copies_text(cells: Cells, formula: str) -> bool:
    """Whether the formula only names a cell, and one that is not 0."""
    found = re.fullmatch(r"\$?([A-Z]{1,3})\$?(\d{1,7})", formula)
    return bool(found and cells.get(int(found[2]) - 1, column_number(found[1])) not in ("", "0"))
