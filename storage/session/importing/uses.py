"""What a finished timetable can be to a project that has lessons of its own."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from enum import StrEnum
from itertools import count
from pathlib import PurePath
from typing import NamedTuple

from solver.model import About, Kind, Problem, Rule, Slot, Source, Timetable
from solver.model.deltas import put
from solver.text.language import N_, _
from solver.text.sentences import lesson_name
from storage.formats.sheets.reader import Import
from storage.project.records import describe
from storage.session.edit import Edit, Refused
from storage.session.edits.rules import stay_close
from storage.session.edits.tuning import STAY_CLOSE_WEIGHT
from storage.session.importing.matching import laid_over, placement
from storage.session.importing.workflow import keeping
from storage.session.session import Session

_Closed = tuple[str, About, int, frozenset[int]]  # the file, the owner, and the weeks if not all


class Use(StrEnum):
    VERSION = "version"  # a saved version, to compare with
    START = "start"  # the lessons are put where it has them, and wish to stay there
    BUSY = "busy"  # another faculty's: its teachers and rooms cannot be had


class Taking(NamedTuple):
    """What a use would do. Nothing is changed until `take`."""

    summary: str
    details: list[str]
    edit: Edit | None = None
    version: Timetable | None = None


def taking(use: Use, project: Problem, found: Import) -> Taking:
    """`found` must have been read with this project."""
    if not found.is_timetable or found.problem is None:
        raise Refused(_("No sheet holds a finished timetable."))
    if use is Use.BUSY:
        return _busy(project, found.problem, found)
    other = found.problem
    pairs = laid_over(project, other, found.timetable)
    if not pairs:
        raise Refused(_("No lesson of the timetable is one of the project's."))
    laid = {
        key: placement(project, key, other.lessons[own], found.timetable[own])
        for key, own in pairs.items()
    }
    strangers = sorted(found.timetable.keys() - set(pairs.values()))
    summary = _(
        "The project's lessons found in the timetable: {found} of {lessons}. "
        "The timetable's lessons that the project lacks: {others}."
    ).format(found=len(laid), lessons=len(project.lessons), others=len(strangers))
    text = _("Not in the project: {lesson} [{cells}]")
    details = [
        text.format(lesson=lesson_name(other, key), cells=other.lessons[key].cells)
        for key in strangers
    ]
    if use is Use.VERSION:
        return Taking(summary, details, version=laid)
    wish = stay_close(project, laid, _name(found), STAY_CLOSE_WEIGHT)
    description = describe(N_("Start from the timetable {files}"), files=_name(found))
    moves = {key: at for key, at in laid.items() if key not in project.pins}
    return Taking(summary, details, Edit(description, wish.deltas, moves=dict(moves)), laid)


async def take(planned: Taking, found: Import, session: Session) -> str:
    """Returns the name of the version that was saved, if one was."""
    if planned.edit and (planned.edit.deltas or planned.edit.moves):
        await session.edit(planned.edit)
    await session.set_settings(keeping(found.recipe, session.settings))
    if planned.version is None:
        return ""
    taken = {one.name.casefold() for one in await session.versions()}
    names = (_name(found) + f" ({number})" * (number > 1) for number in count(1))
    name = next(one for one in names if one.casefold() not in taken)
    return (await session.save_version(name, planned.version)).name


def _name(found: Import) -> str:
    return PurePath(found.tables[0].sheet.file).name


def _busy(project: Problem, other: Problem, found: Import) -> Taking:
    """A file's rules replace those that a file of its name gave before."""
    closed: dict[_Closed, set[Slot]] = defaultdict(set)
    for key, slots in _closures(project, other, found):
        closed[key] |= slots
    owners = {key[1:3] for key in closed}
    files = {PurePath(table.sheet.file).name for table in found.tables}
    deltas = []
    for old in project.rules.values():
        if old.source is Source.TIMETABLE and old.source_key in files:
            again = closed.pop((old.source_key, old.about, (old.named or (0,))[0], old.weeks), None)
            new = replace(old, slots=frozenset(again)) if again else None
            deltas += [put(project, "rules", old.id, new)] * (new != old)
    for number, (key, slots) in enumerate(closed.items(), project.next_id("rules")):
        file, about, owner, weeks = key
        rule = Rule(number, Kind.UNAVAILABLE, about, (owner,), slots=frozenset(slots), note=file)
        rule = replace(rule, weeks=weeks, source=Source.TIMETABLE, source_key=file)
        deltas.append(put(project, "rules", number, rule))
    summary = _("Busy in that timetable: teachers: {teachers}, rooms: {rooms}.").format(
        teachers=sum(about is About.TEACHERS for about, _owner in owners),
        rooms=sum(about is About.ROOMS for about, _owner in owners),
    )
    description = describe(N_("Take {files} as another faculty's"), files=", ".join(sorted(files)))
    return Taking(summary, [], Edit(description, tuple(deltas)))


def _closures(
    project: Problem, other: Problem, found: Import
) -> Iterator[tuple[_Closed, set[Slot]]]:
    calendar = project.calendar
    teachers = {one.name: key for key, one in project.teachers.items()}
    term = frozenset(range(1, calendar.weeks + 1))
    for key, at in found.timetable.items():
        lesson = other.lessons[key]
        periods = range(at.period, min(at.period + lesson.length, len(calendar.periods)))
        slots = {(at.day, period) for period in periods if at.day < len(calendar.days)}
        weeks = lesson.held(at.phase, calendar.weeks) & term
        names = (other.teachers[one].name for one in lesson.teachers)
        owners = [(About.TEACHERS, teachers[name]) for name in names if name in teachers]
        rooms = () if at.room is None else other.rooms[at.room].parts or (at.room,)
        # A gym that holds several classes is not closed by one of them.
        own = (one for one in rooms if one in project.rooms and project.rooms[one].at_once == 1)
        file = PurePath(found.origins[key][0].file).name
        for about, owner in (
            (*owners, *((About.ROOMS, one) for one in own)) if weeks and slots else ()
        ):
            yield (file, about, owner, weeks if weeks != term else frozenset()), slots
