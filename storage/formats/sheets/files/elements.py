"""XML a piece at a time, with entities refused."""

import io
from collections.abc import Iterator
from typing import Any

Element = Any


def elements(xml: bytes, *tags: str) -> Iterator[Element]:
    """Each element with one of these local names, whole, and dropped once it has been seen."""
    from defusedxml.ElementTree import iterparse

    for _, element in iterparse(io.BytesIO(xml)):
        if local(element.tag) in tags:
            yield element
            element.clear()


def local(name: str) -> str:
    return name.rpartition("}")[2]


def attributes(element: Element | None) -> dict[str, str]:
    """By their local names."""
    return {} if element is None else {local(key): value for key, value in element.items()}
