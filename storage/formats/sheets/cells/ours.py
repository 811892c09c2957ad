"""The headings of the lists that Opora itself exports, in each of its languages."""

from collections.abc import Sequence

from storage.formats.sheets.cells.text import plain

_CSV = {"subject": "subject", "kind": "kind", "groups": "group", "teachers": "teacher"}
_CSV |= {"room": "rooms", "day": "day", "period": "period", "length": "length", "weeks": "weeks"}
_CSV_MAY_HAVE = {"start": "start", "end": "end", "status": "status", "date": "date"}
_CSV_MAY_HAVE |= {"id": "", "day_name": ""}
_WHAT = ("weeks", "subject", "kind", "group", "teacher")
_WORKBOOK = (
    (
        ("day", "period", "time", *_WHAT, "rooms"),
        "day period time {} room",
        "день пара время {} аудитория",
    ),
    ((*_WHAT, "length"), "{} periods", "{} пары"),
)
_SAID = ("weeks subject kind groups teachers", "недели дисциплина вид группы преподаватели")


def our_fields(headings: Sequence[str]) -> dict[int, str] | None:
    """The field of each column that has one; None if the list is not ours."""
    said = {plain(heading): at for at, heading in enumerate(headings) if heading}
    if said.keys() >= _CSV.keys() and len(said.keys() & _CSV_MAY_HAVE.keys()) >= len(said) - 11:
        known = _CSV | _CSV_MAY_HAVE
        return {at: known[name] for name, at in said.items() if known.get(name)}
    for fields, *forms in _WORKBOOK:
        for form, what in zip(forms, _SAID, strict=True):
            if list(said)[: len(fields)] == form.format(what).split():
                return dict(zip(said.values(), fields, strict=False))
    return None


def is_by_group(top: Sequence[Sequence[str]]) -> bool:
    """Whether a grid of ours is the groups', by its title."""
    titles = ("timetable of classes", "расписание учебных занятий")
    return any(plain(cell).startswith(titles) for row in top for cell in row[:3])


def is_our_view(name: str, top: Sequence[Sequence[str]]) -> bool:
    """Whether a sheet of our workbook is a grid, or the contents of its grids."""
    return plain(name) in ("contents", "содержание") or any(map(is_our_corner, top))


def is_our_corner(row: Sequence[str]) -> bool:
    """Whether it is the row that heads a grid of ours."""
    return bool(row) and plain(row[0]) in ("day, period", "день, пара")
