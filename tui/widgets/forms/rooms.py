"""The forms for a room and for a building."""

from dataclasses import replace
from functools import partial

from solver.model import Building, Problem, Room
from solver.model.limits import MOST_TRAVEL
from solver.text.language import N_, _
from storage.session import edits
from storage.session.edit import Edit
from tui import parsing
from tui.widgets.forms.fields import Text, yes_or_no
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
        row, buildings = self.row, self.problem.buildings
        self.name = self.add(Text(_("Name"), row.name, parsing.required))
        hint = _("Minutes given between two campuses serve for all their buildings.")
        known = (building.campus for building in buildings.values() if building.campus)
        self.campus = self.add(Text(_("Campus"), row.campus, str, hint, known=known))
        others = [key for key in in_order(self.problem, "buildings") if self.new or key != row.id]
        self.minutes = {key: self.add(self._minutes_field(buildings[key])) for key in others}

    def _minutes_field(self, other: Building) -> Text[int | None]:
        given = dict(self.row.travel).get(other.id, dict(other.travel).get(self.row.id))
        return Text(
            _("Minutes to {name}").format(name=other.name),
            None if self.new else given,
            lambda text: parsing.whole(text, most=MOST_TRAVEL) if text else None,
            _("The way there or back. It is set against the breaks between the bells."),
        )

    def typed(self) -> Building:
        name = self.unique(self.name, self.problem.buildings.values())
        typed = ((key, field.read()) for key, field in sorted(self.minutes.items()))
        travel = tuple((key, minutes) for key, minutes in typed if minutes is not None)
        return replace(self.row, name=name, campus=self.campus.read(), travel=travel)

    def edit(self) -> Edit:
        """Where the other building also states the minutes, it is kept in agreement."""
        saved = self.to_save(self.typed())
        minutes, others = dict(saved.travel), []
        for other in self.problem.buildings.values():
            if saved.id in (theirs := dict(other.travel)):
                del theirs[saved.id]
                theirs |= {saved.id: minutes[other.id]} if other.id in minutes else {}
                others.append(replace(other, travel=tuple(sorted(theirs.items()))))
        return edits.put_rows(self.problem, saved, *others)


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
        hint = _("A gym, a lab or a computer room: it is kept for the lessons that need it.")
        self.special = self.add(yes_or_no(_("Special"), row.special, hint))
        hint = _("A gym may hold several classes together. They share its seats.")
        counts = partial(parsing.whole, least=1)
        self.at_once = self.add(Text(_("Classes at once"), row.at_once, counts, hint))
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
        if parts and self.at_once.read() > 1:
            raise self.at_once.refuse(_("A joined room takes one class at a time."))
        return replace(
            self.row,
            name=name,
            building=building,
            seats=seats,
            features=features,
            parts=parts,
            special=self.special.value(),
            at_once=self.at_once.read(),
        )

    def edit(self) -> Edit:
        room, key = self.to_save(self.typed()), self.problem.next_id("buildings")
        added = [Building(key, name) for name in self.building.read() if isinstance(name, str)]
        return edits.put_rows(self.problem, room, *added)
