"""After random changes, absences, undos and edits of the weekly timetable, all that goes out
tells one story, no date has a clash, and the past stays as it was."""

import random
from collections import Counter, defaultdict
from contextlib import suppress
from dataclasses import replace
from itertools import combinations

import pytest

from solver.dated.altering import as_changed
from solver.dated.hours import hours
from solver.dated.standing import standings
from solver.model import About, Pin
from solver.model.dates import DAY
from solver.model.meetings import Diary
from storage.formats import html, ics
from storage.formats.dated import listing
from storage.session import edits
from storage.session.edit import Refused
from storage.session.edits import changes
from storage.session.publishing import published, publishing
from tests.storage.dates.term import Page, Subscriber, listed, rows_of, september, term


def on_a_date(session, chance, today):
    problem, diary = session.problem, Diary(session.problem, session.timetable)
    meeting = as_changed(chance.choice(list(diary.between())))
    on, period = september(chance.randint(6, 47)), chance.randrange(4)
    room, teacher = chance.choice([*problem.rooms]), chance.choice([*problem.teachers])
    lesson = chance.choice([*problem.lessons.values()])
    match chance.randrange(9):
        case 0:
            return changes.cancel(diary, meeting)
        case 1 | 2:
            moved = meeting._replace(on=on, period=period)
            return changes.alter(diary, changes.housed(diary, moved))
        case 3 if meeting.lesson:
            other = {"teachers": (teacher,)}, {"room": None, "online": True}
            return changes.alter(diary, meeting._replace(**chance.choice(other)))
        case 4:
            return changes.alter(diary, meeting._replace(room=room, online=False))
        case 5:
            added = changes.draft(diary, chance.choice([lesson, None]), on, period, "Guest")
            return changes.alter(diary, added._replace(room=room))
        case 6 if problem.changes:
            return changes.withdraw(problem, [chance.choice([*problem.changes])])
    about = chance.choice([About.TEACHERS, About.GROUPS, About.ROOMS])
    owner = chance.choice([*getattr(problem, about)])
    absence = changes.absence_of(problem, about, owner, meeting.on, meeting.on + 2 * DAY)
    done = changes.mender_for(diary, absence, today).mend()
    return changes.mended(problem, absence, (change for *_, made in done for change in made))


def of_the_week(session, chance):
    problem = session.problem
    lesson = chance.choice([*problem.lessons.values()])
    match chance.randrange(7):
        case 0 if len(problem.lessons) > 5:
            return edits.delete_rows(problem, "lessons", [lesson.id])
        case 1:
            return edits.put_rows(problem, replace(lesson, teachers=(chance.randint(1, 3),)))
    return edits.move(problem, lesson.id, Pin(chance.randrange(5), chance.randrange(3)))


def assert_no_clash(rows):
    at_once = defaultdict(list)
    for row in rows:
        for period in range(int(row["period"]), int(row["period"]) + int(row["length"])):
            at_once[row["date"], period].append(row)
    for first, second in (pair for held in at_once.values() for pair in combinations(held, 2)):
        for column in ("teachers", "room", "groups"):
            ours, theirs = (set(filter(None, row[column].split("; "))) for row in (first, second))
            wholes = ({name.partition(" [")[0] for name in names} for names in (ours, theirs))
            assert not (next(wholes) & theirs or next(wholes) & ours or ours & theirs)
    places = {(row["weeks"], row["day"], row["date"]) for row in rows}
    assert (
        len({place[:2] for place in places}) == len({place[2] for place in places}) == len(places)
    )


def assert_hours_agree(diary, rows, today):
    taught = Counter()
    for row in rows:
        for name in filter(None, row["teachers"].split("; ")):
            taught[name, row["subject"], row["date"] <= str(today)] += 2 * int(row["length"])
    counted = Counter()
    for (teacher, subject, _kind), found in hours(diary, About.TEACHERS, today).items():
        counted[diary.problem.teachers[teacher].name, subject, True] += found.held
        counted[diary.problem.teachers[teacher].name, subject, False] += found.to_come
    assert +counted == taught


@pytest.mark.parametrize("seed", range(6))
async def test_all_that_goes_out_agrees(sit, monkeypatch, seed):
    chance, session = random.Random(seed), await sit(*term(), carry_on=False)
    whose = {"teacher=Birch": (About.TEACHERS, 2), "group=G2": (About.GROUPS, 2), None: None}
    subscribers, made = {name: Subscriber() for name in whose}, Counter()
    for step in range(36):
        today = september(2 + step * 2 // 3)
        monkeypatch.setenv("OPORA_TODAY", str(today))
        before, sort = Diary(session.problem, session.timetable), chance.choice("ddddwwuur")
        with suppress(Refused):
            if sort == "d":
                await session.edit(on_a_date(session, chance, today))
            elif sort == "w":
                await session.edit(of_the_week(session, chance))
            else:
                await (session.undo() if sort == "u" else session.redo())
            made[sort] += 1
        problem, timetable = session.problem, dict(session.timetable)
        diary, rows = Diary(problem, timetable), rows_of(listing.write(problem, timetable))
        assert_no_clash(rows)
        assert len(standings(diary)) == len(problem.changes)
        if sort == "w" and today >= september(6):
            assert problem.changes == before.problem.changes
            for on in (on for on in diary.dates.held if on <= today):
                past = ([m[:3] + m[4:7] for m in one.on(on)] for one in (before, diary))
                assert sorted(next(past), key=str) == sorted(next(past), key=str)
        if step % 3 == 2:
            assert_hours_agree(diary, rows, today)
            page, calendars = (
                Page(html.write(problem, timetable)),
                published(problem, session.settings),
            )
            for name, only in whose.items():
                mine = [
                    r
                    for r in rows
                    if not name or name.partition("=")[2] in r["teachers"] + r["groups"]
                ]
                subscribers[name].take(ics.write(problem, timetable, only, published=calendars))
                assert subscribers[name].meetings() == page.meetings(name) == listed(mine)
            await session.set_settings(publishing(problem, session.settings, calendars))
    assert made["d"] > 3 and made["w"] and made["u"]
    assert (await sit()).problem == session.problem
