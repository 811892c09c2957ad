"""Everything that an import has to say: totals, questions, and remarks with their places."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from enum import IntEnum
from typing import NamedTuple

from solver.text.language import _
from storage.formats.sheets.cells.cutting import NO_VOCABULARY
from storage.formats.sheets.cells.phrasebook import Phrasebook
from storage.formats.sheets.marks import Marks
from storage.formats.sheets.places import Place, where
from storage.formats.sheets.questions import Question, Questions


class Level(IntEnum):
    ERROR = 0  # nothing is imported
    WARNING = 1  # something may be wrong, or was left out
    NOTE = 2  # how the load was read


class Remark(NamedTuple):
    """One thing said about any number of rows of one column."""

    level: Level
    place: Place
    rows: tuple[int, ...]
    text: str
    cells: Sequence[Place] = ()  # of a remark whose text names its own, such as a clash

    @property
    def places(self) -> Sequence[Place]:
        return self.cells or [self.place._replace(row=row) for row in self.rows] or [self.place]

    @property
    def where(self) -> str:
        return where(self.place, self.rows)

    @property
    def short(self) -> str:
        return ": ".join(filter(None, (where(self.place, self.rows, short=True), self.text)))

    def __str__(self) -> str:
        return ": ".join(filter(None, (self.where, self.text)))


class Rival(NamedTuple):
    """Another answer than the likeliest, which is worth a trial if the reading makes no sense."""

    value: str
    plausible: bool = False  # whether --yes may take it, should it make sense


class Report:
    def __init__(
        self,
        answers: Mapping[str, str] | None = None,
        guessing: bool = False,
        leanings: Mapping[str, Rival] | None = None,
        likeliest: Mapping[str, str] | None = None,
    ) -> None:
        self.questions = Questions(answers or {}, guessing, likeliest)
        self.rivals: dict[str, Sequence[Rival]] = {}  # by choice; the one that was made is first
        self.misfits: dict[str, float] = {}  # by a doubt's key: how little sense the reading makes
        self._leanings = leanings or {}
        # Of a timetable: its cells' phrases, how many traces of a wrong reading it shows, and the
        # answers about phrases that may well remove some.
        self.phrasebook = Phrasebook((), NO_VOCABULARY)
        self.traces = 0
        self.hunches: dict[str, str] = {}
        self.marks = Marks()
        self.totals: list[str] = []  # the sentences that the report leads with
        self.dropped: list[Place] = []  # the sheets of which nothing is read
        self._rows: dict[tuple[Level, Place, str], set[int]] = defaultdict(set)
        self._cells: dict[str, Sequence[Place]] = {}  # by text

    def ask(self, question: Question) -> str:
        return self.questions.ask(question)

    def leaning(self, choice: str, rivals: Sequence[Rival]) -> Rival | None:
        """The rival that this reading is to put first, if any."""
        self.rivals.setdefault(choice, rivals)
        return self._leanings.get(choice)

    def add(self, level: Level, place: Place, text: str) -> None:
        rows = self._rows[level, Place(place.file, place.sheet, None, place.column), text]
        if place.row is not None:
            rows.add(place.row)

    def error(self, place: Place, text: str) -> None:
        self.add(Level.ERROR, place, text)

    def warn(self, place: Place, text: str) -> None:
        self.add(Level.WARNING, place, text)

    def warn_of_cells(self, cells: Sequence[Place], text: str) -> None:
        self._cells[text] = cells
        self.warn(Place(), text)

    def note(self, place: Place, text: str) -> None:
        self.add(Level.NOTE, place, text)

    def withdraw(self, sheets: Collection[Place]) -> None:
        """Nobody need mend or explain the sheets that are not imported after all."""

        def is_there(place: Place) -> bool:
            return Place(place.file, place.sheet) in sheets

        self._rows = defaultdict(set, {k: v for k, v in self._rows.items() if not is_there(k[1])})
        self.dropped = [one for one in self.dropped if not is_there(one)]
        asked = self.questions.asked
        for key, (question, *_how) in list(asked.items()):
            is_theirs = question.places and all(map(is_there, question.places))
            if is_theirs and not (asked[key].given or key.startswith("sheet")):
                del asked[key]

    @property
    def failed(self) -> bool:
        return any(level is Level.ERROR for level, _place, _text in self._rows)

    @property
    def doubted(self) -> set[str]:
        """The sorts of question that stop even `--yes`."""
        return {one.key.partition(":")[0] for one in self.questions.doubts if not one.guessable}

    def remarks(self, *levels: Level) -> list[Remark]:
        """Those of the given levels, or all; the gravest first."""
        found = (
            Remark(level, place, tuple(sorted(rows)), text, self._cells.get(text, ()))
            for (level, place, text), rows in self._rows.items()
            if level in levels or not levels
        )
        return sorted(found, key=lambda remark: remark.level)


def level_name(level: Level) -> str:
    return (_("Error"), _("Warning"), _("Note"))[level]
