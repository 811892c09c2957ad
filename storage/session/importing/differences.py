"""What a corrected load changes in a project, in sentences."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from solver.model import About, Calendar, Lesson, Problem
from solver.model.deltas import Delta, apply
from solver.text.language import _
from solver.text.sentences import attendee_name, lesson_name, room_name, rule_sentence
from solver.text.sentences.names import lesson_weeks_name, owner_name, placement_name

_DATES = ("term_start", "time_zone", "holidays", "recesses", "worked_days", "weekdays")


def summary(project: Problem, deltas: Sequence[Delta]) -> str:
    lessons = [delta for delta in deltas if delta.table == "lessons"]
    added = sum(delta.before is None for delta in lessons)
    removed = sum(delta.after is None for delta in lessons)
    return _(
        "Lessons added: {added}, changed: {changed}, removed: {removed}, unchanged: {unchanged}."
    ).format(
        added=added,
        changed=len(lessons) - added - removed,
        removed=removed,
        unchanged=len(project.lessons) - len(lessons) + added,
    )


def differences(project: Problem, deltas: Sequence[Delta], lifted: Iterable[int]) -> list[str]:
    """What is lost comes first. `lifted` are the lessons that lose their places."""
    after = apply(project, deltas)
    order = sorted(deltas, key=lambda one: (one.after is not None, one.before is None))
    lines = [line for delta in order for line in _sentences(project, after, delta)]
    off = _("Taken off the grid, as its place no longer suits: {lesson}")
    lines[:0] = [off.format(lesson=lesson_name(after, lesson)) for lesson in lifted]
    return [line if count == 1 else f"{line} ×{count}" for line, count in Counter(lines).items()]


def _sentences(old: Problem, new: Problem, delta: Delta) -> Iterator[str]:
    table, key, before, after = delta
    if table == "calendar":
        text = _("The calendar was {before}, and is now {after}")
        was, now = _calendar(before), _calendar(after)
        if was != now:
            yield text.format(before=was, after=now)
        elif (before.periods, before.day_bells) != (after.periods, after.day_bells):
            yield _("The bell times change")
        if any(getattr(before, name) != getattr(after, name) for name in _DATES):
            yield _("The term's start, time zone or holidays change")
    elif table == "pins":
        text = (
            _("Unpinned: {lesson}, {slot}") if after is None else _("Pin eased: {lesson}, {slot}")
        )
        yield text.format(lesson=lesson_name(old, key), slot=placement_name(old, key, before))
    elif table == "name":
        return
    elif after is None:
        yield _("Removed: {what}").format(what=_name(old, delta))
    elif before is None:
        yield _("Added: {what}").format(what=_name(new, delta))
    elif table == "lessons":
        was_, now_ = _aspects(old, before), _aspects(new, after)
        text = _("Changed: {lesson}; {aspect}: was {before}, now {after}")
        for aspect in (aspect for aspect in was_ if was_[aspect] != now_[aspect]):
            values = {"before": was_[aspect] or "-", "after": now_[aspect] or "-"}
            yield text.format(lesson=lesson_name(new, key), aspect=aspect, **values)
    elif _name(old, delta) != _name(new, delta):
        text = _("Changed: {before}, now {after}")
        yield text.format(before=_name(old, delta), after=_name(new, delta))
    else:
        yield _("Changed: {what}").format(what=_name(new, delta))


def _name(problem: Problem, delta: Delta) -> str:
    table, key = delta.table, delta.key
    if table == "lessons":
        return f"{lesson_name(problem, key)}, {lesson_weeks_name(problem.lessons[key])}"
    if table == "rules":
        return _("Rule “{rule}”").format(rule=rule_sentence(problem, problem.rules[key]))
    if table == "exams":
        exam = problem.exams[key]
        groups = ", ".join(attendee_name(problem, one) for one in exam.groups)
        return ", ".join(
            filter(None, (_("Exam in {subject}").format(subject=exam.subject), groups))
        )
    if table == "buildings":
        return _("Building {name}").format(name=problem.buildings[key].name)
    name = owner_name(problem, About(table), key)
    if table == "groups" and (size := problem.groups[key].size):
        return _("{group} (students: {count})").format(group=name, count=size)
    if table == "rooms" and (seats := problem.rooms[key].seats):
        return _("{room} (seats: {count})").format(room=name, count=seats)
    return name


def _aspects(problem: Problem, lesson: Lesson) -> dict[str, str]:
    rooms = ", ".join(room_name(problem, room) for room in lesson.rooms or ())
    teachers = ", ".join(problem.teachers[one].name for one in lesson.teachers)
    return {
        _("subject"): lesson.subject,
        _("kind"): lesson.kind,
        _("teacher"): teachers or _("vacant"),
        _("groups"): ", ".join(attendee_name(problem, one) for one in lesson.groups),
        _("length"): str(lesson.length),
        _("weeks"): lesson_weeks_name(lesson),
        _("students"): str(lesson.students),
        _("rooms"): _("any room") if lesson.rooms is None else rooms,
        _("online"): lesson.platform or _("yes") * lesson.online,
        _("equipment"): ", ".join(sorted(lesson.features)),
        _("note"): lesson.note,
    }


def _calendar(calendar: Calendar) -> str:
    return _("days: {days}, pairs: {periods}, weeks: {weeks}").format(
        days=len(calendar.days), periods=len(calendar.periods), weeks=calendar.weeks
    )
