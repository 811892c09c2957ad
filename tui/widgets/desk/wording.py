"""Short forms and signs for cramped cells."""

import re
from collections import Counter
from functools import lru_cache

from solver.advice import Link
from solver.model import Lesson
from solver.text.language import _, ngettext
from tui.widgets.telling import shared_start, telling
from tui.widgets.text import Span, clip, plain

FREE: Span = ("●", "good")
DISPLACES: Span = ("!", "warn")
BARRED: Span = ("-", "bad")
CLOSED: Span = ("░", "faint")
ODD, EVEN, SOME_WEEKS, SHARED = "↑", "↓", "%", "&"

_READABLE = 9  # cells in which a subject reads better cut than abbreviated
_CODE = re.compile(r"\D{0,4}\d{2,}\w?")


@lru_cache(4096)
def short(subject: str, width: int) -> str:
    """A subject in a few cells: "Linear algebra" is "LA" or "LinAlg", and "c0072" is "72"."""
    subject = plain(subject)
    words = [word.lstrip('(«"') or word for word in subject.split() if len(word) > 2]
    if len(subject) > width > 0 and _CODE.fullmatch(subject):
        subject = subject[-width:]
    elif len(subject) > width and len(words) > 1:
        words = words[: max(2, width // 3)]
        share = max(1, width // len(words))
        subject = "".join(word[0].upper() + word[1:share] for word in words)
    return clip(subject, width, "")


@lru_cache(1024)
def titles(subjects: frozenset[str], width: int) -> dict[str, str]:
    """Each of one week's subjects in `width` cells, as unlike the others as that allows."""
    if width >= _READABLE:
        return telling(subjects, width)
    found = {subject: short(subject, width) for subject in subjects}
    for taken, count in Counter(found.values()).items():
        if count > 1:
            alike = [subject for subject in subjects if found[subject] == taken]
            found |= _by_difference(alike, width)
    return found


def _by_difference(subjects: list[str], width: int) -> dict[str, str]:
    """The beginning of each, and then the first word or letters in which it differs."""
    shared = shared_start(subjects)
    start = shared.rfind(" ") + 1 or len(shared)
    head = max(1, min(start, width // 2))
    return {
        subject: clip(subject[:head] + subject[start:].strip(" .,(").capitalize(), width, "")
        for subject in subjects
    }


def signs(lesson: Lesson, phase: int) -> str:
    """Its weeks and subgroup in a sign or two: "↑2" is odd weeks, second subgroup."""
    weeks = lesson.weeks
    sign = ""
    if weeks.numbers or weeks.every > 2:
        sign = SOME_WEEKS
    elif weeks.every == 2:
        sign = EVEN if phase else ODD
    parts = {attendee.part + 1 for attendee in lesson.groups if attendee.division}
    return sign + (str(parts.pop()) if len(parts) == 1 else "")


def link_mark(link: Link) -> Span:
    return BARRED if link.obstacle else DISPLACES if link.displaced else FREE


def link_word(link: Link) -> str:
    if link.obstacle:
        return _("barred")
    count = len(link.displaced)
    return (
        ngettext("moves {count}", "moves {count}", count).format(count=count)
        if count
        else _("free")
    )


def heaviest(links: list[Link]) -> float:
    return max((link.weight.total for link in links if link.weight), default=0)


def relative_weight(link: Link, top: float) -> str:
    """The link's weight as a percentage of the lesson's heaviest: weights themselves are tiny."""
    return "" if link.weight is None else f"{100 * link.weight.total / top:.0f}" if top else "100"


def duration(seconds: float) -> str:
    minutes, seconds = divmod(int(seconds), 60)
    hours, minutes = divmod(minutes, 60)
    return f"{hours}:{minutes:02}:{seconds:02}" if hours else f"{minutes}:{seconds:02}"
