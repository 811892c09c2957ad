"""The tables of a load as courses, with one name for everyone in them."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from solver.model import Problem
from storage.formats.sheets.load import courses
from storage.formats.sheets.load.classes import with_classes_apart
from storage.formats.sheets.load.copies import without_copies
from storage.formats.sheets.load.courses import Course
from storage.formats.sheets.load.covering import write_out_covering
from storage.formats.sheets.load.gatherings import with_named_streams, write_out_groups
from storage.formats.sheets.load.parallel import with_electives, with_teachers_subgroups
from storage.formats.sheets.load.reconcile import reconcile_hours, reconcile_rounding
from storage.formats.sheets.load.records import Record
from storage.formats.sheets.load.repeats import with_repeats
from storage.formats.sheets.load.rows import LoadRows
from storage.formats.sheets.load.sense import (
    reconcile_left_out,
    reconcile_teachers,
)
from storage.formats.sheets.load.streams import (
    with_blank_rows,
    with_like_lectures,
    with_numbered_streams,
    with_whole_years,
)
from storage.formats.sheets.load.term import (
    chosen_term,
    hours_in_a_pair,
    weeks_of_hours,
    with_halves,
    with_part_timers,
    with_term_hours,
)
from storage.formats.sheets.names import one_spelling, subgroups_in_names
from storage.formats.sheets.places import Place
from storage.formats.sheets.report import Report
from storage.formats.sheets.table import Table
from storage.formats.sheets.twins import Spellings


class Load(NamedTuple):
    courses: Sequence[Course]
    exams: Sequence[Record]
    weeks: int
    pair: int  # the hours in one lesson
    spellings: Spellings
    usual_weeks: int  # of a course


def read_load(
    tables: Sequence[Table], given_weeks: int | None, project: Problem | None, report: Report
) -> Load:
    records, exams, pair, named = read_records(tables, report)
    records = with_term_hours(with_part_timers(records, report), report)
    known_weeks = given_weeks or (project.calendar.weeks if project and project.lessons else None)
    known_weeks = known_weeks or weeks_of_hours(records, named, report)
    weeks = courses.term_weeks(records, known_weeks)
    usual = given_weeks or courses.usual_weeks(records) or weeks
    spellings = respell(records, exams, project, report)
    write_out_covering(records, report)
    records = with_named_streams(records, report)
    records = with_like_lectures(with_halves(records, weeks), report)
    records = with_teachers_subgroups(records, report)
    records = with_electives(with_classes_apart(records, usual, report))
    gathered = courses.gather(with_repeats(records, report), usual, weeks, report)
    reconcile_hours(tables, gathered, report)
    reconcile_rounding(gathered, report)
    reconcile_left_out(gathered, report)
    reconcile_teachers(gathered, report)
    return Load(gathered, exams, weeks, pair, spellings, usual)


def read_records(
    tables: Sequence[Table], report: Report
) -> tuple[list[Record], list[Record], int, str | None]:
    """The lessons and the exams of one term, the hours in one lesson, and which term it is."""
    sheets = [LoadRows(table, report) for table in tables]
    file = tables[0].sheet.file if tables else ""
    term = chosen_term(sheets, file, report)
    pair = hours_in_a_pair(tables, report) if tables else 2
    records = [record for rows in sheets for record in rows.records(term, pair)]
    exams = [exam for rows in sheets for exam in rows.exams]
    write_out_groups([*records, *exams])
    records = with_whole_years(without_copies(records, report))
    records = with_blank_rows(with_numbered_streams(records, report), report)
    named = term or next((one for rows in sheets for one in rows.terms), None)
    return records, exams, pair, named


def respell(
    records: Sequence[Record], exams: Sequence[Record], project: Problem | None, report: Report
) -> Spellings:
    uses: dict[str, dict[str, list[Place]]] = defaultdict(lambda: defaultdict(list))
    for record in records:
        named = {
            "group": [name for name, _part in record.groups],
            "subject": [record.subject],
            "kind": [record.kind],
        }
        for field, names in named.items():
            for name in filter(None, names):
                uses[field][name].append(record.place(field))
    for record in (*records, *exams):
        for name in record.teachers:
            uses["teacher"][name].append(record.place("teacher"))
    known = {
        "teacher": [one.name for one in project.teachers.values()] if project else [],
        "group": [one.name for one in project.groups.values()] if project else [],
        "subject": [one.subject for one in project.lessons.values()] if project else [],
    }
    # A name that is made of several columns ends in its year, and not in a subgroup.
    is_made = any(
        one.columns[1:] for first in records[:1] for one in first.table.layout.of("group")
    )
    parts = {} if is_made else subgroups_in_names(uses["group"], known["group"], report)
    for name, (base, _part) in parts.items():
        uses["group"][base] += uses["group"].pop(name, [])
    teacher, group, subject, kind = (
        one_spelling(field, uses[field], known.get(field, ()), report)
        for field in ("teacher", "group", "subject", "kind")
    )
    for one in (*records, *exams):
        one.subject, one.kind = subject.get(one.subject, one.subject), kind.get(one.kind, one.kind)
        one.teachers = tuple(dict.fromkeys(teacher.get(name, name) for name in one.teachers))
        attending = (parts.get(name, (name, part)) for name, part in one.groups)
        one.groups = tuple((group.get(name, name), part) for name, part in attending)
    respelt = {"teacher": teacher, "group": group}
    return {(field, other): kept for field in respelt for other, kept in respelt[field].items()}
