"""What the agenda and route families share: the mean over weeks and over a group's parts."""

from collections.abc import Callable, Iterator

from solver.check.layout import Layout, Week
from solver.model import Rule
from solver.model.breach import Breach

# A rule's amount in one week, given each day's closed periods.
WeekMeasure = Callable[[Week, tuple[int, ...]], int]


def breaches(layout: Layout, rule: Rule, measure: WeekMeasure) -> Iterator[Breach]:
    """One for each teacher or memberless group that breaks the rule."""
    scopes = layout.scopes
    # Many participants have the very same lessons.
    means: dict[tuple[tuple[int, ...], tuple[int, ...]], float] = {}
    for owner in scopes.owners(rule):
        closed = layout.closed(rule.about, owner)
        total = 0.0
        involved: list[int] = []
        for participant in scopes.participants.get((rule.about, owner), ()):
            key = participant.lessons, closed
            if (mean := means.get(key)) is None:
                weeks = layout.weeks(scopes.counted(rule, participant.lessons))
                mean = means[key] = sum([week.share * measure(week, closed) for week in weeks])
            if mean:
                total += participant.share * mean
                involved += participant.lessons
        if total:
            standing = filter(layout.placed.__contains__, dict.fromkeys(involved))
            lessons = scopes.counted(rule, tuple(standing))
            yield Breach(rule.id, total, lessons, rule.about, owner)
