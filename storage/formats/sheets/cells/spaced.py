"""Words that are s p a c e d out to fill a wide cell."""

import re
from collections.abc import Set

from storage.formats.sheets.cells.cutting import CAPITAL, END, START

# A capital with a full stop after small letters is an initial.
_SPACED = re.compile(
    rf"{START}(?:{CAPITAL}(?: {CAPITAL}{END}){{3,}}|[A-Z](?: [A-Z]{END}){{3,}}"
    rf"|[^\W\d_](?: (?!{CAPITAL})[^\W\d_]{END}){{3,}})"
)
_LONGEST_WORD = 20


def closed_up(text: str, words: Set[str]) -> str:
    """The gaps between words are lost among the others, so only known `words` show them."""

    def close(found: re.Match[str]) -> str:
        run = found[0].replace(" ", "")
        return _apart(run, words) or (run if len(run) <= _LONGEST_WORD else found[0])

    return _SPACED.sub(close, text)


def _apart(run: str, words: Set[str]) -> str:
    """As known words, perhaps with a short one between two of them."""
    cuts: dict[int, list[str]] = {0: []}
    for end in range(1, len(run) + 1):
        for start in range(max(0, end - _LONGEST_WORD), end):
            word, before = run[start:end], cuts.get(start)
            is_link = before and len(word) <= 2 < len(before[-1]) and end < len(run)
            if before is not None and (word.casefold() in words or is_link):
                cuts.setdefault(end, [*before, word])
    return " ".join(cuts.get(len(run), ()))
