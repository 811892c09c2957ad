"""A doubted timetable is read again with other answers, and the clearly cleanest reading wins."""

from collections.abc import Callable, Mapping
from typing import Generic, Protocol, TypeVar

from storage.formats.sheets.questions import Asked
from storage.formats.sheets.report import Report

# The questions whose answers leave traces. None of these answers leaves a cell unread, which
# would always look clean; and nothing in a sheet's lessons tells odd weeks from even.
_TRIED = {
    "whose": ("group",),  # any odd name passes for a teacher's or a room's
    "divider": ("odd", "subgroups", "nothing"),
    "halves": ("odd", "weekly", "lines"),
    "numbers": ("weeks", "subgroup", "subject"),
    "stars": ("weeks", "nothing"),
    "twice": ("odd", "weekly"),
    "sides": ("subgroups", "whole"),
}
_CELLS = 15_000  # that may be read in all the trials, if that allows more than the fewest
_FEWEST_TRIALS, _MOST_TRIALS = 2, 10
_ROUNDS = 2  # of hunches about phrases, as one may bring out another
_CLEARLY = 0.6  # of another reading's traces
_LEAST_GAIN = 5  # traces
_NEAR = range(-2, 3)  # rows


class _Read(Protocol):
    report: Report


Reading = TypeVar("Reading", bound=_Read)


def cleanest(read: Callable[[Mapping[str, str]], Reading], cells: int) -> Reading:
    """`read` takes the likeliest answers, by key. `cells` is the size of the sheets."""
    trials = min(max(_CELLS // max(cells, 1), _FEWEST_TRIALS), _MOST_TRIALS)
    weighing = _Weighing(read, trials)
    weighing.try_answers()
    for _round in range(_ROUNDS):
        weighing.try_hunches()
    return weighing.best


class _Weighing(Generic[Reading]):
    def __init__(self, read: Callable[[Mapping[str, str]], Reading], trials: int) -> None:
        self._read, self._trials = read, trials
        self.best = read({})

    def try_answers(self) -> None:
        report = self.best.report
        questions = [one for one in report.questions.asked.values() if _others(one)]
        questions.sort(key=lambda one: (one.question.guessable, -len(one.question.places)))
        for key in (one.question.key for one in questions):
            asked = self.best.report.questions.asked.get(key)
            if asked and self._is_worth(asked) and len(_others(asked)) <= self._trials:
                self._try(asked)
        # Lessons that lack their details may be lines of one, though nothing has raised that.
        is_unasked = not any(key.startswith("halves") for key in report.questions.asked)
        if is_unasked and self._trials and "details" in self.best.report.doubted:
            self._trials -= 1
            trial = self._with({"halves": "lines"})
            self.best = trial if _is_cleaner(trial.report, self.best.report) else self.best

    def try_hunches(self) -> None:
        """They stand if they leave fewer traces, and raise no new doubt."""
        before = self.best.report
        if before.hunches:
            trial = self._with(before.hunches)
            if _score(trial.report) < _score(before) and trial.report.doubted <= before.doubted:
                self.best = trial
            else:
                before.hunches.clear()

    def _is_worth(self, asked: Asked) -> bool:
        """An answer can only mend the doubts that stand near the cells that it is about."""
        question, report = asked.question, self.best.report
        if not question.guessable:
            return True
        doubts = [one for one in report.questions.doubts if not one.guessable]
        if question.key.startswith("whose"):
            if question.usual and question.places[0].row is None:
                return False  # their column's own heading says whose they are
            sheets = {one[:2] for one in question.places}
            named = (one for one in doubts if one.key in ("groups", "groupless", "names"))
            return any(place[:2] in sheets for one in named for place in one.places)
        near = {
            one._replace(row=(one.row or 0) + step) for one in question.places for step in _NEAR
        }
        return any(sum(map(near.__contains__, one.places)) * 2 > len(one.places) for one in doubts)

    def _try(self, asked: Asked) -> None:
        key, readings = asked.question.key, {asked.value: self.best}
        readings |= {value: self._with({key: value}) for value in _others(asked)}
        self._trials -= len(readings) - 1
        first, *others = sorted(readings, key=lambda value: _score(readings[value].report))
        if all(_is_cleaner(readings[first].report, readings[one].report) for one in others):
            if first != asked.value:
                self.best = readings[first]
            elif not asked.question.guessable:
                self.best = self._with({key: first})

    def _with(self, answers: Mapping[str, str]) -> Reading:
        return self._read({**self.best.report.questions.likeliest, **answers})


def _others(asked: Asked) -> list[str]:
    tried = () if asked.given else _TRIED.get(asked.question.key.partition(":")[0], ())
    offered = {one.value for one in asked.question.answers}
    standing = "odd" if asked.value == "even" else asked.value
    return [one for one in tried if one != standing and one in offered]


def _score(report: Report) -> float:
    return float("inf") if report.failed else report.traces


def _is_cleaner(report: Report, other: Report) -> bool:
    score, worse = _score(report), _score(other)
    return not report.failed and score <= min(_CLEARLY * worse, worse - _LEAST_GAIN)
