"""A load held against itself and against sense, so that nothing is wrong in silence."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from fractions import Fraction

from solver.model import Problem
from solver.text.language import _
from storage.formats.sheets.cells import text
from storage.formats.sheets.cells.text import figure, numbers_within
from storage.formats.sheets.load.courses import Course
from storage.formats.sheets.load.parsing import counted
from storage.formats.sheets.marks import Mark
from storage.formats.sheets.places import Place
from storage.formats.sheets.questions import ACCEPT, Answer, Question
from storage.formats.sheets.recipe import Ingredient
from storage.formats.sheets.report import Report
from storage.formats.sheets.table import Table

_MOST_PAIRS_A_WEEK = 50
_ELECTIVES = 4 / 3  # unmarked electives may so far overfill a long week
_VOUCHED = Fraction(9, 10)  # of the hours
_NOT_RECORDS = (Mark.HEADER, Mark.TITLE, Mark.TOTALS)


def reconcile_hours(tables: Sequence[Table], courses: Sequence[Course], report: Report) -> None:
    """Adds up the sheets' cells afresh, and finds each hour in a lesson or left out for a cause."""
    left: dict[str | None, Fraction] = defaultdict(Fraction)
    taught = {(id(one.table), one.row) for course in courses for one in course.records}
    total, vouched, agreeing = Fraction(0), Fraction(0), Counter[bool]()
    for table in tables:
        for at, nth in _counted(table):
            sums, running, summed = {Fraction(0)}, Fraction(0), Fraction(0)
            for row, hours in _hours(table, at, nth):
                mark = report.marks.of(table.sheet, row, at)
                if mark is Mark.TOTALS:
                    agrees = any(running - hours + Fraction(n, 100) in sums for n in range(-5, 6))
                    agreeing[agrees] += 1
                    summed += hours * agrees
                    if not agrees:
                        remark = _("The sheet's total is not the sum of the rows above it.")
                        report.warn(table.sheet.place(row, at), remark)
                elif mark not in _NOT_RECORDS:
                    total, running = total + hours, running + round(hours, 2)
                    sums.add(running)
                    if isinstance(mark, Mark) or (id(table), row) not in taught:
                        left[mark] += hours
            vouched += min(summed, running)
    if not total:
        return
    leads = sum((course.lead.written for course in courses), Fraction(0))
    shared = sum((one.written for course in courses for one in course.records), -leads)
    halved = sum(one.elsewhere for course in courses for one in course.records)
    shares = {
        _("in lessons"): leads,
        _("repeated for the groups of a stream"): shared,
        _("of another term"): left[Mark.OTHER_TERM] + halved,
        _("no lessons"): left[Mark.NO_LESSON],
        _("left out"): left[Mark.LEFT_OUT],
    }
    listed = ", ".join(f"{figure(hours)} {name}" for name, hours in shares.items() if hours)
    report.totals.append(
        _("Hours: {total}, of which {shares}.").format(total=figure(total), shares=listed)
    )
    # Totals of a few rows say nothing for the rest.
    if agreeing[False] or vouched >= _VOUCHED * total:
        sentence = _("The sheets' own totals: {agreeing} of {all} agree with their rows.")
        report.totals.append(sentence.format(agreeing=agreeing[True], all=agreeing.total()))
    if abs(lost := total - sum(shares.values())) > Fraction(1, 10) and not report.failed:
        sentence = _("{hours} h of the sheets are not accounted for.").format(hours=figure(lost))
        doubt(report, "hours_lost", sentence, [table.sheet.place() for table in tables], False)


def _counted(table: Table) -> Iterator[tuple[int, int]]:
    """Each column, and which of its cells' numbers is meant."""
    alike: dict[object, list[Ingredient]] = defaultdict(list)
    for one in table.layout.of("hours", "weekly_hours"):
        alike[one.kind, one.term, one.group].append(one)
    return ((at, one.nth) for one in map(counted, alike.values()) for at in one.columns)


def _hours(table: Table, at: int, nth: int) -> Iterator[tuple[int, Fraction]]:
    for row in table.body:
        cell = table.sheet.cell(row, at)
        cell = (
            "".join(numbers_within(cell)[nth - 1 : nth])
            if nth
            else table.sheet.values.get((row, at), cell)
        )
        try:
            if cell and text.addends(cell) and (hours := text.amount(cell)):
                yield row, hours
        except text.Unreadable:  # it is reported where its row is read
            continue


def reconcile_rounding(courses: Sequence[Course], report: Report) -> None:
    added = lost = Fraction(0)
    more = _("{hours} h in {weeks} weeks become {pairs} a week in pairs: {change} h are added.")
    fewer = _("{hours} h in {weeks} weeks become {pairs} a week in pairs: {change} h are lost.")
    grown = []
    for _records, lead, made in courses:
        if lead.hours and (change := made.pairs * lead.pair - lead.hours):
            added, lost = added + max(change, Fraction()), lost + max(-change, Fraction())
            remark = (more if change > 0 else fewer).format(
                hours=figure(lead.hours),
                weeks=made.weeks,
                pairs=figure(made.pairs_a_week),
                change=figure(abs(change)),
            )
            report.note(lead.place("hours"), remark)
            if change * 3 > lead.hours and not lead.frequency.times:
                grown.append((lead.place("hours"), change))
    if added or lost:
        asked = sum((course.lead.hours or 0 for course in courses), Fraction(0))
        remark = _("Rounding to whole lessons added {added} h and lost {lost} h, of {hours} h.")
        remark = remark.format(added=figure(added), lost=figure(lost), hours=figure(asked))
        report.totals.append(remark)
        if len(grown) > 2 and sum(change for _place, change in grown) * 3 > asked:
            hint = _("Are they a week's hours, or a part-time session's?")
            places = [place for place, _change in grown]
            misfit(report, "rounding", f"{remark} {hint}", places, len(places) / len(courses))


def reconcile_groups(problem: Problem, file: str, report: Report) -> None:
    weeks = problem.calendar.weeks
    whole: dict[int, float] = defaultdict(float)
    parts: dict[int, dict[object, float]] = defaultdict(lambda: defaultdict(float))
    for lesson in problem.lessons.values():
        often = lesson.length * (len(lesson.held(0, weeks)) / weeks)
        for one in lesson.groups:
            if one.division:
                parts[one.group][one.division, one.part] += often
            else:
                whole[one.group] += often
    pairs = {key: whole[key] + max(parts[key].values(), default=0) for key in problem.groups}
    slots = len(problem.calendar.days) * len(problem.calendar.periods)
    over = sorted((key for key in pairs if pairs[key] > slots + 0.01), key=lambda key: -pairs[key])
    if not over:
        return
    sentence = _("Groups with more pairs than the week's {slots}: {count}. {group} has {pairs}.")
    name, most = problem.groups[over[0]].name, pairs[over[0]]
    sentence = sentence.format(slots=slots, count=len(over), group=name, pairs=figure(most))
    absurd = [key for key in over if pairs[key] >= max(_MOST_PAIRS_A_WEEK, slots * _ELECTIVES)]
    hint = _(
        "Are two terms, or several groups, being read as one? Name all the columns that tell a "
        "group, as in --columns group=@A+@C, or give group=nobody."
    )
    if absurd and len(absurd) * 25 < len(pairs):
        doubt(report, "overload", f"{sentence} {hint}", [Place(file)], True)
    elif absurd:
        excess = sum(pairs[key] - slots for key in over) / sum(pairs.values())
        misfit(report, "overload", f"{sentence} {hint}", [Place(file)], excess)
    else:
        report.warn(Place(file), sentence)


def reconcile_staff(problem: Problem, file: str, report: Report) -> None:
    """A column of posts or statuses that is taken for the teachers gives each far too much."""
    pairs: dict[int, float] = defaultdict(float)
    for lesson in problem.lessons.values():
        for teacher in lesson.teachers:
            pairs[teacher] += lesson.length / lesson.weeks.every * (not lesson.weeks.numbers)
    slots = len(problem.calendar.days) * len(problem.calendar.periods)
    over = sum(own for own in pairs.values() if own > max(_MOST_PAIRS_A_WEEK, slots))
    if len(pairs) > 1 and over * 2 > sum(pairs.values()):
        most = max(pairs, key=pairs.__getitem__)
        sentence = _(
            "“{name}” is read as a teacher with {pairs} pairs a week. Name the teachers' column, "
            "as in --columns teacher=@C, or give teacher=none."
        ).format(name=problem.teachers[most].name, pairs=figure(pairs[most]))
        misfit(report, "overwork", sentence, [Place(file)], over / sum(pairs.values()))


def misfit(report: Report, key: str, sentence: str, places: Sequence[Place], share: float) -> None:
    """A doubt that another reading may remove. `share` is how much of the load it is about."""
    doubt(report, key, sentence, places, False)
    report.misfits[key] = 1 + min(1, share)


def doubt(report: Report, key: str, sentence: str, places: Sequence[Place], slight: bool) -> None:
    """Something that no reading explains. The dispatcher may accept it, or mend its cause."""
    answers = [Answer(ACCEPT, _("import it as it is"))]
    report.ask(Question(key, sentence, answers, places, guessable=slight))
