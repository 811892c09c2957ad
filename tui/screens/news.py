"""What the app tells unasked: what an edit did, and the warnings from reading or writing a file."""

from collections.abc import Sequence

from solver.text.language import _, ngettext
from storage.session.notices import Edited
from tui.screens.dialogs import Reader
from tui.widgets.text import Line, paragraph


def warnings_of(warnings: Sequence[str]) -> Reader:
    def write(width: int) -> list[Line]:
        return [line for text in warnings for line in paragraph(text, width, "", ("• ", "warn"))]

    return Reader(_("Warnings"), write)


def sentence_of(edited: Edited) -> str:
    """With its author, if it was made elsewhere."""
    entry = edited.entry
    return f"{entry.author}: {entry.sentence}" if edited.remote else entry.sentence


def news_of(edited: Edited) -> str:
    parts = [sentence_of(edited)]
    left = sum(at is None for at in edited.moves.values())
    if moved := len(edited.moves) - left:
        text = ngettext("{count} lesson moved", "{count} lessons moved", moved)
        parts.append(text.format(count=moved))
    if left:
        text = ngettext("{count} lesson taken off", "{count} lessons taken off", left)
        parts.append(text.format(count=left))
    return " · ".join(parts)
