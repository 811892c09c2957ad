"""What a load's rows say, whatever their layout was."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import NamedTuple

from solver.model.teaching import teaching
from storage.formats.sheets.cells.frequency import Frequency
from storage.formats.sheets.cells.groups import Attending
from storage.formats.sheets.cells.text import plain
from storage.formats.sheets.cells.weeks import WeekList
from storage.formats.sheets.places import Place
from storage.formats.sheets.recipe import Ingredient
from storage.formats.sheets.table import Table


class About(NamedTuple):
    """What one or more columns are about."""

    kind: str = ""
    term: str = ""
    group: str = ""

    def chosen(self, given: Sequence[Ingredient]) -> list[Ingredient]:
        """Of a field's columns: those that are about this, then those for all."""
        fitting = [one for one in given if one.term in ("", self.term) or not self.term]
        fitting = [one for one in fitting if one.group in ("", self.group)]
        own = [one for one in fitting if one.kind and plain(one.kind) == plain(self.kind)]
        own = own or [
            one for one in fitting if one.kind and teaching(one.kind) is teaching(self.kind)
        ]
        own.sort(key=lambda one: plain(one.kind)[:1] != plain(self.kind)[:1])
        return own + [one for one in fitting if not one.kind]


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
    elsewhere: Fraction = Fraction(0)  # those of its cell that belong to the other term
    blank: bool = False  # its cell of hours is empty, or is merged with the one above
    subgroups: int = 0  # into how many all its groups together split
    classes: int = 0  # how many meet for this kind, if the row says
    summed: bool = False  # its hours are known to be those of all its classes
    stream: str = ""
    section: str = ""  # of its subject, where students sign up for one of several
    half: int = 0  # of the term, if it lasts only that
    basket: str = ""  # each student takes one of the subjects that have the same
    part_time: bool = False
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
