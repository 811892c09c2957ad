"""FET has one week, which repeats. This folds a term into it."""

from dataclasses import replace
from typing import NamedTuple

from solver.check import breaches
from solver.model import About, Lesson, Problem, Rule, State, Timetable, Weeks
from solver.model.scope import Scopes


class Folded(NamedTuple):
    problem: Problem  # every lesson weekly
    hidden: list[int]  # lessons left out of it: they share a slot with one of other weeks
    broken: list[Rule]  # hard rules left out of it: the timetable keeps them only week by week


def is_weekly(problem: Problem, lesson: Lesson) -> bool:
    term = problem.calendar.weeks
    return len(lesson.held(0, term)) == term


def for_all_term(problem: Problem) -> tuple[Problem, list[Rule]]:
    """The problem without the rules that hold in only some weeks, and those of them that are on."""
    limited = {i for i, r in problem.rules.items() if 0 < len(r.weeks) < problem.calendar.weeks}
    kept = {key: rule for key, rule in problem.rules.items() if key not in limited}
    left_out = [rule for key, rule in problem.rules.items() if key in limited]
    return replace(problem, rules=kept), [r for r in left_out if r.state is not State.OFF]


def fold(problem: Problem, timetable: Timetable) -> Folded:
    if all(is_weekly(problem, lesson) for lesson in problem.lessons.values()):
        return Folded(problem, [], [])
    hidden = _hidden(problem, timetable)
    lessons = {
        key: replace(lesson, weeks=Weeks(), stretch=0)
        for key, lesson in problem.lessons.items()
        if key not in hidden
    }
    rules = {key: _without(rule, hidden) for key, rule in problem.rules.items()}
    folded = replace(problem, lessons=lessons, rules=rules, pins={})
    placed = {key: at._replace(phase=0) for key, at in timetable.items() if key not in hidden}
    broken = {breach.rule for breach in breaches(folded, placed)}
    broken -= {breach.rule for breach in breaches(problem, timetable)}
    kept = {key: rule for key, rule in rules.items() if key not in broken}
    left_out = [rule for key, rule in problem.rules.items() if key in broken]
    return Folded(replace(folded, rules=kept), sorted(hidden), left_out)


def _hidden(problem: Problem, timetable: Timetable) -> set[int]:
    needs: dict[int, list[object]] = {key: [] for key in timetable}
    for ones in Scopes(problem).participants.values():
        for one in ones:
            for key in needs.keys() & one.lessons:
                needs[key].append((one.about, one.id, one.parts))
    taken: set[object] = set()
    hidden = set()
    weekly = {key for key in timetable if is_weekly(problem, problem.lessons[key])}
    for key in sorted(timetable, key=lambda key: (key not in weekly, timetable[key].phase, key)):
        at = timetable[key]
        if at.room is not None:
            needs[key] += problem.rooms[at.room].parts or [at.room]
        periods = range(at.period, at.period + problem.lessons[key].length)
        cells = {(need, at.day, period) for need in needs[key] for period in periods}
        if key in weekly or taken.isdisjoint(cells):
            taken |= cells
        else:
            hidden.add(key)
    return hidden


def _without(rule: Rule, hidden: set[int]) -> Rule:
    published = tuple(entry for entry in rule.published if entry[0] not in hidden)
    if rule.about is not About.LESSONS:
        return replace(rule, published=published)
    named = rule.named and tuple(key for key in rule.named if key not in hidden)
    excepted = tuple(key for key in rule.excepted if key not in hidden)
    return replace(rule, named=named, excepted=excepted, published=published)
