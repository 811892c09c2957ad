from datetime import date, time

import pytest

from solver.model import Attendee, Pin, Room, Weeks
from tests.tui.harness import sitting
from tests.tui.screens.college import HALVES, TIMETABLE, college, keys, under
from tui.widgets.forms.calendar import CalendarForm
from tui.widgets.forms.lessons import LessonForm

GROUPS, TEACHERS, ROOMS, LESSONS = "2<right>", "2<right><right>", "2<left><left>", "2<left>"


async def test_the_lists(tmp_path):
    async with sitting(tmp_path / "p.db", college(pins={2: Pin(0, 3)}), TIMETABLE) as user:
        await keys(user, "2")
        for name in ("calendar", "groups", "teachers", "buildings", "rooms", "lessons"):
            user.snapshot(name)
            await keys(user, "<right>")
        await keys(user, "<left>/VAC")
        assert "History" in under(user, "Subject") and "Algebra" not in user.text
        await keys(user, "<escape><home><enter>")
        user.snapshot("lesson_form")
        await keys(user, "<escape>")
        await user.resize(160, 48)
        user.snapshot("lessons_wide")


async def test_the_whole_calendar(tmp_path):
    async with sitting(tmp_path / "p.db", college()) as user:
        await keys(user, "2<enter>Spring<tab>6<tab>3<tab>9-1030<tab>1020<tab>")
        assert "ends only at 10:30" in under(user, "1020")
        await keys(
            user, "<up>1040<tab>13 1345<tab><tab> <right><right><right><right><right>dx<enter>"
        )
        await keys(user, "<tab>18<tab>8.2.2027<tab>moscow<tab>2027-05-01..2027-05-02<enter>")
        assert "Rules changed: 1" in user.text
        await keys(user, "<enter>")
        problem, calendar = user.session.problem, user.session.problem.calendar
        assert (problem.name, calendar.days[-1], calendar.weeks) == ("Spring", "Sat", 18)
        assert [period.end for period in calendar.periods] == [
            time(10, 30),
            time(12, 10),
            time(13, 45),
        ]
        assert calendar.breaks == {(5, 0), (5, 1), (5, 2)}
        assert (calendar.term_start, calendar.time_zone) == (date(2027, 2, 8), "Europe/Moscow")
        assert calendar.holidays == {date(2027, 5, 1), date(2027, 5, 2)}
        await keys(user, "u<enter>")
        assert user.session.problem == college()


def test_odd_weeks_follow_a_longer_term_and_shifted_days_are_pointed_out():
    problem = college()
    lesson = LessonForm(problem, problem.lessons[5], new=False)
    lesson.pattern.write("o")
    odd = lesson.typed()
    form = CalendarForm(college(lessons={5: odd}))
    for field, text in ((form.weeks, "18"), (form.days, "Tue, Wed")):
        field.enter()
        field.write(text)
    edit = form.edit()
    changed = next(delta.after for delta in edit.deltas if delta.table == "lessons")
    assert changed.weeks == Weeks(numbers=frozenset(range(1, 18, 2)))
    assert "what is set for Mon will now fall on Tue" in form.warning(edit)


async def test_groups_members_sizes_and_divisions(tmp_path):
    async with sitting(tmp_path / "p.db", college()) as user:
        await keys(user, GROUPS + "nYear<up><up><up>21,22<enter><enter><escape>")
        assert user.session.problem.groups[3].members == (1, 2)
        await keys(user, "<up><enter><up><up><up>year<enter><enter>")
        assert "among its own members" in under(user, "› Members")
        await keys(user, "<escape><escape><home><enter><tab>30<enter>")
        lessons = user.session.problem.lessons
        assert [lessons[key].students for key in (1, 2, 4, 5)] == [50, 30, 15, 20]
        await keys(user, "<enter><tab><tab><delete><enter>")
        assert "1 lesson of a subgroup that is gone" in user.text
        await keys(user, "<enter>")
        assert user.session.problem.lessons[4].groups == (Attendee(1),)


async def test_a_room_name_is_unique_only_within_its_building(tmp_path):
    async with sitting(tmp_path / "p.db", college()) as user:
        await keys(user, ROOMS + "n101<tab>40<tab>main<tab>pro<right><enter>")
        assert "already there" in under(user, "› Name")
        await keys(user, "<tab><tab>East<tab><enter>102<enter><escape>")
        problem = user.session.problem
        assert [building.name for building in problem.buildings.values()] == ["Main", "East"]
        assert problem.rooms[4] == Room(4, "101", 2, 40, frozenset({"projector"}))
        assert problem.rooms[5] == Room(5, "102", 2, 40, frozenset({"projector"}))


async def test_streams_subgroups_weeks_and_names_added_on_the_way(tmp_path):
    async with sitting(tmp_path / "p.db", college(lessons={})) as user:
        await keys(user, LESSONS + "nLaw<tab>lecture<tab>21,22,23<tab>Elm<tab>3<enter>")
        await keys(user, "<tab>lab<tab>21/2<tab><delete><tab>1<tab>l<tab>1,5-17<enter>")
        assert "from 1 to 16" in under(user, "Week numbers")
        await keys(user, "1,5-6<tab><tab>2<tab>lab,no room<tab><enter><escape>")
        problem = user.session.problem
        *stream, lab = problem.lessons.values()
        assert (problem.groups[3].name, problem.teachers[4].name) == ("23", "Elm")
        assert [(one.groups, one.teachers, one.students) for one in stream] == [
            ((Attendee(1), Attendee(2), Attendee(3)), (4,), 44)
        ] * 3
        assert (lab.subject, lab.kind, lab.teachers, lab.length) == ("Law", "lab", (), 2)
        assert (lab.groups, lab.students) == ((Attendee(1, HALVES, 1),), 12)
        assert (lab.weeks.numbers, lab.rooms, lab.room_optional) == ({1, 5, 6}, (3,), True)
        await keys(user, "u<enter>u<enter>")
        assert user.session.problem == college(lessons={})


def test_a_subgroup_that_does_not_exist_is_not_made_into_a_group():
    problem = college()
    form = LessonForm(problem, problem.lessons[5], new=True)
    form.groups.write("22/1,")
    assert form.preview() == "To be added as new: 22/1"
    with pytest.raises(ValueError, match="Group 22 has no such subgroup"):
        form.edit()


async def test_alike_lessons_change_together_or_singly_and_a_pinned_one_is_spared(tmp_path):
    async with sitting(tmp_path / "p.db", college(pins={3: Pin(1, 0)}), TIMETABLE) as user:
        await keys(user, LESSONS + "<enter>Logic<up>j<enter>")
        lessons = user.session.problem.lessons
        assert (lessons[2].subject, lessons[3].subject) == ("Logic", "Algebra")
        await keys(user, "u<enter>/alg<enter><enter>Sets<tab><tab><tab><tab>1<enter>")
        lessons = user.session.problem.lessons
        assert 2 not in lessons and lessons[3].subject == "Sets"


async def test_rooms_are_set_for_all_the_lessons_that_a_search_lists(tmp_path):
    async with sitting(tmp_path / "p.db", college()) as user:
        await keys(user, LESSONS + "/seminar<enter>*<enter>rooms<enter>9<enter><enter>")
        rooms = [lesson.rooms for lesson in user.session.problem.lessons.values()]
        assert rooms == [None, (2,), (2,), (3,), (2,)]


async def test_deleting_says_what_goes_with_it(tmp_path):
    async with sitting(tmp_path / "p.db", college(pins={2: Pin(0, 3)}), TIMETABLE) as user:
        await keys(user, GROUPS + "d")
        assert "Lessons deleted: 3" in user.text and "Pins removed: 1" in user.text
        await keys(user, "<escape>")
        assert 1 in user.session.problem.groups
        await keys(user, "d<enter>")
        assert set(user.session.problem.lessons) == {1, 5}


async def test_naming_a_teacher_mid_run_lists_the_lesson_that_moved(tmp_path):
    async with sitting(tmp_path / "p.db", college(), TIMETABLE) as user:
        await user.session.start(paused=True)
        await keys(user, LESSONS + "<end><enter><tab><tab><tab>ced<tab><enter><enter>")
        assert user.session.state == "paused"
        assert [key for key, at in TIMETABLE.items() if user.session.timetable[key] != at] == [5]
        moved = under(user, "The last edit moved 1 lesson")
        assert "History (seminar), group 22" in moved and "Mon 3" in moved
        await keys(user, "m<enter>")
        assert user.app.tab == "desk"


async def test_a_watcher_can_look_but_not_change(tmp_path):
    async with sitting(tmp_path / "p.db", college(), read_only=True) as user:
        for key in ("n", "enter", "w", "d"):
            await keys(user, TEACHERS if key == "n" else "")
            await user.press(key)
            assert "read-only" in user.notice and "Alder" in user.text
