"""What is to be timetabled."""

from dataclasses import KW_ONLY, dataclass
from typing import NamedTuple

from solver.model.people import Attendee


class Weeks(NamedTuple):
    """Every `every`-th week, the solver choosing the phase; or just the weeks in `numbers`."""

    every: int = 1
    numbers: frozenset[int] = frozenset()

    @property
    def phases(self) -> int:
        return 1 if self.numbers else self.every

    def held(self, phase: int, term_weeks: int) -> frozenset[int]:
        """The weeks in which the lesson meets. Phase 0 of a fortnightly lesson is odd weeks."""
        return self.numbers or frozenset(range(1 + phase, term_weeks + 1, self.every))


@dataclass(frozen=True, slots=True)
class Lesson:
    id: int
    subject: str
    kind: str = ""
    teachers: tuple[int, ...] = ()  # none: the post is vacant
    groups: tuple[Attendee, ...] = ()  # several: a stream
    length: int = 1
    weeks: Weeks = Weeks()  # noqa: RUF009
    students: int = 0
    rooms: tuple[int, ...] | None = ()  # those that fit; None: any general room; (): needs none
    room_optional: bool = False  # it may also go without a room
    features: frozenset[str] = frozenset()  # what its room must have
    tags: frozenset[str] = frozenset()
    note: str = ""
    _: KW_ONLY
    stretch: int = 0  # it meets in only so many successive weeks of `weeks.numbers`; 0: in all
    online: bool = False
    platform: str = ""  # where it is held online
    aliases: tuple[tuple[int, str], ...] = ()  # a group, and its own name for the subject
    cells: str = ""  # where it stood in the timetable that it was imported from

    @property
    def course(self) -> tuple[str, str, tuple[Attendee, ...]]:
        """What the lessons of one subject and kind with the same students have in common."""
        groups = sorted(self.groups, key=lambda one: (one.group, one.division or (), one.part))
        return self.subject, self.kind, tuple(groups)

    @property
    def phases(self) -> int:
        """How many choices of weeks it has."""
        return len(self.weeks.numbers) - self.stretch + 1 if self.stretch else self.weeks.phases

    def held(self, phase: int, term_weeks: int) -> frozenset[int]:
        """The weeks in which it meets with that choice."""
        if self.stretch:
            return frozenset(sorted(self.weeks.numbers)[phase : phase + self.stretch])
        return self.weeks.held(phase, term_weeks)

    def has_tag(self, tag: str) -> bool:
        return tag == self.kind or tag in self.tags


@dataclass(frozen=True, slots=True)
class Exam:
    """An exam or a credit that the load names. It is timetabled in an exam session."""

    id: int
    subject: str
    kind: str = ""
    teachers: tuple[int, ...] = ()
    groups: tuple[Attendee, ...] = ()
    students: int = 0
    other_examiners: tuple[str, ...] = ()  # by name: they have no lessons in this term
