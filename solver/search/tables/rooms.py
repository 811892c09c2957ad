"""The rooms that each lesson may have, what each costs, and the funds that they form."""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from solver.kernels.native.flat import Array, Lists, dtype_of
from solver.kernels.tables import NEVER, NONE, Choice
from solver.model import About, Family, Kind, Lesson, Rule, Trait
from solver.search.tables.numbering import Fields, Numbering, weight_of

_ROOM_CHANGE = 0.25  # stay_close counts another room as this much of another slot


class _Need(NamedTuple):
    """What a lesson's rooms depend on. Lessons with the same need form a room class."""

    rooms: tuple[int, ...] | None
    optional: bool
    students: int
    features: frozenset[str]
    length: int
    rules: tuple["_RoomRule", ...]


class _RoomRule(NamedTuple):
    """A rule, stripped of its scope."""

    kind: Kind
    weight: float
    rooms: tuple[int | None, ...] = ()
    closing: int = NONE  # the number of a rule that closes rooms to some lessons only


def lower_rooms(n: Numbering) -> Fields:
    rooms = [n.problem.rooms[i] for i in n.room_ids]
    parts = [[n.room_number[part] for part in room.parts or (room.id,)] for room in rooms]
    pricer, rules = _Pricer(n, parts), _room_rules(n)
    classes: dict[_Need, int] = {}
    choices: list[Array] = []
    room_class = np.zeros(len(n.lessons), np.int32)
    for number, lesson in enumerate(n.lessons):
        need = _need(lesson, rules.get(lesson.id, []))
        if need not in classes:
            classes[need] = len(choices)
            choices.append(pricer.choices(need, n.scopes.rooms(lesson.id)))
        room_class[number] = classes[need]
    buildings = {building: i for i, building in enumerate(n.problem.buildings)}
    return {
        "building": [NONE if r.building is None else buildings[r.building] for r in rooms],
        "parts": Lists.of(int, parts),
        "room_class": room_class,
        "choices": _ranked(choices, np.bincount(room_class), pricer.seats),
        "room_cost": np.array(pricer.calendars),
        **_funds(n, choices, room_class, parts),
    }


def _need(lesson: Lesson, rules: list[_RoomRule]) -> _Need:
    if lesson.rooms == ():
        kept = tuple(one for one in rules if one.kind is Kind.STAY_CLOSE)
        return _Need((), False, 0, frozenset(), 1, kept)
    rooms, optional = lesson.rooms, lesson.room_optional
    return _Need(rooms, optional, lesson.students, lesson.features, lesson.length, tuple(rules))


def _closes_rooms(rule: Rule) -> bool:
    return rule.kind is Kind.UNAVAILABLE and rule.about is About.ROOMS


def _room_rules(n: Numbering) -> dict[int, list[_RoomRule]]:
    rules: dict[int, list[_RoomRule]] = defaultdict(list)
    for number, rule in n.active(Family.LESSON):
        if rule.kind is Kind.STAY_CLOSE:
            in_scope = set(n.scopes.lessons(rule))
            for lesson, placement in rule.published:
                if lesson in in_scope:
                    rules[lesson].append(_RoomRule(rule.kind, weight_of(rule), (placement.room,)))
        elif Trait.ON_ROOMS in rule.kind.traits:
            one = _RoomRule(rule.kind, weight_of(rule), rule.rooms)
            for lesson in n.scopes.lessons(rule):
                rules[lesson].append(one)
        elif _closes_rooms(rule) and (rule.subject or rule.tag):
            for lesson in n.scopes.counted(rule, tuple(n.lesson_ids)):
                rules[lesson].append(_RoomRule(rule.kind, 0, closing=number))
    return rules


class _Pricer:
    """Arrays by room have one more entry, for no room, which NONE indexes."""

    def __init__(self, n: Numbering, parts: list[list[int]]) -> None:
        self._n, self._parts = n, parts
        self._rooms = [n.problem.rooms[i] for i in n.room_ids]
        self.seats = np.array(
            [*(np.inf if r.seats is None else r.seats for r in self._rooms), np.inf]
        )
        self.calendars = [np.zeros(n.slots)]
        self._calendar_rows: dict[tuple[int, tuple[int, ...]], Array] = {}
        self._numbers: dict[tuple[int | None, ...], Array] = {}
        self._lacking: dict[frozenset[str], Array] = {}

    def choices(self, need: _Need, candidates: tuple[int | None, ...]) -> Array:
        cost = np.zeros(len(self.seats))
        for one in need.rules:
            if one.closing == NONE:
                amount = self._amount(need, one)
                cost += (
                    np.where(amount > 0, NEVER, 0) if one.weight == NEVER else one.weight * amount
                )
        rooms = self._numbered(candidates)
        rooms = rooms[cost[rooms] < NEVER]
        closings = tuple(one.closing for one in need.rules if one.closing != NONE)
        found = np.empty(len(rooms), dtype_of(Choice))
        found["room"], found["cost"] = rooms, cost[rooms]
        found["calendar"] = self._calendar_of(need.length, closings)[rooms]
        return found

    def _numbered(self, rooms: tuple[int | None, ...]) -> Array:
        if rooms not in self._numbers:
            known = self._n.room_number
            self._numbers[rooms] = np.array(sorted({known[r] for r in rooms if r in known}), int)
        return self._numbers[rooms]

    def _amount(self, need: _Need, one: _RoomRule) -> Array:
        if one.kind is Kind.SEATS:
            return np.asarray(np.maximum(0, need.students - self.seats))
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

    def _calendar_of(self, length: int, closings: tuple[int, ...]) -> Array:
        """[room] its row in `calendars`."""
        n = self._n
        if (length, closings) not in self._calendar_rows:
            own: dict[int, Array] = defaultdict(lambda: np.zeros(n.slots))
            for number, rule in n.active(Family.LESSON):
                if _closes_rooms(rule) and (number in closings or not (rule.subject or rule.tag)):
                    cost = weight_of(rule) * n.over(length, n.marks(rule.slots))
                    for room in n.scopes.owners(rule):
                        own[n.room_number[room]] += cost
            rows = self._calendar_rows[length, closings] = np.zeros(len(self.seats), int)
            for room, parts in enumerate(self._parts):
                if costs := [own[taken] for taken in {room, *parts} if taken in own]:
                    rows[room] = len(self.calendars)
                    self.calendars.append(np.sum(costs, axis=0))
        return self._calendar_rows[length, closings]


def _ranked(choices: list[Array], users: Array, seats: Array) -> Lists[Choice]:
    """Among equally cheap rooms, a lesson leaves the most wanted and the largest to others."""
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


def _funds(n: Numbering, choices: list[Array], room_class: Array, parts: list[list[int]]) -> Fields:
    pools: dict[bytes, int] = {}
    pool_of = [
        pools.setdefault(found["room"].tobytes() + found["calendar"].tobytes(), len(pools))
        for found in choices
    ]
    funds: dict[tuple[int, int, int], int] = {}
    room_funds: list[list[int]] = [[] for _ in parts]
    fund = []
    by_variant = room_class[n.lesson_of].tolist(), n.length[n.lesson_of].tolist(), n.week_mask
    for index, length, weeks in zip(*by_variant, strict=True):
        key = pool_of[index], length, weeks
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
