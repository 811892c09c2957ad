"""The room fund: the optional sheet of rooms, and the rooms that the load names."""

from collections import defaultdict
from dataclasses import replace

from solver.model import Building, Problem, Room
from solver.model.limits import MOST_ROOMS
from solver.text.language import _
from storage.formats.sheets.cells.rooms import RoomNeed, features, room_need
from storage.formats.sheets.cells.text import Unreadable, one_line, plain, whole_number
from storage.formats.sheets.places import Place
from storage.formats.sheets.report import Report
from storage.formats.sheets.table import Table, rows

Fit = tuple[tuple[int, ...] | None, frozenset[str]]  # a lesson's rooms and features


def too_many_rooms() -> str:
    return _("The load names more than the limit of {limit} rooms.").format(limit=MOST_ROOMS)


class RoomFund:
    """Starts from a project's rooms, if there is one, so that they keep their ids."""

    def __init__(self, report: Report, project: Problem | None) -> None:
        self._report = report
        self.buildings = dict(project.buildings) if project else {}
        self.rooms: dict[int, Room] = {}
        self._named: dict[str, list[int]] = defaultdict(list)
        self._next_id = project.next_id("rooms") if project else 1
        self._next_building = project.next_id("buildings") if project else 1
        self._listed: set[int] = set()
        self._needs: dict[str, RoomNeed] = {}
        for room in project.rooms.values() if project else ():
            self._put(room)
        # Whether these are all the rooms there are, so that a lesson may take any of them.
        self.complete = bool(project and any(one.rooms is None for one in project.lessons.values()))

    def read_sheet(self, table: Table) -> None:
        for row in rows(table, self._report):
            if len(self.rooms) > MOST_ROOMS:
                row.fault(None, too_many_rooms())
                return
            name, seats = row.read("room", one_line), row.read("seats", whole_number)
            has = frozenset().union(
                *(row.read(one, features) or () for one in ("features", "kind"))
            )
            building = self._building(row.read("building", one_line)) if name else None
            same = [one for one in self.find(name or "") if self.rooms[one].building == building]
            if not name or plain(name).rstrip(":") in ("итого", "всего", "total"):
                self._report.warn(row.place("room"), _("Left out: the row names no room."))
            elif self._listed.intersection(same):
                row.fault("room", _("The room “{name}” is listed twice.").format(name=name))
            else:
                room = self.rooms[same[0]] if same else self._new(name, building)
                self._put(replace(room, seats=seats or None, features=has))
                self._listed.add(room.id)
                self.complete = True

    def find(self, name: str) -> list[int]:
        return self._named.get(plain(name), [])

    def need(self, text: str, place: Place) -> RoomNeed:
        try:
            if text not in self._needs:
                self._needs[text] = room_need(text, lambda name: bool(self.find(name)))
        except Unreadable as cause:
            self._report.warn(place, str(cause))
            return RoomNeed()
        return self._needs[text]

    def fit(self, need: RoomNeed, place: Place) -> Fit:
        """The rooms and features of a lesson. A room that is named but not known is added."""
        if not need.needed:
            return (), frozenset()
        rooms: dict[int, None] = {}
        for name in need.names:
            rooms.update(dict.fromkeys(self._find_or_add(name, place)))
        if rooms:  # whoever named them knows that they have what is asked
            return tuple(sorted(rooms)), frozenset()
        if not self.complete:
            if need.features:
                remark = _("No list of rooms is given, so no room with “{feature}” is booked.")
                self._report.warn(place, remark.format(feature=", ".join(sorted(need.features))))
            return (), need.features
        if need.features and not self._having(need.features):
            remark = _("No room has “{feature}”, so any room is taken.")
            self._report.warn(place, remark.format(feature=", ".join(sorted(need.features))))
            return None, frozenset()
        return None, need.features

    def _find_or_add(self, name: str, place: Place) -> list[int]:
        found = self.find(name)
        if len(found) > 1:
            remark = _("Several buildings have a room “{name}”, and any of them is taken.")
            self._report.warn(place, remark.format(name=name))
        if not found and self.complete:
            found = self._having(features(name))  # a kind of room
        found = found or [self._new(name, None).id]
        if self._listed and self._listed.isdisjoint(found):
            remark = _("The room “{name}” is not on the sheet of rooms. It is added.")
            self._report.warn(place, remark.format(name=name))
        return found

    def _having(self, wanted: frozenset[str]) -> list[int]:
        return [room.id for room in self.rooms.values() if wanted and wanted <= room.features]

    def _building(self, name: str | None) -> int | None:
        if not name:
            return None
        known = (one.id for one in self.buildings.values() if plain(one.name) == plain(name))
        found = next(known, max([*self.buildings, self._next_building - 1]) + 1)
        self.buildings.setdefault(found, Building(found, name))
        return found

    def _new(self, name: str, building: int | None) -> Room:
        room = Room(self._next_id, name, building)
        self._next_id += 1
        self._put(room)
        return room

    def _put(self, room: Room) -> None:
        if room.id not in self.rooms:
            spellings = [room.name]
            if room.building is not None:
                house = self.buildings[room.building].name
                spellings += [f"{house}{joint}{room.name}" for joint in " -/"]
                spellings.append(f"{room.name} ({house})")
            for spelling in spellings:
                self._named[plain(spelling)].append(room.id)
        self.rooms[room.id] = room
