"""The set family."""

from collections import defaultdict
from collections.abc import Callable

from solver.exact.formula import ones
from solver.exact.links import Links
from solver.exact.rooms import in_room
from solver.model import Kind, Rule
from solver.reasons.masks import bits

Lessons = tuple[int, ...]


def encode(links: Links) -> None:
    for rule, lessons in links.sets:
        if rule.kind in _KINDS and links.among(lessons):
            _KINDS[rule.kind](links, rule, lessons)


def _spread(links: Links, rule: Rule, lessons: Lessons) -> None:
    left_out = sum(lesson not in links.bundle_of for lesson in lessons)
    days = map(links.formula.any_of, links.on_days(links.among(lessons)))
    links.formula.between(ones(days), rule.limit - left_out)


def _most_on_a_day(links: Links, rule: Rule, lessons: Lessons) -> None:
    for starts in links.on_days(links.among(lessons)):
        links.formula.at_most(starts, rule.limit)


def _grouped(links: Links, rule: Rule, lessons: Lessons) -> None:
    formula, grid, bundles = links.formula, links.grid, links.among(lessons)
    length = sum(links.domains.problem.lessons[lesson].length for lesson in lessons)
    cover = links.cover(bundles)
    for literals in cover:
        formula.at_most(literals, 1)
    busy = [formula.any_of(literals, exclusive=True) for literals in cover]
    for slot in bits(grid.open):
        onwards = grid.open >> slot << slot
        block = list(bits(onwards & grid.day(slot // grid.periods)))[:length]
        formula.forbid(busy[block[-1] + 1 :], busy[slot])


def _most_at_once(links: Links, rule: Rule, lessons: Lessons) -> None:
    bundles = links.among(lessons)
    for week in links.views(bundles):
        cover = links.cover(bundles, week)
        for slot in bits(links.grid.mask(rule.slots)):
            links.formula.at_most(cover[slot], rule.limit)


def _most_slots(links: Links, rule: Rule, lessons: Lessons) -> None:
    cover = links.cover(links.among(lessons))
    taken = [links.formula.any_of(cover[slot]) for slot in bits(links.grid.mask(rule.slots))]
    links.formula.at_most(taken, rule.limit)


def _most_rooms(links: Links, rule: Rule, lessons: Lessons) -> None:
    uses: dict[int, list[int]] = defaultdict(list)
    for bundle in links.among(lessons):
        for _, room, literal in in_room(bundle):
            uses[room].append(literal)
    links.formula.at_most([links.formula.any_of(use) for use in uses.values()], rule.limit)


def _same_room_in_row(links: Links, rule: Rule, lessons: Lessons) -> None:
    starting: dict[int, dict[int, list[int]]] = defaultdict(lambda: defaultdict(list))
    ending: dict[tuple[int, int], list[int]] = defaultdict(list)
    # Two links of a lone lesson never hold together, so a lesson need not be kept from itself.
    for bundle in links.among(lessons):
        for start, room, literal in in_room(bundle):
            starting[start][room].append(literal)
            ending[start + bundle.lesson.length, room].append(literal)
    formula = links.formula
    for (slot, room), literals in ending.items():
        if slot % links.grid.periods:
            others = (formula.any_of(x) for other, x in starting[slot].items() if other != room)
            formula.forbid(others, formula.any_of(literals))


_KINDS: dict[Kind, Callable[[Links, Rule, Lessons], None]] = {
    Kind.SPREAD: _spread,
    Kind.MOST_ON_A_DAY: _most_on_a_day,
    Kind.GROUPED: _grouped,
    Kind.MOST_AT_ONCE: _most_at_once,
    Kind.MOST_SLOTS: _most_slots,
    Kind.MOST_ROOMS: _most_rooms,
    Kind.SAME_ROOM_IN_ROW: _same_room_in_row,
}
