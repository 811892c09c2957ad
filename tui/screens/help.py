"""The help and the command palette: two views of the registry of actions."""

from collections.abc import Iterable, Sequence
from functools import partial
from itertools import groupby
from typing import Any

from textual.screen import Screen

from solver.text.language import N_, _
from tui import actions
from tui.actions import Action, key_names
from tui.keys import Offer, declared, offered
from tui.screens.dialogs import Picker, TextDialog
from tui.widgets.rows import Column
from tui.widgets.text import Line, paragraph

SECTIONS: dict[str, Sequence[Action]] = {
    N_("The run"): actions.RUN,
    N_("Placing by hand"): actions.PLACING,
    N_("With a lesson in hand"): actions.IN_HAND,
    N_("Looking around"): actions.VIEW,
    N_("In a grid"): actions.GRID,
    N_("In a list"): actions.LIST,
    N_("Everywhere"): actions.EVERYWHERE,
}
_HERE = N_("On this screen")
_KEY_WIDTH = 12


def _section(action: Action) -> str:
    return next((title for title, listed in SECTIONS.items() if action in listed), _HERE)


def _lines(listed: Iterable[Action], legend: Sequence[tuple[Line, str]], width: int) -> list[Line]:
    lines: list[Line] = []
    for marks, meaning in legend:
        first, *rest = paragraph(_(meaning), width, "", (" " * _KEY_WIDTH, ""))
        taken = sum(len(text) for text, _ink in marks)
        lines += [[*marks, (" " * (_KEY_WIDTH - taken), ""), first[1]], *rest]
    order = [_HERE, *SECTIONS]
    for title, found in groupby(sorted(listed, key=lambda a: order.index(_section(a))), _section):
        lines += [[], [(_(title), "strong accent")]]
        for action in found:
            keys = ((" ".join(key_names(action)) or ":") + " ").ljust(_KEY_WIDTH)
            lines += paragraph(_(action.title), width, "", (keys, "key"))
    return lines if legend else lines[1:]


def help_for(screen: Screen[Any], read_only: bool) -> TextDialog:
    """Every key of the screen, under the marks that its `legend` explains, if it has one."""
    listed = dict.fromkeys(
        action for _node, action in declared(screen) if not (action.edits and read_only)
    )
    return TextDialog(_("Help"), partial(_lines, listed, getattr(screen, "legend", ())))


def palette_for(screen: Screen[Any], read_only: bool) -> Picker[Offer]:
    offers = [
        offer
        for offer in offered(screen)
        if not (offer.action.motion or offer.action.name == "palette")
        if not (offer.action.edits and read_only)
    ]
    return Picker(
        _("Commands"),
        offers,
        lambda offer: [_(offer.action.title), ("".join(key_names(offer.action)[:1]), "key")],
        [Column(), Column(width=7, align="right")],
    )
