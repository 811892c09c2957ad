"""Whole ways out of an impossible term. A knot's relaxation unties that knot alone, so here
they are applied one after another until a trial run finds a timetable."""

import asyncio
from collections.abc import AsyncIterator, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from solver.events import Knot, Options, Outcome, Status
from solver.model import Problem, Timetable
from solver.model.deltas import Delta, Table, apply, moves_between, put
from solver.model.fitting import fitting
from solver.text.language import N_
from storage.project.records import Description, Entry, EntryKind, describe
from storage.session.compiling import compile_faults
from storage.session.edit import Edit, Refused
from storage.session.rebasing import rebased
from storage.session.session import Session

_MOST_RELAXING = 3  # remedies that relax something
_MOST_ROUNDS = 12  # of untying the known knots and looking for more
_LATEST_EDITS = 4  # among which the one to blame is looked for
_TRIAL_SECONDS, _LESSONS_A_SECOND = 8, 150


class WholeRemedy(NamedTuple):
    """It takes back the entry `undoes`, or else is the `edit`."""

    steps: tuple[str, ...]
    proved: bool  # a trial run completed the timetable; if not, it only met no further knot
    undoes: Entry | None = None
    edit: Edit | None = None
    rules: tuple[int, ...] = ()  # those that it relaxes
    moved: int = 0  # lessons that had a place and get another

    @property
    def rank(self) -> tuple[bool, bool, int]:
        """The best is the least. Undoing gives up nothing that was there before."""
        return self.undoes is None, not self.proved, len(self.steps)


async def whole_remedies(session: Session) -> AsyncIterator[WholeRemedy]:
    """Each as soon as it is tried. The first relaxes as little as it can, and each later one
    leaves alone the rules of those before it."""
    problem, timetable = session.problem, dict(session.timetable)
    knots = session.outcome.knots if session.outcome else ()
    if undoing := await _undoing(session):
        yield undoing
    spared: set[int] = set()
    for _number in range(_MOST_RELAXING):
        remedy = await _relaxing(problem, timetable, () if spared else knots, spared)
        if remedy is None or (spared and not remedy.rules):
            return
        yield remedy
        if not remedy.rules:
            return
        spared.update(remedy.rules)


async def _trial(problem: Problem, timetable: Timetable) -> Outcome:
    from solver.run import Run

    seconds = _TRIAL_SECONDS + len(problem.lessons) / _LESSONS_A_SECOND
    with compile_faults():
        run = Run(problem, fitting(problem, timetable), Options(first=True, seconds=seconds))
        async for _batch in run:
            await asyncio.sleep(0)
    return run.outcome


async def _undoing(session: Session) -> WholeRemedy | None:
    """The latest edit without which the term is possible."""
    tried = 0
    for entry in await session.history(10 * _LATEST_EDITS):
        if entry.action is not EntryKind.EDIT or entry.undone or tried == _LATEST_EDITS:
            continue
        with suppress(Refused):  # a later edit rests on it
            plan = (await session.preview_undo(entry.id)).plan
            if all(map(_only_protects, plan.effect.deltas)):
                continue
            tried += 1
            status = (await _trial(plan.problem, plan.timetable)).status
            if status is not Status.IMPOSSIBLE:
                moved = sum(at is not None for at in plan.effect.before.values())
                return WholeRemedy((entry.sentence,), status is Status.COMPLETE, entry, moved=moved)
    return None


def _only_protects(delta: Delta) -> bool:
    if delta.table != "rules" or None in (delta.before, delta.after):
        return False
    return bool(replace(delta.before, protected=delta.after.protected) == delta.after)


async def _relaxing(
    problem: Problem, timetable: Timetable, knots: Sequence[Knot], spared: set[int]
) -> WholeRemedy | None:
    guarded = {key: replace(problem.rules[key], protected=True) for key in spared}
    eased = replace(problem, rules={**problem.rules, **guarded}) if spared else problem
    steps: list[str] = []
    rows: dict[tuple[Table, int], object] = {}
    for _round in range(_MOST_ROUNDS):
        before = len(steps)
        for relaxation in filter(None, (knot.relaxation for knot in knots)):
            with suppress(Refused):  # two changes of one limit: the next round settles it
                deltas = rebased(eased, Edit(Description(""), relaxation.deltas)).deltas
                if deltas:
                    eased = apply(eased, deltas)
                    rows.update({(delta.table, delta.key): delta.after for delta in deltas})
                    steps.append(relaxation.sentence)
        if knots and len(steps) == before:
            return None
        outcome = await _trial(eased, timetable)
        if outcome.status is not Status.IMPOSSIBLE:
            changes = tuple(put(problem, *key, row) for key, row in rows.items())
            return _remedy(steps, changes, timetable, outcome) if steps else None
        knots = outcome.knots
    return None


def _remedy(
    steps: list[str], deltas: tuple[Delta, ...], timetable: Timetable, trial: Outcome
) -> WholeRemedy:
    proved = trial.status is Status.COMPLETE
    moves = moves_between(timetable, trial.timetable) if proved else {}
    description = describe(N_("Relax: {relaxation}"), relaxation=". ".join(steps))
    return WholeRemedy(
        tuple(steps),
        proved,
        edit=Edit(description, deltas, moves=moves),
        rules=tuple(d.key for d in deltas if d.table == "rules" and d.before is not None),
        moved=len(moves.keys() & timetable.keys()),
    )
