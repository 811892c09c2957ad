"""A rule: its kind, whom it binds, how strictly, and its parameters."""

from dataclasses import dataclass
from enum import StrEnum

from solver.model.calendar import Slot
from solver.model.kinds import About, Kind
from solver.model.timetable import Placement

FIRM_WEIGHT = 1000  # a soft rule this heavy is tried as a hard one first

_KINDS = {kind.value: kind for kind in Kind}


class State(StrEnum):
    HARD = "hard"
    SOFT = "soft"
    OFF = "off"


@dataclass(frozen=True, slots=True)
class Rule:
    """One entry of a Kind, which says what parameters it has."""

    id: int
    kind: Kind
    about: About = About.LESSONS
    named: tuple[int, ...] | None = None  # None: everyone
    excepted: tuple[int, ...] = ()
    state: State = State.HARD
    weight: float = 1.0  # the penalty for each unit by which a soft rule is broken
    subject: str = ""  # only lessons of this subject count
    tag: str = ""  # only lessons with this tag or of this kind count
    limit: int = 0
    slots: frozenset[Slot] = frozenset()
    window: tuple[int, int] | None = None  # only periods from the first up to the second count
    rooms: tuple[int, ...] = ()
    next_tag: str = ""
    circular: bool = False  # the first day follows the last
    published: tuple[tuple[int, Placement], ...] = ()  # by lesson id
    note: str = ""

    def __post_init__(self) -> None:
        # A program may name the kind by its string. `faults` reports one that is unknown.
        if not isinstance(self.kind, Kind):
            object.__setattr__(self, "kind", _KINDS.get(self.kind, self.kind))
