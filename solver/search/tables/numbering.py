"""The numbers by which kernels know lessons, rooms, rules, slots and weeks."""

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np

from solver.kernels.native.flat import Array
from solver.kernels.tables import NEVER, NONE
from solver.model import Family, Placement, Problem, Rule, Slot, State
from solver.model.scope import scopes_of

Fields = dict[str, Any]  # of Tables


def weight_of(rule: Rule) -> float:
    return NEVER if rule.state is State.HARD else rule.weight


class Numbering:
    """Numbers follow ids, so that the order in which rows were stored changes nothing."""

    def __init__(self, problem: Problem) -> None:
        self.problem, self.scopes = problem, scopes_of(problem)
        self.days, self.periods = len(problem.calendar.days), len(problem.calendar.periods)
        self.slots = self.days * self.periods
        self.lessons = [problem.lessons[i] for i in sorted(problem.lessons)]
        self.lesson_ids = [lesson.id for lesson in self.lessons]
        self.lesson_number = {i: number for number, i in enumerate(self.lesson_ids)}
        self.room_ids = sorted(problem.rooms)
        self.room_number: dict[int | None, int] = {i: n for n, i in enumerate(self.room_ids)}
        self.room_number[None] = NONE
        self.rules = [problem.rules[i] for i in sorted(problem.rules)]
        self.length = np.array([lesson.length for lesson in self.lessons], np.int32)
        phases = [lesson.phases for lesson in self.lessons]
        self.variants: list[int] = np.cumsum([0, *phases]).tolist()
        self.lesson_of = np.repeat(np.arange(len(phases)), phases)
        self._number_weeks()

    def _number_weeks(self) -> None:
        term = self.problem.calendar.weeks
        patterns = dict.fromkeys(lesson.weeks for lesson in self.lessons)
        held = {(w, phase): w.held(phase, term) for w in patterns for phase in range(w.phases)}
        classes = Counter(
            frozenset(key for key, weeks in held.items() if week in weeks)
            for week in range(1, term + 1)
        )
        self.week_shares = [count / term for count in classes.values()]
        masks = {key: sum(1 << i for i, keys in enumerate(classes) if key in keys) for key in held}
        self.week_mask = [
            masks[lesson.weeks, phase] for lesson in self.lessons for phase in range(lesson.phases)
        ]

    def active(self, *families: Family) -> Iterator[tuple[int, Rule]]:
        """The rules that bind or cost something, with their numbers."""
        for number, rule in enumerate(self.rules):
            if rule.kind.family in families and rule.state is not State.OFF and weight_of(rule):
                yield number, rule

    def numbers(self, lessons: Iterable[int]) -> list[int]:
        return [self.lesson_number[lesson] for lesson in lessons]

    def day_masks(self, slots: Iterable[Slot]) -> tuple[int, ...]:
        masks = [0] * self.days
        for day, period in slots:
            masks[day] |= 1 << period
        return tuple(masks)

    def marks(self, slots: Iterable[Slot]) -> Array:
        """[slot] 1 at each of `slots`."""
        marks = np.zeros(self.slots)
        marks[[day * self.periods + period for day, period in slots]] = 1
        return marks

    def over(self, length: int, values: Array) -> Array:
        """[slot] the sum of `values` over a lesson that starts there."""
        total = values.copy()
        for offset in range(1, length):
            total[:-offset] += values[offset:]
        return total

    def placement(self, lesson: int, slot: int, variant: int, room: int) -> Placement:
        day, period = divmod(slot, self.periods)
        room_id = None if room == NONE else self.room_ids[room]
        return Placement(day, period, variant - self.variants[lesson], room_id)

    def fields(self) -> Fields:
        day_of, period_of = np.divmod(np.arange(self.slots), self.periods)
        return {
            "days": self.days,
            "periods": self.periods,
            "slots": self.slots,
            "weeks": len(self.week_shares),
            "rules": len(self.rules),
            "day_of": day_of,
            "period_of": period_of,
            "breaks": self.day_masks(self.problem.calendar.breaks),
            "length": self.length,
            "variants": self.variants,
            "lesson_of": self.lesson_of,
            "week_mask": self.week_mask,
        }
