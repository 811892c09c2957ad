"""What the cells of all a timetable's grids show together about its words."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise

from solver.text.language import _
from storage.formats.sheets.cells import owners
from storage.formats.sheets.cells.cutting import (
    CAPITAL,
    SMALL,
    TEXT,
    Phrase,
    Vocabulary,
    is_caseless,
    letters,
    shape,
)
from storage.formats.sheets.cells.held import held
from storage.formats.sheets.cells.phrasebook import Phrasebook, Sample
from storage.formats.sheets.cells.phrases import NUMBERS, phrases
from storage.formats.sheets.cells.room_phrases import SHORT_ROOM, is_room
from storage.formats.sheets.cells.sorting import sorted_out
from storage.formats.sheets.cells.teacher_phrases import OWN_TITLE, WORD, is_like_a_surname
from storage.formats.sheets.questions import Answer, Question
from storage.formats.sheets.report import Report
from storage.formats.sheets.timetable.attributes import attending
from storage.formats.sheets.timetable.meanings import taught
from storage.formats.sheets.timetable.order import induce
from storage.formats.sheets.timetable.patches import Patches
from storage.formats.sheets.timetable.records import record_of

_LAST_WORDS = re.compile(rf"(?<![\w\"«-])({WORD})(?:[,/] ?({WORD}))?$")
_MARK = re.compile(
    rf"^((?:{SMALL}|[a-z]){{1,4}})(?:\. ?| )(?={CAPITAL}|[A-Z])|"
    rf"(?<=\w) ?[(\[]([^\W\d][\w./]{{0,4}})[)\]]$"
)
_STARRED = re.compile(
    r"(?i)(?<!\*)\*(?!\*)[^*]{0,30}(?:неч|непар|odd)|неч\w+ нед\w+\W{0,4}\*(?!\*)"
)
_NO_SURNAME = re.compile(r".*(?:[иі][ияїй]|[ыиеї]|ство|ика|ура)")


def learn(filled: Sequence[Patches], report: Report) -> Vocabulary:
    """What the dispatcher says of some phrases may show more about the others."""
    samples = [one for patches in filled for one in patches.samples()]
    own = tuple({one.text: one for one in samples}.values())
    marks = _are_stars_weeks(filled, report), *_numbers(own, report)
    known = _untaught(own, _groups(filled), *marks)
    book = report.phrasebook = Phrasebook(samples, known)
    meanings, likes = taught(book, report)
    if not (meanings or likes):
        return known
    bare = Vocabulary(meanings, likes, groups=known.groups, has_stars=known.has_stars)
    return _learnt(own, replace(bare, numbers=known.numbers, cycle=known.cycle))


@lru_cache(maxsize=4)  # the same cells are read again after each answer
def _untaught(
    own: tuple[Sample, ...], groups: frozenset[str], has_stars: bool, numbers: str, cycle: int
) -> Vocabulary:
    return _learnt(
        own, Vocabulary(groups=groups, has_stars=has_stars, numbers=numbers, cycle=cycle)
    )


def _learnt(own: Sequence[Sample], known: Vocabulary) -> Vocabulary:
    known = replace(known, is_caseless=is_caseless(one.text for one in own))
    cut = [
        [found for line in one.text.split("\n") for found in phrases(line, one.wanted, known)]
        for one in own
    ]
    lines = [line for one in own for line in one.text.split("\n")]
    named = sum(any(one.sort == "teacher" for one in found) for found in cut)
    weeks = [held(one.text) for found in cut for one in found if one.sort == "weeks"]
    texts = (one.text for found in cut for one in found if one.sort == TEXT)
    short = [room[0] for room in map(SHORT_ROOM.search, texts) if room]
    staffed = [found for one, found in zip(own, cut, strict=True) if "teacher" in one.wanted]
    known = replace(
        known,
        surnames=_surnames(staffed),
        kinds=_kinds(cut),
        titles=_titles(staffed),
        room_shapes=_room_shapes(cut),
        record=record_of(lines) if named * 2 < len(cut) else None,
        has_dates=sum(bool(one and one.runs) for one in weeks) * 4 > len(cut),
        has_weeks=sum(bool(o and o.weeks and not o.weeks.to_end) for o in weeks) * 4 > len(cut),
        has_short_rooms=len(short) * 4 > len(cut) and len(set(short)) > 4,
    )
    # Only a first line is sure to be a subject's, and only if it is not cut short by the next.
    cells = [sorted_out(one.text, one.wanted, known) for one in own]
    opening = ([one for one in cell[0] if one.sort == "subject"] for cell in cells if cell)
    subjects = {
        letters("".join(one.text for one in found if one.line <= last))
        for found in opening
        for last in (0, *(one.line for one in found[-1:]))
    }
    known = replace(known, subjects=frozenset(o for o in subjects if len(o) > 1), earlier=known)
    return replace(known, order=induce([sorted_out(one.text, one.wanted, known) for one in own]))


def _room_shapes(cut: Sequence[Sequence[Phrase]]) -> frozenset[str]:
    """Codes that follow a lesson's other fields are rooms, unless such codes open lessons too."""
    names: dict[str, set[str]] = defaultdict(set)
    counts: Counter[str] = Counter()
    for found in cut:
        for before, one in pairwise(found):
            is_last = one is found[-1] and re.fullmatch(r"\S+ \d{1,3}", one.text)
            is_apart = is_last or (before.sort != TEXT and is_room(one.text))
            if one.sort == "rooms" or (one.sort == TEXT and is_apart):
                names[shape(one.text)].add(one.text)
                counts[shape(one.text)] += 1
    opening = Counter(shape(found[0].text) for found in cut if found and found[0].sort == TEXT)
    coded = (one for one, own in names.items() if len(own) > 1 and re.search(r"[^\W\d]", one))
    return frozenset(one for one in coded if counts[one] > max(3, 10 * opening[one]))


def _groups(filled: Sequence[Patches]) -> frozenset[str]:
    headings = {one.texts.get("group", "") for own in filled for box in own.boxes for one in box}
    names = attending([owners.owner("group", one) for one in headings if one])
    return frozenset(name for name, _part in names if owners.is_group(name))


def _are_stars_weeks(filled: Sequence[Patches], report: Report) -> bool:
    rows = (row for one in filled for row in one.table.sheet.rows)
    if any(_STARRED.search(cell) for row in rows for cell in row if "*" in cell):
        return True
    samples = [one for own in filled for one in own.samples() if "*" in one.text]
    marks = [(one.place, stars) for one in samples for stars in re.findall(r"\*+", one.text)]
    if min(sum(stars == own for _place, stars in marks) for own in ("*", "**")) < 2:
        return False
    question = Question(
        "stars",
        _("Some lessons are marked with * and some with **. What does that mean?"),
        [Answer("weeks", _("* is odd weeks, and ** even")), Answer("nothing", _("nothing"))],
        [place for place, _stars in marks],
        guessable=False,
    )
    return report.ask(question) == "weeks"


def _numbers(samples: Sequence[Sample], report: Report) -> tuple[str, int]:
    """The field of those beside subjects, and after how many weeks they begin again."""
    found = [(one, lead[0]) for one in samples if (lead := NUMBERS.search(one.text))]
    worded = r"\S+ (?i:п[/оі.]|пг|гр|н\b|нед|тиж|курс|пар)"
    found = [(one, lead) for one, lead in found if not re.match(worded, one.text)]
    least = 20 if {lead for _one, lead in found} == {"(1)", "(2)"} else 8
    if len(found) < max(4, len(samples) / least):
        return "", 0
    cycle = 4 if any(re.search("[34]", lead) for _one, lead in found) else 2
    question = Question(
        "numbers",
        _("What are the numbers beside some subjects, as in “{text}”?").format(
            text=found[0][0].text.partition("\n")[0][:30]
        ),
        [
            Answer("weeks", _("weeks, which begin again after week {week}").format(week=cycle)),
            Answer("subgroup", _("subgroups")),
            Answer("subject", _("a part of the subject")),
        ],
        [one.place for one, _lead in found],
        guessable=any(lead in ("1,3", "2,4") for _one, lead in found),
    )
    answer = report.ask(question)
    return answer * (answer != "subject"), cycle * (answer == "weeks")


def _surnames(cut: Sequence[Sequence[Phrase]]) -> frozenset[str]:
    """Those that have initials somewhere; and, if many lessons end in a bare one, all such."""
    named = (one.text for found in cut for one in found if one.sort == "teacher")
    sure = {word for name in named for word in re.findall(WORD, name)[:1]}
    bare: set[str] = set()
    opening: set[str] = set()
    showing = 0
    for found in cut:
        texts = [one.text for one in found if one.sort == TEXT]
        opening.update(re.findall(r"^\w+", texts[0]) if texts else ())
        last = filter(None, map(_LAST_WORDS.search, texts))
        words = [word for one in last for word in one.groups() if word and not word.isupper()]
        if not any(one.sort == "teacher" for one in found):
            words = [word for word in words if not texts[0].startswith(word)]
            showing += any(map(is_like_a_surname, words))
            bare.update(words)
    small = {word for found in cut for one in found for word in re.findall(r"\w+", one.text)}
    likely = {
        word
        for word in bare - opening
        if word.lower() not in small and len(word) > 2
        if is_like_a_surname(word) or not _NO_SURNAME.fullmatch(word)
    }
    is_a_habit = showing > max(1, len(cut) / 8)
    return frozenset(
        word.casefold() for word in (sure - opening) | (likely if is_a_habit else set())
    )


def _kinds(cut: Sequence[Sequence[Phrase]]) -> frozenset[str]:
    """A few letters before several subjects or in brackets after them, where others have kinds."""
    subjects: dict[str, list[str]] = defaultdict(list)
    bare = [found for found in cut if not any(one.sort == "kind" for one in found)]
    for text in (one.text for found in bare for one in found[:2] if one.sort == TEXT):
        if mark := _MARK.search(text):
            subjects[mark[1] or mark[2]].append(text)
    kinds = frozenset(kind for kind, own in subjects.items() if len(set(own)) > 2)
    marked = len(cut) - len(bare) + sum(len(subjects[kind]) for kind in kinds)
    return kinds if marked * 3 > len(cut) else frozenset()


def _titles(cut: Sequence[Sequence[Phrase]]) -> frozenset[str]:
    """An abbreviation before the teachers of several subjects is no part of any."""
    subjects: dict[str, set[str]] = defaultdict(set)
    for one, later in (pair for found in cut for pair in pairwise(found)):
        if (one.sort, later.sort) == (TEXT, "teacher") and (title := OWN_TITLE.search(one.text)):
            subjects[title[1]].add(one.text if title.start() else later.text)
    # Nor is it a kind, if their lessons have one already: "лекція", the subject, "пр. Жук В.Г.".
    for found in cut:
        for four in zip(found, found[1:], found[2:], found[3:], strict=False):
            if [one.sort for one in four] == ["kind", TEXT, "kind", "teacher"]:
                subjects[four[2].text].add(four[1].text)
    return frozenset(title for title, own in subjects.items() if len(own) > 3)
