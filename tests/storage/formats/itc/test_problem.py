import random
import tracemalloc

import pytest

from solver.check import breaches, penalty
from solver.model import State, limits
from solver.validate import faults
from storage.errors import InputError
from storage.formats import itc
from storage.formats.itc import text
from tests.samples import SAMPLES

CTT, ECTT, SOL = ((SAMPLES / f"tiny.{end}").read_text("utf-8") for end in ("ctt", "ectt", "sol"))


def read(content):
    return itc.read(content.encode(), "x.ctt")


def test_courses_are_subjects_and_curricula_are_groups():
    problem = read(CTT).problem
    optics = [lesson for lesson in problem.lessons.values() if lesson.subject == "Optics"]
    assert (problem.name, len(problem.lessons), len(optics)) == ("Tiny faculty", 7, 2)
    assert [problem.groups[one.group].name for one in optics[0].groups] == ["First", "Second"]
    assert problem.teachers[optics[0].teachers[0]].name == "Birch"
    assert (optics[0].students, optics[0].rooms) == (25, None)
    (hard,) = (rule for rule in problem.rules.values() if rule.state is State.HARD)
    assert (hard.named, hard.slots) == (tuple(one.id for one in optics), {(0, 0), (2, 2)})


@pytest.mark.parametrize("content", [CTT, ECTT], ids=["ctt", "ectt"])
def test_the_penalty_is_the_competitions_cost(content):
    problem = read(content).problem
    timetable = itc.read_solution(SOL.encode(), "x.sol", problem)
    assert breaches(problem, timetable) == []
    # 20 students with no seat, a day too few, three isolated lectures, and a second room.
    assert penalty(problem, timetable) == 20 + 5 + 3 * 2 + 1


def test_the_extended_forms_extras_are_off_and_announced():
    reading = read(ECTT)
    off = {rule.kind for rule in reading.problem.rules.values() if rule.state is State.OFF}
    assert off == {"least_daily", "most_daily", "travel", "adjoin_if_same_day", "not_in_rooms"}
    assert len(reading.problem.buildings) == 2
    assert "switched off" in reading.warnings[0]
    assert read(CTT).warnings == ()


@pytest.mark.parametrize(
    "data",
    [
        CTT.encode("utf-8-sig"),
        CTT.encode("utf-16"),
        CTT.encode("cp1251"),
        CTT.replace("\n", "\r\n").encode(),
        CTT.replace("\n", "\r").encode(),
        CTT.replace(" ", " \t\xa0").encode(),
        CTT.replace("END.", "").encode(),
        (CTT + "\x1a").encode(),
    ],
    ids=["mark", "utf-16", "cp1251", "crlf", "cr", "spaces", "no end", "dos end"],
)
def test_it_is_the_same_however_it_was_saved(data):
    assert itc.read(data, "x.ctt") == read(CTT)


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ("Days: 3", "Days: 500000000", 4, "from 1 to 62"),
        ("Days: 3", "Days:", 4, "number is missing"),
        ("Days: 3", "Days: 3 4", 4, "should be 1, and is 2"),
        ("Days: 3\n", "", 6, "no Days line"),
        ("Days: 3", "Days 3", 4, "header line"),
        ("Rooms: 2", "Rooms: 3", 3, "gives 3, but the section ROOMS lists 2"),
        ("Rooms: 2", "Rooms: 999999", 3, f"to {limits.MOST_ROOMS}"),
        ("Birch 2 2 25", "Birch 2 2", 11, "should be 5, and is 4"),
        ("Birch 2 2 25", "Birch two 2 25", 11, '"two" should be a whole number'),
        ("Birch 2 2 25", "Birch 2 2 -5", 11, '"-5"'),
        ("Birch 2 2 25", "Birch 2 2 " + "9" * 5000, 11, '..."'),
        ("Birch 2 2 25", "Birch 99999 2 25", 11, "more lessons than the limit"),
        ("Optics Birch", "Algebra Birch", 11, '"Algebra" is listed twice'),
        ("2 Algebra Optics", "2 Algebra Music", 19, 'no course "Music"'),
        ("2 Algebra Optics", "2 Optics Optics", 19, "listed twice"),
        ("2 Algebra Optics", "3 Algebra Optics", 19, "should be 5, and is 4"),
        ("Optics 2 2\n", "Optics 3 2\n", 24, "from 0 to 2"),
        ("END.", "END.\nmore", 27, "after END"),
        (CTT, "", 1, "holds no problem"),
    ],
    ids=lambda value: str(value)[:24],
)
def test_a_fault_is_given_its_line_and_cause(old, new, line, cause):
    with pytest.raises(InputError) as caught:
        read(CTT.replace(old, new))
    assert (caught.value.file, caught.value.place) == ("x.ctt", f"line {line}")
    assert cause in caught.value.cause


def test_a_small_file_that_claims_a_huge_problem_takes_little_memory():
    curricula = "".join(f"q{number} 1 Algebra\n" for number in range(20_000))
    huge = (
        CTT.replace("Alder 3 3", "Alder 90000 3")
        .replace("Curricula: 2", "Curricula: 20002")
        .replace("CURRICULA:\n", "CURRICULA:\n" + curricula)
    )
    tracemalloc.start()
    try:
        with pytest.raises(InputError, match="more lectures than the limit"):
            read(huge)
        assert tracemalloc.get_traced_memory()[1] < 50 * 2**20
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize(("limit", "value"), [("MOST_LINES", 20), ("MOST_WORDS", 30)])
def test_a_file_past_its_length_limit_is_refused(monkeypatch, limit, value):
    monkeypatch.setattr(text, limit, value)
    with pytest.raises(InputError, match="longer than the limit"):
        read(CTT)


def mutated(content, chance):
    words = [word for line in content.encode().splitlines(True) for word in line.split(b" ")]
    odd = [b"", b"0", b"1", b"62", b"63", b"-1", b"1e3", b"\n", b":", b"\0", b"\xff", "²".encode()]
    for _ in range(chance.randint(1, 3)):
        at, word = chance.randrange(len(words)), chance.choice(chance.choice((odd, words)))
        words[at : at + chance.choice((0, 1, 1, 6))] = [word + b"\n" * (b"\n" in words[at])]
    data = b" ".join(words)
    return data[: chance.randrange(len(data))] if chance.random() < 0.1 else data


def test_a_mutated_file_is_refused_or_gives_a_sound_problem():
    chance, accepted, tiny = random.Random(0), 0, read(CTT).problem
    for _ in range(3000):
        try:
            problem = itc.read(mutated(chance.choice((CTT, ECTT)), chance), "x.ctt").problem
        except InputError:
            continue
        accepted += 1
        assert faults(problem) == []
    assert accepted > 30
    for _ in range(1000):
        try:
            timetable = itc.read_solution(mutated(SOL, chance), "x.sol", tiny)
        except InputError:
            continue
        assert all(at.day < 3 and at.period < 3 for at in timetable.values())
