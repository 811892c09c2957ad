"""What the rows of one sheet would give, for someone who is choosing its columns."""

from typing import NamedTuple

from solver.text.language import _
from solver.text.sentences import weeks_name
from storage.formats.load import courses
from storage.formats.load.hours import Meeting, plan
from storage.formats.load.report import Level, Remark, Report
from storage.formats.load.tables.header import Content, Table
from storage.formats.load.tables.rows import Rows


class Sample(NamedTuple):
    subject: str
    kind: str
    groups: str
    teachers: str
    lessons: str


def preview(table: Table) -> tuple[list[Sample], list[Remark]]:
    """A sample for each record, and the errors among them."""
    if table.lacking or table.content is not Content.LOAD:
        return [], []
    report = Report()
    entries = list(Rows(table, report).entries(None))
    weeks = courses.term_weeks(entries, None)
    usual = courses.usual_weeks(entries) or weeks
    samples = [
        Sample(
            entry.subject,
            entry.kind,
            ", ".join(f"{name}/{part.number}" if part else name for name, part in entry.groups),
            ", ".join(entry.teachers) or _("vacant"),
            " + ".join(map(_meeting, plan(entry, usual, weeks).meetings)),
        )
        for entry in entries
    ]
    return samples, report.remarks(Level.ERROR) if samples else report.remarks()


def _meeting(meeting: Meeting) -> str:
    lessons, length, weeks = meeting
    often = {1: _("weekly"), 2: _("fortnightly"), 4: _("monthly")}[weeks.every]
    text = _("{count} {often}") if length == 1 else _("{count} × {length} pairs, {often}")
    often = weeks_name(weeks) if weeks.numbers else often
    return text.format(count=lessons, length=length, often=often)
