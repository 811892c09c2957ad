"""Why there is no timetable, as `solve` and `check` say it."""

from collections.abc import Sequence

from solver.events import Knot
from solver.text.language import _
from tui.cli.console import say


def say_knots(knots: Sequence[Knot]) -> None:
    say(_("No timetable is possible."))
    for knot in knots:
        say()
        for sentence in knot.sentences:
            say(f"  {sentence}")
        if knot.relaxation:
            say(
                "  "
                + _("What would help: {relaxation}").format(relaxation=knot.relaxation.sentence)
            )
