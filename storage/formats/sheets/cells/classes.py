"""A teacher's grid whose cells name only whom they teach."""

import re
from collections.abc import Sequence

from storage.formats.sheets.cells import owners

_CLASS = re.compile(r"(\d\d?) ?([^\W\d](?: ?[/+,] ?[^\W\d])*)(?![^\W_])")  # 10A, or 12B/C
_GROUP = re.compile(r"\S+(?: ?- ?\d\S*)?")


def are_classes(texts: Sequence[str]) -> bool:
    return sum(bool(classes_in(one)[0]) for one in texts) > 0.7 * len(texts)


def classes_in(text: str) -> tuple[list[str], str]:
    """The groups of a cell, and what else it says. None unless it begins with one."""
    if _CLASS.match(text) and len(text) < 30:
        found = _CLASS.findall(text)
        names = [year + one for year, own in found for one in re.findall(r"\w", own)]
        return names, _CLASS.sub("", text).strip(" ()/,+\n")
    names = [one.strip() for one in re.split(r"[\n,;]", text) if one.strip()]
    are_groups = all(_GROUP.fullmatch(one) and owners.names_a_group(one) for one in names)
    return [owners.owner("group", one) for one in names] * are_groups, ""
