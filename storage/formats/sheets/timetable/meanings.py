"""What the dispatcher says a phrase is. It holds for all like it, unless it is said of one only."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from solver.text.language import N_, _, ngettext
from storage.formats.sheets.cells.cutting import OWN_LESSON, SORTS, TURNS, Meanings, Vocabulary
from storage.formats.sheets.cells.lessons import Said, with_phrase
from storage.formats.sheets.cells.phrasebook import Phrasebook, form_of
from storage.formats.sheets.places import Place
from storage.formats.sheets.questions import Answer, Question
from storage.formats.sheets.report import Report

MEANS, ONLY = "means", "only"
MEANINGS = {
    "rooms": N_("a room"),
    "teacher": N_("a teacher"),
    "subject": N_("a part of the subject"),
    "note": N_("a note"),
    "kind": N_("a kind of lesson"),
    OWN_LESSON: N_("the subject of another lesson"),
    "weeks": N_("weeks or dates"),
    "odd": N_("a mark of odd weeks"),
    "even": N_("a mark of even weeks"),
    "subgroup": N_("a subgroup"),
    "group": N_("a group"),
    "time": N_("a time"),
}


class _Told(NamedTuple):
    phrase: str
    sort: str
    is_alone: bool


def what_is(
    key: str, likes: Sequence[str], sorts: Sequence[str], places: Sequence[Place]
) -> Question:
    """Nothing is guessed about a phrase until a reading with that answer has proved cleaner."""
    text = _("What is “{text}”?")
    if likes:
        text = ngettext(
            "What is “{text}”, and {count} like it (“{other}”)?",
            "What is “{text}”, and {count} like it, such as “{other}”?",
            len(likes),
        )
    text = text.format(text=key.partition(":")[2], count=len(likes), other="".join(likes[:1]))
    answers = [Answer(sort, _(MEANINGS[sort])) for sort in dict.fromkeys(sorts)]
    return Question(key, text, answers, places, guessable=False)


def taught(book: Phrasebook, report: Report) -> tuple[Meanings, dict[str, str]]:
    """Of two answers about one class, the first teaches it and the second is an exception."""
    told: list[_Told] = []
    likes: dict[str, str] = {}
    for key in report.questions.expected_keys(MEANS, ONLY):
        name, _colon, phrase = key.partition(":")
        is_alone = name == ONLY or phrase in likes or report.questions.expected(key) in TURNS
        own = [] if is_alone else [one for one in book.likes(phrase) if one not in likes]
        places = book.places(phrase, own)
        if book and not places and report.questions.given(key):
            report.note(Place(), _("No cell of a grid has “{text}”.").format(text=phrase))
        sort = report.ask(what_is(key, own, list(MEANINGS), places))
        if sort in SORTS and with_phrase(Said(), sort, phrase).notes:
            cause = _("“{text}” cannot be read as {meaning}. Correct the cell, or call it a note.")
            report.questions.refused.append(cause.format(text=phrase, meaning=_(MEANINGS[sort])))
        told.append(_Told(phrase, sort, is_alone))
        likes |= dict.fromkeys((phrase, *own), sort)
    # A number alone is found only as a whole phrase: 12 may be a room, but not in "12 нед".
    worded = [one for one in told if re.search(r"[^\W\d]", one.phrase) or one.phrase not in book]
    worded.sort(key=lambda one: (-len(one.phrase), not one.is_alone))
    forms = tuple((form_of(one.phrase, one.is_alone), one.sort) for one in worded)
    return forms, likes


def told_of(text: str, known: Vocabulary) -> str:
    """What the dispatcher has said that it is, if anything."""
    forms = (sort for form, sort in known.meanings if form.fullmatch(text))
    return known.likes.get(text) or next(forms, "")
