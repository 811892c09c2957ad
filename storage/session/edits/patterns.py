"""Faculties, years and departments as the names give them: ДГг-2-1 is in year 2 of ДГ.

Every way to read the names is tried, and those that give a likely division are proposed.
"""

import re
from collections.abc import Callable, Container, Iterable, Iterator, Mapping
from dataclasses import replace
from datetime import date
from functools import partial
from typing import Any, Generic, NamedTuple, TypeVar

from solver.model import Problem
from solver.text.language import N_, _, ngettext
from solver.text.ordering import natural
from storage.project.records import describe
from storage.session.edit import Edit
from storage.session.edits.rows import put_rows

_Value = TypeVar("_Value", str, int)
_Read = Callable[[str], _Value | None]

_LONGEST_STUDY = 7  # years
_MOST_FACULTIES = 15  # with more, they are likelier to be programmes
_LEAST_SHARE = 0.6  # of the groups, whose names a pattern must fit
_WORD, _NUMBER = re.compile(r"[^\W\d_]+"), re.compile("[0-9]{1,9}")
_MOST_SHOWN = 8


class Pattern(NamedTuple, Generic[_Value]):
    sentence: str
    values: Mapping[int, _Value]  # by the id of each row whose name it fits
    digit: Callable[[str], int | None] | None = None  # where a name has the year's own digit


def proposals(problem: Problem) -> dict[str, list[Pattern[Any]]]:
    """By the field that they would set, the likeliest first."""
    return {
        "faculty": faculty_patterns(problem),
        "year": year_patterns(problem),
        "department": department_patterns(problem),
    }


def faculty_patterns(problem: Problem) -> list[Pattern[str]]:
    names = _group_names(problem)
    found = [_pattern(names, sentence, read) for sentence, read in _faculty_readers()]
    found = [one for one in found if len(one.values) >= _LEAST_SHARE * len(names)]

    def rank(pattern: Pattern[str]) -> tuple[bool, bool]:
        count = len(set(pattern.values.values()))
        return count < 2, count > _MOST_FACULTIES

    found.sort(key=rank)
    return _distinct(one for one in found if rank(one)[0] == rank(found[0])[0])


def year_patterns(problem: Problem) -> list[Pattern[int]]:
    names = _group_names(problem)
    found: list[Pattern[int]] = []
    for which in range(len(_number_names())):
        intake = _by_intake(names, which, problem.calendar.term_start)
        found += [*_by_digit(names, which, 0), intake, *_by_digit(names, which, 1)]
    found = [one for one in found if len(one.values) >= _LEAST_SHARE * len(names) > 0]
    known = {key: problem.groups[key].year for key in names}

    def rank(pattern: Pattern[int]) -> tuple[int, bool, float]:
        """By the years that are known already; then by how many names it fits."""
        agreed = sum(known[key] == year for key, year in pattern.values.items())
        years = set(pattern.values.values())
        # Names that all begin with 2, as 21 to 25 do, are likelier to hold the year of entry.
        alike = len(years) < 2 and pattern.sentence not in _number_names()
        return -agreed, alike, -round(len(pattern.values) / len(names), 1)

    return _distinct(sorted(found, key=rank), by_value=True)


def department_patterns(problem: Problem) -> list[Pattern[str]]:
    names = _teacher_names(problem)
    readers = (
        (_("what is in brackets"), _part(r"[(\[]([^()\[\]]*\w[^()\[\]]*)[)\]]")),
        (_("what follows the last comma or stroke"), _part(r"[,/]([^,/]*\w[^,/]*)$")),
    )
    return _distinct(_pattern(names, sentence, read) for sentence, read in readers)


def outline(problem: Problem, field: str, pattern: Pattern[_Value]) -> str:
    """What the pattern makes of the names: each value with its count and an example."""
    names = (_teacher_names if field == "department" else _group_names)(problem)
    held: dict[str, list[str]] = {}
    for key, value in pattern.values.items():
        held.setdefault(str(value), []).append(names[key])
    values = sorted(held, key=natural)
    said = [f"{value} ({len(held[value])}: {held[value][0]})" for value in values[:_MOST_SHOWN]]
    if more := len(values[_MOST_SHOWN:]):
        said.append(_("and {count} more").format(count=more))
    if unfit := len(names) - len(pattern.values):
        text = ngettext("{count} name does not fit", "{count} names do not fit", unfit)
        said.append(text.format(count=unfit))
    return ", ".join(said)


def from_names(
    problem: Problem, patterns: Mapping[str, Pattern[Any]], anew: Container[str] = ()
) -> Edit:
    """Set each field by its pattern. A value that is there stays, unless its field is `anew`."""
    rows = []
    for table in ("groups", "teachers"):
        for key, row in getattr(problem, table).items():
            values = {
                field: pattern.values[key]
                for field, pattern in patterns.items()
                if hasattr(row, field) and key in pattern.values
                if field in anew or not getattr(row, field)
            }
            rows += [replace(row, **values)] * bool(values)
    description = describe(N_("Take faculties, years or departments from the names"))
    return put_rows(problem, *rows, description=description)


def _teacher_names(problem: Problem) -> dict[int, str]:
    return {one.id: one.name for one in problem.teachers.values()}


def _group_names(problem: Problem) -> dict[int, str]:
    return {group.id: group.name for group in problem.groups.values() if not group.members}


def _pattern(names: Mapping[int, str], sentence: str, read: _Read[_Value]) -> Pattern[_Value]:
    return Pattern(sentence, {key: value for key, name in names.items() if (value := read(name))})


def _distinct(found: Iterable[Pattern[_Value]], by_value: bool = False) -> list[Pattern[_Value]]:
    """Of those that divide the rows alike, the first."""
    kept: dict[object, Pattern[_Value]] = {}
    for pattern in found:
        first = {value: key for key, value in pattern.values.items()}
        shape = tuple((k, v if by_value else first[v]) for k, v in pattern.values.items())
        if shape:
            kept.setdefault(shape, pattern)
    return list(kept.values())


def _part(expression: str) -> _Read[str]:
    return lambda name: found[1].strip() if (found := re.search(expression, name)) else None


def _faculty_readers() -> Iterator[tuple[str, _Read[str]]]:
    def capitals(name: str) -> str | None:
        word = next(iter(_WORD.findall(name)), "")
        return word[: next((n for n, one in enumerate(word) if not one.isupper()), len(word))]

    yield _("the first capital letters"), capitals
    yield _("the first word"), _part(f"({_WORD.pattern})")
    for count in (1, 2, 3):
        text = ngettext("the first {count} letter", "the first {count} letters", count)
        yield text.format(count=count), _part(rf"([^\W\d_]{{1,{count}}})")
    yield _("all before the first hyphen"), _part(r"^([^-–]+)[-–]")
    yield _("the first digit"), _part(r"^([0-9])[0-9]{2}")


def _number_names() -> list[str]:
    return [_("the first number"), _("the second number"), _("the third number")]


def _number(name: str, which: int) -> re.Match[str] | None:
    return next(iter(list(_NUMBER.finditer(name))[which:]), None)


def _digit_at(which: int, place: int, name: str) -> int | None:
    found = _number(name, which)
    return found.start() + place if found and place < len(found[0]) else None


def _by_digit(names: Mapping[int, str], which: int, place: int) -> list[Pattern[int]]:
    digit, sentence = partial(_digit_at, which, place), _number_names()[which]
    digits = {key: int(name[at]) for key, name in names.items() if (at := digit(name)) is not None}
    if 2 * sum(_digit_at(which, 1, name) is not None for name in names.values()) >= len(digits):
        text = (_("{number}, by its first digit"), _("{number}, by its second digit"))[place]
        sentence = text.format(number=sentence)
    years = Pattern(sentence, {k: n for k, n in digits.items() if 1 <= n <= _LONGEST_STUDY}, digit)
    # In one term all are in odd semesters, or all in even ones.
    seen = set(digits.values()) - {0}
    if len(seen) < 2 or len({one % 2 for one in seen}) > 1:
        return [years]
    halved = {key: (one + 1) // 2 for key, one in digits.items() if one}
    semesters = Pattern(_("{digit}, as the semester").format(digit=sentence), halved)
    return [semesters, years] if len(seen) > 2 else [years, semesters]


def _by_intake(names: Mapping[int, str], which: int, start: date | None) -> Pattern[int]:
    """ИВТ-24-1 entered in 2024. With no term start, the latest intake is taken for year 1."""
    numbers = {key: found[0] for key, name in names.items() if (found := _number(name, which))}
    intakes = {
        key: int(text[2:] if len(text) == 4 and text.startswith("20") else text[:2])
        for key, text in numbers.items()
        if len(text) >= 2
    }
    latest = (start.year - (start.month < 8)) % 100 if start else max(intakes.values(), default=0)
    years = {key: latest - one + 1 for key, one in intakes.items()}
    sentence = _("{digit}, as the year of entry").format(digit=_number_names()[which])
    return Pattern(sentence, {key: n for key, n in years.items() if 1 <= n <= _LONGEST_STUDY})
