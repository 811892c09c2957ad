"""Quitting in the middle of a run, and coming back to one."""

import shlex

from solver.text.language import _
from storage.session.notices import RunState
from storage.session.session import Session
from tui.screens.dialogs import menu
from tui.screens.host import Host


async def leave(app: Host) -> None:
    session = app.session
    if (
        session.leave_going
        and session.path
        and not session.holder
        and session.state is RunState.RUNNING
    ):
        choices = [
            (_("Leave it going, and quit"), True),
            (_("Quit, and take it up next time"), False),
        ]
        intro = _("One that is left going ends by itself when it gains no more.")
        chosen = await app.ask(menu(_("A run is going"), choices, intro))
        if chosen is None:
            return
        session.leave_going = chosen[1]
    app.exit()


def left_going_sentence(session: Session) -> str:
    return _(
        "The run goes on. Come back to it with 'opora open {project}', "
        "or end it with 'opora stop {project}'."
    ).format(project=shlex.quote(str(session.path)))


def run_news(session: Session) -> tuple[str, str] | None:
    """What to say, and in which ink, of a run that was left going."""
    if session.failure:
        return session.failure, "badge-bad"
    if session.holder and session.is_detached:
        sentence = _("The run that {user} left is still going. You can pause or stop it here.")
        return sentence.format(user=session.holder.user), "linked"
    return None
