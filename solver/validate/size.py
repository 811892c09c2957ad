"""The limits of `solver.model.limits`, tested before anything that large is built."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from math import comb, prod
from operator import attrgetter

from solver.model import (
    About,
    Attendee,
    Division,
    Family,
    Kind,
    Problem,
    Rule,
    State,
    Trait,
    limits,
)
from solver.model.scope import Scopes, scopes_of
from solver.text.language import N_, _
from solver.text.sentences import owner_name


def too_many(problem: Problem) -> Iterator[str]:
    calendar = problem.calendar
    for what, count, least, most in (
        (N_("Days in a week"), len(calendar.days), 1, limits.MOST_DAYS),
        (N_("Periods in a day"), len(calendar.periods), 1, limits.MOST_PERIODS),
        (N_("Weeks in the term"), calendar.weeks, 1, limits.MOST_WEEKS),
        (N_("Lessons"), len(problem.lessons), 0, limits.MOST_LESSONS),
        (N_("Teachers"), len(problem.teachers), 0, limits.MOST_TEACHERS),
        (N_("Groups"), len(problem.groups), 0, limits.MOST_GROUPS),
        (N_("Rooms"), len(problem.rooms), 0, limits.MOST_ROOMS),
        (N_("Buildings"), len(problem.buildings), 0, limits.MOST_ROOMS),
        (N_("Rules"), len(problem.rules), 0, limits.MOST_RULES),
    ):
        if not least <= count <= most:
            yield _("{what}: {count}, but there must be from {least} to {most}").format(
                what=_(what), count=count, least=least, most=most
            )


def too_much_work(problem: Problem) -> Iterator[str]:
    calendar, scopes = problem.calendar, scopes_of(problem)
    slots = len(calendar.days) * len(calendar.periods)
    links = slots * sum(lesson.phases for lesson in problem.lessons.values())
    if links > limits.MOST_LINKS:
        yield _over(_("Ways to place a lesson"), links, limits.MOST_LINKS)
        return

    fitting = (
        problem.rooms if one.rooms is None else one.rooms for one in problem.lessons.values()
    )
    if (rooms := sum(map(len, fitting))) > limits.MOST_ROOM_CHOICES:
        yield _over(_("Ways to give a lesson a room"), rooms, limits.MOST_ROOM_CHOICES)
        return

    broad = sum(
        rule.named is None and not (rule.about is About.LESSONS and (rule.subject or rule.tag))
        for rule in problem.rules.values()
    )
    if (bindings := broad * len(problem.lessons)) > limits.MOST_BINDINGS:
        yield _over(_("Rules about everyone, times lessons"), bindings, limits.MOST_BINDINGS)
        return

    choices = _part_choices(problem)
    crowded = [group for group, count in choices.items() if count > limits.MOST_PART_CHOICES]
    for group in crowded:
        yield _("{owner}: its divisions combine in {count} ways, and the limit is {most}").format(
            owner=owner_name(problem, About.GROUPS, group),
            count=choices[group],
            most=limits.MOST_PART_CHOICES,
        )
    if crowded:
        return

    students = len(problem.groups) + sum(choices.values()) - len(choices)
    holders = len(problem.teachers) + students + len(problem.rooms)
    agenda = holders * len(scopes.weeks.classes) * slots
    if agenda > limits.MOST_AGENDA_SLOTS:
        yield _over(
            _("Slots of all teachers, subgroups and rooms"), agenda, limits.MOST_AGENDA_SLOTS
        )
        return

    timed = any(rule.kind is Kind.TRAVEL_MINUTES for rule in problem.rules.values())
    if timed and len(problem.buildings) > limits.MOST_TRAVELLED:
        yield _over(_("Buildings"), len(problem.buildings), limits.MOST_TRAVELLED)
        return

    # A university's courses are slow to form, and a rough count is nearly always low enough.
    if _all_pairs(problem, scopes, roughly=True) > limits.MOST_PAIRS:
        pairs = _all_pairs(problem, scopes, roughly=False)
        if pairs > limits.MOST_PAIRS:
            yield _over(_("Pairs of lessons that the rules compare"), pairs, limits.MOST_PAIRS)


def _over(what: str, count: int, most: int) -> str:
    return _("{what}: {count}, and the limit is {most}").format(what=what, count=count, most=most)


def _part_choices(problem: Problem) -> dict[int, int]:
    """How many participants each divided group has: the parts in use, and one for the rest."""
    used: dict[tuple[int, Division], set[Attendee]] = defaultdict(set)
    for attendee in {one for lesson in problem.lessons.values() for one in lesson.groups}:
        if attendee.division is not None:
            used[attendee.group, attendee.division].add(attendee)
    counts: dict[int, list[int]] = defaultdict(list)
    for (group, division), parts in used.items():
        counts[group].append(min(len(parts) + 1, division.parts))
    return {group: prod(factors) for group, factors in counts.items()}


def _all_pairs(problem: Problem, scopes: Scopes, *, roughly: bool) -> int:
    """The count stops once it is over the limit."""
    pairs = 0
    for rule in problem.rules.values():
        if rule.state is not State.OFF and rule.kind.family is Family.PAIR:
            pairs += _pairs(problem, scopes, rule, roughly)
            if pairs > limits.MOST_PAIRS:
                break
    return pairs


def _pairs(problem: Problem, scopes: Scopes, rule: Rule, roughly: bool) -> int:
    """At least as many as the rule compares, counted without listing them."""
    if rule.kind in (Kind.BEGINS_DAY, Kind.ENDS_DAY):
        own = set(scopes.lessons(rule))
        repeated = sum(len(one) * len(own.intersection(one)) for one in scopes.days_shared(rule))
        return min(repeated, len(own) * len(problem.lessons))
    if rule.kind is Kind.NOT_WITH_TAG:
        return len(scopes.lessons(rule)) * len(scopes.tagged(rule.next_tag))
    if rule.kind is Kind.TAGS_APART:
        return sum(
            len(scopes.counted(rule, lessons))
            * sum(problem.lessons[lesson].has_tag(rule.next_tag) for lesson in lessons)
            for lessons in {one.lessons for one in scopes.bound(rule)}
        )
    named = rule.named if rule.about is About.LESSONS else None
    sizes: Iterable[int]
    if named is None and roughly and rule.kind.by_course:
        lessons = map(problem.lessons.__getitem__, scopes.lessons(rule))
        sizes = Counter(map(attrgetter("subject", "kind"), lessons)).values()
    else:
        sizes = map(len, scopes.sets(rule) if named is None else [named])
    return sum(size if Trait.CHAIN in rule.kind.traits else comb(size, 2) for size in sizes)
