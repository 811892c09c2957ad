"""The tables of a web page, which sites often save as an ".xls". They make one sheet."""

import re
from collections import defaultdict
from html.parser import HTMLParser

from solver.text.language import _
from storage.errors import InputError
from storage.formats.sheets.files.cells import Cells
from storage.formats.sheets.files.sheet import MOST_COLUMNS, MOST_ROWS, Sheet, too_large

_BREAKS = ("br", "p", "div", "li", "h1", "h2", "h3", "h4", "caption")
_STRIKES = ("s", "strike", "del")
_UNSEEN = ("script", "style", "title", "xml")


def read_web_page(text: str, file: str) -> Sheet:
    tables = _Tables()
    try:
        # A tag that is never closed would cost the parser time for each one after it.
        tables.feed(re.sub(r"<(?![^<>]*>|!--)", "&lt;", text))
        tables.end_cell()
    except MemoryError as error:
        raise too_large(file) from error
    except AssertionError:  # how the parser refuses a declaration that it does not know
        tables.found = False
    if not tables.found:
        cause = _(
            "The file is a web page with no table. Open it in a spreadsheet and save it anew."
        )
        raise InputError(file, "", cause)
    return tables.cells.sheet(file)


class _Tables(HTMLParser):
    """Text between the tables becomes rows of one cell, as it may be their titles."""

    def __init__(self) -> None:
        super().__init__()
        self.cells, self.found = Cells(""), False
        self._row, self._column = -1, 0
        self._covered: dict[int, int] = defaultdict(int)  # by column, the first row that is free
        self._place: tuple[int, int] | None = None  # of the open cell
        self._runs: list[tuple[str, bool]] = []
        self._row_struck = self._struck = self._unseen = False

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        said = {name: value or "" for name, value in attrs}
        style = said.get("style", "").replace(" ", "").lower()
        if tag in ("table", "tr", "td", "th"):
            self.end_cell()
        if tag == "table":
            self._covered.clear()
        elif tag == "tr":
            self._row, self._column = self._row + 1, 0
            self._row_struck = "line-through" in style
            self.cells.hidden_rows += [self._row] * ("display:none" in style or "hidden" in said)
        elif tag in ("td", "th"):
            self._begin_cell(
                _span(said, "rowspan", MOST_ROWS), _span(said, "colspan", MOST_COLUMNS)
            )
        elif tag in _BREAKS:
            self._break()
        self._struck |= tag in _STRIKES or "line-through" in style
        self._unseen = tag in _UNSEEN or (self._unseen and tag != "body" and not self.found)

    def handle_endtag(self, tag: str) -> None:
        if tag in ("table", "tr", "td", "th"):
            self.end_cell()
        elif tag in _BREAKS:
            self._break()
        self._struck &= tag not in (*_STRIKES, "span", "font")
        self._unseen &= tag not in _UNSEEN

    def handle_data(self, data: str) -> None:
        if not self._unseen:
            self._runs.append((re.sub(r"\s+", " ", data), self._struck))

    def end_cell(self) -> None:
        if any(text.strip() for text, _struck in self._runs):
            self._row += self._place is None
            self.cells.put_runs(*(self._place or (self._row, 0)), self._runs)
        self._place, self._runs, self._struck = None, [], False

    def _begin_cell(self, down: int, across: int) -> None:
        self.found, self._row, self._struck = True, max(0, self._row), self._row_struck
        while self._covered[self._column] > self._row:
            self._column += 1
        row, column = self._place = self._row, self._column
        self.cells.put(row, column, "")
        if down * across > 1:
            self.cells.merges.append((row, column, row + down - 1, column + across - 1))
        if down > 1:
            self._covered.update(dict.fromkeys(range(column, column + across), row + down))
        self._column += across

    def _break(self) -> None:
        if self._place:
            self._runs.append(("\n", False))
        else:
            self.end_cell()


def _span(said: dict[str, str], name: str, most: int) -> int:
    found = re.match(r" *([0-9]{1,6})", said.get(name, ""))
    return max(1, min(most, int(found[1]))) if found else 1
