from solver.model import Calendar, Period, Problem
from tests.storage.formats.sheets.books import HEADER, as_csv, problem_of
from tests.tui.harness import sitting

EMPTY = Problem(Calendar(("Mon", "Tue", "Wed"), tuple(map(Period, "1234"))))
TERSE = """
    Subject|Who|Teacher|H|Term
    Math [lab]|G-1|Room [/]|48|1
    Optics|g 1|\x1b[31mred|8|1
    Logic|G-1||32|2
"""
LOAD = f"{HEADER}\nA|L|G|T1|32|16\nB|L|G|T2|32|16"


def subjects(user):
    return [lesson.subject for lesson in user.session.problem.lessons.values()]


async def test_a_load_is_asked_about_and_imported_by_keys(tmp_path):
    (tmp_path / "terse.csv").write_bytes(as_csv(TERSE))
    async with sitting(tmp_path / "p.db", EMPTY) as user:
        await user.press("i")
        await user.press(*"ters", "enter")
        for question in ("“Group”", "“Hours in the term”", "several terms", "another spelling"):
            assert question in user.text
            await user.press("enter")
        await user.press("d")
        await user.press("5", "enter")
        await user.press("enter")
        user.snapshot("import_report")
        assert not subjects(user)
        await user.press("enter")
        problem = user.session.problem
        assert subjects(user) == ["Math [lab]", "Math [lab]", "Optics"]
        assert (len(problem.groups), len(problem.calendar.days)) == (1, 5)
        assert problem.rules
        await user.press("u", "enter")
        assert not subjects(user)
    async with sitting(tmp_path / "p.db") as user:
        await user.press("i")
        await user.press("enter")
        assert "Lessons: 3," in user.text


async def test_differences_are_shown_before_they_are_made(tmp_path):
    (tmp_path / "a.csv").write_bytes(as_csv(f"{HEADER}\nA|L|G|T3|32|16"))
    (tmp_path / "b.csv").write_bytes(as_csv(f"{HEADER}\nC|L|G|T1|32|16"))
    async with sitting(tmp_path / "p.db", problem_of(LOAD)) as user:
        for key in ("i", "tab", "down", "enter", "enter"):
            await user.press(key)
        user.snapshot("import_differences")
        await user.press("escape")
        assert subjects(user) == ["A", "B"]
        for key in ("enter", "enter", "a", "enter"):
            await user.press(key)
        assert subjects(user) == ["A", "B", "C"]


async def test_errors_block_until_the_file_is_mended(tmp_path):
    (tmp_path / "a.csv").write_bytes(as_csv(LOAD.replace("32", "lots")))
    async with sitting(tmp_path / "p.db", EMPTY) as user:
        for key in ("i", "enter", "enter"):
            await user.press(key)
        assert "a.csv, rows 2-3, column E" in user.text
        assert not subjects(user)
        (tmp_path / "a.csv").write_bytes(as_csv(LOAD))
        for key in ("r", "enter"):
            await user.press(key)
        assert subjects(user) == ["A", "B"]


async def test_the_template_is_written_and_listed(tmp_path):
    async with sitting(tmp_path / "p.db", EMPTY) as user:
        for key in ("i", "ctrl+t", "enter"):
            await user.press(key)
        assert "[ ] load.xlsx" in user.text
