"""Cells that are records, such as `Alg-S-PP6- Aldea_C`: each field is known by all in its place."""

import re
from collections import Counter
from collections.abc import Sequence

from storage.formats.sheets.cells.cutting import Record
from storage.formats.sheets.cells.gaps import may_be
from storage.formats.sheets.cells.kind_phrases import is_kind

_SIGNS = "/;,|-_"
_MOST = 0.7  # of the lines, or of the fields in one place
_FEWEST = 5  # lines
_MOST_FIELDS, _MOST_KINDS = 5, 6


def record_of(lines: Sequence[str]) -> Record | None:
    """Most lines must have one sign as often, and a subject, a teacher and a room between."""
    for sign in _SIGNS:
        counts = Counter(line.count(sign) + 1 for line in lines)
        count = max(counts, key=counts.__getitem__, default=0)
        if 2 < count <= _MOST_FIELDS and counts[count] >= max(_FEWEST, _MOST * len(lines)):
            own = (line.split(sign) for line in lines if line.count(sign) + 1 == count)
            places = [[one.strip() for one in place] for place in zip(*own, strict=True)]
            if sorts := _sorts(places):
                return Record(sign, sorts)
    return None


def _sorts(places: Sequence[Sequence[str]]) -> tuple[str, ...]:
    """Subjects and teachers look alike, and the subject comes first."""
    sorts: list[str] = []
    for fields in places:
        most = _MOST * len(fields)
        is_short = sum(len(one) < 3 or is_kind(one) for one in fields) > most
        is_first = "subject" not in sorts
        are_few = len(set(fields)) <= _MOST_KINDS and len(places) > 3
        if is_short and not is_first and are_few:
            sorts.append("kind")
        elif is_first and sum(bool(re.search(r"[^\W\d]{2}", one)) for one in fields) > most:
            sorts.append("subject")
        elif sum(bool(re.search(r"\d", one)) for one in fields) > most:
            sorts.append("rooms")
        elif sum(bool(re.match(r"[^\W\d]", o)) and may_be("teacher", o) for o in fields) > most:
            sorts.append("teacher")
        else:
            return ()
    is_whole = len(set(sorts)) == len(sorts) and {"subject", "teacher", "rooms"} <= set(sorts)
    return tuple(sorts) * is_whole
