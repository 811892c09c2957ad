"""An edit as plain data. `storage.session.edits` builds them and `Session.edit` takes them."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from solver.model import Pin
from solver.model.deltas import Delta, Moves
from storage.errors import StorageError
from storage.project.records import Description


class Refused(StorageError):
    """What was asked cannot be done, and nothing has changed. The text says why."""


class Declined(Refused):
    """The dispatcher saw what an edit would do, and said no."""


@dataclass(frozen=True)
class Edit:
    description: Description
    deltas: tuple[Delta, ...] = ()
    wanted: Mapping[int, Pin] = field(default_factory=dict)  # lessons to place, moving others away
    moves: Moves = field(default_factory=dict)  # made first; what they break is then mended

    @property
    def pointed_at(self) -> set[int]:
        """The lessons that it names. Any other that it moves is moved to make way."""
        rows = (delta.key for delta in self.deltas if delta.table in ("lessons", "pins"))
        return {*rows, *self.wanted, *self.moves}
