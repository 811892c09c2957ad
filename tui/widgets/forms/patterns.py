"""The form that takes faculties, years and departments from the names."""

from typing import Any

from solver.model import Problem
from solver.text.language import N_, _
from solver.text.ordering import natural
from solver.text.sentences.names import listed
from storage.session.edit import Edit
from storage.session.edits.patterns import Pattern, from_names, outline, proposals
from tui.widgets.forms.fields import Choice
from tui.widgets.forms.form import Form

_MOST_NAMED = 6
_LABELS = {"faculty": N_("Faculty"), "year": N_("Year"), "department": N_("Department")}


class _PatternChoice(Choice[int]):
    """Its hint says in full what the chosen pattern gives."""

    def __init__(self, problem: Problem, field: str, found: list[Pattern[Any]]) -> None:
        options = dict(enumerate([*(one.sentence for one in found), _("leave as it is")]))
        self._patterns = dict(enumerate(found))
        self._hints = {n: outline(problem, field, one) for n, one in self._patterns.items()}
        super().__init__(_(_LABELS[field]), 0, options, self._hints[0])

    @property
    def pattern(self) -> Pattern[Any] | None:
        return self._patterns.get(self.value())

    def turn(self, step: int, letter: str = "") -> None:
        super().turn(step, letter)
        self.hint = self._hints.get(self.value(), "")


class PatternForm(Form):
    def __init__(self, problem: Problem) -> None:
        super().__init__(_("From the names"), problem)
        self._choices = {
            field: self.add(_PatternChoice(problem, field, found))
            for field, found in proposals(problem).items()
            if found
        }
        options = {False: _("only where it is empty"), True: _("everywhere")}
        self.anew = self.add(Choice(_("Set it"), False, options))

    def _taken(self) -> dict[str, Pattern[Any]]:
        return {field: one.pattern for field, one in self._choices.items() if one.pattern}

    def preview(self) -> str:
        said = []
        for field, pattern in self._taken().items():
            values = sorted(map(str, set(pattern.values.values())), key=natural)
            said.append(f"{_(_LABELS[field])}: {listed(values, _MOST_NAMED)}.")
        return " ".join(said)

    def edit(self) -> Edit:
        return from_names(self.problem, self._taken(), _LABELS if self.anew.value() else ())
