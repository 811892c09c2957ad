"""A table's ingredients as they are settled, field by field, with a question for each doubt."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from enum import Enum, auto
from typing import NamedTuple

from solver.text.language import _
from storage.formats.sheets.fields import AMOUNTS, FIELDS, MAPPED
from storage.formats.sheets.questions import Answer, Question
from storage.formats.sheets.recipe import Content, Ingredient
from storage.formats.sheets.recognise import specs
from storage.formats.sheets.recognise.columns import Column, Columns
from storage.formats.sheets.report import Report

_MOST_ANSWERS = 3
_STAGES = ("term", "year", "department", "form")  # their columns may name the group as well


class Confidence(Enum):
    SURE = auto()  # it is taken without a word
    ASSUMED = auto()  # it is taken unless someone says otherwise
    LIKELY = auto()  # it is a doubt that --yes may settle
    UNSURE = auto()  # only the dispatcher can settle it


class Guess(NamedTuple):
    specs: Sequence[str]  # the likeliest first
    confidence: Confidence


class Asking:
    """What the tables of one import share, so that tables alike raise each question once."""

    def __init__(self, report: Report, for_a_session: bool = False) -> None:
        self.report = report
        self.for_a_session = for_a_session  # part-time students' hours are as few as a week's
        self.fitted: set[str] = set()  # the fields whose given columns some table had
        self.misfits: dict[str, str] = {}
        self.sheets: dict[object, set[str]] = defaultdict(set)  # their names, by their headings
        self.owners: dict[str, str] = {}  # by file: the teacher whom its cover names
        # By a row that is named: its height above the first grid's slots, and its looks there.
        self.rows: dict[int, tuple[int, set[str]]] = {}
        self._numbers: dict[object, int] = {}

    def key(self, name: str, likeness: object, number: int) -> str:
        """Tables count from 1. A lone table has the number 0, and its keys carry none."""
        first = self._numbers.setdefault((name, likeness), number)
        return f"{name}:{first}" if first else name


class Proposal:
    def __init__(self, columns: Columns, content: Content, number: int, asking: Asking) -> None:
        self.columns, self.content, self.number, self.asking = columns, content, number, asking
        self.ingredients: list[Ingredient] = []
        self.settled: set[str] = set()
        self.guessed = False  # whether a field that is needed had no known heading
        self.mapped = False  # whether the dispatcher gave a map of its columns

    @property
    def free(self) -> list[Column]:
        """The columns that hold something and are not yet taken."""
        taken = {at for one in self.ingredients for at in one.columns}
        return [one for one in self.columns if one.at not in taken and one.count]

    @property
    def has_like_sheets(self) -> bool:
        return len(self.asking.sheets[self.columns.looks]) > 1

    def of(self, *fields: str) -> list[Ingredient]:
        return [one for one in self.ingredients if one.field in fields]

    def column(self, field: str) -> Column | None:
        return next((self.columns.all[at] for one in self.of(field) for at in one.columns), None)

    def claiming(self, field: str) -> list[tuple[float, Column]]:
        others = (one for one in self.ingredients if one.field != "group" or field not in _STAGES)
        taken = {at for one in others for at in one.columns}
        found = self.columns.claiming(field, self.content)
        return [(rank, column) for rank, column in found if column.at not in taken]

    def take_given(self) -> None:
        """What the dispatcher has said outranks all else, and frees the columns that it names."""
        for field in FIELDS[self.content]:
            spec = self.asking.report.questions.given(f"column:{field}:{self.number}")
            if spec is not None and self._take(field, spec):
                self.asking.fitted.add(field)
                self.mapped = self.asking.report.questions.given(MAPPED) is not None
            elif spec is not None:
                self.asking.misfits[field] = spec

    def settle(self, field: str, guess: Guess | None) -> None:
        if field in self.settled or guess is None or not guess.specs:
            return
        choice = guess.specs[0]
        if guess.confidence is not Confidence.SURE:
            listed = list(dict.fromkeys(guess.specs))[:_MOST_ANSWERS]
            answers = [Answer(one, specs.described(one, self.columns)) for one in listed]
            key = self.asking.key(f"column:{field}", choice, self.number)
            text = _("Where is “{field}”?").format(field=_(FIELDS[self.content][field]))
            question = Question(
                key,
                text,
                answers,
                [self.columns.sheet.place(self.columns.header.top)],
                usual=choice if guess.confidence is Confidence.ASSUMED else None,
                guessable=guess.confidence is Confidence.LIKELY,
                free=True,
            )
            questions = self.asking.report.questions
            given = questions.given(key)
            fits = given is not None and specs.ingredients(field, given, self.columns) is not None
            choice = questions.ask(question, given if fits else None)
        self._take(field, choice)

    def ask(self, name: str, question: Question) -> str:
        """A question about this table alone, which those with the same likeliest answer share."""
        key = self.asking.key(name, question.answers[0].value, self.number)
        return self.asking.report.ask(replace(question, key=key))

    def change(self, old: Sequence[Ingredient], **changes: object) -> None:
        self.ingredients = [
            replace(one, **changes) if one in old else one  # type: ignore[arg-type]
            for one in self.ingredients
        ]

    def _take(self, field: str, spec: str) -> bool:
        found = specs.ingredients(field, spec, self.columns)
        if found is None:
            return False
        # Hours that are named replace the table's other hours, whichever their unit was.
        replaced = {field, *(one.field for one in found)}
        replaced |= {"hours", "weekly_hours"} if found and field in AMOUNTS[:2] else set()
        own = {at for one in found if not one.mixed for at in one.columns}
        self.ingredients = [
            one
            for one in self.ingredients
            if one.field not in replaced
            and not (one.field not in self.settled and one.field != "term" and own & {*one.columns})
        ] + found
        self.settled |= replaced
        return True
