"""What a timetable's rows and cells say, whatever their layout was."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field, replace

from solver.model import Slot
from storage.formats.sheets.cells import people
from storage.formats.sheets.cells.clock import Bell
from storage.formats.sheets.cells.cutting import Vocabulary
from storage.formats.sheets.cells.groups import Attending
from storage.formats.sheets.cells.held import Held
from storage.formats.sheets.cells.lessons import Said
from storage.formats.sheets.cells.text import plain
from storage.formats.sheets.marks import Mark
from storage.formats.sheets.places import Place
from storage.formats.sheets.questions import Question
from storage.formats.sheets.recognise.proposal import Asking
from storage.formats.sheets.report import Report
from storage.formats.sheets.table import Table


@dataclass(slots=True)
class Entry:
    """One lesson on one day of the week. One with no day or no bells is not placed."""

    table: Table
    places: tuple[Place, ...]  # its subject's cell comes first
    subject: str
    kind: str = ""
    teachers: tuple[str, ...] = ()
    groups: Attending = ()
    rooms: tuple[str, ...] = ()  # as they are written
    held: tuple[Held, ...] = ()  # it meets in the weeks that all of these allow
    notes: tuple[str, ...] = ()
    day: int | None = None
    bells: tuple[Bell, ...] = ()
    length: int = 0  # 0: as its bells say
    students: int = 0
    box: Hashable = None  # the same for the lessons of one slot of one group in a grid
    every: int = 1  # of one that is not placed: the weeks from one meeting to the next
    pinned: bool = False
    verbatim: bool = False  # Opora wrote it, so it is one lesson and its names are right
    day_is_assumed: bool = False
    # These are settled once all the entries are known.
    period: int | None = None
    weeks: frozenset[int] = frozenset()
    aliases: tuple[tuple[str, str], ...] = ()  # a group, and its own name for the subject

    @property
    def is_placed(self) -> bool:
        return self.day is not None and self.period is not None

    @property
    def slots(self) -> list[Slot]:
        if self.day is None or self.period is None:
            return []
        return [(self.day, self.period + step) for step in range(self.length)]


@dataclass
class Gathering:
    """What the tables of one timetable add up to, and what they share while they are read."""

    report: Report
    known: Vocabulary
    numbers: dict[int, int]  # of each table in a question's key, by the table's `id`
    entries: list[Entry] = field(default_factory=list)
    ruled: set[tuple[int | None, Bell]] = field(default_factory=set)  # slots, filled or not
    idle: list[str] = field(default_factory=list)  # groups that have a column and no lesson
    lost: list[Place] = field(default_factory=list)  # cells in a table that gave no lesson

    def __post_init__(self) -> None:
        self._asking = Asking(self.report)

    def ask(self, table: Table, question: Question) -> str:
        """A question about one table, which those with the same likeliest answer share."""
        number = self.numbers[id(table)]
        key = self._asking.key(question.key, question.answers[0].value, number)
        if number and self.report.questions.given(own := f"{question.key}:{number}") is not None:
            key = own
        return self.report.questions.ask(
            replace(question, key=key), self.report.questions.given(key)
        )

    def leave_out(
        self, table: Table, places: Sequence[Place], remark: str, is_lost: bool = True
    ) -> None:
        """`is_lost` is whether the cells may have been a lesson."""
        self.report.warn(places[0], remark)
        self.lost += [places[0]] * is_lost
        for _file, _sheet, row, column in places:
            self.report.marks.cell(table.sheet, row or 0, column or 0, Mark.LEFT_OUT)


def _is_nobody(name: str) -> bool:
    return people.is_vacant(name) or plain(name) in (
        "преподаватель кафедры",
        "staff, staff",
    )


def entry_of(table: Table, places: Sequence[Place], said: Said, groups: Attending) -> Entry:
    """A subgroup that is named with the lesson outranks one that its column names."""
    named = (people.bare_name(one) for one in said.teachers if not _is_nobody(one))
    notes = said.notes
    if said.part and not groups:
        notes = (*notes, f"[{said.part.name or said.part.number}]")
    attending = [(name, said.part or part) for name, part in groups]
    attending += [(name, part) for name, _part in groups for part in said.more_parts]
    return Entry(
        table,
        tuple(places),
        said.subject,
        said.kind,
        tuple(dict.fromkeys(named)),
        tuple(dict.fromkeys(attending)),
        said.rooms,
        said.held,
        notes,
    )
