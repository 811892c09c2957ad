"""Projects that release 1.0 made from a load, a .fet and a .ctt. Never make them again.

Beside each is what that release showed on opening it, and what each of its undos then changed.
"""

import json
import os
import pwd
import re
import shutil
import sqlite3
from contextlib import closing
from dataclasses import replace
from pathlib import Path
from types import SimpleNamespace

import pytest

from solver.model import Calendar, Lesson, Source
from solver.model.deltas import KEYED
from solver.score.renewal import renewal
from storage.formats import ics
from storage.formats.registry import read
from storage.project.codec import ROW_TYPES, decode
from storage.project.records import EntryKind
from storage.session import edits
from storage.session.session import Session
from tests.storage.project.processes import open_folder, result_of

HERE = Path(__file__).parent
each_project = pytest.mark.parametrize("kind", ["load", "fet", "ctt"])


@pytest.fixture(autouse=True)
def as_their_author(monkeypatch):
    user = SimpleNamespace(pw_name="dispatcher", pw_dir=str(Path.home()))
    monkeypatch.setattr(pwd, "getpwuid", lambda uid: user)


def copy_of(kind, folder):
    return Path(shutil.copy(HERE / f"format_1_{kind}.db", folder))


def seen_in(kind):
    return json.loads((HERE / f"format_1_{kind}.json").read_text(encoding="utf-8"))


def execute(path, sql):
    with closing(sqlite3.connect(path)) as raw:
        raw.executescript(sql)


def plain(timetable):
    return {str(lesson): list(at) for lesson, at in timetable.items()}


def uids(session):
    return sorted(re.findall(r"UID:(\S+)", ics.write(session.problem, session.timetable).decode()))


def assert_shows(session, state):
    problem, tables = session.problem, {name: {} for name in (*KEYED, "timetable")}
    for place, row in state.items():
        if " " in place and row is not None:
            table, key = place.split()
            tables[table][key] = row
    assert plain(session.timetable) == tables.pop("timetable")
    assert (problem.name, problem.calendar) == (state["name"], decode(Calendar, state["calendar"]))
    for table, rows in tables.items():
        expected = {int(key): decode(ROW_TYPES[table], row) for key, row in rows.items()}
        found = getattr(problem, table)
        if table == "rules":
            found = {k: replace(one, source=Source.HAND, source_key="") for k, one in found.items()}
            expected = {
                key: replace(one, note=one.note.removeprefix("[load] "), firm=one.weight >= 1000)
                for key, one in expected.items()
            }
        assert found == expected


async def assert_whole(session, seen):
    assert_shows(session, seen["state"])
    assert seen["versions"] == [
        [*one[:3], one.at.isoformat(), plain(await session.version_timetable(one.id))]
        for one in await session.versions()
    ]
    assert seen["history"] == [
        [one.id, one.author, one.at.isoformat(), one.sentence, one.undone]
        for one in await session.history()
    ]
    assert seen["base_set"] == [plain(one) for one in await session.candidates()]
    progress, outcome = session.progress, session.outcome
    run = progress.stage, progress.activations, session.options.count, outcome.status
    assert seen["run"] == [*run, outcome.reasons]
    assert seen["uids"] == uids(session) != []


@each_project
async def test_it_opens_whole_and_every_edit_can_be_undone_and_redone(kind, tmp_path):
    seen = seen_in(kind)
    async with await Session.open(copy_of(kind, tmp_path), carry_on=False) as session:
        await assert_whole(session, seen)
        state, upgraded = seen["state"], session.problem
        for changed in seen["undos"]:
            await session.undo()
            assert_shows(session, state := state | changed)
        done = [
            one for one in await session.history() if one.action in (EntryKind.EDIT, EntryKind.FILL)
        ]
        assert all(one.undone for one in done)
        for _ in seen["undos"]:
            await session.redo()
        assert session.problem == upgraded


@each_project
async def test_looking_at_it_changes_nothing(kind, tmp_path):
    path = copy_of(kind, tmp_path)
    before = path.read_bytes()
    async with await Session.open(path, read_only=True) as session:
        await assert_whole(session, seen_in(kind))
    assert path.read_bytes() == before and os.listdir(tmp_path) == [path.name]


async def look(say, path, seen):
    async with await Session.open(path) as session:
        await assert_whole(session, seen)
        return session.read_only


@pytest.mark.skipif(
    os.geteuid() == 0 and not all(one.stat().st_mode & 1 for one in HERE.parents),
    reason="another user cannot reach the migrations",
)
def test_it_opens_whole_from_a_read_only_folder():
    with open_folder(0o755) as folder:
        path = copy_of("load", folder)
        path.chmod(0o444)
        folder.chmod(0o555)
        assert result_of(look, path, seen_in("load"), user=(60003,)) is True
        assert os.listdir(folder) == [path.name]


async def test_a_watcher_follows_the_old_release_and_then_the_upgrade(tmp_path):
    path = copy_of("ctt", tmp_path)
    async with await Session.open(path, read_only=True) as watcher:
        with closing(sqlite3.connect(path, isolation_level=None)) as old_release:
            for lesson in (1, 2):
                old_release.executescript(
                    "UPDATE project SET stamp = stamp + 1; UPDATE placements SET day = NULL,"
                    f" stamp = (SELECT stamp FROM project) WHERE lesson = {lesson}"
                )
                assert lesson in watcher.timetable
                await watcher.idle()
                assert lesson not in watcher.timetable
        async with await Session.open(path, carry_on=False) as session:
            for name in ("Upgraded", "Followed"):
                await session.edit(edits.rename(session.problem, name))
                await watcher.idle()
                assert watcher.problem.name == name


async def test_rules_know_their_source_though_relaxed_reworded_or_deleted(tmp_path):
    today = read(HERE / "format_1_load.csv").problem.rules
    fresh = {key: one for key, one in today.items() if one.source is Source.LOAD}
    defaults = range(len(fresh) + 1, len(fresh) + 12)
    sources = dict.fromkeys(defaults, (Source.DEFAULTS, ""))
    sources |= {key: (one.source, one.source_key) for key, one in fresh.items()}
    async with await Session.open(copy_of("load", tmp_path), carry_on=False) as session:
        rules = session.problem.rules
        assert rules[2].note == "Agreed with the dean"
        assert {key: (one.source, one.source_key) for key, one in rules.items()} == {
            key: sources.get(key, (Source.HAND, "")) for key in rules
        }
        assert [one.note for one in rules.values() if one.firm] == ["By hand"]
        for _ in seen_in("load")["undos"]:
            await session.undo()
        rules = session.problem.rules
        assert fresh.items() <= rules.items()
        assert {key: (one.source, one.source_key) for key, one in rules.items()} == sources
        assert not renewal(session.problem, (), whole=True).kept


async def test_a_reworded_rule_that_was_imported_again_is_the_dispatchers_own(tmp_path):
    path = copy_of("load", tmp_path)
    execute(path, "UPDATE rules SET note = '[load] not saturday' WHERE id = 3")
    async with await Session.open(path) as session:
        assert [session.problem.rules[key].source for key in (2, 3)] == [Source.HAND, Source.LOAD]


async def test_the_way_out_of_an_old_verdict_can_be_taken(tmp_path):
    async with await Session.open(copy_of("fet", tmp_path), carry_on=False) as session:
        (knot,) = session.outcome.knots
        await session.edit(edits.apply_relaxation(knot.relaxation))
        assert session.problem.rules[knot.rules[0]].limit == 1


@each_project
async def test_the_ids_of_deleted_rows_are_spent(kind, tmp_path):
    async with await Session.open(copy_of(kind, tmp_path)) as session:
        for table in ("lessons", "teachers"):  # the last of each was deleted or undone
            assert session.problem.next_id(table) == max(getattr(session.problem, table)) + 2


@pytest.mark.parametrize(
    "sql",
    [
        "INSERT INTO version_placements (version, lesson, room) VALUES (1, 70, 80)",
        "INSERT INTO base_set (rank, lesson, room) VALUES (0, 70, 80)",
        """UPDATE journal SET origin = '{"70":[0,0,0,80]}' WHERE action = 'fill'""",
        "UPDATE rules SET published = '[[70,[0,0,0,80]]]' WHERE kind = 'stay_close'",
    ],
)
async def test_an_id_that_only_an_old_timetable_names_is_spent(sql, tmp_path):
    execute(path := copy_of("ctt", tmp_path), sql)
    async with await Session.open(path) as session:
        assert [session.problem.next_id(table) for table in ("lessons", "rooms")] == [71, 81]


async def test_published_uids_outlive_a_renaming_and_new_lessons_get_their_own(tmp_path):
    new = []
    for folder in (tmp_path / "one", tmp_path / "other"):
        folder.mkdir()
        async with await Session.open(copy_of("load", folder), carry_on=False) as session:
            await session.edit(edits.rename(session.problem, "Renamed"))
            assert uids(session) == seen_in("load")["uids"]
            lesson = Lesson(session.problem.next_id("lessons"), "New")
            await session.edit(edits.put_rows(session.problem, lesson))
            new.append(ics.uid(session.problem, lesson.id))
    assert new[0] != new[1]


@pytest.mark.parametrize("cell", ["'[[1'", "5", "NULL", """'[["rules",1,{"id":[]},{"note":7}]]'"""])
async def test_a_damaged_entry_or_run_does_not_stop_the_upgrade(cell, tmp_path):
    path = copy_of("ctt", tmp_path)
    execute(path, f"UPDATE journal SET changes = {cell}, moves = {cell} WHERE id = 1")
    execute(path, f"UPDATE project SET run = {cell}")
    async with await Session.open(path) as session:
        assert_shows(session, seen_in("ctt")["state"])
