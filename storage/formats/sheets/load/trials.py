"""Where a reading of a load makes no sense, its few rivals are tried."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from itertools import islice, zip_longest
from statistics import median
from typing import NamedTuple, Protocol, TypeVar

from solver.model import Problem
from storage.formats.sheets.places import Place
from storage.formats.sheets.recognise.specs import NOBODY
from storage.formats.sheets.report import Report, Rival

_MOST_TRIALS = 12
_TRIAL_CELLS = 200_000  # that may be read in all the trials together
_MOST_CHANGES = 3
_CLEAR_GAIN = 0.15  # in misfit
_FAILED = 10  # the misfit of a reading with an error
_NO_GROUPS = 0.6  # that of one which has no groups, and so can overload none
_WEAK = 0.4  # what a rival must gain besides, if nothing but the gain speaks for it
# By a doubt's key: the choices that may have caused it, if not any of them.
_CAUSES = {
    "overload": ("group", "term", "hours"),
    "repeats": ("group", "term"),
    "ungrouped": ("group",),
    "overwork": ("teacher", "hours"),
    "no_teachers": ("teacher",),
    "rounding": ("hours",),
}
_ANY_CAUSE = ("hours", "subject", "group")
_KEPT = 0.85  # of the rows
_FULL_WEEK = 8  # pairs
_FULL_TERM = 4  # subjects
_STAFFED = 0.7  # of the lessons

Leanings = Mapping[str, Rival]


class _Reading(Protocol):
    report: Report
    problem: Problem | None
    origins: dict[int, list[Place]]


_R = TypeVar("_R", bound=_Reading)


class _Trial(NamedTuple):
    choice: str
    rival: Rival
    misfit: float
    reading: _Reading


def best_reading(read: Callable[[Leanings], _R], cells: int) -> _R:
    """A rival that does better is only put first among a question's answers, and is still asked."""
    found, leanings = read({}), dict[str, Rival]()
    left = min(_MOST_TRIALS, _TRIAL_CELLS // max(1, cells))
    tried: list[_Trial] = []
    best: _Reading = found
    misfit = _misfit(found, leanings)
    while misfit and left and len(leanings) < _MOST_CHANGES:
        tried = list(islice(_trials(read, best, leanings), left))
        left -= len(tried)
        better = min(tried, key=_rank, default=None)
        if better is None or _rank(better)[0] > misfit - _CLEAR_GAIN:
            break
        leanings[better.choice], best, misfit = better.rival, better.reading, better.misfit
    if leanings:
        others = (one for one in tried if one.rival.plausible and not one.misfit)
        is_clear = not misfit and all(_are_alike(one.reading, best) for one in others)
        return read(
            {key: Rival(one.value, one.plausible and is_clear) for key, one in leanings.items()}
        )
    return found


def _rank(trial: _Trial) -> tuple[float, bool]:
    misfit = trial.misfit + _WEAK * (not trial.rival.plausible)
    return round(misfit, 1), not _is_a_full_week(trial.reading)


def _trials(
    read: Callable[[Leanings], _R], found: _Reading, leanings: Leanings
) -> Iterator[_Trial]:
    """Each choice's first rival comes before any choice's second."""
    keys = found.report.misfits if found.problem else [""]
    causes = {cause for key in keys for cause in _CAUSES.get(key, _ANY_CAUSE)}
    open_ones = (
        [(choice, rival) for rival in rivals[1:]]
        for choice, rivals in found.report.rivals.items()
        if choice not in leanings and choice.partition("=")[0] in causes
    )
    for choice, rival in (one for turn in zip_longest(*open_ones) for one in turn if one):
        changed = {**leanings, choice: rival}
        reading = read(changed)
        # To lose rows always makes more sense, and proves nothing.
        is_whole = choice == "term" or _rows(reading) >= _KEPT * _rows(found)
        yield _Trial(choice, rival, _misfit(reading, changed) if is_whole else _FAILED, reading)


def _rows(reading: _Reading) -> int:
    """Those that give lessons."""
    return len({place[:3] for places in reading.origins.values() for place in places})


def _misfit(reading: _Reading, leanings: Leanings) -> float:
    report = reading.report
    if reading.problem is None:
        return _FAILED
    standing = (one for key, one in report.misfits.items() if not report.questions.asked[key].given)
    return sum(standing) + _NO_GROUPS * any(one.value == NOBODY for one in leanings.values())


def _is_a_full_week(reading: _Reading) -> bool:
    """Whether the lessons have teachers, and a usual group has a whole timetable of them."""
    lessons = list(reading.problem.lessons.values()) if reading.problem else []
    pairs: dict[int, float] = defaultdict(float)
    subjects: dict[int, set[str]] = defaultdict(set)
    for lesson in lessons:
        for one in lesson.groups:
            pairs[one.group] += lesson.length / lesson.weeks.every
            subjects[one.group].add(lesson.subject)
    return (
        len(pairs) > 1
        and sum(bool(one.teachers) for one in lessons) >= _STAFFED * len(lessons)
        and median(pairs.values()) >= _FULL_WEEK
        and median(map(len, subjects.values())) >= _FULL_TERM
    )


def _are_alike(one: _Reading, other: _Reading) -> bool:
    """Whether they differ only in what they call the groups."""
    problems = filter(None, (one.problem, other.problem))
    return len({(len(own.lessons), len(own.groups), len(own.teachers)) for own in problems}) == 1
