"""Bringing an old project to today's format: a backup first, then one transaction."""

import sqlite3
from collections.abc import Callable
from contextlib import closing
from functools import partial
from itertools import count
from pathlib import Path
from threading import Lock

from alembic import command
from alembic.config import Config
from sqlalchemy import Connection, StaticPool, create_engine

from storage.project import database, faults, tables
from storage.project.faults import ProjectError
from storage.project.sharing import beside, share_like, sync

SCRIPTS = Path(__file__).parent
_ALEMBIC = Lock()  # it keeps the migration that is running in a global


def upgrade(path: Path) -> None:
    with closing(sqlite3.connect(path, isolation_level=None, timeout=database.PATIENCE)) as file:
        _upgrade(file, path, partial(_back_up, path))


def upgrade_copy(copy: sqlite3.Connection, name: str) -> bool:
    """Returns whether it was old."""
    return _upgrade(copy, name, lambda found: None)


def migrate(connection: Connection) -> None:
    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(SCRIPTS).replace("%", "%%"))
    with _ALEMBIC:
        command.upgrade(config, str(tables.FORMAT))


def _upgrade(project: sqlite3.Connection, name: object, back_up: Callable[[int], None]) -> bool:
    # Foreign keys stay off, as SQLite has them: a batch operation drops and remakes its table.
    engine = create_engine("sqlite://", creator=lambda: project, poolclass=StaticPool)
    with engine.begin() as connection:
        connection.exec_driver_sql("BEGIN IMMEDIATE")
        found = int(connection.exec_driver_sql("SELECT * FROM alembic_version").scalar_one())
        if found >= tables.FORMAT:  # another process was quicker
            return False
        back_up(found)
        migrate(connection)
        if broken := connection.exec_driver_sql("PRAGMA foreign_key_check").first():
            raise ProjectError(faults.DAMAGED, name, broken[0])
    return True


def _back_up(path: Path, found: int) -> None:
    names = (f".format{found}{f'-{n}' if n > 1 else ''}.bak" for n in count(1))
    backup = next(one for name in names if not (one := beside(path, name)).exists())
    draft = path.with_name(f".{backup.name}.draft")
    leftovers = [draft, beside(draft, "-journal")]
    try:
        for leftover in leftovers:
            leftover.unlink(missing_ok=True)
        draft.touch(mode=0o600, exist_ok=False)
        share_like(path, draft)
        with closing(sqlite3.connect(path)) as source, closing(sqlite3.connect(draft)) as target:
            source.backup(target)
        draft.replace(backup)
        sync(path.parent)
    finally:
        for leftover in leftovers:
            leftover.unlink(missing_ok=True)
