"""Asking what to put first. A run that is going follows the answer at once."""

from solver.score.priorities import (
    Priority,
    priorities_name,
    priority_sentence,
    priority_title,
    toggled,
)
from solver.score.renewal import priorities_of, renewal
from solver.text.language import _
from storage.session.edit import Refused
from storage.session.edits.defaults import set_priorities, take_defaults
from storage.session.notices import RunState
from tui.screens.dialogs import Confirm, Picker
from tui.screens.host import Host
from tui.widgets.rows import Column
from tui.widgets.text import paragraph


async def ask_priorities(app: Host) -> None:
    held = priorities_of(app.session.problem)
    picker: Picker[Priority] = Picker(
        _("Priorities"),
        list(Priority),
        lambda one: ["[x]" if one in held else "[ ]", priority_title(one)],
        [Column(width=3), Column()],
        intro=_("Enter sets one, or takes it off. Several may be set."),
        detail=lambda one, width: paragraph(priority_sentence(one), width),
    )
    if chosen := await app.ask(picker):
        problem = app.session.problem
        wanted = toggled(priorities_of(problem), chosen)
        if not (edit := set_priorities(problem, wanted)).deltas:
            raise Refused(_("You have set these wishes yourself, so a priority leaves them alone."))
        await app.session.edit(edit)
        if app.session.state is RunState.IDLE:
            text = _("{names}. Press Space on the desk to improve the timetable by this.")
            app.say(text.format(names=priorities_name(wanted)))


async def offer_defaults(app: Host) -> None:
    problem = app.session.problem
    deltas, kept = renewal(problem, priorities_of(problem), whole=True)
    if not deltas:
        raise Refused(_("This project already has the default wishes."))
    added, removed = (sum(one[side] is None for one in deltas) for side in (2, 3))
    question = _(
        "Wishes added: {added}, changed: {changed}, removed: {removed}. Left as you set them: "
        "{kept}. Your own rules stay, and no lesson moves until you improve the timetable."
    ).format(added=added, changed=len(deltas) - added - removed, removed=removed, kept=len(kept))
    if await app.ask(Confirm(_("Take the default wishes"), question)):
        await app.session.edit(take_defaults(app.session.problem))
