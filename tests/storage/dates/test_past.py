"""From when an edit of the weekly timetable applies."""

import sqlite3
from contextlib import closing

import pytest

from solver.events import Options
from solver.model import Pin
from solver.model.meetings import meetings
from storage.session import edits, past
from storage.session.edit import Refused
from storage.session.edits.changes import forget_past
from storage.session.publishing import publishing
from tests.storage.dates.term import ALGEBRA, LOGIC, september, term


def days(session, lesson):
    held = meetings(session.problem, session.timetable)
    return [f"{one.on:%a}" for one in held if one.lesson.id == lesson]


async def publish(session):
    await session.set_settings(publishing(session.problem, session.settings, None))


@pytest.mark.parametrize(
    ("today", "exported", "since"),
    [(1, True, None), (14, False, None), (14, True, september(15)), (90, True, None)],
)
async def test_the_past_is_kept_while_a_published_term_runs(
    sit, monkeypatch, today, exported, since
):
    monkeypatch.setenv("OPORA_TODAY", str(september(today)))
    session = await sit(*term())
    if exported:
        await publish(session)
    assert session.applies_from == since
    edited = await session.edit(edits.pin(session.problem, LOGIC, Pin(1, 2)))
    assert edited.entry.sentence.endswith("from 15.09.2027") is bool(since)
    assert days(session, LOGIC) == ["Mon" if since else "Tue"] * 2 + ["Tue"] * 3


async def test_a_timetable_that_was_built_on_an_earlier_day_is_in_use(sit, monkeypatch):
    builder = await sit(term()[0])
    await builder.start(Options(first=True))
    await builder.wait()
    assert not builder.problem.formers
    monkeypatch.setenv("OPORA_TODAY", "2027-09-14")
    with closing(sqlite3.connect(builder.path)) as file, file:
        file.execute("UPDATE journal SET at = '2027-08-20T10:00:00Z'")
    assert (await sit()).applies_from == september(15)


async def test_a_run_keeps_the_past_and_its_undo_leaves_no_trace(sit, monkeypatch):
    monkeypatch.setenv("OPORA_TODAY", "2027-09-14")
    session, watcher = await sit(*term(), carry_on=False), await sit()
    await publish(session)
    before = [one[:7] for one in meetings(session.problem, session.timetable)]
    await session.edit(edits.clear(session.problem, session.problem.lessons, "all"))
    await session.start(Options(first=True, seed=3))
    await session.wait()
    await watcher.idle()
    after = [one[:7] for one in meetings(watcher.problem, watcher.timetable)]
    assert after != before and [m for m in after if m[0] < september(15)] == before[:10]
    assert len(await session.history()) == 2
    await session.undo()
    await session.undo()
    assert (session.problem, session.timetable) == term()


async def test_a_run_that_moves_lessons_keeps_where_they_were(sit):
    problem, timetable = term()
    session = await sit(problem, {key: at for key, at in timetable.items() if key != ALGEBRA})
    session.apply_from(september(27))
    await session.start(Options(first=True))
    await session.wait()
    assert len(days(session, ALGEBRA)) == 3 and len(days(session, LOGIC)) == 5


async def test_a_chosen_date_holds_for_everyone_until_it_has_passed(sit, monkeypatch):
    session, other = await sit(*term()), await sit()
    await session.set_settings(past.choosing(session.problem, september(27)))
    await other.edit(edits.pin(other.problem, LOGIC, Pin(1, 2)))
    await other.undo()
    assert not other.problem.formers
    await other.redo()
    assert days(other, LOGIC) == ["Mon"] * 2 + ["Tue"] * 3
    with pytest.raises(Refused, match=r"already been edited from 27.09.2027"):
        other.apply_from(september(13))
    monkeypatch.setenv("OPORA_TODAY", "2027-10-05")
    assert other.applies_from == september(36)


async def test_a_forgotten_past_comes_back_unless_it_would_clash(sit):
    session = await sit(*term())
    session.apply_from(september(27))
    await session.edit(edits.move(session.problem, LOGIC, Pin(1, 2)))
    session.apply_from(None)
    forgetting = await session.edit(forget_past(session.problem))
    assert days(session, LOGIC) == ["Tue"] * 5
    await session.edit(edits.move(session.problem, ALGEBRA, Pin(0, 1)))
    with pytest.raises(Refused, match=r"clash on Mon 06.09.2027"):
        await session.undo(forgetting.entry.id)
    await session.undo()
    await session.undo()
    assert days(session, LOGIC) == ["Mon"] * 2 + ["Tue"] * 3
