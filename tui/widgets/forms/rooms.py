"""The forms for a room and for a building."""

from dataclasses import replace

from solver.model import Building, Problem, Room
from solver.text.language import N_, _
from storage.session import edits
from storage.session.edit import Edit
from tui import parsing
from tui.widgets.forms.fields import Text
from tui.widgets.forms.form import RowForm
from tui.widgets.forms.naming import in_order, namer
from tui.widgets.forms.picking import Pick


def equipment_field(problem: Problem, held: frozenset[str], hint: str) -> Text[frozenset[str]]:
    known = (word for room in problem.rooms.values() for word in room.features)
    text = parsing.words_text(held)
    return Text(_("Equipment"), held, parsing.words, hint, text=text, known=known)


class BuildingForm(RowForm[Building]):
    TABLE = "buildings"
    TITLES = N_("Building"), N_("New building")

    def build(self) -> None:
        self.name = self.add(Text(_("Name"), self.row.name, parsing.required))

    def typed(self) -> Building:
        return replace(self.row, name=self.unique(self.name, self.problem.buildings.values()))


class RoomForm(RowForm[Room]):
    TABLE = "rooms"
    TITLES = N_("Room"), N_("New room")

    def build(self) -> None:
        row = self.row
        hint = _("Its number or name. Another building may have the same one.")
        self.name = self.add(Text(_("Name"), row.name, parsing.required, hint))
        self.seats = self.add(
            Text(_("Seats"), row.seats, parsing.optional_whole, placeholder=lambda: _("enough"))
        )
        self.building: Pick[int | str] = self.add(
            Pick(
                _("Building"),
                [] if row.building is None else [row.building],
                lambda: in_order(self.problem, "buildings"),
                namer(self, "buildings"),
                single=True,
                create=str,
            )
        )
        hint = _("What a lesson can ask for, with commas between: projector, computers.")
        self.features = self.add(equipment_field(self.problem, row.features, hint))
        hint = _("For a hall made of other rooms: a lesson in it takes them all.")
        self.parts: Pick[int] = self.add(
            Pick(_("Joins rooms"), row.parts, self._plain_rooms, namer(self, "rooms"), hint)
        )

    def _plain_rooms(self) -> list[int]:
        rooms, own = self.problem.rooms, None if self.new else self.row.id
        return [r for r in in_order(self.problem, "rooms") if r != own and not rooms[r].parts]

    def typed(self) -> Room:
        chosen = next(iter(self.building.read()), None)
        building = self.problem.next_id("buildings") if isinstance(chosen, str) else chosen
        rooms = self.problem.rooms.values()
        neighbours = (room for room in rooms if room.building == building)
        name = self.unique(self.name, neighbours, moved=building != self.row.building)
        if self.parts.read() and not self.new and any(self.row.id in r.parts for r in rooms):
            raise self.parts.refuse(_("This room is itself a part of a joined room."))
        seats, features, parts = self.seats.read(), self.features.read(), self.parts.read()
        return replace(
            self.row, name=name, building=building, seats=seats, features=features, parts=parts
        )

    def edit(self) -> Edit:
        room, key = self.to_save(self.typed()), self.problem.next_id("buildings")
        added = [Building(key, name) for name in self.building.read() if isinstance(name, str)]
        return edits.put_rows(self.problem, room, *added)
