"""The event log in words."""

from solver.events import Cause, Event, EventType, Stage, Status
from solver.model import Problem
from solver.text.language import N_, _
from solver.text.sentences.names import lesson_name, placement_name, room_name
from solver.text.sentences.rules import rule_sentence

_STAGES = {
    Stage.SLOTS: N_("Placing lessons by weight"),
    Stage.EJECTING: N_("Ejecting lessons to make way"),
    Stage.EXACT: N_("The exact search has joined in"),
    Stage.EXPLAINING: N_("No timetable exists: looking for the reason"),
    Stage.ROOMS: N_("Choosing rooms"),
    Stage.BRANCHING: N_("Building the base set"),
    Stage.IMPROVING: N_("Improving the timetable"),
    Stage.DONE: N_("The run has ended"),
}
_VERDICTS = {
    Status.COMPLETE: N_("The timetable is complete"),
    Status.IMPOSSIBLE: N_("No timetable can meet these rules"),
    Status.INCOMPLETE: N_("Stopped with lessons still unplaced"),
}
_ACTIVATIONS: dict[Cause | None, str] = {
    Cause.HEAVIEST: N_("{lesson}: placed at {new}"),
    Cause.FORCED: N_("{lesson}: placed at {new}, the only slot left to it"),
    Cause.RELEASE: N_("{lesson}: placed at {new}, once it was freed"),
    Cause.PIN: N_("{lesson}: placed at {new}, as was asked"),
    Cause.EXACT: N_("{lesson}: placed at {new} by the exact search"),
    Cause.EDIT: N_("{lesson}: placed at {new} after an edit"),
    Cause.BETTER: N_("{lesson}: placed at {new}, for a better timetable"),
}


class Narrator:
    """Tells events in their order, joining a backtrack with its lesson's next activation."""

    def __init__(self) -> None:
        self._backtracks: dict[int | None, Event] = {}

    def tell(self, problem: Problem, event: Event) -> str:
        return event_sentence(problem, event, self.note(event))

    def note(self, event: Event) -> Event | None:
        """Follow an event without wording it. For an activation, the backtrack that it ends."""
        if event.type is EventType.BACKTRACK:
            self._backtracks[event.lesson] = event
        elif event.type is EventType.ACTIVATE:
            return self._backtracks.pop(event.lesson, None)
        return None

    def forget(self) -> None:
        """Call it after skipping events, lest a move be told from a place long left."""
        self._backtracks.clear()


def event_sentence(problem: Problem, event: Event, backtrack: Event | None = None) -> str:
    """With the `backtrack` that took its lesson off, an activation is told as one move:
    "Physics, group 21: Tue 2 to Wed 1, to free its teacher"."""
    if event.stage and event.type is EventType.STAGE:
        return _(_STAGES[event.stage])
    if event.status and event.type is EventType.VERDICT:
        return _(_VERDICTS[event.status])
    if event.lesson is None or event.placement is None:
        raise ValueError(event)

    at = event.placement
    fields = {"lesson": lesson_name(problem, event.lesson)}
    fields["old"] = fields["new"] = placement_name(problem, event.lesson, at)
    fields["room"] = room_name(problem, at.room)
    if event.type is EventType.ROOM:
        text = _room_change(at.room)
    elif event.type is EventType.BACKTRACK:
        fields["why"] = _why(problem, event)
        text = _("{lesson}: taken off {old}, {why}")
    elif backtrack is None or backtrack.placement is None or event.cause is Cause.PIN:
        text = _(_ACTIVATIONS.get(event.cause, _ACTIVATIONS[Cause.HEAVIEST]))
    elif backtrack.placement == at:
        text = _("{lesson}: back at {new}")
    elif backtrack.placement[:3] == at[:3]:
        text = _room_change(at.room)
    else:
        fields["old"] = placement_name(problem, event.lesson, backtrack.placement)
        fields["why"] = _why(problem, backtrack)
        text = _("{lesson}: {old} to {new}, {why}")
    return text.format(**fields)


def _room_change(room: int | None) -> str:
    if room is None:
        return _("{lesson}: stays at {new}, now with no room")
    return _("{lesson}: stays at {new}, now in room {room}")


def _why(problem: Problem, backtrack: Event) -> str:
    match backtrack.cause:
        case Cause.CLASH:
            lesson, other = (
                None if one is None else problem.lessons.get(one)
                for one in (backtrack.lesson, backtrack.other)
            )
            if lesson and other:
                shared = set(lesson.teachers).intersection(other.teachers)
                return _("to free its teacher") if shared else _("to free its students")
        case Cause.ROOM:
            return _("to free its room")
        case Cause.RULE if backtrack.rule is not None and backtrack.rule in problem.rules:
            rule = rule_sentence(problem, problem.rules[backtrack.rule])
            return _("to keep the rule “{rule}”").format(rule=rule)
        case Cause.PIN:
            return _("because of a pin")
        case Cause.EDIT:
            return _("after an edit")
        case Cause.BETTER:
            return _("for a better timetable")
        case Cause.EXACT:
            return _("as the exact search found")
    return _("to make way for another lesson")
