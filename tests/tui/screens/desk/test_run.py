from dataclasses import replace
from unittest.mock import Mock

from solver.check import breaches
from solver.events import Blocker, Event, EventType, Progress, Stage, Status
from solver.generate.faculty import demo
from solver.model import About, State
from storage.session.notices import Advanced, RunState
from tests.tui.college import CALCULUS, DAILY, PHYSICS, TIMETABLE, college, without
from tests.tui.harness import sitting


def report(user, progress=None, events=()):
    """As a run would: how long one is stuck, or how its penalty falls, depends on the clock."""
    store = user.session._store
    store.live_run = Mock()
    store.set_state(RunState.RUNNING)
    if progress is not None:
        store.progress = progress
        store.notify(Advanced(events, {}, progress))


async def test_pin_and_relax_mid_run_then_finish_quit_and_reopen(tmp_path):
    path, problem = tmp_path / "demo.db", demo()
    async with sitting(path, problem) as user:
        session = user.session
        for _ in range(3):
            await user.press("f8")
        assert session.state is RunState.PAUSED
        assert 0 < len(session.timetable) < len(problem.lessons)

        await user.press("tab", "tab", "tab", "enter", "p", "enter")  # the log's latest lesson
        (first,) = session.problem.pins
        await user.press("tab", "tab", "enter")  # the first that waits
        second = user.app.desk.view.hand.lesson
        slot = next(s for s, link in sorted(user.app.desk.view.links.items()) if not link.obstacle)
        await user.press(*"H" * 6, *"k" * 6, *"L" * slot[0], *"j" * slot[1])
        await user.press("p", "enter")
        assert session.problem.pins[second][:2] == slot

        await user.press("r", *"periods a day", "enter", *"switch", "enter")
        (relaxed,) = (rule.id for rule in session.problem.rules.values() if rule.state is State.OFF)
        assert session.state is RunState.PAUSED

        await user.press("space")
        assert session.outcome.status is Status.COMPLETE
        assert "Complete" in user.text
        timetable, pins = dict(session.timetable), dict(session.problem.pins)
        await user.press("q")
        assert user.app.return_code == 0

    async with sitting(path) as user:
        problem = user.session.problem
        assert user.session.timetable == timetable
        assert timetable.keys() == problem.lessons.keys()
        assert problem.pins == pins and pins.keys() == {first, second}
        assert problem.rules[relaxed].state is State.OFF
        assert not breaches(problem, timetable)


async def test_a_pin_while_the_run_is_moving_holds(tmp_path):
    async with sitting(tmp_path / "p.db", demo(), pace=1) as user:
        await user.press("space", "tab", "tab", "end", "enter")
        lesson, links = user.app.desk.view.hand.lesson, user.app.desk.view.links
        day, period = next(s for s, link in sorted(links.items()) if not link.obstacle)
        await user.press(*"H" * 6, *"k" * 6, *"L" * day, *"j" * period, "enter")
        assert user.session.state is RunState.RUNNING
        user.waits_for_run = True
        await user.press("f")
        assert user.session.timetable[lesson][:2] == (day, period)
        assert user.session.outcome.status is Status.COMPLETE


async def test_a_step_is_marked_and_told(tmp_path):
    async with sitting(tmp_path / "p.db", college(), size=(160, 48)) as user:
        while not user.session.timetable:
            await user.press("n", "enter")
        (lesson,) = user.session.timetable
        subject = user.session.problem.lessons[lesson].subject
        assert "Paused" in user.text and ": placed at" in user.text
        assert f"+{subject[:2]}" in user.text


async def test_the_pace_steps_up_to_flat_out_and_back(tmp_path):
    async with sitting(tmp_path / "p.db", college(), pace=20) as user:
        await user.press("+")
        assert user.session.pace == 50 and "50/s" in user.text
        await user.press("f")
        assert user.session.pace is None and "flat out" in user.text
        await user.press("f", "left", *"-" * 9)
        assert user.session.pace == 1


async def test_a_run_cut_off_by_a_quit_resumes(tmp_path):
    async with sitting(tmp_path / "p.db", college(), pace=1) as user:
        await user.press("space")
    async with sitting(tmp_path / "p.db") as user:
        assert user.session.outcome.status is Status.COMPLETE


async def test_a_proof_is_explained_and_a_way_out_is_applied(tmp_path):
    problem = college()
    rules = {**problem.rules, DAILY: replace(problem.rules[DAILY], limit=1)}
    async with sitting(tmp_path / "p.db", replace(problem, rules=rules)) as user:
        await user.press("space")
        assert user.session.outcome.status is Status.IMPOSSIBLE
        assert "No timetable exists" in user.text and "See the ways out" in user.text
        await user.press("a")
        await user.press("enter", "enter")
        assert "Complete" in user.text
        assert user.session.problem.rules != rules


async def test_a_stuck_run_names_what_blocks_it(tmp_path):
    async with sitting(tmp_path / "p.db", college(), without(CALCULUS, PHYSICS)) as user:
        blockers = Blocker(None, DAILY, 0.5), Blocker(About.TEACHERS, 2, 0.3)
        events = [
            Event(EventType.BACKTRACK, PHYSICS, TIMETABLE[PHYSICS]),
            Event(EventType.ACTIVATE, 7, TIMETABLE[7]),
        ]
        progress = Progress(stage=Stage.EJECTING, activations=70, backtracks=64, seconds=80)
        report(user, replace(progress, stuck_seconds=75, blockers=blockers), events)
        await user.app.desk.catch_up()
        await user.settle()
        user.snapshot("stuck")


async def test_the_penalty_is_plotted_while_improving(tmp_path):
    async with sitting(tmp_path / "p.db", college(), TIMETABLE, size=(120, 32)) as user:
        for second in range(30):
            report(user, Progress(stage=Stage.IMPROVING, seconds=second, penalty=90 / (1 + second)))
        await user.app.desk.catch_up()
        await user.settle()
        user.snapshot("improving")


async def test_a_flood_of_events_is_not_decoded(tmp_path):
    class Flood:
        decoded = 0

        def __len__(self):
            return 50_000

        def __getitem__(self, index):
            Flood.decoded += 1
            return Event(EventType.ACTIVATE, PHYSICS, TIMETABLE[PHYSICS])

    async with sitting(tmp_path / "p.db", college(), TIMETABLE) as user:
        for _ in range(20):
            report(user, Progress(), Flood())
        await user.app.desk.catch_up()
        log = user.app.desk.view.activity.log
        assert Flood.decoded < 100
        assert log[-1].skipped + Flood.decoded == 20 * 50_000


async def test_compiling_is_announced(tmp_path, monkeypatch):
    monkeypatch.setattr("solver.kernels.native.cache.is_compiled", lambda: False)
    async with sitting(tmp_path / "p.db", college()) as user:
        report(user)
        await user.settle()
        assert "being compiled" in user.text
        report(user, Progress())
        await user.app.desk.catch_up()
        await user.settle()
        assert "being compiled" not in user.text
