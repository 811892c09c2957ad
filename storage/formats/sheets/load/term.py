"""What a load leaves unsaid about its time: which term it is for, and how long a lesson is."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from statistics import median

from solver.text.language import _
from storage.formats.sheets.cells import terms
from storage.formats.sheets.cells.text import is_number, plain, words
from storage.formats.sheets.cells.weeks import WeekList
from storage.formats.sheets.load.courses import USUAL_TERM_WEEKS
from storage.formats.sheets.load.records import Record
from storage.formats.sheets.load.rows import LoadRows
from storage.formats.sheets.marks import Mark
from storage.formats.sheets.places import Place
from storage.formats.sheets.questions import Answer, Question
from storage.formats.sheets.report import Report, Rival
from storage.formats.sheets.table import Table

_TERM_WEEKS = (17, 18, 15, 14, 19, 20)  # the commonest first
_YEAR_WEEKS = (36, 34, 35, 39, 40, 32, 33, 38, 37)
_YEARLY = r"(?:за|на|в) (?:уч\w* )?(?:год|рік)|годов\w+|річн\w+|жылдық|(?:per|a) year|annual"
_YEARLY_HOURS = 70  # of a usual subject
_SCHOOL = r"\b(?:класс?[ыи]?|[ув]чител\w+|урок\w*)\b|^\d\d? ?[а-д]$"
_MOST_WEEKLY, _SURELY_A_TERMS = 15, 28  # hours of one row
_MANY_TIMES = 6  # the usual row's
_FEW_ROWS = 3
_ALL = "all"  # the answer that takes the rows of every term
_SUBJECTS_IN_A_TERM = 4  # the fewest that make a group's whole week
_FEW_GROUPS = 6  # so many may each be in one term by chance
_ODD_SHARE = 0.2  # of a week's hours; with more odd ones they are not taught in pairs


def term_name(term: str) -> str:
    return {terms.AUTUMN: _("1 (autumn)"), terms.SPRING: _("2 (spring)")}.get(term, term)


def chosen_term(tables: Sequence[LoadRows], file: str, report: Report) -> str | None:
    """None if every row is to be read."""
    found = sum((rows.terms for rows in tables), Counter[str]())
    given = report.questions.given("term")
    term = terms.term(given) if given and found else None
    if given and plain(given) == _ALL and term not in found:
        term = _ALL
    elif term is not None and term not in found:
        cause = _("The load has no term “{term}”. It has: {terms}.")
        report.error(Place(file), cause.format(term=given, terms=", ".join(map(term_name, found))))
    elif given and tables and not found:
        sentence = _("The load names no terms, so “{term}” chooses nothing: every row is read.")
        report.totals.append(sentence.format(term=given))
    if len(found) < 2:
        return None if term == _ALL else term
    first = next(rows.terms for rows in tables if rows.terms)
    order = sorted(found, key=lambda one: (first[one] * 5 < first.total(), one))
    answers = [Answer(one, term_name(one)) for one in order]
    studies = Counter(pair for rows in tables for pair in rows.groups_and_terms())
    is_cyrillic = any(re.search("[а-я]", group) for group, _term in studies)
    # If no group is in both, a semester may only say how far the group has come.
    are_stages = len(first) > 1 and len({group for group, _term in studies}) == len(studies)
    # Where students are taken in once a year, odd and even semesters never run together.
    are_stages = are_stages and not (
        any(rows.are_named_by_terms for rows in tables) and is_cyrillic
    )
    at_once = are_stages and studies.total() >= _SUBJECTS_IN_A_TERM * len(studies) > 0
    answers.insert(0 if at_once else len(answers), Answer(_ALL, _("all of them run at once")))
    text = _("The load holds several terms, and a project is for one. Which?")
    # "Full" and "Half 1" may overlap, and nothing says which of two unknown names comes first.
    known = found.keys() <= {terms.AUTUMN, terms.SPRING}
    likely = at_once or (known and not (are_stages and len(studies) > _FEW_GROUPS))
    if term is None and answers[0].value == _ALL:
        rivals = [Rival(_ALL), Rival(order[0], known)]
        if leaning := report.leaning("term", rivals):
            answers.sort(key=lambda one: one.value != leaning.value)
            likely = leaning.plausible
    question = Question("term", text, answers, [Place(file)], guessable=likely, free=True)
    term = report.questions.ask(question, term)
    return None if term == _ALL else term


def weeks_of_hours(records: Sequence[Record], term: str | None, report: Report) -> int | None:
    """If no row gives its weeks, the hours may: 34, 51 and 68 are a term of 17."""
    timed = [one for one in records if one.hours and not (one.per_week or one.part_time)]
    hours = [one.hours or Fraction(0) for one in timed]
    if len(hours) < _FEW_ROWS or any(isinstance(one.weeks, int) for one in records):
        return None

    def share(weeks: int) -> float:
        return sum(one % weeks == 0 for one in hours) / len(hours)

    table = timed[0].table
    is_yearly = re.search(_YEARLY, words(table.heading(timed[0].column or 0)))
    is_yearly_too = not timed[0].kind and median(hours) >= _YEARLY_HOURS
    if (is_yearly or is_yearly_too) and not term:
        likeliest = max(
            _YEAR_WEEKS, key=lambda weeks: share(weeks) + 0.2 * (weeks == _YEAR_WEEKS[0])
        )
        text = _("The hours seem to be a whole year's. Over how many weeks do they run?")
        usual = None if is_yearly or table.unread else str(USUAL_TERM_WEEKS)
    else:
        likeliest = max(_TERM_WEEKS, key=share)
        if share(likeliest) < max(0.6, share(USUAL_TERM_WEEKS) + 0.3):
            return None
        text, usual = (
            _("The load does not give its weeks. How many are there?"),
            str(USUAL_TERM_WEEKS),
        )
    counts = dict.fromkeys((likeliest, USUAL_TERM_WEEKS, *_TERM_WEEKS, *_YEAR_WEEKS))
    answers = [Answer(str(count), str(count)) for count in counts]
    chosen = int(report.ask(Question("weeks", text, answers, [table.sheet.place()], usual=usual)))
    return None if chosen == USUAL_TERM_WEEKS else chosen


def with_halves(records: list[Record], weeks: int) -> list[Record]:
    middle = weeks // 2
    halves = {1: range(1, middle + 1), 2: range(middle + 1, weeks + 1)}
    return [
        replace(one, weeks=WeekList(frozenset(halves[one.half])))
        if one.half and middle and not isinstance(one.weeks, WeekList)
        else one
        for one in records
    ]


def with_part_timers(records: list[Record], report: Report) -> list[Record]:
    """They come for sessions. They are read all the same, as a load may have nobody else."""
    theirs = [one for one in records if one.part_time]
    if not theirs or len(theirs) == len(records):
        return records
    question = Question(
        "part_time",
        _("Some rows are for part-time students. Are they in the weekly timetable?"),
        [Answer("read", _("read them like the others")), Answer("skip", _("leave them out"))],
        [one.place("form") for one in theirs],
        usual="read",
    )
    if report.ask(question) == "read":
        remark = _("Part-time students get weekly lessons too, unless you answer part_time=skip.")
        for place in question.places:
            report.warn(place, remark)
        return records
    for one in theirs:
        report.note(one.place("form"), _("Left out: it is for part-time students."))
        report.marks.row(one.table.sheet, one.row, Mark.NO_LESSON)
    return [one for one in records if not one.part_time]


def with_term_hours(records: list[Record], report: Report) -> list[Record]:
    """A column of weekly hours may give some rows' hours for the whole term."""
    weekly = [one for one in records if one.per_week and one.written and not one.hours]
    usual = median([float(one.written) for one in weekly] or [0])
    large = [one for one in weekly if one.written > max(_MOST_WEEKLY, usual * _MANY_TIMES)]
    subjects = Counter(groups for groups, _subject in {(x.groups, x.subject) for x in weekly})
    # A group with little else may well spend its week on one project.
    large = [
        x
        for x in large
        if x.written >= _SURELY_A_TERMS or subjects[x.groups] >= _SUBJECTS_IN_A_TERM
    ]
    if not large:
        return records
    question = Question(
        "large_hours",
        _("Some rows have far more hours than the others' week. Whose are those?"),
        [Answer("term", _("the whole term")), Answer("week", _("one week"))],
        [one.place("hours") for one in large],
        guessable=all(one.written >= _SURELY_A_TERMS for one in large),
    )
    for one in large if report.ask(question) == "term" else ():
        one.hours, one.per_week = (one.per_week or 0) * Fraction(one.pair), None
    return records


def hours_in_a_pair(tables: Sequence[Table], report: Report) -> int:
    """Two, except where a week's hours are often odd, abroad or in a school."""
    weekly = [(table, one) for table in tables for one in table.layout.of("weekly_hours")]
    cells = [
        cell
        for table, one in weekly
        for row in table.body
        for at in one.columns
        for cell in re.split(r"[-:/]", table.sheet.cell(row, at))[max(0, one.nth - 1) :][:1]
        if is_number(cell) and re.search("[1-9]", cell)
    ]
    odd = sum(re.fullmatch(r"\d*[13579](?:[.,]0+)?", cell) is not None for cell in cells)
    latin = not any(re.search("[а-я]", plain(one)) for t in tables for one in t.layout.headings)
    headings = [words(one) for table in tables for one in table.layout.headings]
    of_a_school = any(re.search(_SCHOOL, one) for one in headings)
    single = (latin or of_a_school) and odd > _ODD_SHARE * len(cells)
    answers = [Answer("2", _("two, as in a pair")), Answer("1", _("one"))]
    question = Question(
        "pair",
        _("How many of the load's hours is one lesson?"),
        answers[::-1] if single else answers,
        [table.sheet.place(None, one.columns[0]) for table, one in weekly if one.columns],
        usual=None
        if single and any(one.kind or one.group or t.unread for t, one in weekly)
        else "2",
    )
    return int(report.ask(question))
