"""What a load leaves unsaid about its time: which term it is for, and how long a lesson is."""

import re
from collections import Counter
from collections.abc import Sequence

from solver.text.language import _
from storage.formats.sheets.cells import terms
from storage.formats.sheets.cells.text import is_number, plain
from storage.formats.sheets.load.rows import LoadRows
from storage.formats.sheets.places import Place
from storage.formats.sheets.questions import Answer, Question
from storage.formats.sheets.report import Report
from storage.formats.sheets.table import Table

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
    if len(found) < 2:
        return None if term == _ALL else term
    first = next(rows.terms for rows in tables if rows.terms)
    order = sorted(found, key=lambda one: (first[one] * 5 < first.total(), one))
    answers = [Answer(one, term_name(one)) for one in order]
    studies = Counter(pair for rows in tables for pair in rows.groups_and_terms())
    # If no group is in both, a semester may only say how far the group has come.
    are_stages = len(first) > 1 and len({group for group, _term in studies}) == len(studies)
    at_once = are_stages and studies.total() >= _SUBJECTS_IN_A_TERM * len(studies)
    answers.insert(0 if at_once else len(answers), Answer(_ALL, _("all of them run at once")))
    text = _("The load holds several terms, and a project is for one. Which?")
    # "Full" and "Half 1" may overlap, and nothing says which of two unknown names comes first.
    known = found.keys() <= {terms.AUTUMN, terms.SPRING}
    likely = at_once or (known and not (are_stages and len(studies) > _FEW_GROUPS))
    question = Question("term", text, answers, [Place(file)], guessable=likely, free=True)
    term = report.questions.ask(question, term)
    return None if term == _ALL else term


def hours_in_a_pair(tables: Sequence[Table], report: Report) -> int:
    """Two, except where a week's hours are often odd and the headings are not Cyrillic."""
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
    single = latin and odd > _ODD_SHARE * len(cells)
    answers = [Answer("2", _("two, as in a pair")), Answer("1", _("one"))]
    question = Question(
        "pair",
        _("How many of the load's hours is one lesson?"),
        answers[::-1] if single else answers,
        [table.sheet.place(None, one.columns[0]) for table, one in weekly if one.columns],
        usual=None if single and any(one.kind or t.unread for t, one in weekly) else "2",
    )
    return int(report.ask(question))
