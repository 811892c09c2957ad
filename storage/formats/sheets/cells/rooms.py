"""What a row asks of its room: `2201, 2210`, `L1+L2`, `ауд. с проектором 2303`, `Zoom`."""

import re
from collections.abc import Callable
from typing import NamedTuple

from solver.text.language import _
from storage.formats.sheets.cells.text import Unreadable, is_blank, one_line, plain

# Equipment and kinds of room, under the name by which rooms and lessons are matched.
_FEATURES = {
    "проектор": r"(?:мультимедиа[- ]?)?проектор\w*",
    "мел": r"мел(?:ом)?|мелов\w+ доск\w+",
    "компьютеры": r"компьютер(?:ы|ами)|пк",
    "компьютерный класс": r"(?:комп(?:ьютерн\w+)?|диспл(?:ейн\w+)?)(?:\. ?| )(?:кл(?:асс\w*)?)\.?",
    "спортзал": r"спорт(?:ивный)?\.? ?зал|с/з",
    "projector": r"projectors?",
    "computers": r"computers?",
}
_WITH = re.compile(r"(?:^|(?<=[ .,]))(?:со?|with(?: an?)?) ((?:[^\W\d]|[ -])+)", re.IGNORECASE)
_FILLER = re.compile(
    r"\b(?:люб(?:ая|ой|ые)|any|ауд(?:итори[яи])?|rooms?)(?![\w-])\.?", re.IGNORECASE
)
_NO_ROOM = re.compile(r"нет|не (?:нужна|требуется)|без аудитории|none|no room")
_ONLINE = re.compile(
    r"\b(?:дист(?:ант|анц\w*)?|он-?лайн|удаленно|дот|қашықтан|вебинар|on-?line|remote(?:ly)?"
    r"|virtual|webinar)\b\.?",
    re.IGNORECASE,
)
_PLATFORM = re.compile(
    r"https?://\S+|\b(?:zoom|зум|moodle|мудл|(?:ms |microsoft )?teams|google (?:meet|classroom)"
    r"|meet|webex|skype|скайп|discord|jitsi|bbb|bigbluebutton|blackboard collaborate|lms|лмс|сдо"
    r"|эиос|эос|(?:яндекс[ .])?телемост|мтс[ -]линк|сферум|platonus)\d{0,3}\b",
    re.IGNORECASE,
)
_GYM = re.compile(
    r"спорт|\bфок\b|с/з|бассейн|басейн|стадион|стадіон|манеж|тренажер"
    r"|\b(?:gym\w*|sports?|pool|stadium)\b"
)
_SPECIAL = re.compile(
    r"лаборатор|\bлаб\b|зертхана|комп(?:ьютерн|.ютерн|ьютерлік|\.? ?кл)|дисплейн|лингафон|мастерск"
    r"|майстерн|\bстуди[яи]|актов\w+ зал|\b(?:labs?|laboratory|workshop|studio)\b"
    r"|\bcomputer (?:room|class|suite)"
)
_BUILDING = re.compile(r"\b(?:корп(?:ус\w?)?|здани[ея]|ғимарат\w?|building|bldg)\b\.?")
# A spreadsheet takes "2201,2210" for a decimal, and drops the last zero.
_DECIMAL = re.compile(r"(\d{3,})[.,](\d+)")

Choice = tuple[str, ...]  # one room, or several that are taken together


class RoomNeed(NamedTuple):
    choices: tuple[Choice, ...] = ()  # none: any room
    features: frozenset[str] = frozenset()
    needed: bool = True
    online: bool = False
    platform: str = ""

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(name for choice in self.choices for name in choice))


def room_need(text: str, is_known: Callable[[str], bool]) -> RoomNeed:
    """A known room is taken at its word, whatever its name looks like."""
    if is_known(one_line(text)):
        return RoomNeed(((one_line(text),),))
    if needs_no_room(text):
        return RoomNeed(needed=False)
    if pair := _DECIMAL.fullmatch(text):
        return _two_rooms(text, pair[1], pair[2], is_known)
    choices: list[Choice] = []
    wanted: set[str] = set()
    platforms: list[str] = []
    series, online = "", False
    for piece in map(str.strip, re.split(r"[,;\n]| (?:или|або|or) ", text, flags=re.IGNORECASE)):
        if not is_known(piece):
            if (online_at := platform(piece)) is not None:
                online = True
                platforms += [online_at] * bool(online_at)
                continue
            wanted.update(*map(features, _WITH.findall(piece)))
            piece = " ".join(_FILLER.sub(" ", _WITH.sub(" ", piece)).split()).strip(".")
        if series and re.fullmatch(r"\d\d?", piece):  # "Lab 1, 2, 3"
            choices.append((series + piece,))
        elif re.fullmatch(r"\d{2,}\w?(?: \d{2,}\w?)+", piece) and not is_known(piece):
            choices += [(name,) for name in piece.split()]
        elif not is_blank(piece):
            choices.append((piece,) if is_known(piece) else joined(piece, is_known))
            numbered = re.fullmatch(r"(\D+)\d\d?", piece)
            series = numbered[1] if numbered else ""
    needed = bool(choices) or not online
    found = tuple(dict.fromkeys(choices))
    return RoomNeed(found, frozenset(wanted), needed, online, ", ".join(platforms))


def joined(text: str, is_known: Callable[[str], bool]) -> Choice:
    """The rooms of `L1+L2` or `L1 and L2`. Any other text is one name."""
    parts = [one.strip() for one in re.split(r"(?i)[+&]| (?:и|і|та|and) ", text)]
    if len(parts) > 1 and (numbered := re.fullmatch(r"(\D+)\d\d?", parts[0])):  # "Lab 1+2"
        parts = [numbered[1] + one if re.fullmatch(r"\d\d?", one) else one for one in parts]
    sure = "+" in text or all(is_known(one) or re.search(r"\d", one) for one in parts)
    return tuple(dict.fromkeys(parts)) if sure and all(parts) else (text,)


def needs_no_room(text: str) -> bool:
    return _NO_ROOM.fullmatch(plain(text)) is not None


def features(text: str) -> frozenset[str]:
    pieces = (piece.strip() for piece in re.split(r"[,;]| и | and ", plain(text)))
    return frozenset(
        next((name for name, forms in _FEATURES.items() if re.fullmatch(forms, piece)), piece)
        for piece in pieces
        if not is_blank(piece)
    )


def is_gym(text: str) -> bool:
    return _GYM.search(plain(text)) is not None


def is_special(text: str) -> bool:
    """Whether a room of this name or kind is fitted for one sort of lesson."""
    return is_gym(text) or _SPECIAL.search(plain(text)) is not None


def names_a_building(text: str) -> bool:
    """Whether it is like `корпус 2`, with no room after that."""
    return _BUILDING.search(plain(text)) is not None and len(building_key(text).split()) == 1


def building_key(text: str) -> str:
    """The same for `Корпус №2`, `корп. 2` and `2 корпус`."""
    rest = _BUILDING.sub(" ", re.sub(r"(?<=\d)-?(?:ый|ой|й|м)\b", "", plain(text)))
    return " ".join(re.findall(r"[^\W_]+", re.sub(r"^(?:в|in) ", "", rest))) or plain(text)


def platform(text: str) -> str | None:
    """None unless the text says only that a lesson is online, and perhaps where."""
    rest = re.sub(r"(?i)\b(?:в|на|через|платформе|via|on|in)\b", "", _ONLINE.sub("", text))
    found = _PLATFORM.findall(text)
    if re.search(r"\w", _PLATFORM.sub("", rest)) or not (found or _ONLINE.search(text)):
        return None
    return " ".join(found)


def _two_rooms(text: str, first: str, second: str, is_known: Callable[[str], bool]) -> RoomNeed:
    whole = second.ljust(len(first), "0")
    written = len(second) == len(first) or (len(second) > len(first) and "," in text)
    if written or (is_known(first) and is_known(whole)):
        return RoomNeed(tuple(dict.fromkeys(((first,), (whole,)))))
    cause = _(
        "The room “{text}” looks like a list that a spreadsheet took for a number, "
        "so it is ignored. If you meant two rooms, write “{first}, {second}”."
    )
    raise Unreadable(cause.format(text=text, first=first, second=whole))
