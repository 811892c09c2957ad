"""Rules on the rooms of lessons.

FET knows no list of fit rooms, only preferred and home rooms. So the rules that it has words for
are written first, and then whatever more each lesson needs.
"""

from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property

from solver.model import About, Attendee, Kind, Lesson, Rule, State
from storage.formats.fet.vocabulary import STUDENTS, TEACHERS
from storage.formats.fet.writer.draft import Draft
from storage.formats.fet.writer.markup import Fields
from storage.formats.fet.writer.room_list import RoomList, Wish

KINDS = (
    Kind.IN_ROOMS,
    Kind.HOME_ROOM,
    Kind.NOT_IN_ROOMS,
    Kind.SEATS,
    Kind.FEATURES,
    Kind.SPECIAL_ROOMS,
    Kind.SPARE_SEATS,
)
Open = frozenset[int | None]  # the rooms that a lesson may have; None is no room


class RoomRules:
    def __init__(self, draft: Draft, listing: RoomList) -> None:
        self._draft, self._rooms = draft, draft.problem.rooms
        self._wishes = listing.wishes
        self._preferred: dict[int, list[Wish]] = defaultdict(list)  # by lesson
        self._home: dict[int, list[Wish]] = defaultdict(list)
        self.roomless: list[int] = []  # lessons whose choice of rooms FET cannot be told
        lessons = draft.problem.lessons
        self._housed = {key for key, lesson in lessons.items() if lesson.rooms != ()}
        rules = [rule for rule in draft.rules if rule.kind in KINDS]
        # FET always honours a capacity, so it is given one only if we always do.
        seated = {
            lesson
            for rule in rules
            if rule.kind is Kind.SEATS and rule.state is State.HARD
            for lesson in draft.scopes.lessons(rule)
        }
        self.capacities = self._housed <= seated
        rules = [rule for rule in rules if not (rule.kind is Kind.SEATS and self.capacities)]
        self._open = self._open_rooms([rule for rule in rules if rule.state is State.HARD])
        for rule in sorted(rules, key=lambda rule: rule.kind is Kind.HOME_ROOM):
            self._state(rule)
        self._complete()

    def _suits(self, rule: Rule, lesson: Lesson, room: int | None) -> bool:
        if rule.kind in (Kind.IN_ROOMS, Kind.HOME_ROOM):
            return room in rule.rooms
        if room is None:
            return True
        found, suiting = self._rooms[room], self._draft.scopes.suiting
        if rule.kind is Kind.SPECIAL_ROOMS:
            return not (found.special and room in suiting.kept_from(lesson))
        if rule.kind is Kind.SPARE_SEATS:
            return (found.seats or 0) <= suiting.ample(lesson, rule.limit)
        if rule.kind is Kind.SEATS:
            return found.seats is None or found.seats >= lesson.students
        return (
            lesson.features <= found.features
            if rule.kind is Kind.FEATURES
            else room not in rule.rooms
        )

    def _open_rooms(self, hard: list[Rule]) -> dict[int, Open]:
        binding: dict[int, list[Rule]] = defaultdict(list)
        for rule in hard:
            for key in self._draft.scopes.lessons(rule):
                binding[key].append(rule)
        found, alike = {}, {}
        for key in sorted(self._housed):
            lesson, fit = self._draft.problem.lessons[key], self._draft.scopes.rooms(key)
            rules = binding[key]
            case = (
                lesson.rooms,
                lesson.room_optional,
                lesson.features,
                lesson.students,
                self._draft.scopes.suiting.kept_from(lesson),
                *(rule.id for rule in rules),
            )
            if case not in alike:
                named = (
                    rule.rooms for rule in rules if rule.kind in (Kind.IN_ROOMS, Kind.HOME_ROOM)
                )
                alike[case] = frozenset(
                    room
                    for room in frozenset(fit).intersection(*named)
                    if all(self._suits(rule, lesson, room) for rule in rules)
                )
            found[key] = alike[case]
        return found

    def _state(self, rule: Rule) -> None:
        """Writes a rule in FET's own words where they bind the same lessons."""
        draft = self._draft
        scope = draft.scopes.lessons(rule)
        lessons = [key for key in scope if key in self._housed]
        rooms, exact = frozenset(rule.rooms), len(lessons) == len(scope)
        everyone = rule.about is About.LESSONS and rule.named is None and not rule.excepted
        if not lessons and rule.kind is not Kind.HOME_ROOM:
            return
        if rule.kind is Kind.IN_ROOMS and rooms:
            if everyone and exact and (rule.subject or rule.tag):
                fields: Fields = {"Subject": draft.subjects[rule.subject]} if rule.subject else {}
                fields |= {"Activity_Tag": draft.tags[rule.tag]} if rule.tag else {}
                name = "".join(fields).replace("_", "") + "PreferredRoom"
                self._bind(self._preferred, lessons, Wish(name, rule, fields, rooms))
            else:
                self._prefer(rule, lessons, rooms)
        elif rule.kind is Kind.HOME_ROOM and rooms and (residents := self._residents(rule)):
            who = TEACHERS if rule.about is About.TEACHERS else STUDENTS
            owner: Fields = {who.field: draft.owner(rule.about, draft.owners(rule)[0])}
            self._bind(self._home, residents, Wish(f"{who.one}HomeRoom", rule, owner, rooms))
        elif rule.state is State.SOFT:
            by_rooms: dict[frozenset[int], list[int]] = defaultdict(list)
            for key in lessons:
                lesson, fit = draft.problem.lessons[key], _real(self._open[key])
                good = frozenset(room for room in fit if self._suits(rule, lesson, room))
                if good and good != fit:
                    by_rooms[good].append(key)
            for good, some in by_rooms.items():
                self._prefer(rule, some, good)

    def _residents(self, rule: Rule) -> list[int]:
        """The lessons that FET's home room would bind, or none if it would not do for the rule.
        They include those with preferred rooms, which fall back on it."""
        if len(rule.named or ()) != 1 or rule.subject or rule.tag or rule.excepted:
            return []
        (owner,) = self._draft.owners(rule)
        whole = (owner,) if rule.about is About.TEACHERS else (Attendee(owner),)
        found = self._by_owners.get(whole, [])
        scope = self._draft.scopes.lessons(rule)
        return found if self._housed.issuperset(found) and set(scope) <= set(found) else []

    @cached_property
    def _by_owners(self) -> dict[tuple[int | Attendee, ...], list[int]]:
        found: dict[tuple[int | Attendee, ...], list[int]] = defaultdict(list)
        for lesson in self._draft.problem.lessons.values():
            found[lesson.teachers].append(lesson.id)
            found[lesson.groups].append(lesson.id)
        return found

    def _bind(self, table: dict[int, list[Wish]], lessons: Iterable[int], wish: Wish) -> None:
        self._wishes.append(wish)
        for key in lessons:
            table[key].append(wish)

    def _prefer(self, weight: Rule | float, lessons: list[int], rooms: frozenset[int]) -> None:
        # Only an activity's own constraint can name one choice of a virtual room.
        if len(lessons) > 2 and not (len(rooms) == 1 and self._rooms[min(rooms)].parts):
            tag: Fields = {"Activity_Tag": self._draft.invent_tag(lessons)}
            self._bind(
                self._preferred, lessons, Wish("ActivityTagPreferredRoom", weight, tag, rooms)
            )
            return
        for key in lessons:
            wish = Wish("ActivityPreferredRoom", weight, {"Activity_Id": key}, rooms)
            self._bind(self._preferred, [key], wish)

    def _complete(self) -> None:
        """Adds a constraint wherever FET would offer a lesson other rooms than we do."""
        wanting: dict[Open, list[int]] = defaultdict(list)
        for key, ours in self._open.items():
            theirs = self._offered(key)
            if theirs == ours:
                continue
            if not _real(ours) or (None in ours and not (None in theirs and theirs <= ours)):
                self.roomless.append(key)
                continue
            wanting[ours].append(key)
            if not self._preferred[key]:  # the new constraint will override its home rooms
                for wish in self._home[key]:
                    if not _is_hard(wish):
                        self._prefer(wish.weight, [key], wish.rooms)
        for ours, lessons in wanting.items():
            self._prefer(0 if None in ours else 100, lessons, _real(ours))

    def _offered(self, lesson: int) -> Open:
        """The rooms that FET would choose among, by the constraints so far."""
        soft: set[int | None] = set()
        for wishes in (self._preferred[lesson], self._home[lesson]):
            if hard := [wish.rooms for wish in wishes if _is_hard(wish)]:
                return frozenset(soft | frozenset.intersection(*hard))
            soft.update(*(wish.rooms for wish in wishes))
        return frozenset(soft | {None})


def _real(rooms: Open) -> frozenset[int]:
    return frozenset(room for room in rooms if room is not None)


def _is_hard(wish: Wish) -> bool:
    return wish.weight.state is State.HARD if isinstance(wish.weight, Rule) else wish.weight == 100
