"""What an import cannot tell for itself. Every such choice is a question with a lasting key."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from solver.text.language import _
from storage.formats.sheets.places import Place

YES, NO = "yes", "no"
ACCEPT = "accept"  # to import what looks like a wrong reading


class Answer(NamedTuple):
    value: str  # as it is typed and stored
    text: str


@dataclass(frozen=True)
class Question:
    key: str  # an answer to "same" also serves "same:Smith", if that has none of its own
    text: str
    answers: Sequence[Answer]  # the likeliest first
    places: Sequence[Place] = ()  # the cells that raise it
    usual: str | None = None  # a convention that holds unless someone says otherwise
    guessable: bool = True  # whether the first answer is likely enough for --yes
    free: bool = False  # other answers than those listed will do

    def answer(self, value: str) -> Answer:
        return next((one for one in self.answers if one.value == value), Answer(value, value))


class Asked(NamedTuple):
    question: Question
    value: str  # what the reading went by
    given: bool  # by the dispatcher or the recipe
    guessed: bool  # by --yes, where no convention says the same

    @property
    def is_doubt(self) -> bool:
        """Whether nothing may be imported until it is answered."""
        return not (self.given or self.guessed) and self.question.usual is None


class Questions:
    """An unanswered question never stops the reading, which goes on by its likeliest answer."""

    def __init__(
        self,
        answers: Mapping[str, str],
        guessing: bool = False,
        likeliest: Mapping[str, str] | None = None,
    ) -> None:
        """`likeliest` are the answers that have been found to give the cleanest reading."""
        self._answers, self._guessing, self.likeliest = answers, guessing, likeliest or {}
        self.asked: dict[str, Asked] = {}
        self.refused: list[str] = []  # a sentence for each answer that its question cannot take
        self._used: set[str] = set()

    def given(self, key: str) -> str | None:
        while key:
            if key in self._answers:
                self._used.add(key)
                return self._answers[key]
            key = key.rpartition(":")[0]
        return None

    def expected(self, key: str) -> str | None:
        """The answer that a question is bound to get, before it is asked."""
        return self.given(key) or self.likeliest.get(key)

    def expected_keys(self, *names: str) -> list[str]:
        """Those that begin with one of some names and a colon; the dispatcher's first."""
        parts = (key.partition(":") for key in {**self._answers, **self.likeliest})
        return [f"{name}:{own}" for name, _colon, own in parts if name in names and own]

    def ask(self, question: Question, given: str | None = None) -> str:
        """`given` is for a caller that has had to find the dispatcher's answer itself."""
        if before := self.asked.get(question.key):
            places = (*before.question.places, *question.places)
            self.asked[question.key] = before._replace(
                question=replace(before.question, places=places)
            )
            return before.value
        best = self.likeliest.get(question.key) or self.likeliest.get(question.key.split(":")[0])
        if any(one.value == best for one in question.answers):
            answers = sorted(question.answers, key=lambda one: one.value != best)
            question = replace(question, answers=answers, usual=None, guessable=True)
        values = [one.value for one in question.answers]
        if not question.free and (given := self.given(question.key)) is not None:
            given = given.casefold() if given not in values else given
            if given not in values:
                cause = _("“{answer}” does not answer {key}. Give one of: {answers}.")
                listed = ", ".join(values)
                self.refused.append(cause.format(answer=given, key=question.key, answers=listed))
                given = None
        guessed = given is None and self._guessing and question.guessable
        guessed = guessed and question.usual != values[0]
        value = values[0] if guessed or question.usual is None else question.usual
        value = value if given is None else given
        self.asked[question.key] = Asked(question, value, given is not None, guessed)
        return value

    @property
    def doubts(self) -> list[Question]:
        return [one.question for one in self.asked.values() if one.is_doubt]

    def doubts_about(self, name: str) -> list[Question]:
        return [one for one in self.doubts if one.key.startswith(f"{name}:")]

    @property
    def unused(self) -> list[str]:
        """The keys of the answers that no question took."""
        return [key for key in self._answers if key not in self._used]
