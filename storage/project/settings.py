"""What a project remembers outside its history: JSON values by name. Undo leaves them alone."""

from collections.abc import Mapping
from typing import Any

from sqlalchemy.ext.asyncio import AsyncConnection
from sqlmodel import select

from storage.project.codec import encode
from storage.project.tables import SettingRow, orm

Settings = Mapping[str, Any]  # among changes, None removes a setting


async def read_settings(connection: AsyncConnection, since: int) -> Settings:
    """Those that have changed after the stamp `since`."""
    async with orm(connection) as rows:
        found = await rows.exec(select(SettingRow).where(SettingRow.stamp > since))
        return {row.key: row.value for row in found}


async def write_settings(connection: AsyncConnection, changes: Settings, stamp: int) -> Settings:
    """Returns them as they will be read back: a tuple as a list, a date as text."""
    stored: Settings = encode(dict[str, Any], dict(changes))
    async with orm(connection) as rows:
        for key, value in stored.items():
            await rows.merge(SettingRow(key=key, value=value, stamp=stamp))
    return stored


def merged(settings: Settings, changes: Settings) -> Settings:
    return {key: value for key, value in {**settings, **changes}.items() if value is not None}
