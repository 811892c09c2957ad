"""Rooms, availability or bells without a load: the project, with only those changed."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import count

from solver.model import Calendar, Lesson, Problem, Rule, Source
from solver.text.language import _
from storage.formats.sheets.cells.rooms import RoomNeed, needs_no_room
from storage.formats.sheets.extras.availability import finder, read_availability
from storage.formats.sheets.extras.fund import RoomFund
from storage.formats.sheets.places import Place
from storage.formats.sheets.report import Report
from storage.formats.sheets.table import Table


def amended(
    project: Problem,
    calendar: Calendar,
    fund: RoomFund,
    availability: Sequence[Table],
    report: Report,
) -> Problem:
    lessons = dict(project.lessons)
    if fund.listed and not RoomFund(report, project).complete:
        for lesson in filter(_waits_for_a_fund, project.lessons.values()):
            fit = fund.fit(RoomNeed(features=lesson.features), Place())
            lessons[lesson.id] = replace(lesson, rooms=fit.rooms, features=fit.features)
    teachers = {one.name: key for key, one in project.teachers.items()}
    groups = {one.name: key for key, one in project.groups.items()}
    read = list(read_availability(availability, calendar, finder(teachers, groups, fund), report))
    if availability and not read:
        report.warn(availability[0].sheet.place(), _("No row gives a rule."))
    return replace(
        project,
        calendar=calendar,
        buildings=fund.buildings,
        rooms=fund.rooms,
        lessons=lessons,
        rules=_with_rules(project, read),
    )


def _waits_for_a_fund(lesson: Lesson) -> bool:
    declined = any(map(needs_no_room, lesson.note.split("; ")))
    return lesson.rooms == () and not lesson.online and not declined


def _with_rules(project: Problem, read: Sequence[Rule]) -> dict[int, Rule]:
    """A sheet replaces what earlier ones said of the people that it names, and of no others."""
    new = {(rule.about, rule.named, rule.note): rule for rule in read}
    owners = {(rule.about, rule.named) for rule in read}
    rules = {}
    for old in project.rules.values():
        if old.source is not Source.LOAD or (old.about, old.named) not in owners:
            rules[old.id] = old
        elif again := new.pop((old.about, old.named, old.source_key), None):
            rules[old.id] = replace(old, slots=again.slots)
    for rule, key in zip(new.values(), count(project.next_id("rules")), strict=False):
        rules[key] = replace(rule, id=key, source=Source.LOAD, source_key=rule.note)
    return rules
