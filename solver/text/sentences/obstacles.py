"""What stands in a lesson's way, or in a run's, in words."""

from solver.advice import Link, Obstacle
from solver.events import Blocker
from solver.model import Problem, Rule
from solver.text.language import _
from solver.text.sentences.kinds import kind_title
from solver.text.sentences.names import lesson_name, lesson_names, owner_name
from solver.text.sentences.rules import rule_sentence


def _barring_rule(problem: Problem, link: Link) -> Rule | None:
    barred = link.obstacle is Obstacle.RULE
    return problem.rules.get(link.culprit) if barred and link.culprit is not None else None


def link_cause(problem: Problem, link: Link) -> str:
    """What is in the way, in as few words as name it."""
    if rule := _barring_rule(problem, link):
        return kind_title(rule.kind)
    if link.obstacle is Obstacle.PIN and link.culprit is not None:
        return _("pinned there: {lesson}").format(lesson=lesson_name(problem, link.culprit))
    if link.obstacle is Obstacle.ROOM:
        return _("no room that fits is open")
    if link.obstacle is Obstacle.CALENDAR:
        return _("a break, or the end of the day")
    return lesson_names(problem, link.displaced)


def link_sentence(problem: Problem, link: Link) -> str:
    rule = _barring_rule(problem, link)
    cause = rule_sentence(problem, rule) if rule else link_cause(problem, link)
    if link.obstacle:
        return _("Barred: {cause}").format(cause=cause) if cause else _("Barred")
    return _("Would displace: {lessons}").format(lessons=cause) if cause else _("Free")


def blocker_name(problem: Problem, blocker: Blocker) -> str:
    if blocker.about is not None:
        return owner_name(problem, blocker.about, blocker.id)
    rule = problem.rules.get(blocker.id)
    return rule_sentence(problem, rule) if rule else _("A rule that has been deleted")
