"""The form that moves a whole day, or swaps two."""

from collections.abc import Mapping

from solver.model import Problem, Timetable
from solver.model.filters import Filter, Selection
from solver.text.language import _
from solver.text.sentences.filters import filter_name
from storage.session.edit import Edit
from storage.session.edits.days import move_day, swap_days
from tui.widgets.forms.fields import Choice
from tui.widgets.forms.form import Form


class DayForm(Form):
    def __init__(
        self, problem: Problem, timetable: Timetable, whose: list[Filter], day: int
    ) -> None:
        super().__init__(_("A whole day"), problem)
        self._timetable = timetable
        days = dict(enumerate(problem.calendar.days))
        self.first = self.add(Choice(_("Day"), day, days))
        self.second = self.add(Choice(_("To"), 0, self._others))
        hint = _("Moved lessons take the day's free periods. Swapped ones keep their periods.")
        ways = {False: _("move it there"), True: _("swap the two days")}
        self.swap = self.add(Choice(_("How"), False, ways, hint))
        names = {one: filter_name(problem, one) or _("The whole term") for one in whose}
        self._names, self.whose = names, self.add(Choice(_("Whose"), whose[0], names))

    def _others(self) -> Mapping[int, str]:
        days = enumerate(self.problem.calendar.days)
        return {day: name for day, name in days if day != self.first.value()}

    def _selection(self) -> Selection:
        return Selection(self.problem, self.whose.value(), self._timetable)

    def preview(self) -> str:
        selection, placed = self._selection(), self._timetable
        days = (self.first.value(), self.second.value())[: 1 + self.swap.value()]
        moving = [one for one in selection.lessons if one in placed and placed[one].day in days]
        shared = sum(selection.is_shared(self.problem.lessons[one]) for one in moving)
        text = _("Lessons to move: {count}.")
        if shared:
            text = _("Lessons to move: {count}. Streams that other groups attend too: {shared}.")
        return text.format(count=len(moving), shared=shared)

    def edit(self) -> Edit:
        build = swap_days if self.swap.value() else move_day
        days, whose = (self.first.value(), self.second.value()), self._names[self.whose.value()]
        return build(self.problem, self._timetable, self._selection().lessons, days, whose)
