"""What a project remembers of its exports: that the term is published, and what calendars held."""

from contextlib import suppress

from solver.model import Problem
from solver.model.dates import dates_of
from storage.formats.published import Published
from storage.project.settings import Settings
from storage.session.past import PUBLISHED

_CALENDARS = "calendars"


def published(problem: Problem, settings: Settings) -> Published:
    """Events have other ids in another term, so only this term's are given."""
    with suppress(AttributeError, TypeError, ValueError):
        start, sequence, events = settings.get(_CALENDARS, ())
        if start == str(problem.calendar.term_start):
            return Published(int(sequence), {key: set(events[key].split()) for key in events})
    return Published()


def publishing(problem: Problem, settings: Settings, calendars: Published | None) -> Settings:
    """The change of settings that an export makes; empty for a term without dates. It keeps
    what a colleague's export has added to `settings` meanwhile."""
    if not (dates := dates_of(problem.calendar)):
        return {}
    changes: dict[str, object] = {PUBLISHED: str(dates.first)}
    if calendars:
        held = published(problem, settings)
        events = {
            key: " ".join(sorted({*held.events.get(key, ()), *calendars.events.get(key, ())}))
            for key in held.events | calendars.events
        }
        sequence = max(held.sequence, calendars.sequence)
        changes[_CALENDARS] = [str(problem.calendar.term_start), sequence, events]
    return {key: value for key, value in changes.items() if settings.get(key) != value}
