"""A table's ingredients as they are settled, field by field, with a question for each doubt."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from enum import Enum, auto
from typing import NamedTuple

from solver.text.language import _
from storage.formats.sheets.fields import AMOUNTS, FIELDS, MAPPED
from storage.formats.sheets.questions import Answer, Question
from storage.formats.sheets.recipe import Content, Ingredient, Origin
from storage.formats.sheets.recognise import specs
from storage.formats.sheets.recognise.columns import Column, Columns
from storage.formats.sheets.report import Report, Rival

_MOST_ANSWERS = 3
_TRIED = ("group", "teacher", "hours", "subject")  # the fields whose rivals may be tried
_STAGES = ("term", "year", "department", "form")  # their columns may name the group as well


class Confidence(Enum):
    SURE = auto()  # it is taken without a word
    ASSUMED = auto()  # it is taken unless someone says otherwise
    LIKELY = auto()  # it is a doubt that --yes may settle
    UNSURE = auto()  # only the dispatcher can settle it


class Guess(NamedTuple):
    specs: Sequence[str]  # the likeliest first
    confidence: Confidence
    rivals: Sequence[Rival] = ()  # those that are worth a trial, besides its other specs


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
        self.units: dict[str, bool] = {}  # by heading: whether its hours seem to be a week's
        self.alike: dict[str, int] = {}  # by headings: the first table that has them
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

    @property
    def titled(self) -> bool:
        """Whether the lines among its rows are known to name teachers or subjects."""
        return any(one.origin is Origin.TITLE for one in self.of("teacher", "subject"))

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
        given, first = self.asking.report.questions.given, self.number
        if self.content is Content.LOAD and self.columns.looks:
            first = self.asking.alike.setdefault(self.columns.looks, self.number)
        for field in FIELDS[self.content]:
            spec = given(f"column:{field}:{self.number}")
            spec = given(f"column:{field}:{first}") if spec is None else spec
            if spec is not None and self._take(field, spec):
                self.asking.fitted.add(field)
                self.mapped = self.asking.report.questions.given(MAPPED) is not None
            elif spec is not None:
                self.asking.misfits[field] = spec

    def settle(self, field: str, guess: Guess | None) -> None:
        if field in self.settled or guess is None or not guess.specs:
            return
        likeness, guess = guess.specs[0], self._leaning(field, guess)
        choice = guess.specs[0]
        if guess.confidence is not Confidence.SURE:
            listed = list(dict.fromkeys(guess.specs))[:_MOST_ANSWERS]
            if (field, self.content) == ("group", Content.LOAD) and specs.NOBODY not in listed:
                listed.append(specs.NOBODY)
            answers = [Answer(one, specs.described(one, self.columns)) for one in listed]
            key = self.asking.key(f"column:{field}", likeness, self.number)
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

    def _leaning(self, field: str, guess: Guess) -> Guess:
        if self.content is not Content.LOAD or field not in _TRIED:
            return guess
        others = guess.specs[1:_MOST_ANSWERS] if guess.confidence is not Confidence.SURE else ()
        if field == "hours" and guess.confidence is Confidence.LIKELY and "+" in guess.specs[0]:
            others = ()
        # To read less always makes more sense, and proves nothing.
        parts = {specs.NONE, Origin.FILE, *guess.specs[0].split("+")}
        rivals = [*guess.rivals, *(Rival(one) for one in others if {*one.split("+")} - parts)]
        rivals = list({one.value: one for one in reversed(rivals)}.values())[::-1]
        own = Rival(guess.specs[0])
        leaning = self.asking.report.leaning(f"{field}={own.value}", [own, *rivals])
        if leaning is None or specs.ingredients(field, leaning.value, self.columns) is None:
            return guess
        listed = [leaning.value, own.value, *(one.value for one in rivals), *guess.specs]
        return Guess(listed, Confidence.LIKELY if leaning.plausible else Confidence.UNSURE)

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
