"""The optional sheet of rooms."""

import re
from collections.abc import Sequence
from dataclasses import replace

from solver.model import Room
from solver.model.limits import MOST_ROOMS
from solver.text.language import _
from storage.formats.sheets.body import rows
from storage.formats.sheets.cells.rooms import features, is_gym, is_special, joined
from storage.formats.sheets.cells.text import Unreadable, one_line, plain, whole_number
from storage.formats.sheets.extras.fund import RoomFund, too_many_rooms
from storage.formats.sheets.questions import Answer, Question
from storage.formats.sheets.report import Report
from storage.formats.sheets.row import Row
from storage.formats.sheets.table import Table

_COMPUTERS = ("computers", "компьютеры")
_SEATS_FOR_A_CLASS = 30
_MOST_OFFERED = 4  # classes at once


def read_rooms(tables: Sequence[Table], fund: RoomFund, report: Report) -> None:
    """What a sheet has no column for stays as the project has it."""
    for table in tables:
        for row in rows(table, report):
            if len(fund.rooms) > MOST_ROOMS:
                row.fault(None, too_many_rooms())
                return
            _read_room(row, fund)
    if fund.listed and not fund.complete:  # the others came in only because a load named them
        for room in [one for one in fund.rooms.values() if one.id not in fund.listed]:
            fund.put(replace(room, in_fund=False))
    fund.complete |= bool(fund.listed)
    for room in [fund.rooms[one] for one in fund.listed if not fund.rooms[one].parts]:
        _find_parts(room, fund)


def _read_room(row: Row, fund: RoomFund) -> None:
    name = row.read("room", one_line)
    if not name:
        row.leave_out("room", _("Left out: the row names no room."))
        return
    house = row.read("building", one_line)
    building = fund.building(house) if house else None
    if building is not None and (campus := row.read("campus", one_line)):
        fund.buildings[building] = replace(fund.buildings[building], campus=campus)
    namesakes = [fund.rooms[one] for one in fund.find(name)]
    same = [one for one in namesakes if one.building == building] or [
        one for one in namesakes if None in (one.building, building) and one.id not in fund.listed
    ]
    if any(one.id in fund.listed for one in same):
        row.fault("room", _("The room “{name}” is listed twice.").format(name=name))
        return
    room = same[0] if same else fund.new(name, building)
    room = replace(room, building=building or room.building, in_fund=True)
    fund.put(_described(room, row))
    fund.listed.add(room.id)


def _described(room: Room, row: Row) -> Room:
    has = row.table.ingredients
    if "seats" in has:
        room = replace(room, seats=row.read("seats", whole_number) or None)
    if "features" in has or "kind" in has:
        found = (row.read(one, features) or () for one in ("features", "kind"))
        room = replace(room, features=frozenset().union(*found))
    said = " ".join((room.name, *sorted(room.features)))
    special = row.read("special", _yes)
    if special is None:
        by_kind = is_special(said) or not features(row.text("kind")).isdisjoint(_COMPUTERS)
        special = "special" not in has and (by_kind or (room.special and "kind" not in has))
    at_once = row.read("at_once", _classes)
    if at_once is None and "at_once" not in has:
        at_once = _ask_at_once(room, row) if room.at_once == 1 and is_gym(said) else room.at_once
    return replace(room, special=special, at_once=at_once or 1)


def _ask_at_once(room: Room, row: Row) -> int:
    likeliest = max(1, min(_MOST_OFFERED, (room.seats or 0) // _SEATS_FOR_A_CLASS))
    counts = dict.fromkeys((likeliest, *range(1, _MOST_OFFERED + 1)))
    question = Question(
        f"at_once:{room.name}",
        _("How many classes can “{name}” hold at once?").format(name=room.name),
        [Answer(str(one), _("classes at once: {count}").format(count=one)) for one in counts],
        [row.place("room")],
        usual="1",
    )
    return int(row.report.ask(question))


def _find_parts(room: Room, fund: RoomFund) -> None:
    """A row like `101+102` joins two others."""
    found = [
        [one for one in fund.find(name) if fund.rooms[one].building == room.building]
        for name in joined(room.name, lambda name: bool(fund.find(name)))
    ]
    if len(found) > 1 and all(found):
        fund.put(replace(room, parts=tuple(sorted(own[0] for own in found))))


def _classes(text: str) -> int:
    return max(1, whole_number(text))


def _yes(text: str) -> bool:
    if re.fullmatch(r"да|так|иә|yes|y|true|истина|[1+xх✓]", plain(text)):
        return True
    if re.fullmatch(r"нет|ні|жоқ|no|n|false|ложь|0", plain(text)):
        return False
    raise Unreadable(_("“{text}” is neither yes nor no.").format(text=text))
