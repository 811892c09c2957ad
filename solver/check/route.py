"""Rules on one participant's rooms through a day."""

from collections import Counter
from collections.abc import Iterator
from itertools import pairwise

from solver.check import weekly
from solver.check.layout import Layout, Week
from solver.model import Kind, Rule
from solver.model.breach import Breach


def breaches(layout: Layout, rule: Rule) -> Iterator[Breach]:
    if len(layout.problem.buildings) > 1:
        yield from weekly.breaches(layout, rule, measure(layout, rule))


def measure(layout: Layout, rule: Rule) -> weekly.WeekMeasure:
    rooms = layout.problem.rooms.values()
    buildings: dict[int | None, int] = {r.id: r.building for r in rooms if r.building is not None}
    return lambda week, off: _amount(rule, _changes(week, buildings))


def _changes(week: Week, buildings: dict[int | None, int]) -> list[tuple[int, int]]:
    """For each change of building, its day and the periods that there are for it."""
    stops = [(m.day, m.start, m.end, buildings[m.room]) for m in week.placed if m.room in buildings]
    return [
        (day, start - end)
        for (day, _, end, here), (next_day, start, _, there) in pairwise(sorted(stops))
        if day == next_day and here != there
    ]


def _amount(rule: Rule, changes: list[tuple[int, int]]) -> int:
    if not changes:
        return 0
    match rule.kind:
        case Kind.BUILDING_CHANGES_DAILY:
            daily = Counter(day for day, _ in changes)
            return sum(max(count - rule.limit, 0) for count in daily.values())
        case Kind.BUILDING_CHANGES_WEEKLY:
            return max(len(changes) - rule.limit, 0)
        case Kind.TRAVEL:
            return sum(between < rule.limit for _, between in changes)
    raise ValueError(rule.kind)
