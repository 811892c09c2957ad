"""How an answer says where a field comes from, and the ingredients that this means.

@C, Группа    a column, by its letter or its heading
@A+@G         several columns
title         the nearest title above the row
title@A       its cell in that column, whatever that says
sheet, file   the name of the sheet or of the file
=ИТ-21        the same text for every row
none          nowhere
"""

import re
from collections.abc import Sequence
from dataclasses import replace

from solver.model.teaching import Teaching, teaching
from solver.text.language import _
from storage.formats.sheets.cells import pieces, terms
from storage.formats.sheets.cells.groups import is_code
from storage.formats.sheets.cells.text import numbers_within, one_line, words
from storage.formats.sheets.fields import AMOUNTS
from storage.formats.sheets.places import column_letter, column_number
from storage.formats.sheets.recipe import Ingredient, Origin
from storage.formats.sheets.recognise.columns import Column, Columns
from storage.formats.sheets.recognise.headings import HOURS, LESSONS, ROOM, TEACHER, WEEKLY, spaced

NONE = "none"
_NAMED = {origin.value: origin for origin in (Origin.TITLE, Origin.SHEET, Origin.FILE)}
_BESIDE_A_KIND = re.compile(
    rf"{WEEKLY}|\b(?:{HOURS}|{TEACHER}|{ROOM}|фио|name|assigned|no of|number of|credits?)\b"
)


def spec_of(columns: Sequence[Column]) -> str:
    return "+".join(column.spec for column in columns) or NONE


def columns_in(spec: str, columns: Columns) -> list[Column] | None:
    """None if the spec names a column that the table does not have."""

    def find(name: str) -> Column | None:
        if re.fullmatch("@[A-Za-z]{1,3}", name):
            return next(iter(columns.all[column_number(name[1:]) :]), None)
        wanted = words(name) or name
        whole = (one for one in columns if wanted in (one.words, one.heading.text))
        lines = (one for one in columns if wanted in map(words, one.heading.lines))
        return next(whole, None) or next(lines, None)

    if not spec.startswith("@") and (one := find(spec)):
        return [one]
    found = [find(name.strip()) for name in spec.split("+")]
    return None if None in found else list(filter(None, found))


def ingredients(field: str, spec: str, columns: Columns) -> list[Ingredient] | None:
    """None if the spec does not fit the table."""
    if spec.startswith("="):
        return [Ingredient(field, origin=Origin.CONSTANT, constant=spec[1:].strip())]
    if pointed := re.fullmatch("title@([A-Za-z]{1,3})", spec):
        return [Ingredient(field, origin=Origin.TITLE, nth=column_number(pointed[1]) + 1)]
    named = columns_in(spec, columns) if spec else None
    if named is None:
        if spec.casefold() in _NAMED:
            return [Ingredient(field, origin=_NAMED[spec.casefold()])]
        return [] if spec.casefold() in ("", NONE) else None
    if field in AMOUNTS:
        return [one for column in named for one in _amounts(field, column, len(named) > 1)]
    if field == "exam":
        return [
            Ingredient(field, (one.at,), kind=one.heading.text * one.is_numeric) for one in named
        ]
    if field == "classes":
        kinds = ((one.at, kind) for one in named for kind in kinds_within(one) or [""])
        return [Ingredient(field, (at,), kind=kind) for at, kind in kinds]
    if field in ("teacher", "rooms"):
        by_kind = [Ingredient(field, (one.at,), kind=k) for one in named if (k := kind_of(one))]
        named = [one for one in named if not kind_of(one)]
    else:
        by_kind = []
    mixed = len(named) == 1 and _is_mixed(field, named[0])
    return by_kind + [Ingredient(field, tuple(one.at for one in named), mixed=mixed)] * bool(named)


def kind_of(column: Column) -> str:
    """The kind of lesson that a heading names, as it is written there."""
    whole = teaching(column.heading.text)
    if whole and not whole.is_lesson:
        return ""
    for line in reversed(column.heading.lines):
        rest = _BESIDE_A_KIND.sub(" ", spaced(line)).split()
        sort = teaching(line) or teaching(" ".join(rest))
        if sort and sort.is_lesson and sort is not Teaching.OTHER and len("".join(rest)) > 1:
            if rest == spaced(line).split():
                return _unbroken(one_line(line))
            return " ".join([w for w in re.split(r"[\s_,]+", line) if words(w) in rest] or rest)
    return ""


def group_of(column: Column) -> str:
    """The group, or the class such as 5A, that a heading names."""
    last = "".join(column.heading.lines[-1:])
    return last if is_code(last) or re.fullmatch(r"\d\d?[ -]?[A-ZА-Я]", last) else ""


def without_unit(heading: str) -> str:
    return re.sub(rf" (?:{HOURS})$", "", spaced(heading))


def kinds_within(column: Column) -> list[str]:
    """Of a heading like "Number of streams (practicals/labs)"."""
    sorts = ((word, teaching(word)) for word in column.words.split() if len(word) > 2)
    return [word for word, sort in sorts if sort and sort.is_lesson and sort is not Teaching.OTHER]


def _unbroken(kind: str) -> str:
    """A narrow column makes people write "Лаборат орных занятий"."""
    head, joint, tail = kind.partition(" зан")
    whole = head.replace(" ", "")
    is_broken = not whole.isascii() and whole.isalpha() and not all(map(teaching, head.split()))
    is_broken = is_broken and re.search(r"(?:ческ|чн|рн|нн)\w{2,3}$", whole) is not None
    return whole + joint + tail if is_broken else kind


def is_triple(column: Column) -> bool:
    """Whether its cells are like 3-1-2: hours of lectures, tutorials and labs."""
    return (
        len(column.heading.text) > 2
        and column.share(_has_three_numbers) >= 0.7
        and (sum(bool(teaching(one)) for one in _triple_heads(column)) >= 2)
    )


def _has_three_numbers(cell: str) -> bool:
    return len(numbers_within(cell)) >= 3


def _triple_heads(column: Column) -> list[str]:
    run = re.search(r"\bl ?t ?p", column.words)
    return list("ltp") if run else column.words.split()


def _amounts(field: str, column: Column, several: bool) -> list[Ingredient]:
    heading = column.heading
    said = spaced(f"{heading.above} {heading.text}")
    claimed = column.claim()
    if re.search(WEEKLY, said) or field == "per_week" or (claimed and claimed.field == "per_week"):
        in_hours = re.search(rf"\b(?:{HOURS}|нагрузка|навантаження)\b|hours", said)
        in_pairs = re.search(rf"\b(?:{LESSONS})\b", said)
        field = "weekly_hours" if in_hours else "per_week" if in_pairs or not several else field
    term = terms.term_named_in(heading.text) or terms.term_named_in(heading.above)
    base = Ingredient(field, (column.at,), term=term)
    if is_triple(column):
        heads = [one for one in _triple_heads(column) if teaching(one)][:3]
        return [replace(base, nth=n, kind=_lettered(one)) for n, one in enumerate(heads, 1)]
    last = heading.lines[-1] if heading.lines else ""
    if not term and group_of(column):
        return [replace(base, group=last)]
    kind = kind_of(column) or (_lettered(last) if several and not term else "")
    return [replace(base, kind=kind or column_letter(column.at) * (several and not term))]


def _lettered(heading: str) -> str:
    names = {"l": _("Lecture"), "t": _("Tutorial"), "p": _("Lab")}
    return names.get(without_unit(heading), one_line(heading))


def _is_mixed(field: str, column: Column) -> bool:
    if field == "group":
        return column.trailing_codes >= 0.6 and column.length > 20
    claimed = column.claim()
    if field in ("teacher", "kind", "subgroups"):
        return bool(claimed and claimed.field == "subject") or (
            column.length > 25 and column.kinds < 0.5 and column.share(_leads_with_a_subject) > 0.6
        )
    return False


def _leads_with_a_subject(cell: str) -> bool:
    return len(lead := pieces.piece("subject", cell)) > 12 and lead != cell


def described(spec: str, columns: Columns) -> str:
    """For someone who must choose among specs: what the column is called and what it holds."""
    named = columns_in(spec, columns) if spec.startswith("@") else None
    if not named:
        return {
            NONE: _("nowhere"),
            Origin.TITLE.value: _("the title above the row"),
            Origin.SHEET.value: _("the name of the sheet"),
            Origin.FILE.value: _("the name of the file"),
        }.get(spec, spec)
    heads = " + ".join(f"“{one.heading.text[:24]}”" for one in named if one.heading.lines)
    held = ", ".join(one_line(cell)[:24] for cell, _n in named[0].values.most_common(3))
    return f"{heads[:60]}: {held}".strip(": ") if len(named) == 1 else heads[:90]
