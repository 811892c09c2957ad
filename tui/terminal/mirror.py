"""A copy of what the terminal shows, so that only the cells that differ are sent.

Textual rewrites each dirty line whole, with full colour codes for every segment. That is more
than a poor connection can carry while a run is live.
"""

from collections.abc import Iterable
from functools import lru_cache

from rich.cells import split_graphemes
from rich.color import ColorSystem
from rich.style import Style
from textual.strip import Strip

from tui.terminal.private import Piece

Cell = tuple[str, str]  # a glyph ("" for the right half of a wide one), and its SGR codes
_UNKNOWN = ("", "?")
_BRIDGE = 5  # unchanged cells that cost less to write again than to jump over


class Mirror:
    def __init__(self, colours: ColorSystem) -> None:
        self._colours = colours
        self._rows: dict[int, list[Cell]] = {}

    def forget(self) -> None:
        """The terminal may show anything: after a resize, say."""
        self._rows.clear()

    def difference(self, pieces: Iterable[Piece]) -> str:
        """What to write so that the terminal shows the pieces."""
        out: list[str] = []
        pen = ""
        for x, y, strips in pieces:
            cells = [
                cell
                for strip in strips
                for text, style, _ in strip
                for cell in _cells(text, _codes(style, self._colours))
            ]
            row = self._rows.setdefault(y, [])
            row += [_UNKNOWN] * (x + len(cells) - len(row))
            if row[x : x + len(cells)] == cells:
                continue
            changed = [at for at, cell in enumerate(cells, x) if row[at] != cell]
            row[x : x + len(cells)] = cells
            cursor = None
            for at in changed:
                if not row[at][0]:
                    continue
                if cursor is None or at - cursor > _BRIDGE:
                    out.append(f"\x1b[{y + 1};{at + 1}H")
                    cursor = at
                for glyph, codes in row[cursor : at + 1]:
                    if codes != pen:
                        out.append(f"\x1b[0;{codes}m" if codes else "\x1b[m")
                        pen = codes
                    out.append(glyph)
                # Terminals differ on wide and combined glyphs, so after one we move explicitly.
                simple = len(row[at][0]) == 1 and at + 1 < len(row) and row[at + 1][0]
                cursor = at + 1 if simple else None
        return "".join(out) + ("\x1b[m" if pen else "")


@lru_cache(1024)
def _codes(style: Style | None, colours: ColorSystem) -> str:
    return Strip.render_ansi(style, colours) if style else ""


@lru_cache(8192)
def _cells(text: str, codes: str) -> list[Cell]:
    if text.isascii():
        return [(glyph, codes) for glyph in text]
    cells: list[Cell] = []
    for start, end, width in split_graphemes(text)[0]:
        if width:
            cells += [(text[start:end], codes), *[("", codes)] * (width - 1)]
    return cells
