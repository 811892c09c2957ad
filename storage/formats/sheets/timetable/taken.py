"""What a grid's lines were taken for, and what else they may be. It is said when in doubt."""

from collections.abc import Iterator, Sequence

from solver.text.language import _
from storage.formats.sheets.cells.text import one_line
from storage.formats.sheets.fields import FIELDS
from storage.formats.sheets.questions import Answer, Question
from storage.formats.sheets.recipe import Content, Ingredient, Origin
from storage.formats.sheets.recognise.timetables.grids import Grid
from storage.formats.sheets.recognise.timetables.lines import OWNERS
from storage.formats.sheets.recognise.timetables.scan import Scan
from storage.formats.sheets.recognise.timetables.told import Lines
from storage.formats.sheets.report import Level, Report
from storage.formats.sheets.table import Table

# The doubts that a wrong frame may raise.
_DOUBTS = ("left_out", "cells", "groups", "groupless", "clashes", "weeks", "unplaced", "names")
_DOUBTS += ("electives", "details", "days", "twice", "whose")  # type: ignore[assignment]
_SAID = ("day", "date", "period", "time", "weeks", *OWNERS, "subgroup")
_MOST_GRIDS = 2
_MOST_RIVALS = 2
_MOST_LINES = 3


def explain_grids(tables: Sequence[Table], report: Report) -> None:
    """Of the grids in which most is doubted."""
    doubts = (one for one in report.questions.doubts if one.key.partition(":")[0] in _DOUBTS)
    places = [place[:2] for one in doubts for place in one.places]
    places += [one.place[:2] for one in report.remarks(Level.ERROR)]
    counts = {
        number: places.count((table.sheet.file, table.sheet.name))
        for number, table in enumerate(tables, 1)
        if table.content is Content.GRID
    }
    for number in sorted(filter(counts.get, counts), key=lambda n: -counts[n])[:_MOST_GRIDS]:
        table, ending = tables[number - 1], f":{number}" * (len(tables) > 1)
        sentence = _("{sheet} is read so: {lines}.")
        name = table.sheet.name or table.sheet.file
        report.totals.append(sentence.format(sheet=name, lines="; ".join(_taken(table))))
        if question := _about_owners(table, ending):
            report.questions.ask(question)
            flags = (f"--answer {question.key}={o.value} ({o.text})" for o in question.answers[1:])
            sentence = _("If other names head its lessons, give one of: {answers}.")
            report.totals.append(sentence.format(answers="; ".join(flags)))


def _taken(table: Table) -> Iterator[str]:
    for field in (*_SAID, "subject"):
        if own := table.layout.of(field):
            name = _(FIELDS[Content.GRID][field]).lower()
            yield f"{name} {', '.join(map(_where, own))}"


def _where(one: Ingredient) -> str:
    if one.origin is not Origin.CELL:
        return f"={one.constant}" if one.constant else one.origin.value
    names = Lines(one.rows, one.columns, True).spec.split("+")
    return "+".join(names) if len(names) <= _MOST_LINES else f"{names[0]}+{names[1]}…{names[-1]}"


def _about_owners(table: Table, ending: str) -> Question | None:
    """It is settled already, and shows what each other row would give."""
    own = [one for one in table.layout.of(*OWNERS) if one.rows or one.carried]
    field = own[0].field if own else "group"
    taken = {row for one in own for row in one.rows}
    rivals = [row for row in Grid(Scan(table.sheet)).rivals if row not in taken][:_MOST_RIVALS]
    if not rivals:
        return None
    now = Lines(own[0].rows, own[0].columns, True).spec if own else Origin.SHEET.value
    answers = [Answer(now, _("as it is read"))]
    for row in rivals:
        lanes = (at for one in table.layout.of("subject") for at in one.columns)
        names = dict.fromkeys(filter(None, (table.sheet.shown(row, at) for at in lanes)))
        answers.append(Answer(f"@{row + 1}", ", ".join(one_line(o)[:16] for o in [*names][:2])))
    text = _("Where is “{field}”?").format(field=_(FIELDS[Content.GRID][field]))
    place = table.sheet.place(min(taken, default=rivals[0]))
    return Question(f"column:{field}{ending}", text, answers, [place], usual=now, free=True)
