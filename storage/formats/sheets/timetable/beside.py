"""The lessons of a card, with the kinds, teachers and rooms that stand in the columns beside it."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from solver.text.language import _
from storage.formats.sheets.cells import people
from storage.formats.sheets.cells.cutting import letters
from storage.formats.sheets.cells.held import held
from storage.formats.sheets.cells.lessons import Said, with_phrase
from storage.formats.sheets.timetable.attributes import shared_out
from storage.formats.sheets.timetable.cards import Card, Cards
from storage.formats.sheets.timetable.frame import Frame
from storage.formats.sheets.timetable.patches import Box, Patches
from storage.formats.sheets.timetable.sharing import Patch, pieces


def attach(cards: Sequence[Card], patches: Patches) -> None:
    frame, standing = patches.frame, defaultdict(list)
    boxed: dict[Box | None, list[Card]] = defaultdict(list)
    for card in cards:
        boxed[card.box].append(card)
        named = (patches.classes.get(one[:2]) for one in card.patches)
        card.attributes += [("group", one) for one in named if one]
        for cell in ((row, lane) for row in card.rows for lane in card.lanes):
            standing[cell].append(card)
    # The nearest column of a field is a card's own, and a farther one serves those that have none.
    for reach in range(max(map(len, frame.served.values()), default=0)):
        had = {(card, field) for card in cards for field, _patch in card.attributes}
        for patch in (one for one in patches.beside if reach < len(frame.served[one.column])):
            field, lane = _field(patch, frame), frame.served[patch.column][reach]
            level = [card for row in patch.rows for card in standing.get((row, lane), ())]
            near = sorted(
                boxed.get(frame.at(patch.row, lane), ()) if not reach else (),
                key=lambda one: (lane in one.lanes, one.rows.start <= patch.row, one.rows.start),
            )
            shares = _shares(patch, near, frame) or dict.fromkeys(level or near[-1:], patch.text)
            for card, text in shares.items():
                own = patch._replace(text=text)
                card.attributes += [(field, own)] * ((card, field) not in had)
    used = {patch[:2] for card in cards for _field, patch in card.attributes}
    for patch in (one for one in patches.beside if one[:2] not in used):
        remark = _("Left out: no lesson stands beside “{text}”.").format(text=patch.text[:40])
        patches.leave_out([patch], remark, is_lost=frame.attributes[patch.column] == "teacher")


def _field(patch: Patch, frame: Frame) -> str:
    """A lesson's weeks may be written over its room or its teacher, in their column."""
    field = frame.attributes[patch.column]
    is_worded = re.search(r"[^\W\d]{3}", patch.text) and len(patch.text) < 60
    return "weeks" if field in ("rooms", "teacher") and is_worded and held(patch.text) else field


def _shares(patch: Patch, boxed: Sequence[Card], frame: Frame) -> dict[Card, str]:
    """What a cell says of each of the lessons that stand side by side before it."""
    field = frame.attributes[patch.column]
    others = (at for at, own in frame.attributes.items() if own == field and at < patch.column)
    start = max(others, default=-1) if len(boxed) > 1 else patch.column
    level = [one for one in boxed if patch.row in one.rows and start < one.lanes[0] < patch.column]
    level.sort(key=lambda one: one.lanes[0])
    if len({one.lanes[0] for one in level}) < max(2, len(level)):
        return {}
    if texts := pieces(patch.text, field, len(level)):
        return dict(zip(level, texts, strict=True))
    are_alike = len({letters(one.text)[:8] for one in level}) == 1
    return dict.fromkeys(level, patch.text) if are_alike or field == "kind" else {}


def lessons_of(card: Card, reader: Cards) -> list[Said]:
    stacked: dict[str, list[str]] = defaultdict(list)
    for name, patch in card.attributes:
        stacked[name].append(patch.text.strip(" /;"))
    texts = {name: "\n".join(own) for name, own in stacked.items()}
    found = _by_lines(card, texts, reader)
    for name, text in texts.items():
        if (shared := shared_out(found, name, text)) is None:
            shared = [with_phrase(said, "note", text.replace("\n", "; ")) for said in found]
        found = shared
    # "Консультация" or "Практика" may be all that a lesson is called.
    found = [one if one.subject else replace(one, subject=one.kind) for one in found]
    if not any(said.subject for said in found):
        remark = _("Left out: “{text}” names no subject.").format(text=card.text[:40])
        is_lost = any(said.teachers or not said.notes for said in found)
        reader.patches.leave_out(card.patches, remark, is_lost)
        return []
    return [said if said.subject else with_phrase(said, "subject", "?") for said in found]


def _by_lines(card: Card, beside: dict[str, str], reader: Cards) -> list[Said]:
    """Where the columns beside it have as many lines or teachers, each line is a lesson."""
    found, lines = list(reader.read(card.text)), card.text.split("\n")
    counts = {text.count("\n") + 1 for text in beside.values()}
    is_even = counts == {len(lines)} and len(beside) > 1
    is_even |= len(people.people_within(beside.get("teacher", ""))) == len(lines)
    if len(found) < len(lines) and is_even:
        apart = [said for line in lines for said in reader.read(line)]
        return apart if all(said.subject[:1].isupper() for said in apart) else found
    return found
