"""A knot and its remedy in a dispatcher's words."""

from collections.abc import Sequence
from dataclasses import replace

from solver.events import Knot, Relaxation
from solver.model import About, Family, Problem, Rule
from solver.model.scope import Scopes
from solver.reasons.remedies import Remedy, Step, Way, deltas_of
from solver.reasons.subset import Owner, Subset, concerned
from solver.text.language import _, ngettext
from solver.text.sentences import (
    lesson_name,
    lesson_names,
    listed,
    owner_name,
    placement_name,
    room_name,
    rule_sentence,
    slots_name,
)

_MOST_LINES = 24  # of rules, and of pins


def knot_of(
    problem: Problem, scopes: Scopes, subset: Subset, opening: Sequence[str], remedy: Remedy
) -> Knot:
    rules = [
        _("Rule: {rule}").format(
            rule=rule_sentence(problem, _trimmed(problem, scopes, subset, rule))
        )
        for rule in map(problem.rules.__getitem__, subset.rules[:_MOST_LINES])
    ]
    if (more := len(subset.rules) - _MOST_LINES) > 0:
        text = ngettext("And {count} more rule", "And {count} more rules", more)
        rules.append(text.format(count=more))
    pins = [_pin(problem, lesson) for lesson in subset.pins[:_MOST_LINES]]
    if (more := len(subset.pins) - _MOST_LINES) > 0:
        pins.append(
            ngettext("And {count} more pin", "And {count} more pins", more).format(count=more)
        )
    steps = ". ".join(_step(problem, step) for step in remedy)
    relaxation = Relaxation(steps, deltas_of(remedy)) if remedy else None
    return Knot((*opening, *rules, *pins), subset.rules, subset.pins, subset.lessons, relaxation)


def proof_sentences(problem: Problem, lessons: Sequence[int], shared: Sequence[Owner]) -> list[str]:
    """What opens a knot that the exact search found."""
    text = ngettext(
        "{count} lesson cannot be placed: {lessons}",
        "{count} lessons cannot all be placed: {lessons}",
        len(lessons),
    )
    sentences = [text.format(count=len(lessons), lessons=lesson_names(problem, lessons, 15))]
    if shared:
        names = listed((owner_name(problem, *owner) for owner in shared), 15, "; ")
        sentences.append(_("They compete for: {names}").format(names=names))
    return sentences


def _trimmed(problem: Problem, scopes: Scopes, subset: Subset, rule: Rule) -> Rule:
    """The rule without the names of those who have nothing to do with the knot."""
    compares = rule.kind.family in (Family.PAIR, Family.SET)
    everyone = rule.named is None and not rule.excepted
    if everyone or (compares and rule.about is About.LESSONS and rule.named is None):
        return rule
    if rule.about is not About.LESSONS and rule.named and len(rule.named) == 1:
        return rule
    owners = concerned(problem, scopes, rule, subset.lessons)
    return replace(rule, named=tuple(owners), excepted=()) if owners else rule


def _pin(problem: Problem, lesson: int) -> str:
    pin = problem.pins[lesson]
    text = (
        _("Pin: {lesson}, {slot}") if pin.room is None else _("Pin: {lesson}, {slot}, room {room}")
    )
    return text.format(
        lesson=lesson_name(problem, lesson),
        slot=placement_name(problem, lesson, pin),
        room=room_name(problem, pin.room),
    )


def _step(problem: Problem, step: Step) -> str:
    if step.rule is None:
        return _step_beside_rules(problem, step)
    fields = {"rule": rule_sentence(problem, step.rule)}
    match step.way:
        case Way.LIMIT:
            text = _("Change the limit from {old} to {new} in the rule “{rule}”")
            fields.update(old=str(step.rule.limit), new=str(step.items[0]))
        case Way.SLOTS:
            text = _("Open {slots} in the rule “{rule}”")
            fields["slots"] = slots_name(problem.calendar, step.items)
        case Way.ROOMS:
            text = _("Allow more rooms ({rooms}) in the rule “{rule}”")
            fields["rooms"] = listed(room_name(problem, room) for room in step.items)
        case Way.EXCEPT:
            text = _("Make an exception ({who}) to the rule “{rule}”")
            names = (owner_name(problem, step.rule.about, owner) for owner in step.items)
            fields["who"] = listed(names, separator="; ")
        case _:
            text = _("Make the rule “{rule}” soft")
    return text.format(**fields)


def _step_beside_rules(problem: Problem, step: Step) -> str:
    if step.way is Way.PERIODS:
        text = ngettext(
            "Add {count} period to each day", "Add {count} periods to each day", *step.items
        )
        return text.format(count=step.items[0])
    if step.way is Way.BREAKS:
        return _("Teach in the break: {slots}").format(
            slots=slots_name(problem.calendar, step.items)
        )
    text = {
        Way.UNPIN: _("Unpin: {lessons}"),
        Way.ANY_ROOM: _("Allow any room: {lessons}"),
        Way.NO_ROOM: _("Allow to go without a room: {lessons}"),
    }[step.way]
    return text.format(lessons=lesson_names(problem, step.items))
