"""Phrases that seem to be in the wrong field, as questions about their largest classes."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from storage.formats.sheets.cells.phrasebook import Phrasebook
from storage.formats.sheets.report import Report
from storage.formats.sheets.timetable.entries import Entry
from storage.formats.sheets.timetable.meanings import MEANS, what_is

_OFFERED = ("rooms", "teacher", "subject", "note", "kind")
_MOST_ASKED = 3  # at a time, as each answer may settle the others
_MOST_CLASSES = 40


class Stray(NamedTuple):
    text: str  # empty if the fault lies in no one phrase
    likely: str = "note"  # its sort
    is_plain: bool = False  # its look and what its lesson lacks agree on that sort
    is_grave: bool = False  # it is a teacher or a room in a subject, and no slip to let pass
    now: str = "subject"  # what it is read as


Found = tuple[Entry, Stray]


def ask_about(
    strays: Mapping[str, Sequence[Found]], few: float, book: Phrasebook, report: Report
) -> dict[str, list[Found]]:
    """By the key of their doubt, the strays that no question is about. `few` may be slips."""
    by_text: dict[str, list[Found]] = defaultdict(list)
    for own in strays.values():
        for found in (one for one in own if len(own) > few or one[1].is_grave):
            by_text[found[1].text].append(found)
    asked: set[str] = set()
    classes = _classes(by_text, book, report)
    for rank, (texts, likes) in enumerate(classes):
        own = [found for text in texts for found in by_text[text]]
        key, likely = f"{MEANS}:{texts[0]}", by_text[texts[0]][0][1].likely
        if sum(stray.is_plain and stray.likely == likely for _entry, stray in own) * 2 > len(own):
            report.hunches[key] = likely
        is_small = len(own) * _MOST_ASKED <= few and not any(one.is_grave for _entry, one in own)
        if len(report.questions.doubts_about(MEANS)) < _MOST_ASKED and not (is_small and rank):
            places = [entry.places[0] for entry, _stray in own]
            report.ask(what_is(key, likes, (likely, own[0][1].now, *_OFFERED), places))
            asked.update(texts)
    return {key: [one for one in own if one[1].text not in asked] for key, own in strays.items()}


def _classes(
    by_text: Mapping[str, Sequence[Found]], book: Phrasebook, report: Report
) -> list[tuple[list[str], list[str]]]:
    """The texts of each class that are astray, and all that an answer about the first teaches."""
    sizes = Counter({text: len(own) for text, own in by_text.items() if text and "=" not in text})
    left = dict(sizes.most_common())
    found: list[tuple[list[str], list[str]]] = []
    for text in list(left)[: _MOST_CLASSES * 5]:
        is_open = text in left and f"{MEANS}:{text}" not in report.questions.asked
        if is_open and len(found) < _MOST_CLASSES and book.places(text):
            likes = book.likes(text)
            found.append(([one for one in (text, *likes) if left.pop(one, 0)], likes))
    return sorted(found, key=lambda one: -sum(sizes[text] for text in one[0]))
