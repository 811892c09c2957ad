from dataclasses import replace
from datetime import date

from solver.check import Broken, breaches
from solver.model import About, Absence, Pin, Placement, Rule, State
from solver.model.deltas import apply, move
from solver.validate import faults
from storage.session.importing.edit import correct
from tests.storage.formats.sheets.books import HEADER, load_of, problem_of

ROWS = ["A|L|G|Ким А.Б.|64|16|not Friday", "B|L|H|T2|32|16|", "C|L|K|T3|32|16|not Friday"]
PLACED = {1: Placement(0, 0), 2: Placement(1, 0), 3: Placement(0, 0), 4: Placement(2, 0)}


def text(rows):
    return "\n".join([f"{HEADER}|Wishes", *rows])


def corrected(rows, *more, adding=False, first=()):
    problem = problem_of(text(ROWS), *first)
    rules = {key: replace(rule, state=State.SOFT) for key, rule in problem.rules.items()}
    rules[90] = Rule(90, "not_overlapping", About.LESSONS, (2, 4))
    problem = replace(problem, rules=rules, pins={2: Pin(1, 0), 3: Pin(0, 0)})
    correction = correct(
        problem, PLACED, load_of(text(rows), *more, project=problem), adding=adding
    )
    after = apply(problem, correction.edit.deltas)
    timetable = {key: at for key, at in PLACED.items() if key in after.lessons}
    move(timetable, correction.edit.moves)
    assert not faults(after)
    assert all(breach.broken is Broken.ROOM for breach in breaches(after, timetable))
    return after, timetable, correction


def test_a_new_exam_is_among_the_differences():
    assert "Added: Exam in A, G" in corrected([*ROWS, "A|Exam|G|T2|2|16|"])[2].differences


def test_the_order_of_rows_changes_nothing():
    assert corrected(ROWS[::-1])[2].edit.deltas == ()


def test_fewer_hours_remove_the_lesson_that_is_not_pinned():
    after, _, correction = corrected([ROWS[0].replace("64", "32"), *ROWS[1:]])
    assert (list(after.lessons), list(after.pins)) == ([2, 3, 4], [2, 3])
    assert (after.rules[1].named, after.rules[1].state) == ((2, 4), State.SOFT)
    assert correction.summary == "Lessons added: 0, changed: 0, removed: 1, unchanged: 3."


def test_a_changed_lesson_keeps_its_place_if_it_can():
    after, timetable, correction = corrected([ROWS[0], ROWS[1].replace("T2", "T9"), ROWS[2]])
    assert (timetable, list(after.pins)) == (PLACED, [2, 3])
    assert [one.name for one in after.teachers.values()] == ["Ким А.Б.", "T3", "T9"]
    assert "Changed: B (L), group H; teacher: was T2, now T9" in correction.differences


def test_a_changed_lesson_gives_way_to_an_unchanged_one():
    after, timetable, correction = corrected([ROWS[0], ROWS[1].replace("T2", "Ким А.Б."), ROWS[2]])
    assert (list(timetable), list(after.pins)) == ([1, 2, 4], [2])
    assert "Unpinned: B (L), group H, Mon 1" in correction.differences


def test_a_respelt_name_keeps_its_id():
    _, _, correction = corrected([ROWS[0].replace("А.Б.", "Анна Борисовна"), *ROWS[1:]])
    assert [(one.table, one.key) for one in correction.edit.deltas] == [("teachers", 1)]


def test_a_removed_row_takes_its_group_and_leaves_the_rules_sound():
    after, _, _ = corrected(ROWS[:2])
    assert (len(after.groups), len(after.teachers), after.rules[90].named) == (2, 2, (2,))


def test_adding_removes_nothing():
    after, timetable, _ = corrected(["D|L|G|T2|32|16|not Friday"], adding=True)
    assert (timetable, after.lessons[5].teachers, after.rules[1].named) == (
        PLACED,
        (2,),
        (1, 2, 4, 5),
    )


def test_new_availability_lifts_what_breaks_it():
    after, timetable, _ = corrected(ROWS, "Who|Days\nT2|Mon\nT3|Wed")
    assert (list(timetable), list(after.pins)) == ([1, 2], [2])


def test_a_first_list_of_rooms_keeps_the_pins():
    after, _, _ = corrected(ROWS, "Room|Seats\n1|30\n2|30")
    assert (after.lessons[1].rooms, list(after.pins)) == (None, [2, 3])


def test_rooms_and_availability_outlive_a_load_that_is_silent_on_them():
    first = "Who|Days\nT2|Sat", "Pair|Start\n1|9:00\n2|11:00"
    problem = problem_of(text(ROWS), *first, "Room|Seats\n1|30")
    assert not correct(problem, {}, load_of(text(ROWS), project=problem), adding=False).edit.deltas


def test_a_relaxed_rule_whose_note_was_reworded_is_not_made_again():
    problem = problem_of(text(ROWS))
    reworded = replace(problem.rules[1], state=State.SOFT, note="She asked in May")
    problem = replace(problem, rules={**problem.rules, 1: reworded})
    load = load_of(text(ROWS), project=problem)
    assert correct(problem, {}, load, adding=False).edit.deltas == ()


def test_what_no_load_can_say_outlives_a_correction():
    problem = problem_of(text(ROWS))
    problem = replace(
        problem,
        teachers={**problem.teachers, 1: replace(problem.teachers[1], department="Maths")},
        absences={1: Absence(1, About.TEACHERS, 1, date(2027, 9, 1), date(2027, 9, 2))},
        last_ids={"lessons": 20},
    )
    load = load_of(text([*ROWS, "D|L|K|T3|32|16|"]), project=problem)
    deltas = correct(problem, {}, load, adding=False).edit.deltas
    assert [(one.table, one.key) for one in deltas] == [("lessons", 21)]
