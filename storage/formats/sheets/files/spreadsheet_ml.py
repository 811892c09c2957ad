"""Excel 2003's XML, which accounting systems and web sites often save as an ".xls"."""

from collections.abc import Iterator
from datetime import datetime, timedelta

from storage.formats.sheets.files import display
from storage.formats.sheets.files.cells import Cells
from storage.formats.sheets.files.elements import Element, attributes, elements, local
from storage.formats.sheets.files.sheet import MOST_COLUMNS

_NAMED_FORMATS = {
    "General Date": "yyyy-mm-dd h:mm",
    "Short Date": "yyyy-mm-dd",
    "Medium Date": "yyyy-mm-dd",
    "Long Date": "yyyy-mm-dd",
    "Short Time": "h:mm",
    "Medium Time": "h:mm",
    "Long Time": "h:mm:ss",
    "Fixed": "0.00",
}
_Styles = dict[str, tuple[str, bool]]  # the format, and whether it is struck


def read_spreadsheet_ml(data: bytes) -> Iterator[Cells]:
    styles: _Styles = {}
    cells, row, column = Cells(""), 0, 0
    for element in elements(data.lstrip(), "Style", "Column", "Row", "Worksheet"):
        tag, said = local(element.tag), attributes(element)
        span = 1 + int(said.get("Span", 0))
        if tag == "Style":
            code = attributes(element.find("{*}NumberFormat")).get("Format", "")
            code = _NAMED_FORMATS.get(code, "" if code.istitle() and code[0].isalpha() else code)
            font = attributes(element.find("{*}Font"))
            styles[said.get("ID", "")] = code, font.get("StrikeThrough") == "1"
        elif tag == "Column":
            first = int(said.get("Index", column + 1)) - 1
            column = min(first + span, MOST_COLUMNS)
            cells.hidden_columns += range(max(0, first), column * (said.get("Hidden") == "1"))
        elif tag == "Row":
            row = int(said.get("Index", row + 1)) - 1
            _take_row(cells, row, element, styles)
            cells.hidden_rows += [row] * (said.get("Hidden") == "1")
            row += span
        else:
            cells.name = said.get("Name", "")
            cells.hidden = "Hidden" in element.findtext("{*}WorksheetOptions/{*}Visible", "")
            if element.find("{*}WorksheetOptions/{*}FilterOn") is not None:
                cells.hidden_rows, cells.folded_rows = [], cells.hidden_rows
            yield cells
            cells, row, column = Cells(""), 0, 0


def _take_row(cells: Cells, row: int, element: Element, styles: _Styles) -> None:
    column, usual = 0, attributes(element).get("StyleID", "")
    for cell in element.findall("{*}Cell"):
        said, data = attributes(cell), cell.find("{*}Data")
        column = int(said.get("Index", column + 1)) - 1
        down, across = int(said.get("MergeDown", 0)), int(said.get("MergeAcross", 0))
        if down or across:
            cells.merges.append((row, column, row + down, column + across))
        text = "" if data is None else "".join(data.itertext()).strip()
        sort = attributes(data).get("Type")
        code, struck = styles.get(said.get("StyleID", usual), ("", False))
        if "Formula" in said and not text and sort != "String":
            cells.put_formula(row, column, said["Formula"])
        elif text and sort in ("Number", "DateTime"):
            if sort == "DateTime":
                number = (datetime.fromisoformat(text) - display.EPOCH) / timedelta(days=1)
                code = code if display.matters(code) else "yyyy-mm-dd"
            else:
                number = float(text.replace(",", "."))
            cells.put(row, column, display.shown(number, code), display.bare(number))
            cells.struck += [(row, column)] * struck
        elif text:
            cells.put_runs(row, column, list(_runs(data, struck)))
        column += 1 + across


def _runs(element: Element, struck: bool) -> Iterator[tuple[str, bool]]:
    struck |= local(element.tag) == "S"
    yield element.text or "", struck
    for child in element:
        yield from _runs(child, struck)
        yield child.tail or "", struck
