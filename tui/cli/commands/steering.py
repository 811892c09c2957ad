"""`opora pin`, `unpin` and `relax`: their options. `editing` carries them out."""

from pathlib import Path
from typing import Any

from solver.model.limits import MOST_NUMBER, MOST_WEEKS
from solver.text.language import _
from tui.cli.arguments import Handler, Parser, UsageError, number, whole

_ID = whole(0, 2**63 - 1)
_LEAST_WEIGHT = 0.001


def pin(parser: Parser) -> Handler:
    parser.add_project()
    text = _("A lesson's id, from 'opora list'.")
    parser.add_argument("lesson", type=_ID, metavar="LESSON", help=text)
    text = _("A name, or a number from 1. With no slot, the lesson is pinned where it is.")
    parser.add_argument("day", nargs="?", metavar="DAY", help=text)
    parser.add_argument(
        "period", nargs="?", metavar="PERIOD", help=_("A name, or a number from 1.")
    )
    parser.add_argument("--room", help=_("Pin it to this room too."))
    text = _("A week in which it must meet: 1 for odd weeks, 2 for even.")
    parser.add_argument("--week", type=whole(1, MOST_WEEKS), metavar="N", help=text)
    text = _("Move it only from this date on, or with 'start' for the whole term.")
    parser.add_argument("--from", dest="since", metavar="DATE", help=text)
    return _pin


def _pin(
    project: Path,
    lesson: int,
    day: str | None,
    period: str | None,
    room: str | None,
    week: int | None,
    since: str | None,
) -> None:
    if day is not None and period is None:
        raise UsageError(_("Give a period after the day."))
    from tui.cli.commands import editing

    slot = None if day is None or period is None else (day, period)
    editing.pin(project, lesson, slot, room, week, since)


def unpin(parser: Parser) -> Handler:
    parser.add_project()
    text = _("A lesson's id, from 'opora list'.")
    parser.add_argument("lessons", type=_ID, nargs="+", metavar="LESSON", help=text)
    return _unpin


def _unpin(project: Path, lessons: list[int]) -> None:
    from tui.cli.commands import editing

    editing.unpin(project, lessons)


def relax(parser: Parser) -> Handler:
    parser.add_project()
    text = _("A rule's id, from 'opora list'. With no flag, it is relaxed by one step.")
    parser.add_argument("rule", type=_ID, metavar="RULE", help=text)
    one = parser.add_mutually_exclusive_group()
    one.add_argument(
        "--limit", type=whole(0, MOST_NUMBER), metavar="N", help=_("Change its limit.")
    )
    text = _("Make it a wish of this weight.")
    one.add_argument("--weight", type=number(_LEAST_WEIGHT, MOST_NUMBER), metavar="W", help=text)
    one.add_argument("--off", action="store_true", help=_("Switch it off."))
    text = _("Except a teacher, group, room or lesson from it.")
    one.add_argument("--except", dest="excepted", metavar="NAME", help=text)
    text = _("Put it back as it was before it was relaxed.")
    one.add_argument("--restore", action="store_true", help=text)
    return _relax


def _relax(project: Path, rule: int, **how: Any) -> None:
    from tui.cli.commands import editing

    editing.relax(project, rule, editing.Relaxing(**how))
