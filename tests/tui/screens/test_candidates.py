from solver.check import breaches
from solver.model import Placement
from solver.score import distance
from tests.tui.harness import sitting
from tests.tui.screens.college import TIMETABLE, college, keys


async def test_build_three_and_adopt_one(tmp_path):
    async with sitting(tmp_path / "p.db", college()) as user:
        session = user.session
        await keys(user, "7n3<tab>0<enter>")
        built = await session.candidates()
        assert len(built) == 3 and "Candidate 3" in user.text
        await keys(user, "<end>a<enter>")
        assert distance(session.problem, session.timetable, built[2]) == 0
        assert distance(session.problem, session.timetable, built[0]) > 0
        assert len(session.timetable) == 5 and not breaches(session.problem, session.timetable)


async def test_scores_distances_and_the_pareto_best(tmp_path):
    # The least total has the worst single wish, so two are best; the third loses to both.
    lopsided = TIMETABLE | {5: Placement(0, 1, 0, 2)}
    even = TIMETABLE | {
        2: Placement(0, 2, 0, 1),
        3: Placement(1, 3, 0, 2),
        4: Placement(2, 3, 0, 3),
    }

    async def candidates():
        return [lopsided, even, TIMETABLE]

    async with sitting(tmp_path / "p.db", college(), TIMETABLE) as user:
        user.session.candidates = candidates
        await keys(user, "7 <down>")
        rows = [line for line in user.text.split("\n") if line.endswith("% │")][:3]
        assert ["best" in row for row in rows] == [True, True, False]
        user.snapshot("candidates")
