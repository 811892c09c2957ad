"""One absence: the meetings that it hits, each with the remedy that one key would apply."""

import asyncio
from collections.abc import Sequence
from typing import NamedTuple

from solver.dated.remedies import Mender, Remedy
from solver.dated.standing import Standing, standings
from solver.dated.wording import change_sentence, remedy_reasons, remedy_sentence
from solver.model import Absence, Change
from solver.model.meetings import Diary, Meeting
from solver.text import dates as said
from solver.text.language import N_, _
from solver.text.sentences.names import periods_name
from storage.session.edits import changes
from storage.session.past import today
from tui.actions import BACK, Action
from tui.keys import bind
from tui.screens.dates.dialogs import ReportDialog, ReportForm
from tui.screens.dialogs import Picker
from tui.screens.listing import Listing
from tui.widgets.dates.lists import TROUBLED
from tui.widgets.rows import Column
from tui.widgets.text import Line, Span, paragraph

KEYS = (
    Action("mend", "space m", N_("Apply the best remedy to every meeting"), N_("mend all"), True),
    Action("remedy", "enter", N_("Choose a remedy for this meeting"), N_("choose"), True),
    Action("print", "p", N_("Write the change sheet for these dates"), N_("print")),
)


class _Row(NamedTuple):
    meeting: Meeting
    best: Remedy | None = None
    done: Standing | None = None


class AbsenceScreen(Listing):
    BINDINGS = bind("absence", *KEYS, BACK)
    DEFAULT_CSS = "AbsenceScreen #detail { height: 45%; }"

    def __init__(self, absence: Absence) -> None:
        columns = [Column(width=1), Column(_("When"), 12), Column(_("Lesson"), share=2)]
        columns.append(Column(_("Remedy"), share=3))
        super().__init__(columns, _("It hits no meeting."))
        self._absence, self._best = absence, list[Change]()
        self._ranked: dict[Meeting, list[Remedy]] = {}

    async def load(self) -> None:
        problem = self.session.problem
        if (absence := problem.absences.get(self._absence.id)) is None:
            self.dismiss()
            return
        diary, now = Diary(problem, self.session.timetable), today(problem.calendar)

        def work() -> tuple[list[_Row], list[Change]]:
            done = Mender(diary, absence, now).mend()
            rows = [_Row(meeting, best) for meeting, best, _changes in done]
            for one in standings(diary) if problem.changes else ():
                meeting = one.due or one.held
                if one.change.absence == absence.id and meeting:
                    rows += [_Row(meeting, done=one)] * all(r[0].key != meeting.key for r in rows)
            rows.sort(key=lambda row: row.meeting[:2])
            return rows, [change for *_rest, made in done for change in made]

        rows, self._best = await asyncio.to_thread(work)
        self._absence, self._mender, self._ranked = absence, Mender(diary, absence, now), {}
        self.entitle(said.absence_name(problem, absence))
        self.rows.show(rows)

    def cells(self, item: _Row) -> Sequence[str | Span]:
        problem, meeting = self._mender.diary.problem, item.meeting
        when = f"{said.date_name(meeting.on)} {periods_name(problem.calendar, meeting.periods)}"
        remedy: Span = "", ""
        if item.done:
            remedy = change_sentence(problem, item.done), "good"
        elif item.best:
            remedy = remedy_sentence(problem, item.best), ""
        return [TROUBLED if item.best else "", when, said.meeting_name(problem, meeting), remedy]

    def detail(self, item: _Row, width: int) -> list[Line]:
        problem = self._mender.diary.problem
        lines = paragraph(said.meeting_name(problem, item.meeting), width, "strong")
        if item.done:
            return lines + paragraph(change_sentence(problem, item.done), width, "good")
        for rank, remedy in enumerate(self._remedies(item.meeting), 1):
            lines += paragraph(remedy_sentence(problem, remedy), width, "", (f"{rank} ", "key"))
            lines += paragraph(remedy_reasons(problem, remedy), width, "muted", ("  ", ""))
        return lines

    def _remedies(self, meeting: Meeting) -> list[Remedy]:
        if meeting not in self._ranked:
            self._ranked[meeting] = self._mender.remedies(meeting)
        return self._ranked[meeting]

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action == "remedy":
            return self.row is not None and self.row.best is not None
        return bool(self._best) if action == "mend" else super().check_action(action, parameters)

    def action_mend(self) -> None:
        edit = changes.mended(self._mender.diary.problem, self._absence, self._best)
        self.app.attempt(self.session.edit(edit))

    def action_remedy(self) -> None:
        async def choose(diary: Diary, remedies: list[Remedy]) -> None:
            problem = diary.problem
            picker = Picker(
                said.meeting_name(problem, remedies[0].meeting),
                remedies,
                lambda one: [remedy_sentence(problem, one)],
                detail=lambda one, width: paragraph(remedy_reasons(problem, one), width),
            )
            if remedy := await self.app.ask(picker):
                now = today(problem.calendar)
                await self.session.edit(changes.remedied(diary, self._absence, remedy, now))

        self.app.attempt(choose(self._mender.diary, self._remedies(self.row.meeting)))

    def action_print(self) -> None:
        form = ReportForm(self.session, self._absence.first, self._absence.last)
        self.app.push_screen(ReportDialog(form))
