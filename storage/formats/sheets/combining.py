"""One field's text of the cells of several columns."""

import re
from collections.abc import Sequence
from itertools import islice, product

from storage.formats.sheets.cells.text import is_blank
from storage.formats.sheets.fields import SUMMED

_MARKS = re.compile(r"[^\W_]\d?(?: ?[,;&+] ?[^\W_]\d?)+|[A-Z](?:/[A-Z])+")
_MOST_JOINED = 100  # groups of one row


def combined(field: str, cells: Sequence[str]) -> str:
    """Teachers and rooms of several columns are a list, counts are a sum, and the rest one name."""
    joints = {"teacher": "; ", "rooms": ", ", "wishes": "; ", "group": "-"}
    joint = "+" if field in SUMMED else joints.get(field, " ")
    filled = [cell for cell in cells if not is_blank(cell)]
    if field != "group" or not filled:
        return joint.join(filled)
    # A cell may list several sections, or years.
    marks = (
        re.split(r" ?[,;/&+] ?", one) if _MARKS.fullmatch(one) else _names(one)
        for one in filled[1:]
    )
    return ", ".join(map(joint.join, islice(product(_names(filled[0]), *marks), _MOST_JOINED)))


def _names(cell: str) -> list[str]:
    """Several programmes may share a year, and one programme's name may have commas."""
    listed = re.split(r" ?[,;]\s*|\n", re.sub(r" ([+&]) ", r"\1", cell).strip(",;"))
    return [" ".join(listed)] if any(" " in one or one.islower() for one in listed) else listed
