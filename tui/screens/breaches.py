"""The list of the hard rules that a stored timetable breaks.

No edit or run leaves such a timetable, but an earlier release may have, if a rule has since
been corrected.
"""

from solver.check import Breach
from solver.model import About
from solver.text.language import _, ngettext
from solver.text.sentences import breach_sentence
from tui.screens.dialogs import Picker
from tui.screens.host import Host
from tui.widgets.text import paragraph


async def show_breaches(app: Host, *, quietly: bool = False) -> bool:
    """Whether there were any. With `quietly`, nothing is said of a valid timetable."""
    problem, found = app.session.problem, await app.session.breaches()
    if not found:
        if not quietly:
            app.say(_("The timetable breaks no hard rule."))
        return False
    intro = ngettext(
        "The timetable breaks hard rules in {count} place. Move the lessons, or relax the rules.",
        "The timetable breaks hard rules in {count} places. Move the lessons, or relax the rules.",
        len(found),
    ).format(count=len(found))
    if quietly and len(app.screen_stack) > 1:  # a dialog would take the keys meant for another
        app.say(intro + "\n" + _("Press B to list them."), "badge-bad")
        return True
    picker: Picker[Breach] = Picker(
        _("Broken rules"),
        found,
        lambda breach: [breach_sentence(problem, breach)],
        intro=intro,
        detail=lambda breach, width: paragraph(breach_sentence(problem, breach), width),
        wide=True,
    )
    if chosen := await app.ask(picker):
        jump_to(app, chosen)
    return True


def jump_to(app: Host, breach: Breach) -> None:
    if breach.about is not None and breach.owner is not None:
        app.jump(breach.about, breach.owner)
    elif breach.lessons:
        app.jump(About.LESSONS, breach.lessons[0])
