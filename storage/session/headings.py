"""The titles and signatures that a project remembers for its exports, by filter."""

import json
from dataclasses import replace

from solver.model import About, Problem
from solver.model.filters import EVERYTHING, Filter, memberships
from storage.formats.excerpt import USUAL, Heading
from storage.project.settings import Settings

_PREFIX = "heading "


def heading_for(problem: Problem, settings: Settings, by: Filter) -> Heading:
    """A title is the filter's own. Who signs is also looked up in ever wider filters, so a dean
    who was named for a faculty signs for its years and groups too."""
    faculty, year = by.faculty, by.year
    if by.owner and by.owner.about is About.GROUPS:
        faculty, year = memberships(problem).get(by.owner.id, (faculty, year))
    wider = replace(by, owner=None), Filter(faculty, year), Filter(faculty), EVERYTHING
    found = [_stored(settings, one) for one in (by, *filter(None, wider), EVERYTHING)]
    return Heading(
        found[0].title,
        next((one.approver for one in found if one.approver), ""),
        next((one.signers for one in found if one.signers), ()),
    )


def remembering(problem: Problem, settings: Settings, by: Filter, heading: Heading) -> Settings:
    """The change of settings after which the filter has this heading; empty if it has it now."""
    if heading == heading_for(problem, settings, by):
        return {}
    return {_key(by): None if heading == USUAL else [*heading[:2], *heading.signers]}


def lasting(settings: Settings) -> dict[str, object]:
    """The headings without their titles, which name this term."""
    headings = {key: one for key, one in settings.items() if key.startswith(_PREFIX)}
    return {key: ["", *one[1:]] for key, one in headings.items() if isinstance(one, list)}


def _stored(settings: Settings, by: Filter) -> Heading:
    match settings.get(_key(by)):
        case [str(title), str(approver), *signers]:
            return Heading(title, approver, tuple(map(str, signers)))
    return USUAL


def _key(by: Filter) -> str:
    return _PREFIX + json.dumps([by.faculty, by.year, by.department, by.owner], ensure_ascii=False)
