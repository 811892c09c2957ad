"""A slash or a line of dashes that parts two lessons of one cell: odd weeks and even, as a rule."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from solver.text.language import _
from storage.formats.sheets.cells.cutting import letters
from storage.formats.sheets.cells.groups import Part
from storage.formats.sheets.cells.held import parity
from storage.formats.sheets.cells.lessons import Said, is_free
from storage.formats.sheets.questions import Answer, Question
from storage.formats.sheets.timetable.cards import Card, Cards
from storage.formats.sheets.timetable.halves import in_weeks

_DASHES = re.compile(r"\s*[-–—_=]{4,}\s*")
_SLASH = re.compile(r"\s*(?://?|\\)(?!\d(?<=\d.\d)|[а-я](?<=\w.\w))\s*(?![^()]*\))")


def divided(
    cards: Sequence[Card], reader: Cards, has_weeks: bool, ask: Callable[[Question], str]
) -> tuple[list[Card], str]:
    """A card that is divided becomes one for each side that is not empty.

    `has_weeks` is whether the grid shows weeks in another way. What the sides are comes second.
    """
    found = []
    for card in cards:
        if (sides := _sides(card, reader)) is None:
            found.append(card)
            continue
        for turn, text in ((turn, one) for turn, one in enumerate(sides) if not is_free(one)):
            patches = [one._replace(text=text * (not n)) for n, one in enumerate(card.patches)]
            beside = [(name, o._replace(text=_share(o.text, turn))) for name, o in card.attributes]
            found.append(replace(card, patches=patches, attributes=beside, turn=turn))
    question = _question({card: reader.read(card.text) for card in found}, reader, has_weeks)
    meaning = ask(question) if question.places else ""
    return list(cards) if meaning == "nothing" else found, meaning


def in_turn(lessons: Sequence[Said], turn: int | None, meaning: str) -> list[Said]:
    """The lessons of one side of a divider."""
    if turn is None or not meaning or _are_explicit(lessons):
        return list(lessons)
    if meaning == "subgroups":
        return [replace(said, part=said.part or Part(turn + 1, 2)) for said in lessons]
    return [in_weeks(said, parity(1 + (turn + (meaning == "even")) % 2)) for said in lessons]


def _are_explicit(lessons: Sequence[Said]) -> bool:
    return all(one.part or one.names_its_weeks for one in lessons)


def _sides(card: Card, reader: Cards) -> Sequence[str] | None:
    text = card.text if "://" not in card.text else ""
    if len(sides := _DASHES.split(text)) == 2:
        return sides if all(is_free(one) or _opens(one, reader) for one in sides) else None
    if reader.known.record and reader.known.record.sign == "/":  # there it parts fields
        return None
    cuts = [(text[: one.start()], text[one.end() :]) for one in _SLASH.finditer(text)][:12]
    is_echoed = any(
        name == "teacher" and len(_SLASH.split(one.text)) == 2 for name, one in card.attributes
    )
    fitting = [
        (left, right)
        for left, right in cuts
        if _are_two(left, right, reader, is_echoed and len(cuts) == 1)
        or (len(cuts) == 1 and re.fullmatch(r"\W*", min(left, right, key=len)))
    ]
    return fitting[0] if len(fitting) == 1 else None


def _opens(text: str, reader: Cards) -> bool:
    return any(said.subject for said in reader.read(text)[:1])


def _are_two(left: str, right: str, reader: Cards, is_echoed: bool) -> bool:
    if not (_opens(left, reader) and _opens(right, reader)):
        return False
    both = reader.read(left)[-1], reader.read(right)[0]
    leads = [
        any(text.startswith(name) for name in reader.read(text)[0].teachers)
        for text in (left, right)
    ]
    if leads[1] > leads[0]:  # the slash is between two teachers
        return False
    are_known = all(letters(said.subject) in reader.known.subjects for said in both)
    if are_known and bool(both[0].teachers) == bool(both[1].teachers):
        return True
    is_closed = (both[0].teachers or both[0].rooms) and not both[0].notes and both[1].has_details
    return not both[1].subject[0].islower() and bool(is_echoed or is_closed)


def _share(text: str, turn: int) -> str:
    sides = next((own for form in (_DASHES, "/") if len(own := re.split(form, text)) == 2), None)
    return sides[turn].strip() if sides else text


def _question(lessons: Mapping[Card, Sequence[Said]], reader: Cards, has_weeks: bool) -> Question:
    own = [
        card
        for card, said in lessons.items()
        if card.turn is not None and not _are_explicit(said)
        if not any(name in ("weeks", "subgroup") for name, _patch in card.attributes)
    ]
    subjects: dict[object, list[str]] = {}
    for card in own:
        subjects.setdefault(card.patches[0][:2], []).append(letters(lessons[card][0].subject))
    has_weeks |= sum(
        any(o.weeks for o in own[0].held) for own in lessons.values() if own
    ) * 10 > len(lessons)
    is_lopsided = any(len(both) == 1 for both in subjects.values())
    are_alike = all(len(set(both)) == 1 for both in subjects.values())
    answers = {
        "odd": _("the first is odd weeks, and the second even"),
        "even": _("the first is even weeks, and the second odd"),
        "subgroups": _("they are two subgroups'"),
        "nothing": _("nothing: such a cell is not divided"),
    }
    likeliest = "subgroups" if has_weeks or (are_alike and not is_lopsided) else "odd"
    return Question(
        "divider",
        _("A slash or a line parts two lessons in some cells. What does it mean?"),
        [Answer(one, answers[one]) for one in dict.fromkeys((likeliest, *answers))],
        [reader.patches.place(one.patches[0]) for one in own],
        guessable=is_lopsided or are_alike or has_weeks,
    )
