"""A lesson's kind, teacher, room or weeks where they have a cell of their own."""

import re
from collections.abc import Sequence
from dataclasses import replace

from storage.formats.sheets.cells import groups, people
from storage.formats.sheets.cells.held import held
from storage.formats.sheets.cells.kind_phrases import is_kind
from storage.formats.sheets.cells.lessons import Said, is_free, part_of, with_phrase
from storage.formats.sheets.cells.text import Unreadable, one_line

ATTRIBUTES = ("kind", "teacher", "rooms", "weeks", "group", "subgroup", "note")


def with_attribute(said: Said, field: str, text: str) -> Said:
    """What cannot be understood becomes a note."""
    if is_free(text):
        return said
    if (
        field in ("teacher", "rooms")
        and re.match(r"(?i)(?:со?|до|по|from) \d|.*нед", text)
        and held(text)
    ):
        field = "weeks"
    if field == "rooms" and people.people_within(text) == (text,):  # it has strayed a column
        field = "teacher"
    if field == "teacher":
        found = people.people_within(text) if re.search("[а-яі]", text) else ()
        return replace(said, teachers=(*said.teachers, *(found or people.people(text))))
    if field == "kind":
        return replace(said, kind=one_line(text))
    if field == "weeks" and (weeks := held(text)):  # it says more than the subject's cell
        return replace(said, held=(weeks, *said.held))
    if field == "subgroup":
        if is_kind(text) and len(text) > 1:  # a lecture is for everyone, so it has no number
            return replace(said, kind=said.kind or one_line(text))
        if re.fullmatch(r"1 ?[.,/+и-] ?2", text):  # both
            return said
        try:
            return replace(said, part=groups.subgroup(text) or said.part)
        except Unreadable:
            return with_phrase(said, "note", one_line(text))
    if field == "group" and (part := part_of(text)) and re.fullmatch(r"\d", text):
        return replace(said, part=part)
    return with_phrase(said, field, text if field in ("rooms", "group") else one_line(text))


def shared_out(lessons: Sequence[Said], field: str, text: str) -> list[Said] | None:
    """A line for each of a cell's lessons, or all for each. None if they cannot be matched."""
    if len(lessons) == 1:
        lines = dict.fromkeys(text.split("\n"))
        return [with_attribute(lessons[0], field, "\n".join(lines))]
    names = people.people_within(text) if field == "teacher" else ()
    text = "\n".join(names) if len(names) == len(lessons) else text
    joints = r"\n", r"\n|[,;] ?| / ", r"[\s,;/]+" if field in ("rooms", "kind") else r"\n|/"
    is_one_kind = field == "kind" and re.search(r"(?i)зан|раб|роб|урок", text)
    for joint in joints[:1] if is_one_kind else joints:
        pieces = re.split(joint, text)
        # A slash parts two rooms, but not a room from its building: 56/К1.
        is_one = field == "rooms" and re.fullmatch(r"\d+\w?/(?:\D\w*|\d)", text)
        if len(pieces) == len(lessons) and not is_one:
            pairs = zip(lessons, pieces, strict=True)
            return [with_attribute(said, field, piece) for said, piece in pairs]
    return None if "\n" in text else [with_attribute(said, field, text) for said in lessons]


def attending(names: Sequence[str]) -> groups.Attending:
    """The groups of some cells. A cell that is no list of them is one name."""
    found: list[tuple[str, groups.Part | None]] = []
    for text in names:
        try:
            found += groups.groups(text)
        except Unreadable:
            found.append((one_line(text), None))
    return tuple(dict.fromkeys(found))
