from solver.events import Options
from solver.model import Pin
from storage.project.creating import create_project
from storage.session.session import Session
from tests.tui.college import CALCULUS, TIMETABLE, college
from tests.tui.terminal.far_end import FarEnd


async def test_stray_bytes_do_no_harm_and_a_dropped_link_loses_no_edit(tmp_path):
    path = tmp_path / "p.db"
    await create_project(path, college(), TIMETABLE)
    with FarEnd("open", path) as terminal:
        terminal.wait_for("Calculus")
        # CP1251 letters, then an old mouse report whose position reads "xq": take off, quit.
        terminal.send("привет".encode("cp1251") + b"\xff\x1b[M xq")
        terminal.send("\x1b[Ap")  # an arrow ends the word that those letters made
        terminal.wait_for("Make this edit?")
        terminal.send("\r")
        terminal.wait_for("◆Ca")
        terminal.hang_up()
        assert terminal.process.wait(60) == 0
    async with await Session.open(path) as session:
        assert session.problem.pins == {CALCULUS: Pin(0, 0)}
        assert session.timetable == TIMETABLE


async def test_a_watcher_follows_another_process_with_no_key_pressed(tmp_path):
    path = tmp_path / "p.db"
    await create_project(path, college())
    with FarEnd("watch", path) as terminal:
        terminal.wait_for("0/8")
        async with await Session.open(path) as session:
            await session.start(Options(first=True), paused=True)
            for _ in range(3):
                session.step()
                await session.idle()
                terminal.wait_for(f" {len(session.timetable)}/8")
            assert len(session.timetable) > 1
