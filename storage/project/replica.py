"""A project in memory, kept in step with its file. Memory changes only after a commit."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Self

from sqlalchemy import String, column, select
from sqlalchemy import table as bare_table
from sqlalchemy.ext.asyncio import AsyncConnection

from solver.model import Placement, Problem
from solver.model.deltas import Moves, apply, move
from solver.model.fitting import fitting
from solver.validate import faults as faults_of
from storage.project import faults, journal, tables
from storage.project.codec import decode, decode_run, encode, encode_run
from storage.project.faults import ProjectError
from storage.project.records import Effect, Entry, RunRecord
from storage.project.rows import read_problem, read_project, update_project, write_deltas
from storage.project.settings import Settings, merged, read_settings, write_settings
from storage.project.timetables import placed, read_moves, write_moves

_FORMAT = select(column("version_num", String)).select_from(bare_table("alembic_version"))
_HEAD = select(tables.table("project").c.stamp, _FORMAT.scalar_subquery())


@dataclass(frozen=True)
class Incoming:
    """What other processes have committed."""

    entries: list[tuple[Entry, Effect]]
    moves: Moves  # all that changed in the timetable, by those entries or by a run
    last_run: RunRecord  # the record as it was before


class Replica:
    def __init__(self, name: str, problem: Problem) -> None:
        self.name = name
        self.problem = problem
        self.timetable: dict[int, Placement] = {}
        self.run = RunRecord()
        self.settings: Settings = {}
        self._stored: Moves = {}  # where the file has the lessons that a run has moved since
        self.stamp = self._last_entry = 0
        self.first_fill: datetime | None = None  # as it was when the project was opened

    @classmethod
    async def load(cls, connection: AsyncConnection, name: str) -> Self:
        self = cls(name, await read_problem(connection))
        # The kernels trust every id and number in it.
        for fault in faults_of(self.problem):
            raise ProjectError(faults.DAMAGED, name, fault.rstrip("."))
        self.timetable = fitting(self.problem, placed(await read_moves(connection, -1)))
        self.run = decode_run((await read_project(connection)).run)
        self.settings = merged({}, await read_settings(connection, -1))
        self.stamp = await self._read_stamp(connection)
        self._last_entry, self.first_fill = await journal.landmarks(connection)
        return self

    def advance(self, moves: Moves) -> None:
        """Take a run's moves, to be saved with the next commit."""
        for lesson in moves.keys() - self._stored.keys():
            self._stored[lesson] = self.timetable.get(lesson)
        move(self.timetable, moves)

    def unsaved(self) -> Moves:
        now = self.timetable.get
        return {lesson: now(lesson) for lesson, was in self._stored.items() if now(lesson) != was}

    def saved_timetable(self) -> dict[int, Placement]:
        return placed({**self.timetable, **self._stored})

    async def catch_up(self, connection: AsyncConnection) -> Incoming | None:
        """Take in what others have committed. An edit of theirs was settled against the stored
        timetable, so that one prevails over the fraction of a second that a run has not saved."""
        stamp = await self._read_stamp(connection)
        if stamp == self.stamp:
            return None
        entries = await journal.entries_after(connection, self._last_entry)
        moves = self._stored | await read_moves(connection, self.stamp)
        run = decode_run((await read_project(connection)).run)
        settings = await read_settings(connection, self.stamp)
        moves = {lesson: at for lesson, at in moves.items() if self.timetable.get(lesson) != at}
        incoming = Incoming(entries, moves, self.run)
        self._adopt(stamp, self._after(entries), entries, moves, run, settings)
        return incoming

    async def commit(
        self,
        connection: AsyncConnection,
        run: RunRecord,
        done: Sequence[tuple[Entry, Effect]] = (),
        settings: Settings | None = None,
    ) -> list[Entry]:
        """End a write transaction that has caught up: store the unsaved moves, then `done`.

        `settings` has those to change, where None removes one.
        """
        stamp, moves, entries = self.stamp + 1, self.unsaved(), []
        for entry, effect in done:
            await write_deltas(connection, effect.deltas)
            entries.append((await journal.append(connection, entry, effect), effect))
            moves |= effect.moves
        await write_moves(connection, moves, stamp)
        settings = await write_settings(connection, settings, stamp) if settings else {}
        problem = self._after(entries)
        last_ids = encode(dict[str, int], problem.last_ids)
        await update_project(connection, stamp=stamp, run=encode_run(run), last_ids=last_ids)
        await connection.commit()
        self._adopt(stamp, problem, entries, moves, run, settings)
        return [entry for entry, _ in entries]

    def _after(self, entries: list[tuple[Entry, Effect]]) -> Problem:
        deltas = [delta for _, effect in entries for delta in effect.deltas]
        return apply(self.problem, deltas) if deltas else self.problem

    def _adopt(
        self,
        stamp: int,
        problem: Problem,
        entries: list[tuple[Entry, Effect]],
        moves: Moves,
        run: RunRecord,
        settings: Settings,
    ) -> None:
        self.problem, self.settings = problem, merged(self.settings, settings)
        if entries:
            self._last_entry = entries[-1][0].id
        move(self.timetable, moves)
        self.stamp, self._stored, self.run = stamp, {}, run

    async def _read_stamp(self, connection: AsyncConnection) -> int:
        stamp, found_format = (await connection.execute(_HEAD)).one()
        if found_format != str(tables.FORMAT):  # a newer release has upgraded it under us
            raise ProjectError(faults.NEWER, self.name, found_format)
        return int(decode(int, stamp))
