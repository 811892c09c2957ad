"""Sheets that say the same as others."""

from itertools import groupby

from solver.model.teaching import teaching
from solver.text.language import _
from storage.formats.sheets.load.records import Record
from storage.formats.sheets.marks import Mark
from storage.formats.sheets.questions import Answer, Question
from storage.formats.sheets.report import Report
from storage.formats.sheets.twins import skeleton

_TELLING, _LIKELY = 0.5, 0.9  # of a sheet's classes that others have too
_FEW = 4  # classes, which two sheets may share by chance


def without_copies(records: list[Record], report: Report) -> list[Record]:
    """A sheet that repeats others, in any form, would double their load.

    Those that name teachers are kept before those that do not, and the larger before the smaller.
    """
    tables = [list(run) for _key, run in groupby(records, key=lambda one: id(one.table))]
    seen: dict[object, set[tuple[str, ...]]] = {}
    skipped = set()
    for own in sorted(tables, key=lambda run: (not any(one.teachers for one in run), -len(run))):
        table, asking = own[0].table, [one for one in own if one.asks]
        again = sum(_is_among(one, seen) for one in asking)
        if asking and again >= max(min(_FEW, len(asking)), _TELLING * len(asking)):
            question = Question(
                "copies",
                _("Some sheets repeat the classes of others. Do they count again?"),
                [Answer("skip", _("leave them out")), Answer("read", _("they add to the load"))],
                [table.sheet.place()],
                guessable=again >= _LIKELY * len(asking),
            )
            if report.ask(question) == "skip":
                report.warn(table.sheet.place(), _("Left out: it repeats another sheet."))
                if sum(run[0].table.sheet is table.sheet for run in tables) == 1:
                    report.dropped.append(table.sheet.place())
                for one in own:
                    report.marks.row(table.sheet, one.row, Mark.LEFT_OUT)
                skipped.add(id(table))
                continue
        for one in asking:
            seen.setdefault(_class_of(one), set()).add(_staff(one))
    return [one for one in records if id(one.table) not in skipped]


def _is_among(record: Record, seen: dict[object, set[tuple[str, ...]]]) -> bool:
    staffs = seen.get(_class_of(record), set())
    return _staff(record) in staffs or (bool(staffs) and not record.teachers)


def _staff(record: Record) -> tuple[str, ...]:
    return tuple(part for name in record.teachers for part in skeleton(name))


def _class_of(one: Record) -> object:
    kind = teaching(one.kind) or one.kind
    return skeleton(one.subject), kind, one.groups, one.section, one.hours, one.per_week, one.weeks
