"""The optional sheet that says when teachers, groups and rooms cannot be had."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial

from solver.model import About, Calendar, Kind, Rule, Slot, State
from solver.text.language import _
from solver.text.ordering import runs_text
from storage.formats.sheets.body import rows
from storage.formats.sheets.cells import times
from storage.formats.sheets.cells.people import bare_name
from storage.formats.sheets.cells.text import Unreadable, one_line, plain
from storage.formats.sheets.cells.weeks import week_list
from storage.formats.sheets.extras.fund import RoomFund
from storage.formats.sheets.report import Report
from storage.formats.sheets.row import Row
from storage.formats.sheets.table import Table
from storage.formats.sheets.twins import Spellings, skeleton

Finder = Callable[[About, str], Sequence[int]]

_OWNERS = (About.TEACHERS, About.GROUPS, About.ROOMS)
_UNAVAILABLE = Kind.UNAVAILABLE, State.HARD
_STATUSES = {
    r"нельзя|нет|не может|недоступ\w+|занят\w?|закрыт\w?|unavailable|no|busy|closed": _UNAVAILABLE,
    r"не ?желательно|disliked|avoid": (Kind.UNAVAILABLE, State.SOFT),
    r"желательно|предпочтительно|preferred": (Kind.WITHIN, State.SOFT),
    r"только|можно|может|да|доступ\w+|only|available|yes": (Kind.WITHIN, State.HARD),
}
_NAMES = dict(
    zip(_STATUSES.values(), ("unavailable", "disliked", "preferred", "only"), strict=True)
)


def read_availability(
    tables: Sequence[Table], calendar: Calendar, find: Finder, report: Report
) -> Iterator[Rule]:
    """One rule, as yet with no id, for each owner, status and set of weeks."""
    marked: dict[tuple[About, int, Kind, State, frozenset[int]], set[Slot]] = defaultdict(set)
    for table in tables:
        for row in rows(table, report):
            on = row.read("days", partial(times.listed_days, calendar=calendar))
            at = row.read("periods", times.listed_periods)
            kind, state = row.read("status", _status) or _UNAVAILABLE
            weeks = row.read("weeks", partial(_weeks, term=calendar.weeks)) or frozenset()
            slots = times.slots(calendar, on, at)
            if not slots:
                report.warn(row.place(), _("Left out: the week has no such day or pair."))
            elif not (row.text("days") or row.text("periods")):
                report.warn(row.place(), _("Left out: the row names no day and no pair."))
            elif not row.faulty:
                for about, owner in _owners(row, find):
                    marked[about, owner, kind, state, weeks] |= slots
    for (about, owner, kind, state, weeks), slots in marked.items():
        status = _NAMES[kind, state]
        # Closed slots are no gaps, and rooms have no other kind of rule.
        if kind is Kind.WITHIN and (state is State.HARD or about is About.ROOMS):
            kind, slots = Kind.UNAVAILABLE, times.slots(calendar, None, None) - slots
        if slots:
            note = " ".join(filter(None, (status, runs_text(weeks))))
            closed = frozenset(slots)
            yield Rule(0, kind, about, (owner,), state=state, slots=closed, weeks=weeks, note=note)


def finder(
    teachers: Mapping[str, int],
    groups: Mapping[str, int],
    fund: RoomFund,
    spellings: Spellings | None = None,
) -> Finder:
    """It knows a name however it is spelt."""
    named = {About.TEACHERS: ("teacher", teachers), About.GROUPS: ("group", groups)}
    alike: dict[tuple[About, tuple[str, ...]], list[int]] = defaultdict(list)

    def key(about: About, name: str) -> tuple[About, tuple[str, ...]]:
        return about, skeleton(bare_name(name) if about is About.TEACHERS else name)

    for about, (_field, ids) in named.items():
        for name, number in ids.items():
            alike[key(about, name)].append(number)

    def find(about: About, name: str) -> Sequence[int]:
        field, ids = named.get(about, ("rooms", {}))
        name = (spellings or {}).get((field, name), name)
        if about is About.ROOMS:
            return fund.find(name)
        return [ids[name]] if name in ids else alike.get(key(about, name), [])

    return find


def _weeks(text: str, term: int) -> frozenset[int]:
    """None of them if they are all of the term's."""
    listed = week_list(text)
    if listed is None or not (weeks := listed.within(term)):
        cause = _("“{text}” names no week of the term. Write weeks as 1,5,9 or 10-16.")
        raise Unreadable(cause.format(text=text))
    return weeks if len(weeks) < term else frozenset()


def _owners(row: Row, find: Finder) -> Iterator[tuple[About, int]]:
    asked = [(about.value, (about,)) for about in _OWNERS]
    named = False
    for column, abouts in (*asked, ("who", _OWNERS)):
        if name := row.read(column, one_line):
            named = True
            found = [(about, owner) for about in abouts for owner in find(about, name)]
            if len(found) == 1:
                yield found[0]
            elif found:
                cause = _("“{name}” may mean several teachers, groups or rooms.")
                row.fault(column, cause.format(name=name))
            else:
                remark = _("Left out: “{name}” is not in the load.")
                row.report.warn(row.place(column), remark.format(name=name))
    if not named:
        row.report.warn(row.place(), _("Left out: the row names no teacher, group or room."))


def _status(text: str) -> tuple[Kind, State]:
    for pattern, status in _STATUSES.items():
        if re.fullmatch(pattern, plain(text)):
            return status
    cause = _("“{text}” is not one of: unavailable, disliked, preferred, only.")
    raise Unreadable(cause.format(text=text))
