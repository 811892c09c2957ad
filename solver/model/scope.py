"""Whom and what each rule binds: the one reading of scopes that everything else starts from."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cached_property, reduce
from itertools import combinations, pairwise, product
from operator import or_

from solver.model.calendar import Slot
from solver.model.journeys import Journeys
from solver.model.kinds import BETWEEN_ROOMS, OF_EXAMS, About, Kind, Trait
from solver.model.lessons import Lesson
from solver.model.participants import Attendance, Participant, attendance, participants
from solver.model.problem import Problem
from solver.model.rules import Rule, State
from solver.model.sittings import SITTINGS, Role, consulted, leading_up, role_of
from solver.model.subjects import Lectures, sharing_weeks, stretching
from solver.model.suiting import Suiting
from solver.model.teaching import Teaching, is_taught_as
from solver.model.weeks import TermWeeks


def counts(rule: Rule, lesson: Lesson | None) -> bool:
    """Whether it has the rule's subject and tag. A guest's booking, which is None, has neither."""
    if lesson is None:
        return not (rule.subject or rule.tag)
    return rule.subject in ("", lesson.subject) and (not rule.tag or lesson.has_tag(rule.tag))


class Scopes:
    """A problem's rules resolved to ids. It reads no pins, so it outlives a change of them."""

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self.weeks = TermWeeks(problem)
        self._leaves: dict[int, tuple[int, ...]] = {}
        self._lessons: dict[Rule, tuple[int, ...]] = {}
        self._sets: dict[Rule, list[tuple[int, ...]]] = {}

    def leaves(self, group: int) -> tuple[int, ...]:
        """The memberless groups that make up `group`."""
        if group not in self._leaves:
            members = self._problem.groups[group].members
            found = (leaf for member in members for leaf in self.leaves(member))
            self._leaves[group] = tuple(dict.fromkeys(found)) or (group,)
        return self._leaves[group]

    @cached_property
    def attendance(self) -> Attendance:
        return attendance(self._problem.lessons.values(), self.leaves)

    @cached_property
    def participants(self) -> dict[tuple[About, int], tuple[Participant, ...]]:
        """By teacher or memberless group. Those with no lessons are absent."""
        return participants(self.attendance)

    def owners(self, rule: Rule) -> list[int]:
        """The teachers, memberless groups, rooms or lessons that the rule is about."""
        named: Iterable[int] = (
            getattr(self._problem, rule.about) if rule.named is None else rule.named
        )
        excepted = set(rule.excepted)
        if rule.about is About.GROUPS:
            named = (leaf for group in named for leaf in self.leaves(group))
            excepted = {leaf for group in excepted for leaf in self.leaves(group)}
        return [owner for owner in dict.fromkeys(named) if owner not in excepted]

    def bound(self, rule: Rule) -> list[Participant]:
        """The participants of a rule about teachers or groups."""
        everyone = self.participants
        return [one for owner in self.owners(rule) for one in everyone.get((rule.about, owner), ())]

    def counted(self, rule: Rule, lessons: tuple[int, ...]) -> tuple[int, ...]:
        """Those of `lessons` that have the rule's subject and tag."""
        if not (rule.subject or rule.tag):
            return lessons
        return tuple(key for key in lessons if counts(rule, self._problem.lessons[key]))

    def lessons(self, rule: Rule) -> tuple[int, ...]:
        """The lessons in the rule's scope; none for a rule about rooms."""
        found = self._lessons.get(rule)
        if found is None:
            if rule.about is About.LESSONS and rule.named is None and (rule.subject or rule.tag):
                labelled = self._labelled.get((rule.subject, "" if rule.subject else rule.tag), ())
                excepted = set(rule.excepted)
                found = tuple(lesson for lesson in labelled if lesson not in excepted)
            elif rule.about is About.LESSONS:
                found = tuple(self.owners(rule))
            elif rule.kind is Kind.HOME_ROOM:
                found = self._at_home(rule)
            else:
                found = tuple(dict.fromkeys(i for one in self.bound(rule) for i in one.lessons))
            found = self._lessons[rule] = self.counted(rule, found)
        return found

    def sets(self, rule: Rule) -> list[tuple[int, ...]]:
        """Named lessons are one set. Any other scope gives a set for each course in it,
        except that a limit on slots counts all its lessons together."""
        found = self._sets.get(rule)
        if found is None:
            found = self._sets[rule] = self._sets_of(rule)
        return found

    def _sets_of(self, rule: Rule) -> list[tuple[int, ...]]:
        lessons = self.lessons(rule)
        named = rule.about is About.LESSONS and rule.named is not None
        if rule.kind in OF_EXAMS:
            return self._of_exams(rule)
        if rule.kind is Kind.LECTURE_FIRST:
            return [one for x in self._courses(lessons) for one in self._lectures.leading(x)]
        if rule.kind is Kind.SAME_WEEKS:
            return stretching(map(self._problem.lessons.__getitem__, lessons), self.leaves)
        if rule.kind is Kind.PERIODS_ONCE:
            return sorted({self.counted(rule, one.lessons) for one in self.bound(rule)} - {()})
        if rule.kind is Kind.BEGINS_OR_ENDS_DAY:
            own = set(lessons)
            shared = (one for one in self.days_shared(rule) if len(one) > 2)
            return [tuple(sorted(one, key=lambda i: i not in own)) for one in shared]
        if rule.kind is Kind.DOUBLES:
            return self._doubles(rule, any_kind=named or bool(rule.tag))
        if named or Trait.POOLED in rule.kind.traits:
            return [lessons] if lessons else []
        if rule.kind is Kind.DAYS_APART and rule.state is State.SOFT:
            lessons = tuple(lesson for lesson in lessons if lesson not in self._doubled)
        return [tuple(lesson.id for lesson in course) for course in self._courses(lessons)]

    def _of_exams(self, rule: Rule) -> list[tuple[int, ...]]:
        lessons = [self._problem.lessons[key] for key in self.lessons(rule)]
        if rule.kind is Kind.CONSULTATION_BEFORE:
            return consulted(lessons)
        if rule.kind is Kind.EXAM_LAST:
            return leading_up(lessons, self.leaves)
        roles = SITTINGS if rule.kind is Kind.MOST_SITTINGS else (Role.EXAM,)
        sat = {one.id for one in lessons if role_of(one) in roles}
        own = ((x.id, tuple(sorted(sat.intersection(x.lessons)))) for x in self.bound(rule))
        return [ids for _owner, ids in dict.fromkeys(own) if ids]

    def _courses(self, lessons: Iterable[int]) -> Iterable[list[Lesson]]:
        courses: dict[int, list[Lesson]] = defaultdict(list)
        for lesson in sorted(lessons):
            courses[self._course_of[lesson]].append(self._problem.lessons[lesson])
        return courses.values()

    @cached_property
    def _course_of(self) -> dict[int, int]:
        """By lesson, the id of one lesson of its course."""
        first: dict[object, int] = {}
        return {key: first.setdefault(x.course, key) for key, x in self._problem.lessons.items()}

    def _doubles(self, rule: Rule, *, any_kind: bool) -> list[tuple[int, ...]]:
        every, within = self._problem.lessons, self.weeks.of_rule(rule)
        singles = (
            i
            for i in self.lessons(rule)
            if every[i].length == 1 and (any_kind or is_taught_as(every[i], Teaching.LAB))
        )
        return [
            lessons
            for course in self._courses(singles)
            for lessons in sharing_weeks({x.id: self.weeks.possible(x) & within for x in course})
        ]

    def pairs(self, rule: Rule) -> list[tuple[int, int]]:
        """The (first, second) lessons that a rule of the pair family compares."""
        if rule.kind in (Kind.BEGINS_DAY, Kind.ENDS_DAY):
            own, order = set(self.lessons(rule)), 1 if rule.kind is Kind.BEGINS_DAY else -1
            found: Iterator[tuple[int, ...]] = (
                pair[::order]
                for lessons in self.days_shared(rule)
                for pair in product(own.intersection(lessons), lessons)
            )
        elif rule.kind is Kind.NOT_WITH_TAG:
            both = product(self.lessons(rule), self.tagged(rule.next_tag))
            found = (pair if pair[0] < pair[1] else pair[::-1] for pair in both)
        elif rule.kind is Kind.TAGS_APART:
            every = self._problem.lessons
            found = (
                (first, second)
                for one in self.bound(rule)
                for first in self.counted(rule, one.lessons)
                for second in one.lessons
                if every[second].has_tag(rule.next_tag)
            )
        elif rule.kind in (Kind.SAME_WEEKS, Kind.PERIODS_ONCE):
            found = (pair for lessons in self.sets(rule) for pair in combinations(lessons, 2))
        elif Trait.CHAIN in rule.kind.traits:
            return [pair for lessons in self.sets(rule) for pair in pairwise(lessons)]
        else:
            return [pair for lessons in self.sets(rule) for pair in combinations(lessons, 2)]
        return sorted({(first, second) for first, second in found if first != second})

    def days_shared(self, rule: Rule) -> list[tuple[int, ...]]:
        """All the lessons of each participant whose day the rule's lessons are to begin or end.
        Participants with the very same lessons come once."""
        own = set(self.lessons(rule))
        whose = About.TEACHERS if rule.of_teachers else About.GROUPS
        ones = (one for key, ones in self.participants.items() if key[0] is whose for one in ones)
        return sorted({one.lessons for one in ones if not own.isdisjoint(one.lessons)})

    def tagged(self, tag: str) -> list[int]:
        """The lessons with that tag, or of that kind."""
        return self._labelled.get(("", tag), []) if tag else []

    def closed_rooms(self, rule: Rule) -> list[int]:
        """The rooms that the rule closes at its slots. Most rules close none."""
        if rule.kind is Kind.CLOSED_ROOMS:
            return list(dict.fromkeys(rule.rooms))
        return self.owners(rule) if rule.about is About.ROOMS else []

    def places(self, rule: Rule) -> dict[int | None, int]:
        """By room: where it is, for a rule of the route family. Some rooms are nowhere."""
        rooms = self._problem.rooms.values()
        if rule.kind in BETWEEN_ROOMS:
            return {room.id: room.id for room in rooms}
        return {room.id: room.building for room in rooms if room.building is not None}

    def closed(self, about: About, owner: int, weeks: int | None = None) -> frozenset[Slot]:
        """The slots that are no gap for a teacher or memberless group in all of those weeks,
        or by default in all of the term."""
        weeks = self.weeks.whole if weeks is None else weeks
        closings = self._closings.get((about, owner), {})
        slots = [slots for during, slots in closings.items() if not weeks & ~during]
        breaks = self._problem.calendar.breaks
        return breaks.union(*slots) if slots else breaks

    def closing_weeks(self, about: About, owner: int) -> frozenset[int]:
        """The parts of the term in which more slots are closed to them, or they have lunch."""
        closings, lunches = (x.get((about, owner), {}) for x in (self._closings, self._lunches))
        return frozenset({*closings, *lunches} - {self.weeks.whole})

    def lunch(self, about: About, owner: int, weeks: int) -> int:
        """The periods, as a mask, among which they have lunch in all of those weeks."""
        windows = self._lunches.get((about, owner), {})
        return reduce(or_, (mask for during, mask in windows.items() if not weeks & ~during), 0)

    def rooms(self, lesson: int) -> tuple[int | None, ...]:
        """Every room that the lesson may have before rules are applied. None is no room."""
        found = self._problem.lessons[lesson]
        rooms = self._general_rooms if found.rooms is None else found.rooms
        return (*rooms, None) if found.room_optional or found.rooms == () else rooms

    @cached_property
    def journeys(self) -> Journeys:
        return Journeys(self._problem.buildings)

    @cached_property
    def suiting(self) -> Suiting:
        asked: dict[int, set[int]] = defaultdict(set)
        special = {room.id for room in self._problem.rooms.values() if room.special}
        for rule in self._active(Kind.IN_ROOMS, Kind.HOME_ROOM):
            if rooms := special.intersection(rule.rooms):
                for lesson in self.lessons(rule):
                    asked[lesson] |= rooms
        return Suiting(self._problem.rooms, asked)

    def _active(self, *kinds: Kind) -> Iterator[Rule]:
        rules = self._problem.rules.values()
        return (rule for rule in rules if rule.kind in kinds and rule.state is not State.OFF)

    @cached_property
    def _lectures(self) -> Lectures:
        return Lectures(self._problem.lessons.values(), self.leaves)

    @cached_property
    def _doubled(self) -> set[int]:
        return {i for rule in self._active(Kind.DOUBLES) for ids in self.sets(rule) for i in ids}

    @cached_property
    def _lunches(self) -> dict[tuple[About, int], dict[int, int]]:
        """By teacher or memberless group, then by a rule's weeks: the mask of its window."""
        found: dict[tuple[About, int], dict[int, int]] = defaultdict(lambda: defaultdict(int))
        for rule in self._active(Kind.LUNCH):
            first, end = rule.window or (0, len(self._problem.calendar.periods))
            for owner in () if rule.subject or rule.tag else self.owners(rule):
                found[rule.about, owner][self.weeks.of_rule(rule)] |= (1 << end) - (1 << first)
        return found

    @cached_property
    def _labelled(self) -> dict[tuple[str, str], list[int]]:
        """The lessons by (subject, "") and by ("", tag)."""
        found: dict[tuple[str, str], list[int]] = defaultdict(list)
        for lesson in self._problem.lessons.values():
            found[lesson.subject, ""].append(lesson.id)
            for tag in {lesson.kind, *lesson.tags} - {""}:
                found["", tag].append(lesson.id)
        return found

    @cached_property
    def _general_rooms(self) -> tuple[int, ...]:
        return tuple(room.id for room in self._problem.rooms.values() if room.is_general)

    @cached_property
    def _closings(self) -> dict[tuple[About, int], dict[int, frozenset[Slot]]]:
        """By teacher or memberless group, then by a rule's weeks: the slots that it closes."""
        found: dict[tuple[About, int], dict[int, frozenset[Slot]]] = defaultdict(dict)
        for rule in self._problem.rules.values():
            whole = rule.about in (About.TEACHERS, About.GROUPS) and not (rule.subject or rule.tag)
            if rule.kind is Kind.UNAVAILABLE and rule.state is State.HARD and whole:
                weeks = self.weeks.of_rule(rule)
                for owner in self.owners(rule):
                    closed = found[rule.about, owner]
                    closed[weeks] = closed[weeks] | rule.slots if weeks in closed else rule.slots
        return found

    @cached_property
    def _homeless(self) -> dict[tuple[About, int], list[int]]:
        """By sole teacher or group: the lessons for which no rule prefers other rooms."""
        housed = {
            lesson
            for rule in self._active(Kind.IN_ROOMS)
            for lesson in self.lessons(rule)
            if not rule.weeks or self.weeks.bound_phases(self._problem.lessons[lesson], rule)
        }
        found: dict[tuple[About, int], list[int]] = defaultdict(list)
        for lesson in self._problem.lessons.values():
            if lesson.id not in housed:
                if len(lesson.teachers) == 1:
                    found[About.TEACHERS, lesson.teachers[0]].append(lesson.id)
                if len(lesson.groups) == 1:
                    found[About.GROUPS, lesson.groups[0].group].append(lesson.id)
        return found

    def _at_home(self, rule: Rule) -> tuple[int, ...]:
        named = getattr(self._problem, rule.about) if rule.named is None else rule.named
        owners = (owner for owner in dict.fromkeys(named) if owner not in rule.excepted)
        return tuple(i for owner in owners for i in self._homeless.get((rule.about, owner), ()))


_latest: tuple[Problem, Scopes] | None = None


def scopes_of(problem: Problem) -> Scopes:
    """The problem's scopes. The latest are kept, since a run asks for them after every pin."""
    global _latest
    latest = _latest
    if latest is None or not problem.differs_only_in_pins(latest[0]):
        latest = _latest = problem, Scopes(problem)
    return latest[1]
