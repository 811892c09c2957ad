"""One group's, teacher's or room's week, with the days across as on the printed grid."""

from rich.cells import cell_len

from solver.advice import Link
from solver.model import About, Slot
from solver.text.language import _
from solver.text.sentences import attendee_name, lesson_weeks_name
from solver.text.sentences.obstacles import link_cause
from tui.widgets.desk.activity import BACKTRACKED
from tui.widgets.desk.view import View
from tui.widgets.desk.wording import CLOSED, link_mark, link_word, signs, titles
from tui.widgets.text import Line, Span, fit, wrap

_LEAST_WIDTH = 10
_TALLEST = 4
_LEAST_NAME = 5


class WeekGrid:
    def __init__(self, view: View) -> None:
        self._view = view
        self._days = self._periods = range(0)
        self._gutter = self._width = self._pitch = 1
        self._subjects: frozenset[str] = frozenset()  # of the week in view
        self._owner = 0

    def write(self, about: About, owner: int, width: int, height: int) -> list[Line]:
        view, calendar = self._view, self._view.problem.calendar
        self._fit(width, height)
        tall = self._pitch - (self._pitch > 3)  # where there is room, a blank line parts periods
        week, closed = view.board.week(about, owner), view.board.closed(about, owner)
        self._subjects = view.board.subjects(about, owner)
        self._owner = owner
        vacated = {slot for row, slot in view.vacated(about) if row == owner}
        links = view.links if view.hand and about is view.cursor.about else {}
        heading: list[Span] = [(fit("‹" if self._days.start else "", self._gutter), "key")]
        for day in self._days:
            ink = "strong accent" if day == view.cursor.slot[0] else "strong"
            heading += [(" ", ""), (fit(" " + calendar.days[day], self._width), ink)]
        lines: list[Line] = [
            [*heading, ("›" if self._days.stop < len(calendar.days) else "", "key")]
        ]
        for period in self._periods:
            rows = [[label] for label in self._labels(period, self._pitch)]
            for day in self._days:
                slot = day, period
                if slot in links and slot not in calendar.breaks:
                    cell = self._link(links[slot], week.get(slot, []), tall)
                elif slot in week:
                    crowded = len(week[slot]) > tall and len(lines) + self._pitch <= height
                    cell = self._lessons(about, week[slot], self._pitch if crowded else tall)
                else:
                    cell = self._empty(slot in closed, slot in vacated, tall)
                if slot == view.cursor.slot and (slot in links or slot not in week):
                    ink = "cursor" if about is view.cursor.about else "linked"
                    cell = [(text, ink) for text, _ink in cell]
                elif slot == view.cursor.slot and view.cursor.lesson not in week[slot]:
                    cell = [
                        (text, "cursor" if about is view.cursor.about else i) for text, i in cell
                    ]
                for row, (text, ink) in zip(rows, [*cell, ("", "")], strict=False):
                    row += [(" ", ""), (fit(text, self._width), ink)]
            lines += rows
        return lines

    def locate(self, x: int, y: int) -> Slot | None:
        day, period = (x - self._gutter) // (self._width + 1), (y - 1) // self._pitch
        if 0 <= day < len(self._days) and 0 <= period < len(self._periods):
            return self._days[day], self._periods[period]
        return None

    def _fit(self, width: int, height: int) -> None:
        calendar, (day, period) = self._view.problem.calendar, self._view.cursor.slot
        days, periods = len(calendar.days), len(calendar.periods)
        timed = bool(calendar.day_bells) or any(one.start for one in calendar.periods)
        self._gutter = min(6, max(5 * timed, *(len(one.name) + 1 for one in calendar.periods)))
        room = width - self._gutter
        self._width = max(_LEAST_WIDTH, room // days - 1)
        spaced = height // periods > 3  # the last period's blank line may fall off the end
        rows = height - 1 + spaced
        self._pitch = max(1, min(_TALLEST + 1 if spaced else 3, rows // periods))
        self._days = _window(self._days.start, day, room // (self._width + 1), days)
        self._periods = _window(self._periods.start, period, rows // self._pitch, periods)

    def _labels(self, period: int, tall: int) -> list[Span]:
        """With the bells of the day under the cursor."""
        found = self._view.problem.calendar.periods_on(self._view.cursor.slot[0])[period]
        ink = "strong accent" if period == self._view.cursor.slot[1] else "strong"
        times = [f"{at:%H:%M}" if at else "" for at in (found.start, found.end)]
        labels = [(found.name, ink), *((text, "muted") for text in times), *[("", "")] * tall]
        return [(fit(text, self._gutter, "right", ""), ink) for text, ink in labels[:tall]]

    def _empty(self, closed: bool, vacated: bool, tall: int) -> list[Span]:
        if vacated:
            return _padded([BACKTRACKED[0]], BACKTRACKED[1], tall)
        if closed:
            return [(CLOSED[0] * self._width, CLOSED[1])] * tall
        return _padded([" ·"], "faint", tall)

    def _link(self, link: Link, lessons: list[int], tall: int) -> list[Span]:
        view = self._view
        sign, ink = link_mark(link)
        if view.cursor.lesson in lessons:
            subject = view.problem.lessons[view.cursor.lesson].subject
            return _padded(["▶ " + _("here now"), "  " + subject], "linked", tall)
        tile = "" if link.obstacle else "tile "
        cause = link_cause(view.problem, link)
        why = wrap(cause, self._width - 1) if tall > 2 else [cause]
        if not link.obstacle:  # the card names them in full
            known = (view.problem.lessons[one] for one in link.displaced)
            why = list(dict.fromkeys(lesson.subject for lesson in known))
        return [
            (f"{sign} {link_word(link)}", tile + ink),
            *_padded([" " + line for line in why], tile + "muted", tall - 1),
        ]

    def _lessons(self, about: About, lessons: list[int], tall: int) -> list[Span]:
        """Stacked, odd weeks above even ones. Those that do not fit are reached with `c`."""
        view = self._view
        selected = lessons.index(view.cursor.lesson) if view.cursor.lesson in lessons else 0
        shown = lessons[max(0, selected + 1 - tall) :][:tall]
        cell: list[Span] = []
        for number, lesson in enumerate(shown):
            cell += self._lesson(about, lesson, (tall - len(cell)) // (len(shown) - number))
        if hidden := len(lessons) - len(shown):
            text, ink = cell[-1]
            cell[-1] = fit(text, self._width - 2) + f"&{min(9, hidden)}", ink
        return cell

    def _lesson(self, about: About, lesson: int, tall: int) -> list[Span]:
        view, problem = self._view, self._view.problem
        found, at = problem.lessons[lesson], view.session.timetable[lesson]
        mark = view.activity.mark(problem, [lesson])
        lead = (mark[0] if mark else " ") + (f"{sign} " if (sign := signs(found, at.phase)) else "")
        room = problem.rooms[at.room].name if at.room is not None else ""
        groups = ", ".join(attendee_name(problem, attendee) for attendee in found.groups)
        taken = 1 + (cell_len(room) + 1) * (tall == 2 and about is About.GROUPS and bool(room))
        each = max(_LEAST_NAME, (self._width - taken) // max(1, len(found.teachers)))
        names = (view.board.brief(About.TEACHERS, one, each) for one in found.teachers)
        teachers = ", ".join(names) or _("vacant")
        who = teachers if about is About.GROUPS else groups
        where = teachers if about is About.ROOMS else room
        if tall == 2:
            details = [f"{where} {who}".strip()]
        else:
            weeks = lesson_weeks_name(found, at.phase) if sign.rstrip("0123456789") else ""
            details = [" · ".join(filter(None, (where, found.kind))), who, weeks]
        space = self._width - len(lead)
        title = lead + titles(self._subjects, space)[view.board.subject(about, self._owner, lesson)]
        if tall == 1 and room and cell_len(title + room) < self._width - 2:
            title = fit(title, self._width - cell_len(room) - 2) + room
        inks = "tile strong " + view.board.ink(lesson), "tile muted"
        if lesson == view.cursor.lesson:
            here = about is view.cursor.about and lesson in view.cursor.here
            inks = ("cursor", "cursor") if here else ("linked", "linked")
        elif mark:
            inks = f"tile {mark[1]}", "tile muted" if mark[1] == "pinned" else mark[1]
        return [(title, inks[0]), *_padded([" " + line for line in details], inks[1], tall - 1)]


def _padded(lines: list[str], ink: str, tall: int) -> list[Span]:
    return [(text, ink) for text in [*lines, *[""] * tall][:tall]]


def _window(start: int, at: int, size: int, count: int) -> range:
    """The `size` visible items of `count`, scrolled from `start` just enough to show `at`."""
    size = max(1, min(size, count))
    start = max(0, at - size + 1, min(start, at, count - size))
    return range(start, start + size)
