from dataclasses import replace
from datetime import date, time
from random import Random

import pytest

from solver.model import (
    About,
    Absence,
    Attendee,
    Building,
    Change,
    DayBells,
    Division,
    Exam,
    Former,
    Group,
    Lesson,
    LongName,
    Period,
    Pin,
    Placement,
    Room,
    Rule,
    Weeks,
    WorkedDay,
    limits,
)
from solver.validate import faults
from tests.solver.check.worked import (
    HALL,
    HALVES,
    build,
    unplaced,
)
from tests.solver.tiny import tiny_problem

SOUND = build(unplaced())[0]
MON, TUE, WED = (date(2027, 2, day) for day in (8, 9, 10))
BELL = time(9), time(10)


def calendar(**fields):
    return replace(SOUND, calendar=replace(SOUND.calendar, **fields))


def lesson(**fields):
    return replace(SOUND, lessons={1: replace(SOUND.lessons[1], **fields)})


def adding(table, *entries):
    return replace(SOUND, **{table: {**getattr(SOUND, table), **{e.id: e for e in entries}}})


def travelling(there, back=()):
    buildings = Building(7, "A", travel=tuple(there)), Building(8, "B", travel=tuple(back))
    return adding("buildings", *buildings)


def nested(depth):
    return adding(
        "groups", Group(10, "g"), *(Group(11 + i, "g", members=(10 + i,)) for i in range(depth))
    )


@pytest.mark.parametrize(
    ("problem", "words"),
    [
        (calendar(days=()), "Days in a week: 0"),
        (calendar(weeks=10**9), "Weeks in the term"),
        (calendar(breaks=frozenset({(3, 0)})), "no day 4, period 1"),
        (calendar(time_zone="../Mars"), "not a time zone"),
        (calendar(periods=(Period("1", time(9), time(8)),)), "must end after"),
        (lesson(id=2), "id that cannot be used"),
        (lesson(teachers=(9,)), "Physics, group 21: there is no teacher with id 9"),
        (lesson(groups=(Attendee(9),)), "no group with id 9"),
        (lesson(groups=(Attendee(1, HALVES, 2),)), "no such subgroup"),
        (lesson(groups=(Attendee(2, HALVES, 0),)), "no such subgroup"),
        (lesson(rooms=(9,)), "no room with id 9"),
        (lesson(length=0), "the length"),
        (lesson(students=-1), "students"),
        (lesson(weeks=Weeks(0)), "step"),
        (lesson(weeks=Weeks(numbers=frozenset({1, 5}))), "from 1 to 4, not 5"),
        (adding("groups", Group(2, "22", members=(3,))), "among its own members"),
        (adding("groups", Group(4, "g", members=(9,))), "no group with id 9"),
        (
            adding("groups", Group(4, "g", divisions=(HALVES,), members=(2,))),
            "cannot have divisions",
        ),
        (adding("groups", Group(4, "g", divisions=(Division(0),))), "subgroups"),
        (nested(limits.MOST_GROUP_NESTING + 1), "nested"),
        (nested(3000), "nested"),
        (adding("rooms", Room(5, "r", building=9)), "no building"),
        (adding("rooms", Room(5, "r", parts=(HALL,))), "parts of its own"),
        (adding("rules", Rule(1, "nice")), "no kind"),
        (adding("rules", Rule(1, "gaps_daily")), "about teachers or groups"),
        (adding("rules", Rule(1, "seats", About.ROOMS)), "about rooms"),
        (adding("rules", Rule(1, "seats", excepted=(9,))), "no lesson with id 9"),
        (adding("rules", Rule(1, "in_rooms", rooms=(9,))), "no room with id 9"),
        (adding("rules", Rule(1, "within", slots=frozenset({(0, 6)}))), "period 7"),
        (adding("rules", Rule(1, "seats", weight=float("nan"))), "the weight"),
        (adding("rules", Rule(1, "spread", limit=-1)), "the limit"),
        (adding("rules", Rule(1, "most_days", About.GROUPS, window=(2, 7))), "3 to 7"),
        (adding("rules", Rule(1, "seats", weeks=frozenset({5}))), "from 1 to 4, not 5"),
        (adding("rules", Rule(1, "seats", source="sky")), "no source “sky”"),
        (calendar(day_bells=(DayBells(3, (BELL,)),)), "day 4, which it lacks"),
        (calendar(day_bells=(DayBells(0, (BELL,) * 7),)), "more periods"),
        (calendar(day_bells=(DayBells(0, (BELL[::-1],)),)), "must end after"),
        (calendar(day_bells=(DayBells(0, (BELL,)),) * 2), "given twice"),
        (calendar(weekdays=(0, 1)), "day of the week"),
        (calendar(weekdays=(0, 1, 1)), "day of the week"),
        (calendar(weekdays=(0, 1, 7)), "day of the week"),
        (calendar(weeks=1, dates=(MON, TUE)), "days: 3, dates: 2"),
        (calendar(weeks=1, dates=(MON, WED, TUE)), "2027-02-09 follows 2027-02-10"),
        (calendar(dates=(MON, TUE, WED)), "weeks must be 1"),
        (calendar(recesses=frozenset({date.min})), "year must be from 1900"),
        (calendar(worked_days=(WorkedDay(MON, MON),)), "in place of itself"),
        (calendar(worked_days=(WorkedDay(MON, TUE), WorkedDay(MON, WED))), "more than one"),
        (lesson(stretch=2), "needs a list of weeks"),
        (lesson(weeks=Weeks(numbers=frozenset({1, 2})), stretch=3), "from 1 to 2, not 3"),
        (lesson(aliases=((9, "P"),)), "no group with id 9"),
        (lesson(aliases=((1, "P"), (1, "Q"))), "two names"),
        (adding("groups", Group(4, "g", year=-1)), "year of study"),
        (adding("groups", Group(4, "g", part_names=((HALVES, ("a", "b")),))), "names a, b"),
        (adding("groups", Group(4, "g", 0, (HALVES,), part_names=((HALVES, ("a",)),))), "names a"),
        (adding("rooms", Room(5, "r", at_once=0)), "classes at once"),
        (travelling([(9, 5)]), "Building A: there is no building with id 9"),
        (travelling([(7, 5)]), "to itself"),
        (travelling([(8, -5)]), "travel to B must be from 0"),
        (travelling([(8, 5), (8, 6)]), "two different"),
        (travelling([(8, 5)], back=[(7, 6)]), "two different"),
        (adding("exams", Exam(1, "Law", teachers=(9,))), "Exam in Law: there is no teacher"),
        (adding("exams", Exam(1, "Law", groups=(Attendee(9),))), "no group with id 9"),
        (adding("exams", Exam(2**63, "Law")), "id that cannot be used"),
        (adding("long_names", LongName(1, "colour", "red")), "only a subject"),
        (adding("changes", Change(id=1, lesson=1, on=MON)), "Change 1: an added meeting needs"),
        (adding("changes", Change(id=1, due=MON)), "names no lesson"),
        (adding("changes", Change(id=1, on=MON, period=-1)), "the period"),
        (adding("changes", Change(id=1, lesson=1, due=MON, length=0)), "the length"),
        (adding("changes", *(Change(id=i, lesson=1, due=MON) for i in (1, 2))), "same meeting"),
        (adding("absences", Absence(1, About.LESSONS, 1, MON, TUE)), "a teacher, a group or"),
        (adding("absences", Absence(1, About.ROOMS, 1, TUE, MON)), "before it begins"),
        (adding("formers", Former(1, MON, Lesson(1, "Law", weeks=Weeks(0)), None)), "step"),
        (adding("formers", Former(1, MON, Lesson(1, "Law"), Placement(0, 0, 1))), "outside"),
        (replace(SOUND, pins={9: Pin(0, 0)}), "no such lesson"),
        (replace(SOUND, pins={1: Pin(0, 6)}), "calendar lacks"),
        (replace(SOUND, pins={1: Pin(0, 0, phase=1)}), "weeks"),
        (replace(SOUND, pins={1: Pin(0, 0, room=9)}), "room"),
    ],
)
def test_one_fault_gets_one_sentence(problem, words):
    (found,) = faults(problem)
    assert words in found


def test_sound_problems_have_none_even_with_no_timetable():
    rng = Random(3)
    for problem in (
        nested(limits.MOST_GROUP_NESTING),
        lesson(length=7),
        lesson(weeks=Weeks(numbers=frozenset({1, 2})), stretch=2, aliases=((1, "P"),)),
        travelling([(8, 5)], back=[(7, 5)]),
        calendar(weeks=1, dates=(MON, TUE, WED), day_bells=(DayBells(2, (BELL,)),)),
        calendar(weekdays=(6, 0, 1), recesses=frozenset({WED}), worked_days=(WorkedDay(MON, TUE),)),
        *(tiny_problem(rng, soft=True) for _ in range(200)),
    ):
        assert faults(problem) == []


def test_what_happens_on_dates_may_name_what_is_gone():
    gone = Lesson(9, "Law", teachers=(9,), weeks=Weeks(numbers=frozenset({30})), rooms=(9,))
    stale = replace(
        SOUND,
        changes={1: Change(id=1, lesson=9, due=MON, period=20, room=9, teachers=(9,), absence=9)},
        absences={1: Absence(1, About.TEACHERS, 9, MON, MON)},
        formers={1: Former(1, MON, gone, Placement(20, 20, 0, 9))},
    )
    assert faults(stale) == []


def test_pairs_are_counted_before_they_are_listed():
    many = adding("lessons", *(replace(SOUND.lessons[1], id=i) for i in range(1, 4001)))
    assert "7998000" in faults(replace(many, rules={1: Rule(1, "not_overlapping")}))[0]
    assert faults(replace(many, rules={1: Rule(1, "ordered")})) == []


def test_room_choices_and_broad_rules_are_counted_before_they_are_listed():
    many = adding("lessons", *(replace(SOUND.lessons[1], id=i, rooms=None) for i in range(1, 9001)))
    rooms = {i: Room(i, str(i)) for i in range(1, 9001)}
    assert "81000000" in faults(replace(many, rooms=rooms))[0]
    rules = {i: Rule(i, "seats") for i in range(1, 3001)}
    assert "27000000" in faults(replace(many, rules=rules))[0]


def test_subgroups_are_counted_before_they_are_combined():
    divisions = tuple(Division(2, str(label)) for label in range(40))
    problem = replace(
        lesson(groups=tuple(Attendee(1, division) for division in divisions)),
        groups={1: Group(1, "21", divisions=divisions)},
    )
    assert str(2**40) in faults(problem)[0]
