"""How an answer says where a field comes from, and the ingredients that this means.

@C, Группа    a column, by its letter or its heading
@A+@G         several columns
@C:@H         all from one to another
title         the nearest title above the row
title@A       its cell in that column, whatever that says
sheet, file   the name of the sheet or of the file
sheet+@D      that name and some columns
title@A+@D    that cell and some columns
=ИТ-21        the same text for every row
none          nowhere
nobody        of the group: the lessons have none
"""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise
from statistics import median

from solver.model.teaching import teaching
from solver.text.language import _
from storage.formats.sheets.cells import people, pieces, terms
from storage.formats.sheets.cells.people import is_a_name_part
from storage.formats.sheets.cells.text import is_nought, numbers_within, one_line, words
from storage.formats.sheets.fields import AMOUNTS
from storage.formats.sheets.places import column_letter, column_number
from storage.formats.sheets.recipe import Ingredient, Origin
from storage.formats.sheets.recognise.columns import Column, Columns
from storage.formats.sheets.recognise.headings import HOURS, LESSONS, WEEKLY, spaced
from storage.formats.sheets.recognise.topics import (
    are_marks,
    group_of,
    is_a_course_code,
    is_a_letter,
    is_an_assistants,
    kind_of,
    kinds_counted,
    section_of,
    share_of,
    spelt_out,
    teacher_of,
    term_of,
    without_unit,
)

NONE, NOBODY = "none", "nobody"
_MOST_WEEKLY = 12  # hours of one kind
_AGREEING = 0.9  # of the rows
_LONGEST_LIST = 12  # columns; more that adjoin are named as a run
_NAMED = {origin.value: origin for origin in (Origin.TITLE, Origin.SHEET, Origin.FILE)}


def spec_of(columns: Sequence[Column]) -> str:
    if len(columns) > _LONGEST_LIST and all(b.at - a.at == 1 for a, b in pairwise(columns)):
        return f"{columns[0].spec}:{columns[-1].spec}"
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
    found: list[Column] = []
    for name in map(str.strip, spec.split("+")):
        run = re.fullmatch("(@[A-Za-z]{1,3}):@?([A-Za-z]{1,3})", name)
        first, last = (find(run[1]), find(f"@{run[2]}")) if run else [find(name)] * 2
        if first is None or last is None or last.at < first.at:
            return None
        found += columns.all[first.at : last.at + 1]
    return found


def ingredients(field: str, spec: str, columns: Columns) -> list[Ingredient] | None:
    """None if the spec does not fit the table."""
    if spec.startswith("="):
        return [Ingredient(field, origin=Origin.CONSTANT, constant=spec[1:].strip())]
    if (field, spec.casefold()) == ("group", NOBODY):
        return [Ingredient(field, origin=Origin.CONSTANT)]
    origin, _plus, rest = spec.partition("+")
    if pointed := re.fullmatch("title@([A-Za-z]{1,3})", origin):
        beside = columns_in(rest, columns) if rest else []
        own, nth = tuple(one.at for one in beside or ()), column_number(pointed[1]) + 1
        return None if beside is None else [Ingredient(field, own, Origin.TITLE, nth=nth)]
    if origin in (Origin.SHEET, Origin.FILE) and rest and (beside := columns_in(rest, columns)):
        return [Ingredient(field, tuple(one.at for one in beside), Origin(origin))]
    named = columns_in(spec, columns) if spec else None
    if named is None:
        if spec.casefold() in _NAMED:
            return [Ingredient(field, origin=_NAMED[spec.casefold()])]
        return [] if spec.casefold() in ("", NONE) else None
    if field in AMOUNTS:
        found = [one for column in named for one in _amounts(field, column, len(named) > 1)]
        # With no lectures before it, a T is for theory.
        if named[1:] and without_unit(named[0].heading.text) == "t" and not found[0].nth:
            found[0] = replace(found[0], kind=spelt_out("l"))
    else:
        found = [one for column in named for one in _about(field, column, named, columns)]
    # Columns that are about the same are read together.
    alike: dict[object, list[Ingredient]] = defaultdict(list)
    for one in found:
        alike[replace(one, columns=(), kind=words(one.kind))].append(one)
    return [replace(run[0], columns=tuple(one.columns[0] for one in run)) for run in alike.values()]


def _about(
    field: str, column: Column, named: Sequence[Column], columns: Columns
) -> list[Ingredient]:
    """A column of any field but hours, with what its heading or its place says that it is about."""
    several = len(named) > 1
    if field == "teacher" and several and all(is_a_name_part(one.heading.text) for one in named):
        return [Ingredient(field, (column.at,))]
    base = Ingredient(field, (column.at,), mixed=not several and _is_mixed(field, column))
    if field == "term" and column.is_numeric and term_of(column) and several:
        return [replace(base, constant=term_of(column))]
    if field in ("exam", "teacher", "rooms", "weeks", "students") and (several or field == "exam"):
        base = replace(base, term=term_of(column))
    if field == "exam":
        return [
            replace(
                base, kind=column.heading.lines[-1] if column.is_numeric and column.words else ""
            )
        ]
    if field == "group" and several and all(map(group_of, named)) and are_marks(named):
        return [replace(base, constant=group_of(column))]
    if field == "group" and several and any(map(is_a_course_code, named)):
        return [replace(base, mixed=True)]
    if field == "length" and several:
        return [replace(base, kind=kind_of(column))]
    if field == "classes":
        return [replace(base, kind=kind) for kind in kinds_counted(column) or [""]]
    if field not in ("teacher", "rooms"):
        return [base]
    if field == "teacher" and (name := teacher_of(column) or _sharer(column, named)):
        return [replace(base, constant=name, kind=kind_of(column))]
    if several and is_an_assistants(column):
        return [replace(base, kind=spelt_out(letter)) for letter in "tp"]
    if several and (group := group_of(column) or section_of(column)):
        return [replace(base, group=group)]
    # Columns with one heading are each about the hours to their left.
    is_repeated = several and sum(one.words == column.words for one in named) > 1
    before = columns.all[column.at - 1] if is_repeated and column.at else column
    if before is not column and before.is_numeric:
        about = {"kind": kind_of(before), "term": term_of(before), "group": group_of(before)}
        return [replace(base, **about)]  # type: ignore[arg-type]
    served = kinds_served(named, columns) if several and not kind_of(column) else {}
    return [replace(base, kind=served.get(column.at) or kind_of(column))]


def _sharer(column: Column, named: Sequence[Column]) -> str:
    """Where the teachers' columns hold only hours or ticks, their headings are the names."""
    are_marked = named[1:] and all(one.is_numeric or one.length < 2 for one in named)
    return one_line(column.heading.text) if are_marked and not column.mentions("teacher") else ""


def kinds_served(named: Sequence[Column], columns: Columns) -> dict[int, str]:
    """By column: the kind of lesson whose hours fill the same rows, if each has its own."""
    kinds = [
        one
        for one in columns
        if one.numbers and one.is_numeric and (kind_of(one) or is_a_letter(one))
    ]

    def agreement(one: Column, hours: Column) -> float:
        rows = zip(one.cells, hours.figures, strict=True)
        return sum(is_nought(cell) == (not own) for cell, own in rows) / len(one.cells)

    found = {one.at: max(kinds, key=partial(agreement, one)) for one in named if kinds}
    are_told = all(agreement(one, found[one.at]) >= _AGREEING for one in named if found)
    is_said = any(kind_of(one) or is_an_assistants(one) for one in named)
    if is_said or not are_told or len({one.at for one in found.values()}) < len(named):
        return {}
    return {at: kind_of(one) or spelt_out(one.heading.lines[-1]) for at, one in found.items()}


def is_triple(column: Column) -> bool:
    """Whether its cells are like 3-1-2: hours of lectures, tutorials and labs."""
    if column.share(_has_three_numbers) < 0.7:
        return False
    is_headed = len(column.heading.text) > 2 and len(_named_heads(column)) >= 2
    # No date or code is single digits alone, with so many noughts.
    shape = r"[(\[]?\d(?: ?[-:] ?\d){2,4}(?:\.5)?(?:[)\]]| ?[(\[][\d.]+[)\]])?"
    is_plain = column.share(lambda cell: re.fullmatch(shape, cell)) >= 0.9
    return is_headed or (is_plain and column.share(lambda cell: "0" in cell) >= 0.5)


def _has_three_numbers(cell: str) -> bool:
    return len(numbers_within(cell)) >= 3


def _named_heads(column: Column) -> list[str]:
    run = re.search(r"\bl ?t ?p", column.words)
    return list("ltp") if run else [one for one in column.words.split() if teaching(one)]


def _amounts(field: str, column: Column, several: bool) -> list[Ingredient]:
    heading = column.heading
    said = spaced(f"{heading.above} {heading.text}")
    claimed = column.claim()
    if re.search(WEEKLY, said) or field == "per_week" or (claimed and claimed.field == "per_week"):
        in_hours = re.search(rf"\b(?:{HOURS}|нагрузка|навантаження)\b|hours", said)
        in_pairs = re.search(rf"\b(?:{LESSONS})\b", said)
        field = "weekly_hours" if in_hours else "per_week" if in_pairs or not several else field
    if field != "hours" and median(column.numbers or [0]) > _MOST_WEEKLY and "семестр" in said:
        field = "hours"  # the heading says "in the term / in a week"
    term = term_of(column)
    base = Ingredient(field, (column.at,), term=term)
    if is_triple(column):
        named = _named_heads(column)
        heads = named[:3] if named[1:] else list("ltp")
        return [replace(base, nth=n, kind=spelt_out(one)) for n, one in enumerate(heads, 1)]
    last = heading.lines[-1] if heading.lines else ""
    if group := group_of(column):
        return [replace(base, group=group, kind=kind_of(column))]
    # Nothing else tells it from the other columns, so its heading must be its kind.
    is_lone = several and not (term or share_of(column))
    is_lone = is_lone or (several and is_a_letter(column))
    kind = kind_of(column) or (spelt_out(last) or column_letter(column.at)) * is_lone
    return [replace(base, kind=kind)]


def _is_mixed(field: str, column: Column) -> bool:
    if field == "group":
        listed = column.share(lambda cell: "," in cell) >= 0.6
        is_long = column.length > 20 and column.share(lambda cell: " " in cell) >= 0.6
        return column.trailing_codes >= 0.6 and (is_long or listed)
    if field == "teacher" and column.share(people.is_only_a_post) >= 0.2 and column.people:
        return column.share(people.name_spans) >= 0.2
    claimed = column.claim()
    if field == "teacher" and column.field == field and column.share(str.isascii) > 0.5:
        return False  # "Ann Reed, M.Sc." is not a subject and a name
    if field == "kind" and column.kinds < 0.5 < column.share(partial(pieces.piece, field)):
        return True
    if field == "term":
        return column.share(terms.is_a_term) < 0.5 <= column.share(partial(pieces.piece, field))
    if field in ("teacher", "subgroups") or (field == "kind" and column.kinds < 0.5):
        return bool(claimed and claimed.field == "subject") or (
            column.length > 25 and column.kinds < 0.5 and column.share(_leads_with_a_subject) > 0.6
        )
    return False


def _leads_with_a_subject(cell: str) -> bool:
    return len(lead := pieces.piece("subject", cell)) > 12 and lead != cell


def described(spec: str, columns: Columns) -> str:
    """For someone who must choose among specs: what the column is called and what it holds."""
    origin, _plus, rest = spec.partition("+")
    if rest and not origin.startswith(("@", "=")):
        return f"{described(origin, columns)} + {described(rest, columns)}"
    named = columns_in(spec, columns) if spec.startswith("@") else None
    if not named:
        return {
            NONE: _("nowhere"),
            NOBODY: _("nowhere: the lessons have no groups"),
            Origin.TITLE.value: _("the title above the row"),
            Origin.SHEET.value: _("the name of the sheet"),
            Origin.FILE.value: _("the name of the file"),
        }.get(spec.partition("@")[0], spec)
    heads = " + ".join(f"“{one.heading.text[:24]}”" for one in named if one.heading.lines)
    held = ", ".join(one_line(cell)[:24] for cell, _n in named[0].values.most_common(3))
    return f"{heads[:60]}: {held}".strip(": ") if len(named) == 1 else heads[:90]
