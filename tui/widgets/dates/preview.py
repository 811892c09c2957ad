"""What an edit would do on real dates, in words."""

from datetime import date

from solver.dated.standing import Standing
from solver.dated.wording import change_sentence, subject_of
from solver.model.meetings import Diary
from solver.text.dates import applying_name, date_name
from solver.text.language import _
from storage.project.records import EntryKind
from storage.session.planning import Preview
from tui.widgets.text import Line, paragraph

_MOST_LISTED = 200


def is_dated(preview: Preview) -> bool:
    """Whether it leaves the weekly timetable alone, so that moves and the penalty say nothing."""
    effect = preview.plan.effect
    tables = {delta.table for delta in effect.deltas}
    return bool(tables) and not effect.moves and tables <= {"changes", "absences"}


def changes_lines(preview: Preview, width: int) -> list[Line]:
    problem = preview.plan.problem
    diary, lines = (
        Diary(problem, preview.timetable),
        paragraph(preview.entry.sentence, width, "strong"),
    )
    deltas = [delta for delta in preview.plan.effect.deltas if delta.table == "changes"]
    for _table, _key, before, after in deltas[:_MOST_LISTED]:
        change = after or before
        standing = Standing(change, diary.due(change), diary.outcome(change))
        fate = change_sentence(problem, standing)
        if after is None:
            fate = _("as timetabled again") if standing.due else _("withdrawn")
        when = date_name(change.due or change.on) + " ", "muted"
        lines += paragraph(f"{subject_of(problem, standing)}: {fate}", width, "", when)
    return lines


def since_lines(preview: Preview, since: date | None, width: int) -> list[Line]:
    """An undo says its own date."""
    effect = preview.plan.effect
    weekly = effect.moves or any(delta.table == "lessons" for delta in effect.deltas)
    if since and weekly and preview.entry.action is EntryKind.EDIT:
        return paragraph(applying_name(since), width, "accent")
    return []
