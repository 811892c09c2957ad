"""What a row asks of its room: `2201, 2210`, `любая`, `ауд. с проектором 2303`."""

import re
from collections.abc import Callable
from typing import NamedTuple

from solver.text.language import _
from storage.formats.sheets.cells.text import Unreadable, is_blank, one_line, plain

# Equipment, under the name by which rooms and lessons are matched.
_FEATURES = {
    "проектор": r"(?:мультимедиа[- ]?)?проектор\w*",
    "мел": r"мел(?:ом)?|мелов\w+ доск\w+",
    "компьютеры": r"компьютер(?:ы|ами)|пк",
    "projector": r"projectors?",
    "computers": r"computers?",
}
_WITH = re.compile(r"(?:^|(?<=[ .,]))(?:со?|with(?: an?)?) ((?:[^\W\d]|[ -])+)", re.IGNORECASE)
_FILLER = re.compile(
    r"\b(?:люб(?:ая|ой|ые)|any|ауд(?:итори[яи])?|rooms?)(?![\w-])\.?", re.IGNORECASE
)
_NO_ROOM = re.compile(
    r"нет|не (?:нужна|требуется)|без аудитории|дистанц\w*\.?|онлайн|none|no room|online|remote"
)
# A spreadsheet takes "2201,2210" for a decimal, and drops the last zero.
_DECIMAL = re.compile(r"(\d{3,})[.,](\d+)")


class RoomNeed(NamedTuple):
    names: tuple[str, ...] = ()  # none: any room
    features: frozenset[str] = frozenset()
    needed: bool = True


def room_need(text: str, is_known: Callable[[str], bool]) -> RoomNeed:
    """A known room is taken at its word, whatever its name looks like."""
    if is_known(one_line(text)):
        return RoomNeed((one_line(text),))
    if _NO_ROOM.fullmatch(plain(text)):
        return RoomNeed(needed=False)
    if (pair := _DECIMAL.fullmatch(text)) and ("." in text or len(pair[2]) < len(pair[1])):
        cause = _(
            "The room “{text}” looks like a list that a spreadsheet took for a number, "
            "so it is ignored. If you meant two rooms, write “{first}, {second}”."
        )
        second = pair[2].ljust(len(pair[1]), "0")
        raise Unreadable(cause.format(text=text, first=pair[1], second=second))
    names: list[str] = []
    wanted: set[str] = set()
    series = ""
    for piece in map(str.strip, re.split(r"[,;\n]| (?:или|or) ", text)):
        if not is_known(piece):
            wanted.update(*map(features, _WITH.findall(piece)))
            piece = " ".join(_FILLER.sub(" ", _WITH.sub(" ", piece)).split()).strip(".")
        if series and re.fullmatch(r"\d\d?", piece):  # "Lab 1, 2, 3"
            names.append(series + piece)
        elif re.fullmatch(r"\d{2,}\w?(?: \d{2,}\w?)+", piece) and not is_known(piece):
            names += piece.split()
        elif not is_blank(piece):
            names.append(piece)
            numbered = re.fullmatch(r"(\D+)\d\d?", piece)
            series = numbered[1] if numbered else ""
    return RoomNeed(tuple(dict.fromkeys(names)), frozenset(wanted))


def features(text: str) -> frozenset[str]:
    pieces = (piece.strip() for piece in re.split(r"[,;]| и | and ", plain(text)))
    return frozenset(
        next((name for name, forms in _FEATURES.items() if re.fullmatch(forms, piece)), piece)
        for piece in pieces
        if not is_blank(piece)
    )
