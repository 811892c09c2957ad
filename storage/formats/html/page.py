"""The page holds each lesson once, in a list by day and period that reads without a script.

The script copies the chosen group's, teacher's or room's lessons from that list into a week.
"""

from base64 import b64encode
from collections.abc import Iterator
from hashlib import sha256
from html import escape
from importlib.resources import files
from itertools import groupby
from urllib.parse import quote

from solver.model import About, Lesson, Placement, Problem, Timetable
from solver.text.language import _
from storage.formats.labels import Labels, bells, printable, subgroups

_KEYS = {About.GROUPS: "group", About.TEACHERS: "teacher", About.ROOMS: "room"}


def write(problem: Problem, timetable: Timetable) -> bytes:
    labels = Labels(problem, timetable)
    style, script = (
        files("storage.formats.html").joinpath(name).read_text("utf-8")
        for name in ("page.css", "page.js")
    )
    policy = f"default-src 'none'; style-src {_digest(style)}; script-src {_digest(script)}"
    # Translators: the code of your language, such as "ru".
    language = _("en")
    lines = (
        "<!DOCTYPE html>",
        f'<html lang="{escape(language)}"><head><meta charset="utf-8">',
        f'<meta http-equiv="Content-Security-Policy" content="{policy}">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f"<title>{escape(labels.title)}</title>",
        f"<style>{style}</style></head><body>",
        *_header(labels),
        '<main><h2 id="chosen"></h2><div id="week"></div>',
        *_all_lessons(labels),
        *_unplaced(labels),
        f"</main><script>{script}</script></body></html>\n",
    )
    return "\n".join(lines).encode()


def _digest(source: str) -> str:
    return f"'sha256-{b64encode(sha256(source.encode()).digest()).decode()}'"


def _address(labels: Labels, about: About, owner: int) -> str:
    """By name, so that a bookmark outlives a new export."""
    return f"{_KEYS[about]}={quote(labels.names[about][owner], safe='')}"


def _header(labels: Labels) -> Iterator[str]:
    calendar = labels.problem.calendar
    yield f'<header><h1 dir="auto">{escape(labels.title)}</h1>'
    if calendar.term_start:
        starts = _("The term starts on {date:%d.%m.%Y}.").format(date=calendar.term_start)
        yield f'<p class="note">{escape(starts)}</p>'
    if labels.unplaced:
        link = '<a href="#unplaced">' + escape(_("See what is missing")) + "</a>"
        yield f'<p class="warning">{escape(labels.incomplete())} {link}</p>'
    yield "<nav>"
    for about, caption in (
        (About.GROUPS, _("Group")),
        (About.TEACHERS, _("Teacher")),
        (About.ROOMS, _("Room")),
    ):
        if labels.agendas[about]:
            yield f'<label>{escape(caption)}<select class="owner"><option value="">—</option>'
            for owner, held in labels.agendas[about].items():
                lessons = " ".join(str(lesson.id) for lesson, at in held)
                yield (
                    f'<option value="{_address(labels, about, owner)}" data-lessons="{lessons}">'
                    f"{escape(labels.names[about][owner])}</option>"
                )
            yield "</select></label>"
    if any(labels.weeks(*entry) for entry in labels.placed):
        yield from _week_choice(calendar.weeks)
    yield '<button id="print" type="button">' + escape(_("Print")) + "</button></nav></header>"


def _week_choice(term: int) -> Iterator[str]:
    weeks = range(1, term + 1)
    choices = [(_("odd weeks"), weeks[::2]), (_("even weeks"), weeks[1::2])]
    choices += ((_("week {numbers}").format(numbers=n), weeks[n - 1 : n]) for n in weeks)
    yield "<label>" + escape(_("Weeks")) + '<select id="weeks">'
    yield '<option value="">' + escape(_("all weeks")) + "</option>"
    for name, numbers in choices:
        yield f'<option value="{" ".join(map(str, numbers))}">{escape(name)}</option>'
    yield "</select></label>"


def _all_lessons(labels: Labels) -> Iterator[str]:
    calendar = labels.problem.calendar
    starting = {slot: list(held) for slot, held in groupby(labels.placed, lambda e: e[1][:2])}
    yield '<div id="all">'
    for day, name in enumerate(calendar.days):
        yield f'<section class="day"><h3>{escape(printable(name))}</h3>'
        for index, period in enumerate(calendar.periods):
            time = f"<b>{escape(printable(period.name))}</b> <span>{bells(calendar, index)}</span>"
            yield f'<div class="slot"><h4>{time}</h4><ul>'
            yield from (_lesson(labels, *entry) for entry in starting.get((day, index), ()))
            yield "</ul></div>"
        yield "</section>"
    yield "</div>"


def _lesson(labels: Labels, lesson: Lesson, at: Placement) -> str:
    def link(about: About, owner: int) -> str:
        name = escape(labels.names[about][owner])
        if owner not in labels.agendas[about]:  # a group with members has no week of its own
            return name
        return f'<a href="#{_address(labels, about, owner)}">{name}</a>'

    attributes = f'id="l{lesson.id}" data-at="{at.day} {at.period} {lesson.length}"'
    heading = f"<b>{escape(printable(lesson.subject))}</b>"
    if lesson.kind:
        heading += f" <span>{escape(printable(lesson.kind))}</span>"
    if weeks := labels.weeks(lesson, at):
        attributes += f' data-weeks="{" ".join(map(str, sorted(labels.held(lesson, at))))}"'
        heading += f" <em>{escape(weeks)}</em>"
    groups = (
        link(About.GROUPS, group) + (f" <i>{escape(parts)}</i>" if parts else "")
        for group, parts in subgroups(lesson).items()
    )
    lines = (
        heading,
        ", ".join(groups),
        ", ".join(link(About.TEACHERS, teacher) for teacher in lesson.teachers),
        "" if at.room is None else link(About.ROOMS, at.room),
    )
    return f"<li {attributes}>{''.join(f'<p>{line}</p>' for line in lines if line)}</li>"


def _unplaced(labels: Labels) -> Iterator[str]:
    if not labels.unplaced:
        return
    yield '<section id="unplaced"><h2>' + escape(_("Lessons not placed")) + "</h2><ul>"
    for lesson in labels.unplaced:
        owners = " ".join(
            _address(labels, about, owner)
            for about in _KEYS
            for owner in labels.owners(about, lesson, None)
        )
        yield f'<li data-owners="{owners}">{escape(labels.summary(lesson))}</li>'
    yield "</ul></section>"
