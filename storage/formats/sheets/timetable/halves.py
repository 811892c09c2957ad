"""What it means when a lesson fills only a part of its slot: odd weeks, or a subgroup."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Mapping, Sequence

from solver.text.language import _
from storage.formats.sheets.cells.groups import Part
from storage.formats.sheets.cells.held import Held, parity
from storage.formats.sheets.cells.lessons import Said
from storage.formats.sheets.places import Place
from storage.formats.sheets.questions import Answer, Question
from storage.formats.sheets.timetable.axis import Stripe
from storage.formats.sheets.timetable.cards import Box, Card

Lessons = Mapping[Card, Sequence[Said]]
Ask = Callable[[Question], str]
LINES = "lines"


def rows_question(
    cards: Sequence[Card], place: Callable[[Card], Place], lessons: Lessons
) -> Question | None:
    """None if no lesson that is silent about its weeks stands in a part of its slot."""
    named = [one for one in cards if any(said.subject for said in lessons[one])]
    silent = [one for one in named if not any(said.held for said in lessons[one])]
    halved = [one for one in silent if _half(one) is not None]
    stacked = Counter((one.box, one.lanes[0]) for one in silent)
    lower = [one for one in halved if _half(one) or stacked[one.box, one.lanes[0]] > 1]
    is_merged = any(len(one.patches[0].rows) == len(one.box[0].positions) > 1 for one in cards)
    crowded = [one for one in silent if stacked[one.box, one.lanes[0]] > 1]
    if not (lower or crowded or (halved and is_merged and _are_mostly_whole(cards))):
        return None
    answers = {
        "odd": _("the upper half is odd weeks, and the lower even"),
        "even": _("the upper half is even weeks, and the lower odd"),
        "weekly": _("each row is a lesson of every week"),
        LINES: _("the rows are the lines of one lesson"),
    }
    # Halves for weeks are a custom of the countries that write in Cyrillic.
    is_customary = any(re.search("[а-я]", one.text) and not one.box[0].date for one in halved)
    # A school, whose classes are like "5А", puts its subgroups one under another.
    classes = (one.box[1].texts.get("group", "") for one in halved)
    is_customary = is_customary and not all(re.fullmatch(r"\d\d? ?[^\W\d]", one) for one in classes)
    by_halves = is_customary and 2 * sum(_half(one) is not None for one in crowded) >= len(crowded)
    order = dict.fromkeys(("odd" if by_halves else "weekly", *answers))
    return Question(
        "halves",
        _("Some lessons fill only some of the rows of their slot. What does that mean?"),
        [Answer(value, answers[value]) for value in order],
        [place(one) for one in lower or crowded or halved],
    )


def _are_mostly_whole(cards: Sequence[Card]) -> bool:
    return 2 * sum(len(one.patches) > 1 for one in cards) < len(cards)


def weeks_of_halves(cards: Sequence[Card], lessons: Lessons, answer: str) -> dict[Card, Held]:
    if answer not in ("odd", "even"):
        return {}
    halves = {one: half for one in cards if (half := _half(one)) is not None}
    uppers = {(one.box, one.lanes[0]): one for one, half in halves.items() if not half}
    lowers = {(one.box, one.lanes[0]): one for one, half in halves.items() if half}
    # Unless the grid has another way to show every week, a lesson on the first row is weekly.
    shows_whole = any(len(one.box[0].positions) > 1 for one in cards if one not in halves) or any(
        key in lowers and lowers[key].text == one.text for key, one in uppers.items()
    )
    # Where a lesson takes two rows, one on the first row alone may only lack its teacher.
    two_rows = [one for one in cards if len(one.box[0].positions) == 2]
    short = {one for one in two_rows if not any(said.teachers for said in lessons[one])}
    short = set() if _are_mostly_whole(two_rows) else short
    return {
        one: parity(1 + (half + (answer == "even")) % 2)
        for one, half in halves.items()
        if half or (shows_whole and one not in short) or (one.box, one.lanes[0]) in lowers
    }


def _half(card: Card) -> int | None:
    """0 for the upper half of its slot, and 1 for the lower."""
    slot, rows = card.box[0].positions, card.rows
    if len(slot) < 2 or rows[-1] > slot[-1] or "weeks" in card.box[0].texts:
        return None
    if rows[-1] < slot[len(slot) // 2]:
        return 0 if len(slot) % 2 == 0 or len(rows) > 1 else None
    return 1 if rows[0] >= slot[(len(slot) + 1) // 2] else None


def subgroups_of_sides(
    cards: Sequence[Card], place: Callable[[Card], Place], lessons: Lessons, ask: Ask
) -> dict[Card, Part]:
    """Of the lessons that stand in only some of their group's columns."""
    starts: dict[Stripe, set[int]] = defaultdict(set)
    level: Counter[tuple[Box, int]] = Counter()
    narrow = []
    for card in cards:
        own = card.box[1].positions
        if "subgroup" not in card.box[1].texts and set(card.lanes) < set(own):
            narrow.append(card)
            starts[card.box[1]].update((own[0], card.lanes[0]))
            level.update((card.box, row) for row in card.rows)
    # Unless the grid merges cells for a whole group, a lesson in its first column alone is for all.
    wide = sum(len(one.box[1].positions) > 1 for one in cards) - len(narrow)
    found = {}
    for card in narrow:
        sides = sorted(starts[card.box[1]])
        side = sides.index(card.lanes[0])
        is_beside = any(level[card.box, row] > 1 for row in card.rows)
        if (side or is_beside or wide > len(narrow) / 8) and not all(s.part for s in lessons[card]):
            found[card] = Part(side + 1, max(2, len(sides)))
    question = Question(
        "sides",
        _("Some lessons fill only some of the columns of their group. What does that mean?"),
        [Answer("subgroups", _("they are its subgroups'")), Answer("whole", _("nothing"))],
        [place(one) for one in found],
    )
    return found if found and ask(question) == "subgroups" else {}
