"""Names that are likely two spellings of one teacher, group, room or subject."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple
from unicodedata import normalize

from solver.text.language import _
from storage.formats.sheets.cells.people import TITLES
from storage.formats.sheets.cells.text import as_cyrillic, plain
from storage.formats.sheets.places import Place

Spellings = Mapping[tuple[str, str], str]  # by field and name: the name to use instead

_TITLE = re.compile(rf"(?<![\w.])(?:{TITLES})(?![\w-])\.?")
_LEAST_FOR_A_SLIP = 6  # letters; shorter surnames that differ by one are usually two people
_MOST_ALIKE = 20  # names with the same first letters that are compared
_LEAST_WHOLE = 6  # letters of a word; a code that begins another code is another group's


class Twins(NamedTuple):
    field: str
    kept: str  # the commoner spelling
    other: str
    places: tuple[Place, ...]  # of the other

    @property
    def is_likely(self) -> bool:
        """Whether only the alphabet, spaces or punctuation differ. Case may tell groups apart."""
        cases = [[c.isupper() for c in one if c.isalpha()] for one in (self.kept, self.other)]
        same = skeleton(self.kept) == skeleton(self.other)
        return same and (self.field != "group" or cases[0] == cases[1] or not any(cases[1]))

    @property
    def sentence(self) -> str:
        if as_cyrillic(self.kept) == as_cyrillic(self.other) and plain(self.kept) != plain(
            self.other
        ):
            remark = _("“{other}” and “{kept}” differ only in Latin and Cyrillic look-alikes.")
        else:
            remark = _("“{other}” may be another spelling of “{kept}”.")
        return remark.format(other=self.other, kept=self.kept)


def find_twins(
    field: str, uses: Mapping[str, Sequence[Place]], known: Iterable[str]
) -> list[Twins]:
    """A name that the project already has is the one to keep."""
    settled = set(known)
    rank = Counter({name: len(places) for name, places in uses.items()})
    first: dict[object, list[str]] = defaultdict(list)
    found = []
    for name in sorted(uses, key=lambda one: (one not in settled, -rank[one], _is_mixed(one))):
        keys: list[object] = _person_keys(name) if field == "teacher" else [skeleton(name)]
        alike = (one for key in keys for one in first.get(key, ()))
        kept = next((one for one in alike if field != "teacher" or _one_person(one, name)), None)
        if kept is None and field == "group" and (outline := _outline(name)):
            keys.append(outline)
            kept = next((one for one in first[outline][:_MOST_ALIKE] if _abridged(one, name)), None)
        if kept is not None:
            found.append(Twins(field, kept, name, tuple(uses[name])))
            continue
        for key in keys:
            first[key].append(name)
    return found


@lru_cache(maxsize=2**16)
def skeleton(name: str) -> tuple[str, ...]:
    """What is left of a name without case, alphabet, spaces and punctuation."""
    joined = re.sub(r"(?<=[^\W\d])[ .,_-]+(?=[^\W\d])", "", as_cyrillic(normalize("NFKC", name)))
    return tuple(re.findall(r"\d+|[^\W\d]+|[+#]", joined)) or (name,)


def _words(name: str) -> list[str]:
    """A capital begins a word, as in `ТехФиз`. A conjunction is none."""
    apart = re.sub(r"(?<=[a-zа-яёіїє])(?=[A-ZА-ЯЁІЇЄ])", " ", name[:200])
    return [one for one in re.findall(r"[^\W\d_]+", plain(apart)) if one not in ("и", "та", "and")]


def _outline(name: str) -> object:
    """What abbreviations keep of a name of several words: their first letters, and its numbers."""
    own = [] if name.isupper() else _words(name)  # capitals make a code, and no words
    return own[1:] and ("".join(one[0] for one in own), tuple(re.findall(r"\d+", name)))


def _abridged(first: str, second: str) -> bool:
    """Whether they cut the same words short at different places."""
    pairs = [sorted(both, key=len) for both in zip(_words(first), _words(second), strict=True)]
    return all(whole.startswith(cut) for cut, whole in pairs) and any(
        cut != whole and len(whole) >= _LEAST_WHOLE for cut, whole in pairs
    )


def _is_mixed(name: str) -> bool:
    return bool(re.search("[a-z]", plain(name)) and re.search("[а-я]", plain(name)))


def _person(name: str) -> tuple[str, list[str]]:
    """The surname and the given names or initials."""
    parts = re.findall(r"[\w-]+", as_cyrillic(_TITLE.sub(" ", plain(name))))
    surname = next((part for part in parts if len(part) > 1), "")
    if len(parts) == 2 and re.search(r" [A-ZА-ЯЁ]{2}$", name):
        return surname, list(parts[1])
    return surname, [part for part in parts if part is not surname]


def _person_keys(name: str) -> list[object]:
    """Two names share a key if their initials agree and their surnames nearly do."""
    surname, given = _person(name)
    if not given or len(surname) > 40 or re.search(r"\d", name):
        return [skeleton(name)]
    initials = "".join(part[0] for part in given)
    slips = [surname[:i] + surname[i + 1 :] for i in range(1, len(surname) - 1)]
    near = [surname, *(slips if len(surname) >= _LEAST_FOR_A_SLIP else ())]
    return [skeleton(name), *((one, initials, None) for one in near)]


def _one_person(first: str, second: str) -> bool:
    if skeleton(first) == skeleton(second):
        return True
    given = zip(_person(first)[1], _person(second)[1], strict=False)
    return all(one == other or 1 in (len(one), len(other)) for one, other in given)
