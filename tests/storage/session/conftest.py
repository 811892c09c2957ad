from contextlib import AsyncExitStack

import pytest

from storage.project.creating import create_project
from storage.session.session import Session
from tests.storage.project.samples import school


@pytest.fixture
def path(tmp_path):
    return tmp_path / "p.db"


@pytest.fixture
async def sit(path):
    """Opens one more session on the test's project, which the first call makes.

    The session's `heard` collects its notices.
    """
    async with AsyncExitStack() as stack:

        async def open_session(problem=None, timetable=None, **how):
            if not path.exists():
                await create_project(path, problem or school(), timetable)
            session = await stack.enter_async_context(await Session.open(path, **how))
            session.heard = []
            session.listen(session.heard.append)
            return session

        yield open_session
