"""The rooms that each lesson may have, what each costs, and the funds that they form."""

from collections import defaultdict
from typing import NamedTuple, TypeVar

import numpy as np

from solver.kernels.native.flat import Array, Lists, dtype_of
from solver.kernels.tables import NEVER, NONE, Choice
from solver.model import About, Family, Kind, Lesson, Trait
from solver.model.suiting import times_too_large
from solver.search.tables.numbering import Fields, Numbering, weight_of

T = TypeVar("T")
_ENOUGH_SEATS = 2**31 - 1
_ROOM_CHANGE = 0.25  # stay_close counts another room as this much of another slot


class _RoomRule(NamedTuple):
    """A rule on a lesson's room, stripped of its scope."""

    kind: Kind
    weight: float
    rooms: tuple[int | None, ...] = ()
    ample: float = 0  # the most seats that are not too many


class _Need(NamedTuple):
    """What a lesson's rooms depend on. Lessons with the same need form a room class."""

    rooms: tuple[int, ...] | None
    optional: bool
    students: int
    features: frozenset[str]
    length: int
    # These two are by phase, or have one entry if all phases are alike.
    rules: tuple[tuple[_RoomRule, ...], ...]
    closings: tuple[tuple[int, ...], ...]  # the numbers of the rules that close rooms to it

    @property
    def rows(self) -> int:
        return max(len(self.rules), len(self.closings))


def lower_rooms(n: Numbering) -> Fields:
    rooms = [n.problem.rooms[i] for i in n.room_ids]
    parts = [[n.room_number[part] for part in room.parts or (room.id,)] for room in rooms]
    pricer, rules, closings = _Pricer(n, parts), _room_rules(n), _Closings(n)
    classes: dict[_Need, int] = {}
    choices: list[Array] = []
    room_class = np.zeros(len(n.lessons), np.int32)
    room_row = np.zeros(len(n.lesson_of), np.int32)
    for number, lesson in enumerate(n.lessons):
        first, end = n.variants[number : number + 2]
        need = _need(lesson, rules[first:end], closings.by_phase(lesson))
        if need.rows > 1:
            room_row[first:end] = range(need.rows)
        if need not in classes:
            classes[need] = len(choices)
            choices.append(pricer.choices(need, n.scopes.rooms(lesson.id)))
        room_class[number] = classes[need]
    buildings = {building: i for i, building in enumerate(n.problem.buildings)}
    return {
        "building": [NONE if r.building is None else buildings[r.building] for r in rooms],
        "journey": _journeys(n),
        "at_once": [room.at_once for room in rooms],
        "seats": np.minimum(pricer.seats[:-1], _ENOUGH_SEATS).astype(int),
        "parts": Lists.of(int, parts),
        "room_class": room_class,
        "choices": _ranked(choices, np.bincount(room_class), pricer.seats),
        "room_cost": np.array(pricer.calendars),
        "room_row": room_row,
        **_funds(n, choices, room_class, room_row, parts),
    }


def _journeys(n: Numbering) -> Array:
    asked = any(rule.kind is Kind.TRAVEL_MINUTES for _, rule in n.active(Family.ROUTE))
    buildings = list(n.problem.buildings) if asked else []
    minutes = [n.scopes.journeys.minutes(here, there) for here in buildings for there in buildings]
    return np.array(minutes, np.int32).reshape(len(buildings), len(buildings))


def _need(
    lesson: Lesson, rules: list[list[_RoomRule]], closings: tuple[tuple[int, ...], ...]
) -> _Need:
    if lesson.rooms == ():
        kept = (tuple(one for one in own if one.kind is Kind.STAY_CLOSE) for own in rules)
        return _Need((), False, 0, frozenset(), 1, _once_if_alike(tuple(kept)), ((),))
    fit = lesson.rooms, lesson.room_optional, lesson.students, lesson.features, lesson.length
    return _Need(*fit, _once_if_alike(tuple(map(tuple, rules))), closings)


def _once_if_alike(by_phase: tuple[T, ...]) -> tuple[T, ...]:
    return by_phase[:1] if by_phase.count(by_phase[0]) == len(by_phase) else by_phase


def _room_rules(n: Numbering) -> list[list[_RoomRule]]:
    """[variant] the rules on its room."""
    found: list[list[_RoomRule]] = [[] for _ in range(len(n.lesson_of))]
    for _, rule in n.active(Family.LESSON):
        if Trait.ON_ROOMS in rule.kind.traits and rule.kind is not Kind.CLOSED_ROOMS:
            one, published = _RoomRule(rule.kind, weight_of(rule), rule.rooms), dict(rule.published)
            for lesson in n.scopes.lessons(rule):
                if rule.kind is Kind.STAY_CLOSE:
                    if lesson not in published:
                        continue
                    one = one._replace(rooms=(published[lesson].room,))
                elif rule.kind is Kind.SPECIAL_ROOMS:
                    kept = n.scopes.suiting.kept_from(n.problem.lessons[lesson])
                    one = _RoomRule(Kind.NOT_IN_ROOMS, one.weight, kept)
                elif rule.kind is Kind.SPARE_SEATS:
                    ample = n.scopes.suiting.ample(n.problem.lessons[lesson], rule.limit)
                    one = one._replace(ample=ample)
                for variant in n.bound_variants(n.lesson_number[lesson], rule):
                    found[variant].append(one)
    return found


class _Closings:
    """The rules that close rooms. Few lessons differ in which of them apply."""

    def __init__(self, n: Numbering) -> None:
        self._n = n
        self._rules = [pair for pair in n.active(Family.LESSON) if pair[1].about is About.ROOMS]
        self._narrowing = {(r.subject, r.tag): r for _, r in self._rules if r.subject or r.tag}
        self._closed_to: dict[int, tuple[int, ...]] = defaultdict(tuple)  # rules, by lesson
        for number, rule in n.active(Family.LESSON):
            for lesson in n.scopes.lessons(rule) if rule.kind is Kind.CLOSED_ROOMS else ():
                self._closed_to[lesson] += (number,)
        self._known: dict[object, tuple[tuple[int, ...], ...]] = {}

    def by_phase(self, lesson: Lesson) -> tuple[tuple[int, ...], ...]:
        n, phases = self._n, self._n.term.phases(lesson)
        narrowing = self._narrowing.items()
        counts = ("", ""), *(key for key, r in narrowing if n.scopes.counted(r, (lesson.id,)))
        closed_to = self._closed_to.get(lesson.id, ())
        if (case := (phases, counts, closed_to)) not in self._known:
            numbers = (i for i, r in self._rules if (r.subject, r.tag) in counts)
            own = [(i, n.term.of_rule(n.rules[i])) for i in (*numbers, *closed_to)]
            found = (tuple(number for number, weeks in own if weeks & held) for held in phases)
            self._known[case] = _once_if_alike(tuple(found))
        return self._known[case]


class _Pricer:
    """What each room costs a lesson. Arrays by room end with an entry for having no room,
    which NONE (-1) indexes."""

    def __init__(self, n: Numbering, parts: list[list[int]]) -> None:
        self._n, self._parts = n, parts
        self._rooms = [n.problem.rooms[i] for i in n.room_ids]
        self.seats = np.array(
            [*(np.inf if r.seats is None else r.seats for r in self._rooms), np.inf]
        )
        # The first rows serve every room that costs nothing at any time, in any phase.
        self.calendars = list(np.zeros((max(np.diff(n.variants), default=1), n.slots)))
        self._first_rows: dict[bytes, int] = {}
        self._closed_rows: dict[tuple[int, tuple[tuple[int, ...], ...]], Array] = {}
        self._numbers: dict[tuple[int | None, ...], Array] = {}
        self._lacking: dict[frozenset[str], Array] = {}
        self._too_large: dict[float, Array] = {}

    def choices(self, need: _Need, candidates: tuple[int | None, ...]) -> Array:
        by_phase = np.array([self._cost(need, rules) for rules in need.rules])
        cost = by_phase.min(axis=0)
        rooms = self._numbered(candidates)
        rooms = rooms[cost[rooms] < NEVER]
        found = np.empty(len(rooms), dtype_of(Choice))
        found["room"], found["cost"] = rooms, cost[rooms]
        if len(by_phase) > 1:
            extra = np.where(by_phase < NEVER, by_phase - cost, NEVER)
            found["calendar"] = self._calendars(need, extra)[rooms]
            return found
        if (key := (need.length, need.closings)) not in self._closed_rows:
            self._closed_rows[key] = self._calendars(need, np.zeros(by_phase.shape))
        found["calendar"] = self._closed_rows[key][rooms]
        return found

    def _cost(self, need: _Need, rules: tuple[_RoomRule, ...]) -> Array:
        cost = np.zeros(len(self.seats))
        for one in rules:
            amount = self._amount(need, one)
            cost += np.where(amount > 0, NEVER, 0) if one.weight == NEVER else one.weight * amount
        return cost

    def _numbered(self, rooms: tuple[int | None, ...]) -> Array:
        if rooms not in self._numbers:
            known = self._n.room_number
            self._numbers[rooms] = np.array(sorted({known[r] for r in rooms if r in known}), int)
        return self._numbers[rooms]

    def _amount(self, need: _Need, one: _RoomRule) -> Array:
        if one.kind is Kind.SEATS:
            return np.asarray(np.maximum(0, need.students - self.seats))
        if one.kind is Kind.SPARE_SEATS:
            if one.ample not in self._too_large:
                times = (times_too_large(room.seats, one.ample) for room in self._rooms)
                self._too_large[one.ample] = np.array([*times, 0])
            return self._too_large[one.ample]
        if one.kind is Kind.FEATURES:
            if need.features not in self._lacking:
                lacking = [not need.features <= room.features for room in self._rooms]
                self._lacking[need.features] = np.array([*lacking, False])
            return self._lacking[need.features]
        named = np.zeros(len(self.seats))
        named[self._numbered(one.rooms)] = 1
        if one.kind is Kind.NOT_IN_ROOMS:
            return named
        return (1 - named) * (_ROOM_CHANGE if one.kind is Kind.STAY_CLOSE else 1)

    def _calendars(self, need: _Need, extra: Array) -> Array:
        """[room] its first row in `calendars`. `extra` is [phase, room] a cost at every slot."""
        n = self._n
        own: dict[int, Array] = defaultdict(lambda: np.zeros((len(need.closings), n.slots)))
        for phase, closings in enumerate(need.closings):
            for rule in map(n.rules.__getitem__, closings):
                cost = weight_of(rule) * n.over(need.length, n.marks(rule.slots))
                for room in n.scopes.closed_rooms(rule):
                    own[n.room_number[room]][phase] += cost
        rows, dearer = np.zeros(len(self.seats), int), extra.max(axis=0).tolist()
        for room, parts in enumerate([*self._parts, []]):
            costs = [own[taken] for taken in {room, *parts} if taken in own]
            if costs or dearer[room]:
                table = sum(costs, np.zeros((need.rows, n.slots))) + extra[:, room, None]
                rows[room] = self._first_rows.setdefault(table.tobytes(), len(self.calendars))
                if rows[room] == len(self.calendars):
                    self.calendars.extend(table)
        return rows


def _ranked(choices: list[Array], users: Array, seats: Array) -> Lists[Choice]:
    """Each class's rooms, the cheapest first. Of equally cheap ones, the least wanted and then
    the smallest come first, which leaves the others for lessons that need them."""
    sizes = [len(found) for found in choices]
    every = np.concatenate([np.empty(0, dtype_of(Choice)), *choices])
    owner = np.repeat(np.arange(len(choices)), sizes)
    least = np.array([found["cost"].min(initial=NEVER) for found in choices])
    best = every["cost"] == least[owner]
    wanted = np.zeros(len(seats))
    share = users[owner] / np.bincount(owner, best)[owner]
    np.add.at(wanted, every["room"][best], share[best])
    order = np.lexsort((seats[every["room"]], wanted[every["room"]].round(6), every["cost"], owner))
    return Lists(np.cumsum([0, *sizes]), every[order])


def _funds(
    n: Numbering, choices: list[Array], room_class: Array, room_row: Array, parts: list[list[int]]
) -> Fields:
    pools: dict[bytes, int] = {}
    pool_of = [
        pools.setdefault(found["room"].tobytes() + found["calendar"].tobytes(), len(pools))
        for found in choices
    ]
    shared = np.array([*(n.problem.rooms[i].at_once > 1 for i in n.room_ids), False])
    # Whether a shared room is free depends on the size of the class.
    sharing = np.array([shared[found["room"]].any() for found in choices], bool)
    students = sharing[room_class] * np.array([lesson.students for lesson in n.lessons], int)
    funds: dict[tuple[int, ...], int] = {}
    room_funds: list[list[int]] = [[] for _ in parts]
    fund = []
    by_variant = room_class[n.lesson_of].tolist(), n.length[n.lesson_of].tolist(), n.week_mask
    sizes = students[n.lesson_of].tolist()
    for index, *alike in zip(*by_variant, room_row.tolist(), sizes, strict=True):
        key = pool_of[index], *alike
        if key not in funds:
            rooms = choices[index]["room"].tolist()
            for part in {part for room in rooms if room != NONE for part in parts[room]}:
                room_funds[part].append(len(funds))
            funds[key] = len(funds)
        fund.append(funds[key])
    return {
        "fund": fund,
        "fund_users": Lists.grouped(np.array(fund, int), np.arange(len(fund)), len(funds)),
        "room_funds": Lists.of(int, room_funds),
    }
