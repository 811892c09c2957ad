"""More lessons than their rooms have slots."""

from collections import defaultdict
from collections.abc import Iterator
from functools import partial

from solver.reasons import phrases
from solver.reasons.domains import NO_ROOM
from solver.reasons.hall import crowded
from solver.reasons.masks import bits, connected, union
from solver.reasons.survey import Finding, Span, Survey
from solver.text.language import _
from solver.text.sentences import listed, room_name

_MOST_BITS = 400_000_000  # in all the masks together; a larger fund is not checked


def findings(survey: Survey) -> Iterator[Finding]:
    domains = survey.domains
    by_rooms: dict[int, list[int]] = defaultdict(list)
    for lesson, rooms in domains.rooms.items():
        if not rooms & NO_ROOM and survey.starts[lesson]:
            by_rooms[rooms].append(lesson)
    by_units: dict[int, list[int]] = defaultdict(list)
    for rooms, lessons in by_rooms.items():
        by_units[domains.units_of(rooms)] += lessons
    for needs in connected(by_units):
        fund = _Fund(survey, {units: by_units[units] for units in needs})
        spans = survey.spans(fund.column)
        if len(spans) == 2 and _implies(spans[1], spans[0]) and not fund.shortages(spans[1]):
            continue
        yield from next(filter(None, map(fund.shortages, spans)), ())


def _implies(cycle: Span, week: Span) -> bool:
    return all(cycle.meetings.get(lesson) == cycle.size for lesson in week.meetings)


class _Fund:
    """Plain rooms that lessons compete for.

    A place is one room at one slot: bit `room * slots + slot`. Each week has its own copy, and so
    has each class that a shared room can hold.
    """

    def __init__(self, survey: Survey, needs: dict[int, list[int]]) -> None:
        self._survey, size = survey, survey.grid.size
        most = sum(map(len, needs.values()))
        copies = {unit: min(survey.domains.at_once(unit), most) for unit in bits(union(needs))}
        units = (unit for unit, count in copies.items() for _copy in range(count))
        self._offsets = [(unit, i * size) for i, unit in enumerate(units)]
        closed = survey.domains.closed
        self._open = ~union(closed.get(unit, 0) << at for unit, at in self._offsets)
        self.column: dict[int, int] = {}  # by lesson: the first place of each of its rooms
        for wanted, lessons in needs.items():
            column = sum([1 << at for unit, at in self._offsets if wanted >> unit & 1])
            self.column.update(dict.fromkeys(lessons, column))

    def shortages(self, span: Span) -> list[Finding]:
        cover, length, column = self._survey.cover, self._survey.length, self.column
        wishes: dict[tuple[int, int], int] = defaultdict(int)
        for lesson, count in span.meetings.items():
            wishes[column[lesson], cover[lesson]] += count * length[lesson]
        stride = self._survey.grid.size * len(self._offsets)
        if len(wishes) * stride * span.size > _MOST_BITS:
            return []
        weeks = range(0, stride * span.size, stride)
        places = {}
        demands: dict[int, int] = defaultdict(int)
        for wish, count in wishes.items():
            once = wish[0] * wish[1] & self._open
            places[wish] = sum([once << week for week in weeks])
            demands[places[wish]] += count
        found = []
        for group in map(set, crowded(demands)):
            stuck = {i: n for i, n in span.meetings.items() if places[column[i], cover[i]] in group}
            found.append(
                Finding("rooms", stuck, partial(self._sentence, span, stuck, union(group)))
            )
        return found

    def _sentence(self, span: Span, meetings: dict[int, int], places: int) -> str:
        survey = self._survey
        slots = {unit: places >> at & survey.grid.everywhere for unit, at in self._offsets}
        ids = (survey.domains.room_ids[unit] for unit, mask in slots.items() if mask)
        rooms = [room_name(survey.problem, room) for room in ids]
        if len(rooms) == 1:
            text = _(
                "Room {rooms} is needed for {load} and has {free} for them ({slots}): {lessons}"
            )
        else:
            text = _(
                "Rooms {rooms} are needed for {load} and have {free} for them ({slots}): {lessons}"
            )
        reason = text.format(
            rooms=listed(rooms, 7),
            load=phrases.load(survey, meetings),
            free=phrases.free_slots(places.bit_count()),
            slots=phrases.times(survey, union(slots.values())),
            lessons=phrases.names(survey, meetings),
        )
        return phrases.during(span, reason)
