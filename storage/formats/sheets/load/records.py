"""What a load's rows say, whatever their layout was."""

from dataclasses import dataclass, field
from fractions import Fraction

from storage.formats.sheets.cells.frequency import Frequency
from storage.formats.sheets.cells.groups import Attending
from storage.formats.sheets.cells.weeks import WeekList
from storage.formats.sheets.places import Place
from storage.formats.sheets.table import Table


@dataclass(slots=True)
class Record:
    """One kind of lesson, or one exam, in one row."""

    table: Table
    row: int
    column: int | None  # of its hours
    subject: str
    kind: str
    groups: Attending
    teachers: tuple[str, ...]
    students: int = 0
    hours: Fraction | None = None  # in the term
    per_week: Fraction | None = None  # pairs
    frequency: Frequency = field(default_factory=Frequency)
    weeks: int | WeekList | None = None
    pair: int = 2  # the hours in one lesson
    written: Fraction = Fraction(0)  # the hours in its cell, unless another record counts them
    blank: bool = False  # its cell of hours is empty, or is merged with the one above
    subgroups: int = 0  # into how many all its groups together split
    classes: int = 0  # how many meet for this kind, if the row says
    stream: str = ""
    rooms: str = ""
    wishes: str = ""
    faculty: str = ""
    year: int = 0
    department: str = ""

    @property
    def asks(self) -> bool:
        """Whether it asks for any lessons."""
        return bool(self.hours or self.per_week or self.frequency.every or self.frequency.listed)

    def place(self, field: str) -> Place:
        column = self.column if field == "hours" else self.table.column(field)
        return self.table.sheet.place(self.row, column)
