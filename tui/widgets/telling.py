"""Shortening names so that the part which tells them apart is kept."""

import re
from collections import defaultdict
from collections.abc import Iterable
from itertools import takewhile

from rich.cells import cell_len

from tui.widgets.text import clip, plain

_LAST_WORD = re.compile(r"(\d+|[^\W\d]+)$")
_LEAST_HEAD, _LEAST_WIDTH = 3, 4


def telling(names: Iterable[str], width: int) -> dict[str, str]:
    """Each name in at most `width` cells. Names that would be cut to the same beginning lose
    their middle instead: "Преподаватель-012" is "Преп…012"."""
    shortened = {name: clip(name, width) for name in names}
    if len(set(shortened.values())) == len(shortened):
        return shortened
    together = {name: frozenset([name]) for name in shortened}
    # Losing its middle may make a name like yet another, and then all of them are cut as one set.
    while True:
        alike: dict[str, set[frozenset[str]]] = defaultdict(set)
        for name, text in shortened.items():
            alike[text].add(together[name])
        joined = [frozenset().union(*groups) for groups in alike.values() if len(groups) > 1]
        if not joined:
            return shortened
        for found in joined:
            group = found.union(*{together[name] for name in found})
            together |= dict.fromkeys(group, group)
            shortened |= _apart(list(group), width)


def shared_start(names: list[str]) -> str:
    letters = zip(min(names, default=""), max(names, default=""), strict=False)
    return "".join(first for first, _last in takewhile(lambda two: two[0] == two[1], letters))


def _apart(names: list[str], width: int) -> dict[str, str]:
    shared = shared_start([plain(name) for name in names])
    if width < _LEAST_WIDTH or not shared:
        return {name: clip(name, width) for name in names}
    # The word or number in which they differ is kept from its start, if it is not too long.
    word = _LAST_WORD.search(shared)
    start = word.start() if word and 0 < word.start() >= len(shared) - width // 2 else len(shared)
    rests = {name: plain(name)[start:].strip() for name in names}
    longest = max(map(cell_len, rests.values()))
    head = max(width - 1 - longest, min(width // 3, width - _LEAST_WIDTH), 1)
    if longest >= width - 1:
        head = max(head, min(_LEAST_HEAD, width - _LEAST_WIDTH - 1))
    beginning = clip(shared[:start], head, "") + "…"
    ends = telling(rests.values(), width - cell_len(beginning))
    # A name that is only the beginning of the others has no end to show.
    return {
        name: beginning + ends[rest] if rest else clip(name, width) for name, rest in rests.items()
    }
