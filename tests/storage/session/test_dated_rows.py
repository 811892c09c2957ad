"""Edits of the tables that the search never reads."""

from dataclasses import replace
from datetime import date

import pytest

from solver.events import Options, Status
from solver.model import About, Absence, Attendee, Change, Exam, Former, LongName, Rule
from storage.session import edits
from storage.session.edit import Refused
from storage.session.notices import RunState
from tests.storage.project.samples import MONDAY, school
from tests.storage.session.following import replayed, until

DAY = date(2027, 10, 12)
ROWS = {
    "exams": (Exam(1, "Optics", "exam", (1,), (Attendee(1),)), "Optics"),
    "long_names": (LongName(1, "subject", "S1", "Subject one"), "S1"),
    "changes": (Change(id=1, lesson=1, due=DAY, was=MONDAY[1], cancelled=True), "2027-10-12"),
    "absences": (Absence(1, About.TEACHERS, 1, DAY, DAY), "T1"),
    "formers": (Former(1, DAY, school().lessons[1], MONDAY[1]), "S1"),
}


@pytest.mark.parametrize("table", ROWS)
async def test_a_row_is_added_deleted_and_undone_for_everyone(sit, table):
    (row, name), session, other = ROWS[table], await sit(timetable=MONDAY), await sit()
    edited = await session.edit(edits.put_rows(session.problem, row))
    assert name in edited.entry.sentence and not edited.moves
    await other.idle()
    assert getattr(other.problem, table) == getattr((await sit()).problem, table) == {1: row}
    await other.edit(edits.delete_rows(other.problem, table, [1]))
    await session.undo()
    assert getattr(session.problem, table) == {1: row}
    await session.undo()
    assert (session.problem, session.timetable) == (school(), MONDAY)


async def test_an_exam_of_nobody_known_is_refused(sit):
    session = await sit()
    with pytest.raises(Refused, match="no teacher with id 9"):
        await session.edit(edits.put_rows(session.problem, Exam(1, "Optics", teachers=(9,))))


@pytest.mark.parametrize("remote", [False, True])
async def test_a_run_is_not_disturbed(sit, remote):
    session = await sit()
    editor = await sit() if remote else session
    session._autosave.cancel()  # so that the run has moves that are not saved
    await session.start(Options(first=True), paused=True)
    session.step()
    await until(session, lambda: session.timetable)
    run, partial = session._store.live_run, dict(session.timetable)
    await editor.edit(edits.put_rows(editor.problem, *(row for row, _name in ROWS.values())))
    await session.idle()
    assert session.problem.absences and run.revision == 0
    assert replayed({}, session.heard) == session.timetable == partial
    session.resume()
    assert (await session.wait()).timetable == session.timetable == (await sit()).timetable


@pytest.mark.parametrize(("limit", "status"), [(3, Status.COMPLETE), (0, Status.IMPOSSIBLE)])
async def test_a_verdict_stands_and_no_run_starts(sit, limit, status):
    session = await sit(school(Rule(1, "most_daily", About.GROUPS, limit=limit)))
    await session.start(Options(first=True))
    outcome = await session.wait()
    await session.edit(edits.put_rows(session.problem, ROWS["absences"][0]))
    assert session.state is RunState.IDLE and session.outcome == outcome
    assert (await sit()).outcome.status is status


async def test_a_stale_row_can_still_be_named_changed_and_deleted(sit):
    session = await sit(timetable=MONDAY)
    await session.edit(edits.put_rows(session.problem, *(row for row, _name in ROWS.values())))
    for table in ("teachers", "groups"):
        await session.edit(edits.delete_rows(session.problem, table, [1]))
    for table in ("changes", "absences", "formers"):
        assert getattr(session.problem, table) == {1: ROWS[table][0]}
    await session.edit(edits.put_rows(session.problem, replace(ROWS["changes"][0], note="Ill")))
    for table in ("changes", "absences", "formers"):
        await session.edit(edits.delete_rows(session.problem, table, [1]))
        assert getattr(session.problem, table) == {}
