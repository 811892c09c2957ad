"""Rules without which some of a problem's data would bind nothing."""

from collections.abc import Iterator

from solver.model.journeys import Journeys
from solver.model.kinds import About, Kind
from solver.model.problem import Problem
from solver.model.rules import Rule


def implied_rules(problem: Problem, before: Problem | None = None) -> dict[int, Rule]:
    """By new id, those that it lacks. One that `before` lacked too was deleted on purpose."""
    held = {(rule.kind, rule.about) for rule in problem.rules.values()}
    lacking = [wanted for wanted in _wanted(problem) if wanted not in held]
    if lacking and before:
        earlier = set(_wanted(before))
        lacking = [wanted for wanted in lacking if wanted not in earlier]
    return {key: Rule(key, *wanted) for key, wanted in enumerate(lacking, problem.next_id("rules"))}


def _wanted(problem: Problem) -> Iterator[tuple[Kind, About]]:
    if Journeys(problem.buildings).take_time:
        yield Kind.TRAVEL_MINUTES, About.GROUPS
        yield Kind.TRAVEL_MINUTES, About.TEACHERS
    if any(lesson.stretch for lesson in problem.lessons.values()):
        yield Kind.SAME_WEEKS, About.LESSONS
