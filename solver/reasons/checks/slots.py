"""More lessons than slots, among lessons of which no two may meet at once."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator
from functools import partial
from itertools import accumulate
from operator import le

from solver.model import Family, Kind
from solver.reasons import phrases
from solver.reasons.hall import crowded
from solver.reasons.masks import union
from solver.reasons.survey import Finding, Span, Survey
from solver.text.language import _
from solver.text.sentences import owner_name


def findings(survey: Survey) -> Iterator[Finding]:
    width = {lesson: starts.bit_count() for lesson, starts in survey.starts.items()}
    bulk = {lesson: 2 * length - 1 for lesson, length in survey.length.items()}
    for lessons, (key, who) in _exclusive(survey).items():
        lessons = survey.placeable(lessons)
        # A quick test that there is room. Taking the lessons with the fewest starts first, each
        # has more starts than those before it can block.
        order = sorted(lessons, key=width.__getitem__)
        if all(map(le, accumulate(map(bulk.__getitem__, order)), map(width.__getitem__, order))):
            continue
        for span in survey.spans(lessons):
            if found := _too_many(survey, span, key, who) or _too_long(survey, span, key, who):
                yield from found
                break


def _exclusive(survey: Survey) -> dict[tuple[int, ...], tuple[Hashable, Callable[[], str]]]:
    found: dict[tuple[int, ...], tuple[Hashable, Callable[[], str]]] = {}
    for owner, participants in survey.scopes.participants.items():
        for one in participants:
            if one.lessons not in found:
                found[one.lessons] = ("slots", owner), partial(owner_name, survey.problem, *owner)
    for rule in survey.rules[Family.PAIR]:
        if rule.kind is Kind.NOT_OVERLAPPING:
            for lessons in survey.scopes.sets(rule):
                found.setdefault(lessons, (("slots", rule.id), _kept_apart))
    return found


def _kept_apart() -> str:
    return _("A set of lessons that must not overlap")


def _too_many(survey: Survey, span: Span, key: Hashable, who: Callable[[], str]) -> list[Finding]:
    demands: dict[int, int] = defaultdict(int)
    for lesson, count in span.meetings.items():
        demands[survey.cover[lesson]] += count * survey.length[lesson]
    wanted, weeks = 0, span.size
    for mask in sorted(demands, key=int.bit_count):
        wanted += demands[mask]
        if wanted > weeks * mask.bit_count():
            break
    else:
        return []

    def sentence(meetings: dict[int, int], slots: int) -> str:
        if len(meetings) == len(span.meetings):
            text = _("{who} has {load} and {free}")
        else:
            text = _("{who} has {load} with only {free} open to them ({slots}): {lessons}")
        reason = text.format(
            who=who(),
            load=phrases.load(survey, meetings),
            free=phrases.free_slots(weeks * slots.bit_count()),
            slots=phrases.times(survey, slots),
            lessons=phrases.names(survey, meetings),
        )
        return phrases.during(span, reason)

    found = []
    copies = union(1 << week * survey.grid.size for week in range(weeks))
    for group in crowded({mask * copies: count for mask, count in demands.items()}):
        masks = {mask & survey.grid.everywhere for mask in group}
        meetings = {i: count for i, count in span.meetings.items() if survey.cover[i] in masks}
        found.append(Finding(key, meetings, partial(sentence, meetings, union(masks))))
    return found


def _too_long(survey: Survey, span: Span, key: Hashable, who: Callable[[], str]) -> list[Finding]:
    """A run of five free periods holds only two doubles."""

    def sentence(count: int, length: int, room: int) -> str:
        text = _("{who} has {lessons} of {periods} or more, and the free slots can hold {room}")
        fields = {"lessons": phrases.lessons(count), "periods": phrases.periods(length)}
        return phrases.during(span, text.format(who=who(), room=room, **fields))

    long = survey.long.intersection(span.meetings)
    for length in sorted({survey.length[lesson] for lesson in long}):
        lessons = [lesson for lesson in long if survey.length[lesson] >= length]
        count = sum(span.meetings[lesson] for lesson in lessons)
        if count * length <= survey.starts[lessons[0]].bit_count():
            continue
        runs = survey.grid.runs(union(survey.cover[lesson] for lesson in lessons))
        if count > (room := span.size * sum(run // length for run in runs)):
            return [Finding(key, lessons, partial(sentence, count, length, room))]
    return []
