"""What it means when a lesson fills only some of the columns of its group: a subgroup, mostly."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from solver.text.language import _
from storage.formats.sheets.cells.groups import Part
from storage.formats.sheets.cells.held import parity
from storage.formats.sheets.cells.lessons import Said
from storage.formats.sheets.places import Place
from storage.formats.sheets.questions import Answer, Question
from storage.formats.sheets.timetable.cards import Card
from storage.formats.sheets.timetable.frame import Frame
from storage.formats.sheets.timetable.halves import in_weeks
from storage.formats.sheets.timetable.patches import Box


def lanes_in_use(cards: Sequence[Card], frame: Frame) -> set[int]:
    """Those in which a group's own lessons begin or end. The others only take up room."""
    found: set[int] = set()
    for card in cards:
        last = frame.at(card.rows.start, card.lanes[-1])
        is_own = last and last[1].texts.get("group") == card.box[1].texts.get("group")
        found.update((card.lanes[0], card.lanes[-1 if is_own else 0]))
    return found


def by_sides(
    lessons: Mapping[Card, Sequence[Said]],
    in_use: set[int],
    place: Callable[[Card], Place],
    ask: Callable[[Question], str],
) -> dict[Card, list[Said]]:
    """The lessons of such cards, with the subgroups or the weeks that their sides give them."""
    boxed: dict[Box, list[Card]] = defaultdict(list)
    wide = 0
    for card in (one for one, said in lessons.items() if said and "group" in one.box[1].texts):
        own = in_use.intersection(card.box[1].positions)
        if "subgroup" not in card.box[1].texts and in_use.intersection(card.lanes) < own:
            boxed[card.box].append(card)
        else:
            wide += len(own) > 1
    # Unless the grid merges cells for a whole group, a lesson in its first column alone is for all.
    merges = wide > sum(map(len, boxed.values())) / 8
    found = {}
    for box, cards in boxed.items():
        lanes = sorted(in_use.intersection(box[1].positions))
        for card in (one for one in cards if not all(said.part for said in lessons[one])):
            level = sorted({one.lanes[0] for one in cards[:40] if {*one.rows} & {*card.rows}})
            if part := _part(card, level, lanes, merges):
                found[card] = part
    answers = {
        "subgroups": _("they are its subgroups'"),
        "odd": _("the left is odd weeks, and the right even"),
        "even": _("the left is even weeks, and the right odd"),
        "whole": _("nothing"),
    }
    likeliest = "odd" if _take_turns(found, lessons) else "subgroups"
    question = Question(
        "sides",
        _("Some lessons fill only some of the columns of their group. What does that mean?"),
        [Answer(one, answers[one]) for one in dict.fromkeys((likeliest, *answers))],
        [place(one) for one in found],
    )
    answer = ask(question) if found else "whole"

    def sided(said: Said, part: Part) -> Said:
        if answer == "subgroups" or part.of > 2:
            return replace(said, part=said.part or part)
        return in_weeks(said, parity(1 + (part.number + (answer == "odd")) % 2))

    kept = found.items() if answer != "whole" else ()
    return {card: [sided(said, part) for said in lessons[card]] for card, part in kept}


def _take_turns(sides: Mapping[Card, Part], lessons: Mapping[Card, Sequence[Said]]) -> bool:
    """Whether teachers often have a left side and a right one at once, as only weeks allow."""
    at_once: dict[object, dict[Card, int]] = defaultdict(dict)
    for card, part in sides.items():
        down = card.box[0]
        for name in (name for said in lessons[card] for name in said.teachers):
            at_once[down.day, down.date, down.bell, card.rows.start, name][card] = part.number
    met = [own for own in at_once.values() if len({one.box for one in own}) > 1]
    crossed = sum(len(set(own.values())) > 1 for own in met)
    return crossed > max(3, 2 * (len(met) - crossed), len(sides) / 20)


def _part(card: Card, level: Sequence[int], lanes: Sequence[int], merges: bool) -> Part | None:
    """`level` are the lanes in which the cards of its rows begin, and `lanes` its group's."""
    if len(level) > 1 and card.lanes[0] in level:
        return Part(level.index(card.lanes[0]) + 1, len(level))
    own = [at for at, lane in enumerate(lanes) if lane in card.lanes]
    if not own or len(own) > 0.7 * len(lanes) or not (own[0] or merges):
        return None
    count = 3 if len(lanes) == 3 * len(own) and own[0] == len(own) else 2
    return Part(int((own[0] + own[-1] + 1) / 2 / len(lanes) * count) + 1, count)
