"""XML text, and names as FET needs them: unique within a list, and never empty."""

import re
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Any

_UNSAFE = re.compile(r"[&<>\r]")
_ENTITIES = {"&": "&amp;", "<": "&lt;", ">": "&gt;", "\r": "&#13;"}
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")

# A mapping is an element's fields, and a list repeats the element.
Value = str | int | bool | Mapping[str, "Value"] | list["Value"]
Fields = dict[str, Value]


def element(tag: str, value: Value, indent: str = "") -> str:
    if isinstance(value, str):
        text = _escaped(value)
    elif isinstance(value, int):
        text = str(value).lower()
    elif isinstance(value, list):
        return "".join([element(tag, each, indent) for each in value])
    else:
        fields = [element(name, each, indent + "\t") for name, each in value.items()]
        text = "\n" + "".join(fields) + indent
    return f"{indent}<{tag}>{text}</{tag}>\n"


def named(name: str, row: Any) -> Fields:
    """A name, with the long name and the code of its row if it has them. FET 6 skips those."""
    more = {"Long_Name": row.long_name, "Code": row.code} if row else {}
    return {"Name": name} | {field: text for field, text in more.items() if text}


def counted(count: str, tag: str, values: Iterable[Value]) -> Fields:
    """Repeated elements, after the field that says how many there are."""
    listed = list(values)
    return {count: len(listed), tag: listed}


@lru_cache(maxsize=1 << 16)  # the same few names stand in thousands of elements
def _escaped(text: str) -> str:
    return _UNSAFE.sub(lambda found: _ENTITIES[found[0]], _legal(text))


def _legal(text: str) -> str:
    return _NOT_XML.sub("\ufffd", text)


class Names:
    """The names given out in one of FET's lists."""

    def __init__(self) -> None:
        self.given: dict[str, int] = {}  # and the last number that told a namesake apart

    def new(self, wanted: str) -> str:
        name = stem = _legal(wanted) or "-"
        while name in self.given:
            self.given[stem] += 1
            name = f"{stem} ({self.given[stem]})"
        self.given[name] = 1
        return name
