"""The set family."""

from collections import defaultdict
from collections.abc import Callable

from solver.exact.formula import FALSE, TRUE, ones
from solver.exact.links import Bundle, Links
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
    bundles = links.among(lessons)
    for week in links.views(bundles, rule) or [0]:
        days = ones(map(links.formula.any_of, links.on_days(bundles, week)))
        absent = [(~links.meets(bundle, week), len(bundle.ids)) for bundle in bundles]
        links.formula.between([*days, *absent], rule.limit - left_out)


def _most_on_a_day(links: Links, rule: Rule, lessons: Lessons) -> None:
    bundles = links.among(lessons)
    for week in links.views(bundles, rule):
        for starts in links.on_days(bundles, week):
            links.formula.at_most(starts, rule.limit)


def _grouped(links: Links, rule: Rule, lessons: Lessons) -> None:
    bundles, every = links.among(lessons), links.domains.problem.lessons
    left_out = [every[i] for i in lessons if i not in links.bundle_of]
    for week in links.weeks:
        if week & links.term.of_rule(rule) and any(bundle.phases_in(week) for bundle in bundles):
            spare = sum(x.length for x in left_out if links.term.possible(x) & week)
            _one_block(links, bundles, week, spare)


def _one_block(links: Links, bundles: tuple[Bundle, ...], week: int, spare: int) -> None:
    """`spare` periods of the block may be kept for lessons that are left out."""
    formula, grid = links.formula, links.grid
    load = [
        (links.meets(bundle, week), len(bundle.ids) * bundle.lesson.length) for bundle in bundles
    ]
    least = spare + sum(periods for meets, periods in load if meets == TRUE)
    most = spare + sum(periods for meets, periods in load if meets != FALSE)
    cover = links.cover(bundles, week)
    for literals in cover:
        formula.at_most(literals, 1)
    busy = [formula.any_of(literals, exclusive=True) for literals in cover]
    for slot in bits(grid.open):
        onwards = grid.open >> slot << slot
        block = list(bits(onwards & grid.day(slot // grid.periods)))[: max(most, 1)]
        formula.forbid(busy[block[-1] + 1 :], busy[slot])
        for length, last in enumerate(block[least:], least + 1):
            formula.between(load, length - spare, when=formula.all_of(busy[slot], busy[last]))


def _most_at_once(links: Links, rule: Rule, lessons: Lessons) -> None:
    bundles = links.among(lessons)
    for week in links.views(bundles, rule):
        cover = links.cover(bundles, week)
        for slot in bits(links.grid.mask(rule.slots)):
            links.formula.at_most(cover[slot], rule.limit)


def _most_slots(links: Links, rule: Rule, lessons: Lessons) -> None:
    bundles = links.among(lessons)
    for week in links.views(bundles, rule):
        cover = links.cover(bundles, week)
        taken = [links.formula.any_of(cover[slot]) for slot in bits(links.grid.mask(rule.slots))]
        links.formula.at_most(taken, rule.limit)


def _most_rooms(links: Links, rule: Rule, lessons: Lessons) -> None:
    uses: dict[int, list[int]] = defaultdict(list)
    for bundle in links.among(lessons):
        for _, room, literal in in_room(bundle, links.term.of_rule(rule)):
            uses[room].append(literal)
    links.formula.at_most([links.formula.any_of(use) for use in uses.values()], rule.limit)


def _same_room_in_row(links: Links, rule: Rule, lessons: Lessons) -> None:
    bundles, formula = links.among(lessons), links.formula
    for week in links.views(bundles, rule):
        starting: dict[int, dict[int, list[int]]] = defaultdict(lambda: defaultdict(list))
        ending: dict[tuple[int, int], list[int]] = defaultdict(list)
        # Two links of a lone lesson never hold together, so it need not be kept from itself.
        for bundle in bundles:
            for start, room, literal in in_room(bundle, week):
                starting[start][room].append(literal)
                ending[start + bundle.lesson.length, room].append(literal)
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
