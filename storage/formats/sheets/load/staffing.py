"""Who teaches a row: by its cell, or by the columns that its teachers head."""

import re
from collections import defaultdict
from dataclasses import replace
from fractions import Fraction

from solver.model.teaching import Teaching, teaching
from solver.text.language import _
from storage.formats.sheets.cells import people, text
from storage.formats.sheets.load.records import About, Record
from storage.formats.sheets.questions import Answer, Question
from storage.formats.sheets.row import Row

_TAGGED = re.compile(
    r"(?P<before>[а-яa-z+/]+)[.: -]+(?P<name>.+)|(?P<first>.+?) ?\((?P<after>[^()]+)\)"
)
_CANDIDATES = r"(?i)(?:eligible|qualified|possible|available)[ _]?(?:teach|facul|instr|lectur|prof)"


def staffed(row: Row, record: Record, about: About) -> list[Record]:
    """With its teachers. If they share out its hours, each has a record."""
    given = about.chosen(row.table.ingredients.get("teacher", ()))
    if not any(one.columns and one.constant for one in given):
        named = row.read_from(given, lambda cell: _for_kind(cell, about.kind)) or ()
        return [replace(record, teachers=_posts(row, named))]
    shares = {
        one.constant: row.read_from([replace(one, constant="")], _share)
        for one in given
        if row.text_of(one)
    }
    whole = record.written + record.elsewhere
    if whole and len(shares) > 1 and sum(filter(None, shares.values())) == whole:
        return [_part(row, record, name, hours / whole) for name, hours in shares.items() if hours]
    names = [name for name, hours in shares.items() if hours == whole] or list(shares)
    if names[1:] and record.asks:
        remark = _("The teachers' hours do not say who has which lessons. Each gets all of them.")
        row.report.warn(row.place(record.column), remark)
    return [
        replace(record, teachers=_posts(row, tuple(n for one in names for n in people.people(one))))
    ]


def _for_kind(cell: str, kind: str) -> tuple[str, ...]:
    """A cell may say who has which kinds: `Орлов П.И. (лек), Зуева А.Л. (пр, лаб)`."""
    named: dict[Teaching | None, list[str]] = defaultdict(list)
    for one in people.people(re.sub(r", ?(?=[^()]{1,30}\))", "+", cell)):
        tagged = _TAGGED.fullmatch(one)
        tags = re.split("[+/]", tagged["before"] or tagged["after"]) if tagged else [""]
        if tagged and all(len(tag) > 1 and teaching(tag) for tag in tags):
            for tag in tags:
                named[teaching(tag)].append(tagged["name"] or tagged["first"])
        else:
            named[None].append(one)
    if not named.keys() - {None}:
        return people.people(cell)
    everyone = [name for names in named.values() for name in names]
    return tuple(
        dict.fromkeys(named[teaching(kind)] or named[None] if teaching(kind) else everyone)
    )


def _share(cell: str) -> Fraction:
    return text.amount(cell) if text.addends(cell) else Fraction(0)


def _part(row: Row, record: Record, name: str, share: Fraction) -> Record:
    return replace(
        record,
        teachers=_posts(row, people.people(name)),
        hours=record.hours and record.hours * share,
        per_week=record.per_week and record.per_week * share,
        written=record.written * share,
        classes=max(1, round(record.classes * share)) if record.summed else record.classes,
        elsewhere=record.elsewhere * share,
    )


def _posts(row: Row, found: tuple[str, ...]) -> tuple[str, ...]:
    """The names, but for vacancies."""
    for name in filter(people.is_vacant, found):
        remark = _("“{name}” is read as a vacant post.")
        row.report.note(row.place("teacher"), remark.format(name=name))
    found = tuple(name for name in found if not people.is_vacant(name))
    if len(found) > 1 and _are_candidates(row):
        return found[:1]
    if len(found) > 1:
        remark = _("Read as several teachers who teach together: {names}.")
        row.report.note(row.place("teacher"), remark.format(names="; ".join(found)))
    return found


def _are_candidates(row: Row) -> bool:
    if not any(re.search(_CANDIDATES, one) for one in row.table.layout.headings):
        return False
    question = Question(
        "teachers",
        _("Some rows list the teachers who could take them. Who teaches?"),
        [Answer("first", _("the first of them")), Answer("together", _("all together"))],
        [row.place("teacher")],
    )
    return row.report.ask(question) == "first"
