"""What the agenda and route families share: the mean over weeks and over a group's parts."""

from collections.abc import Callable, Iterator

from solver.check.layout import Layout, TimeOff, Week
from solver.model import Rule
from solver.model.breach import Breach
from solver.model.weeks import alike_weeks

WeekMeasure = Callable[[Week, TimeOff], int]  # a rule's amount in one week
Spells = tuple[tuple[int, TimeOff], ...]  # the rule's weeks, split wherever the time off changes


def spells_of(layout: Layout, rule: Rule, owner: int) -> Spells:
    closing = layout.scopes.closing_weeks(rule.about, owner)
    spells = alike_weeks(layout.term.of_rule(rule), closing)
    return tuple([(weeks, layout.time_off(rule.about, owner, weeks)) for weeks in spells])


def mean_amount(
    layout: Layout, measure: WeekMeasure, lessons: tuple[int, ...], spells: Spells
) -> float:
    """For one participant, over all the weeks of the term."""
    return sum(
        [
            layout.term.share(week.weeks & weeks) * measure(week, off)
            for week in layout.weeks(lessons)
            for weeks, off in spells
            if week.weeks & weeks
        ]
    )


def breaches(layout: Layout, rule: Rule, measure: WeekMeasure) -> Iterator[Breach]:
    """One breach for each teacher or memberless group that breaks the rule."""
    scopes = layout.scopes
    # Many participants have the very same lessons and closed slots.
    means: dict[tuple[tuple[int, ...], Spells], float] = {}
    for owner in scopes.owners(rule):
        spells = spells_of(layout, rule, owner)
        total = 0.0
        involved: list[int] = []
        for participant in scopes.participants.get((rule.about, owner), ()):
            key = participant.lessons, spells
            if (mean := means.get(key)) is None:
                lessons = scopes.counted(rule, participant.lessons)
                mean = means[key] = mean_amount(layout, measure, lessons, spells)
            if mean:
                total += participant.share * mean
                involved += participant.lessons
        if total:
            standing = filter(layout.placed.__contains__, dict.fromkeys(involved))
            lessons = scopes.counted(rule, tuple(standing))
            yield Breach(rule.id, total, lessons, rule.about, owner)
