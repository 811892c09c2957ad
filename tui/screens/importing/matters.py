"""The list under the sheet: what must be settled, the way on, and all that is worth a look."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from solver.text.language import _
from storage.formats.sheets.places import Place, where_first
from storage.formats.sheets.questions import Asked
from storage.formats.sheets.reader import Import
from storage.formats.sheets.report import Level, Remark
from storage.session.importing.pointing import places_of
from storage.session.importing.workflow import week_sentence
from tui.screens.importing.colouring import LEVEL_INKS
from tui.widgets.text import Line, Span, paragraph

Outcomes = Mapping[tuple[str, str], str]  # by a question's key and an answer


class Matter(NamedTuple):
    """With neither a question nor a remark, it is the way on."""

    sign: Span
    text: str
    asked: Asked | None = None
    remark: Remark | None = None
    totals: Sequence[str] = ()

    @property
    def places(self) -> Sequence[Place]:
        if self.remark:
            return self.remark.places
        return places_of(self.asked) if self.asked else ()

    def explained(self, outcomes: Outcomes, width: int) -> list[Line]:
        if self.totals:
            return [line for text in self.totals for line in paragraph(text, width)]
        if self.asked is None:
            hint = _("Enter goes to the sheet. There, Enter says what a column or a row is.")
            lines = [*paragraph(self.text, width), *self._where(width)]
            return lines + paragraph(hint, width, "muted")
        question = self.asked.question
        # The list shows a short question whole, and a small screen has no line to spare.
        lines = paragraph(question.text, width) if len(question.text) > width // 2 else []
        for value, text in question.answers:
            lead = ("> ", "key") if value == self.asked.value else ("- ", "muted")
            outcome = outcomes.get((question.key, value), "…")
            lines += paragraph(f"{text} → {outcome}", width, "", lead)
        return [*lines, *self._where(width)]

    def _where(self, width: int) -> list[Line]:
        named = self.remark and self.remark.cells
        return [] if named else paragraph(where_first(self.places), width, "muted")


def matters(found: Import) -> list[Matter]:
    """Doubts come before errors, as an answer often mends those."""
    asked = found.report.questions.asked.values()
    doubts = [one for one in asked if one.is_doubt]
    unanswered = (one for one in asked if not (one.given or one.guessed))
    twins = [one for one in unanswered if one.question.key.startswith("same:")]
    waiting = {one.question.key for one in (*doubts, *twins)}
    said = {one.question.text for one in twins}
    remarks = [one for one in found.report.remarks() if one.text not in said]
    remarks.sort(key=lambda one: not one.cells)  # clashes first

    def of_level(level: Level, sign: str) -> list[Matter]:
        own = (one for one in remarks if one.level is level)
        return [Matter((sign, LEVEL_INKS[level]), one.text, remark=one) for one in own]

    return [
        *(Matter(("?", "key"), one.question.text, one) for one in doubts),
        *of_level(Level.ERROR, "!"),
        *(Matter(("~", "warn"), one.question.text, one) for one in twins),
        *_way_on(found),
        *of_level(Level.WARNING, "*"),
        *(_settled(one) for one in asked if one.question.key not in waiting),
        *of_level(Level.NOTE, " "),
    ]


def tally(found: Import) -> str:
    levels = Counter(remark.level for remark in found.report.remarks())
    return _("Questions: {questions}, errors: {errors}, warnings: {warnings}").format(
        questions=len(found.report.questions.doubts),
        errors=levels[Level.ERROR],
        warnings=levels[Level.WARNING],
    )


def _way_on(found: Import) -> list[Matter]:
    if found.problem is None or not found.is_settled:
        return []
    totals = (*found.report.totals, week_sentence(found.problem.calendar))
    return [Matter((">", "good"), _("Go on, and see what will be imported"), totals=totals)]


def _settled(asked: Asked) -> Matter:
    answer = asked.question.answer(asked.value).text
    return Matter(("=", "good"), f"{asked.question.text} {answer}", asked)
