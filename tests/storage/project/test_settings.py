from contextlib import asynccontextmanager
from datetime import date

from storage.project import journal
from storage.project.creating import create_project
from storage.project.opening import open_database
from storage.project.replica import Replica
from tests.storage.project.samples import school


@asynccontextmanager
async def opened(path):
    database = await open_database(path)
    try:
        async with database.reading() as connection:
            replica = await Replica.load(connection, database.name)
        yield database, replica
    finally:
        await database.close()


async def change(database, replica, **settings):
    async with database.writing() as connection:
        await replica.catch_up(connection)
        await replica.commit(connection, replica.run, settings=settings)


async def test_settings_reach_other_processes_and_stay_out_of_the_history(tmp_path):
    path = tmp_path / "p.db"
    await create_project(path, school())
    async with opened(path) as one, opened(path) as other:
        await change(*one, title="Осень", recipe={"rows": (1, 2), "on": date(2027, 2, 8)}, count=0)
        await change(*other, title=None, count=False)
        await change(*one)
        expected = {"recipe": {"rows": [1, 2], "on": "2027-02-08"}, "count": False}
        assert one[1].settings == other[1].settings == expected
    async with opened(path) as (database, replica), database.reading() as connection:
        assert replica.settings == expected
        assert await journal.history(connection, 9) == []
