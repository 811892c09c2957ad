"""A filter in words, and the filters that a term offers."""

from solver.model import About, Attendee, Problem
from solver.model.filters import Filter, Owner, memberships
from solver.text.language import _
from solver.text.ordering import natural
from solver.text.sentences.names import attendee_name, bare_name


def filter_name(problem: Problem, by: Filter) -> str:
    """Such as "Mining, year 2"; empty for the whole term."""
    said = (
        by.faculty,
        _("year {number}").format(number=by.year) if by.year else "",
        by.department,
        _owner_name(problem, by.owner) if by.owner else "",
    )
    return ", ".join(filter(None, said))


def _owner_name(problem: Problem, owner: Owner) -> str:
    if owner.about is About.GROUPS:
        return attendee_name(problem, Attendee(owner.id, owner.division, owner.part))
    return bare_name(problem, owner.about, owner.id)


def faculties(problem: Problem) -> list[str]:
    return sorted({faculty for faculty, _year in memberships(problem).values()} - {""}, key=natural)


def departments(problem: Problem) -> list[str]:
    return sorted({one.department for one in problem.teachers.values()} - {""}, key=natural)


def filters_of(problem: Problem) -> list[Filter]:
    """Each faculty and its years, then each year, then each department."""
    held = set(memberships(problem).values())
    years = sorted({year for _faculty, year in held} - {0})
    found = [
        Filter(faculty, year)
        for faculty in faculties(problem)
        for year in (0, *years)
        if not year or (faculty, year) in held
    ]
    found += (Filter(year=year) for year in years)
    return found + [Filter(department=name) for name in departments(problem)]


def subgroups_of(problem: Problem, group: int) -> list[Owner]:
    divisions = problem.groups[group].divisions
    return [Owner(About.GROUPS, group, one, part) for one in divisions for part in range(one.parts)]
