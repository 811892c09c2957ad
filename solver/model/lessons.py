"""What is to be timetabled."""

from dataclasses import dataclass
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
    rooms: tuple[int, ...] | None = ()  # those that fit; None: any plain room; (): needs none
    room_optional: bool = False  # it may also go without a room
    features: frozenset[str] = frozenset()  # what its room must have
    tags: frozenset[str] = frozenset()
    note: str = ""

    @property
    def course(self) -> tuple[str, str, tuple[Attendee, ...]]:
        """What the repeated meetings of one subject with the same students have in common."""
        return self.subject, self.kind, self.groups

    def has_tag(self, tag: str) -> bool:
        return tag == self.kind or tag in self.tags
