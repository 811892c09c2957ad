"""What an edit did, as the sentence above the keys."""

from solver.text.language import ngettext
from storage.session.notices import Edited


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
