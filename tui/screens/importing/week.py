"""Asking for the size of the week."""

from functools import partial

from solver.model import Calendar
from solver.model.limits import MOST_DAYS, MOST_PERIODS
from solver.text.language import _
from tui.screens.dialogs import Prompt
from tui.screens.host import Host


async def ask_week(app: Host, calendar: Calendar) -> list[int] | None:
    """The days, and the pairs in each."""
    answers = []
    for question, now, most in (
        (_("Days a week:"), len(calendar.days), MOST_DAYS),
        (_("Pairs a day:"), len(calendar.periods), MOST_PERIODS),
    ):
        prompt = Prompt(_("The week"), question, partial(_count, most=most), str(now))
        if (answer := await app.ask(prompt)) is None:
            return None
        answers.append(answer)
    return answers


def _count(text: str, most: int) -> int:
    if not (text.isdecimal() and len(text) < 4 and 1 <= int(text) <= most):
        raise ValueError(_("Give a whole number from 1 to {most}.").format(most=most))
    return int(text)
