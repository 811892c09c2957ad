"""The phases and rooms that a pin leaves open to its lesson, under the hard lesson rules."""

from collections.abc import Container, Iterator, Mapping

from solver.check import lesson as lesson_rules
from solver.check.binding import binding_of
from solver.check.layout import Layout, Placed
from solver.model import About, Family, Pin, Placement, Rule, Trait
from solver.model.breach import Breach


class Choices:
    def __init__(self, layout: Layout, pins: Mapping[int, Pin]) -> None:
        self.layout, self.pins = layout, pins
        self.binding = binding_of(layout.problem)
        self._measures: dict[int, lesson_rules.Measure] = {}
        self._rules: dict[int, list[Rule]] = {}

    def phases(self, lesson: int) -> list[Placed]:
        """The pinned lesson in each phase that its pin allows, in the pin's room if it has one."""
        day, period, phase, room = self.pins[lesson]
        phases = range(self.layout.problem.lessons[lesson].phases)
        placements = (Placement(day, period, one, room) for one in phases if phase in (None, one))
        return [met for at in placements if (met := self.layout.at(lesson, at))]

    def fitting(self, lesson: int) -> tuple[int | None, ...]:
        room = self.pins[lesson].room
        return self.layout.scopes.rooms(lesson) if room is None else (room,)

    def rooms(self, placed: Placed, skip: Container[int | None] = ()) -> Iterator[Placed]:
        """The placed lesson in each room that is open to it."""
        for room in self.fitting(placed.lesson):
            if room not in skip and not self.room_breach(housed := placed._replace(room=room)):
                yield housed

    def time_breach(self, placed: Placed) -> Breach | None:
        return self._lesson_breach(placed, on_time=True)

    def room_breach(self, placed: Placed) -> Breach | None:
        layout = self.layout
        for room in layout.taken(placed.room):
            for rule in self.binding.of_owner(About.ROOMS, room):
                closed = (placed.slots & layout.slot_bits(rule.slots)).bit_count()
                if (
                    closed
                    and placed.weeks & layout.term.of_rule(rule)
                    and layout.scopes.counted(rule, (placed.lesson,))
                ):
                    return _breach(rule, closed, placed)
        return self._lesson_breach(placed, on_time=False)

    def _lesson_breach(self, placed: Placed, *, on_time: bool) -> Breach | None:
        if placed.lesson not in self._rules:
            self._rules[placed.lesson] = self.binding.of_lesson(placed.lesson, Family.LESSON)
        for rule in self._rules[placed.lesson]:
            if (Trait.ON_ROOMS not in rule.kind.traits) is on_time:
                if rule.id not in self._measures:
                    self._measures[rule.id] = lesson_rules.measure(self.layout, rule)
                if amount := self._measures[rule.id](placed):
                    return _breach(rule, amount, placed)
        return None


def _breach(rule: Rule, amount: float, placed: Placed) -> Breach:
    return Breach(rule.id, amount, (placed.lesson,), day=placed.day, period=placed.start)
