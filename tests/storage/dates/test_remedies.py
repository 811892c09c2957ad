from dataclasses import replace

from solver.dated.remedies import Way, hits
from solver.model import About, Absence, Attendee, Lesson, Placement, Rule
from solver.model.meetings import Diary
from storage.session.edits.changes import mender_for
from tests.storage.dates.term import ASH, BIRCH, CEDAR, HALL, LOGIC, SMALL, september, term

MONDAY = september(27)


def mender(about, owner, last=MONDAY, today=MONDAY, sample=None):
    return mender_for(Diary(*sample or term()), Absence(1, about, owner, MONDAY, last), today)


def ways(found, index=0):
    meeting = hits(found.diary, found.diary.problem.absences[1])[index]
    return {one.way: one for one in reversed(found.remedies(meeting))}, found.remedies(meeting)[0]


def test_a_colleague_who_teaches_the_subject_comes_before_a_make_up():
    offered, best = ways(mender(About.TEACHERS, ASH))
    assert (best.way, best.meeting.teachers) == (Way.SUBSTITUTE, (BIRCH,))
    assert offered.keys() == {Way.SUBSTITUTE, Way.MAKE_UP, Way.CANCEL}


def test_with_no_colleague_there_is_a_make_up_a_swap_and_a_gap_to_close():
    problem, timetable = term()
    lessons = {**problem.lessons, 8: Lesson(8, "Latin", "", (BIRCH,), (Attendee(1),))}
    sample = replace(problem, lessons=lessons), timetable | {8: Placement(2, 1)}
    offered, best = ways(mender(About.TEACHERS, CEDAR, sample=sample))
    assert best.way is Way.MAKE_UP and best.meeting.on > MONDAY and not best.why.gaps
    swap, closing = offered[Way.SWAP], offered[Way.CLOSE_GAP]
    assert (swap.meeting[:2], swap.other[:2]) == ((september(29), 1), (MONDAY, 1))
    assert (closing.other.lesson.subject, closing.other.period) == ("Ethics", 1)


def test_a_closed_room_is_replaced_by_one_that_seats_everyone():
    _, best = ways(mender(About.ROOMS, SMALL))
    assert best.way is Way.ROOM and best.meeting[:2] == (MONDAY, 1)
    offered, best = ways(mender(About.ROOMS, HALL))  # no other general room seats the stream
    assert best.way is Way.MAKE_UP and Way.ONLINE in offered and Way.ROOM not in offered


def test_a_stream_may_go_on_without_a_group_that_is_away():
    found = mender(About.GROUPS, 2)
    found.apply(ways(found)[0][Way.WITHOUT])
    assert found.diary.on(MONDAY)[0].lesson.groups == (Attendee(1),)
    assert not hits(found.diary, found.diary.problem.absences[1])


def test_mending_moves_only_what_is_hit_and_keeps_to_the_hard_rules():
    problem, timetable = term()
    shut = frozenset((day, period) for day in (1, 2) for period in range(4))
    rules = {1: Rule(1, "unavailable", About.TEACHERS, (CEDAR,), slots=shut)}
    found = mender(
        About.TEACHERS, CEDAR, september(31), sample=(replace(problem, rules=rules), timetable)
    )
    before, hit = list(found.diary.between()), hits(found.diary, found.diary.problem.absences[1])
    assert [remedy.way for _, remedy, _ in found.mend()] == [Way.MAKE_UP] * 3
    after = list(found.diary.between())
    assert set(before) - set(after) == set(hit) and len(after) == len(before)
    assert all(m.on > september(31) and m.on.weekday() not in (1, 2) for m in after if m.change)


def test_when_the_term_has_no_time_left_a_meeting_is_cancelled():
    done = mender(About.TEACHERS, CEDAR, september(60)).mend()
    assert {remedy.way for _, remedy, _ in done} == {Way.CANCEL}
    early = mender(About.TEACHERS, CEDAR, september(60), today=september(1)).mend()
    assert all(
        r.way is Way.MAKE_UP and r.meeting.on < MONDAY for m, r, _ in early if m.key[0] == LOGIC
    )
