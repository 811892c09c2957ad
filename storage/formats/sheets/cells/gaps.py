"""Text that stands where a timetable's other cells have a field, in a lesson that lacks it."""

import re
from collections.abc import Iterator, Set

from solver.model.teaching import teaching
from storage.formats.sheets.cells.cutting import TEXT, Phrase, Vocabulary, letters, shape
from storage.formats.sheets.cells.kind_phrases import is_kind
from storage.formats.sheets.cells.teacher_phrases import is_like_a_surname

_INITIALS = r"(?:[ ,]?\b[^\W\d]{1,2}(?:\.+|$)){0,2}"
_NAME = re.compile(rf"([^\W\d_][^\W\d_]+(?:['’\"-][^\W\d_]+)?)({_INITIALS})\.*")
_LONGEST_TAIL = 3  # words


def words_of(text: str) -> list[str]:
    return re.findall(r"[^\W\d_]{3,}", text.casefold())


def in_gap(phrase: Phrase, before: str, had: Set[str], known: Vocabulary) -> str:
    """The sort that usually stands in its place, if the text may be of that sort."""
    order = known.order
    if letters(phrase.text) in known.subjects or not order.words.isdisjoint(words_of(phrase.text)):
        return ""
    is_unlike = known.is_caseless and not any(map(is_like_a_surname, words_of(phrase.text)))
    if is_unlike or phrase.text.isupper() != order.has_capital_names:
        had = {*had, "teacher"}
    lacking = (sort for sort in order.usual if sort not in had)
    usual = (sort for sort in lacking if (before, phrase.joint, sort) in order.habits)
    return next((sort for sort in usual if may_be(sort, phrase.text)), "")


def may_be(sort: str, text: str) -> bool:
    """Whether nothing in its look forbids it, in any language."""
    words = re.findall(r"[^\W_]+", text)
    if sort == "teacher":
        names = [one.split() for one in re.split("[,;/]", text)]
        is_lower = any(one.islower() and len(one) > 3 for one in words) or text[0].islower()
        return max(map(len, names)) <= 4 and not (is_lower or re.search(r"\d", text))
    if sort == "rooms":
        is_named = re.search(r"\d", text) or not text.islower()
        return len(text) <= 24 and len(words) <= 3 and text[0] != "(" and bool(is_named)
    return sort == "kind" and len(text.strip("().")) <= 3 and not re.search(r"\d", text)


def is_a_long_kind(subject: str, text: str, known: Vocabulary) -> bool:
    """Such as `зачёт с оценкой`, set apart after a subject that also stands alone."""
    words = words_of(text)
    if letters(subject) not in known.order.subjects or not 0 < len(words) < 4:
        return False
    return is_kind(words[0]) or teaching(" ".join(words)) is not None


def parted(phrase: Phrase, had: Set[str], known: Vocabulary) -> list[Phrase]:
    """A subject, and then the fields that its lesson lacks, if they are written on after it."""
    usual, text = known.order.usual, phrase.text
    last = re.search(r"\(([^()]+)\)$", text) if "kind" not in had else None
    if last and is_a_long_kind(text[: last.start()], last[1], known):
        return [phrase.piece(TEXT, 0, last.start()), phrase.piece("kind", *last.span(1))]
    if "subject" not in usual or letters(text) in known.order.subjects:
        return [phrase]
    lacking = [sort for sort in usual[usual.index("subject") :][1:] if sort not in had]
    for sort, start, end in (one for own in lacking for one in _within(text, own, known)):
        subject = parted(phrase.piece(TEXT, 0, start), {*had, sort}, known)
        found = (*subject, phrase.piece(sort, start, end), phrase.piece(TEXT, end))
        return [one for one in found if one.text]
    return [phrase]


def _within(text: str, sort: str, known: Vocabulary) -> Iterator[tuple[str, int, int]]:
    words = list(re.finditer(r"\S+", text))[1:]
    if sort == "kind":
        yield from ((sort, *one.span()) for one in words[::-1] if one[0] in known.order.kinds)
    for word in words[-_LONGEST_TAIL:]:
        head, tail = text[: word.start()], text[word.start() :]
        if known.order.words.isdisjoint(words_of(tail)) and _is_left_in(head, tail, sort, known):
            yield sort, word.start(), len(text)


def _is_left_in(head: str, tail: str, sort: str, known: Vocabulary) -> bool:
    """It takes two signs: that the head is a subject elsewhere, and the tail's own look."""
    is_whole = letters(head) in known.order.subjects
    if sort == "teacher":
        if not (name := _NAME.fullmatch(tail)) or not name[1].istitle():
            return False
        has_initials = name[2] != name[2].lower() and (is_whole or "." in name[2])
        is_named = is_like_a_surname(name[1]) + 2 * (name[1].casefold() in known.surnames)
        return is_whole + has_initials + is_named >= 2
    if sort == "rooms":
        return shape(tail) in known.order.shapes and (is_whole or bool(re.search(r"\d{3}", tail)))
    is_marked = not (tail.isupper() or tail.istitle()) or tail[0] == "("
    is_short = may_be("kind", tail) and is_marked
    return sort == "kind" and is_whole and (is_short or is_kind(tail.strip("()")))
