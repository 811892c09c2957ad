"""`opora list`: rows with the ids that `pin`, `unpin` and `relax` take, a tab between fields."""

from pathlib import Path
from typing import Any

from solver.model import About
from solver.model.filters import Selection
from solver.text.language import _
from tui.cli.arguments import Handler, Parser
from tui.cli.console import say
from tui.cli.filtering import add_filter, known_filter, typed_filter


def list_(parser: Parser) -> Handler:
    parser.add_source()
    choices = [*(about.value for about in About), "rules"]
    text = _("What to list. Default: lessons.")
    parser.add_argument("rows", nargs="?", choices=choices, default="lessons", help=text)
    add_filter(parser)
    return _list


def _list(source: Path, rows: str, skip_unsupported: bool, **filters: Any) -> None:
    from solver.text.sentences import lesson_name, rule_sentence, state_name
    from tui.cli.sources import names_of, read_source, where

    reading = read_source(source, skip_unsupported)
    problem = reading.problem
    selection = Selection(problem, known_filter(problem, typed_filter(filters)))
    if rows == "lessons":
        for i in sorted(selection.lessons):
            lesson = problem.lessons[i]
            teachers = ", ".join(problem.teachers[t].name for t in lesson.teachers)
            place = where(problem, i, reading.timetable.get(i))
            pinned = _("pinned") if i in problem.pins else ""
            say(i, lesson_name(problem, i), teachers, place, pinned)
    elif rows == "rules":
        for i, rule in sorted(problem.rules.items()):
            if selection.binds(rule):
                say(i, state_name(rule), rule_sentence(problem, rule))
    else:
        names = names_of(problem, About(rows))
        for i in sorted(selection.of(About(rows))):
            say(i, names[i][-1])
