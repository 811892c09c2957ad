"""A .fet file as an XML tree: parsed within limits, with faults that know their line."""

from codecs import BOM_UTF16_BE, BOM_UTF16_LE
from collections.abc import Iterator, Mapping
from contextlib import suppress
from itertools import count
from typing import TypeVar
from xml.etree.ElementTree import Element, ParseError, TreeBuilder, XMLParser
from xml.parsers import expat

from solver.model.limits import MOST_NUMBER
from solver.text.language import _
from storage.errors import InputError

MOST_BYTES = 128 << 20
MOST_MARKS = 8_000_000  # opening tags, closing tags and attributes
MOST_DEPTH = 16
MOST_SPELT = 20_000_000  # see Allowance
_CHUNK = 1 << 19

T = TypeVar("T")


class Fault(Exception):
    """What is wrong with one element. `located` makes it an InputError."""

    def __init__(self, element: Element, cause: str) -> None:
        super().__init__(cause)
        self.element, self.cause = element, cause

    def located(self, data: bytes, name: str, root: Element) -> InputError:
        # The tree keeps no lines, so the file is scanned again, now that one is needed.
        wanted = next((i for i, each in enumerate(root.iter()) if each is self.element), 0)
        scanner, seen, lines = expat.ParserCreate(), count(), []

        def start(*_element: object) -> None:
            if next(seen) == wanted:
                lines.append(scanner.CurrentLineNumber)
                raise _Enough

        scanner.StartElementHandler = start
        with suppress(_Enough):
            scanner.Parse(data, True)
        place = _("line {line}, {element}").format(line=lines[0], element=brief(self.element.tag))
        return InputError(name, place, self.cause)


class Dangling(Fault):
    """A name that is in no list of the file."""


class Allowance:
    """A few bytes can stand for many entries: a filter for every activity, a year for every
    subgroup. This bounds how many of them one file makes us spell out."""

    def __init__(self) -> None:
        self._left = MOST_SPELT

    def spend(self, element: Element, entries: int) -> None:
        self._left -= entries
        if self._left < 0:
            cause = _("Spelt out, the file's sets have more than the limit of {most} entries.")
            raise Fault(element, cause.format(most=MOST_SPELT))


class _Enough(Exception):
    """Ends a scan that has seen what it came for."""


def true_to_its_mark(data: bytes) -> bytes:
    """An editor that saves as UTF-16 leaves the declaration saying UTF-8. The mark is right."""
    for mark, codec in ((BOM_UTF16_LE, "utf-16-le"), (BOM_UTF16_BE, "utf-16-be")):
        if data.startswith(mark):
            head = data[:100]
            for claim in ("UTF-8", "utf-8"):
                head = head.replace(claim.encode(codec), "UTF-16".encode(codec))
            return head + data[100:]
    return data


def parse(data: bytes, name: str) -> Element:
    if len(data) > MOST_BYTES:
        cause = _("The file is larger than the limit of {most} MB.")
        raise InputError(name, "", cause.format(most=MOST_BYTES >> 20))
    if len(data) > MOST_MARKS and data.count(b"<") + data.count(b"=") > MOST_MARKS:
        cause = _("The file has more than the limit of {most} XML tags.")
        raise InputError(name, "", cause.format(most=MOST_MARKS))
    try:
        _refuse_declarations(data, name)
        return _tree(data, name)
    except (ParseError, expat.ExpatError) as error:
        line = error.position[0] if isinstance(error, ParseError) else error.lineno
        cause = _("This is not well-formed XML ({why}).").format(why=expat.ErrorString(error.code))
        raise InputError(name, _("line {line}").format(line=line), cause) from None
    except (LookupError, ValueError):
        raise InputError(name, "", _("The encoding cannot be read. Save it as UTF-8.")) from None


def _refuse_declarations(data: bytes, name: str) -> None:
    """Entities can only be declared before the root, so the fast parser is safe after this."""
    scanner = expat.ParserCreate()

    def doctype(_root: str, system: str | None, _public: str | None, subset: bool) -> None:
        if subset or system:
            place = _("line {line}").format(line=scanner.CurrentLineNumber)
            raise InputError(name, place, _("XML entities and declarations are not accepted."))

    def start(*_element: object) -> None:
        raise _Enough

    scanner.StartDoctypeDeclHandler, scanner.StartElementHandler = doctype, start
    with suppress(_Enough):
        scanner.Parse(data, True)


def _tree(data: bytes, name: str) -> Element:
    cause = _("XML elements are nested deeper than the limit of {most}.")
    too_deep = InputError(name, "", cause.format(most=MOST_DEPTH))
    builder = TreeBuilder()
    holder = builder.start("file", {})  # lets the tree be watched while it grows
    parser = XMLParser(target=builder)
    for offset in range(0, len(data), _CHUNK):
        parser.feed(data[offset : offset + _CHUNK])
        if _open_depth(holder) > MOST_DEPTH:
            raise too_deep
    parser.close()
    level = [holder]
    for _depth in range(MOST_DEPTH):
        level = [child for element in level for child in element if len(child)]
    if level:
        raise too_deep
    return holder[0]


def _open_depth(element: Element) -> int:
    depth = 0
    while len(element):
        element, depth = element[-1], depth + 1
    return depth


def brief(text: str) -> str:
    """Enough of a file's text for a message."""
    return text if len(text) <= 80 else text[:79] + "…"


def text(element: Element, *tags: str) -> str:
    """The first of the fields that has a value: FET's versions name some of them differently."""
    for tag in tags:
        if found := element.findtext(tag):
            return found
    return ""


def texts(element: Element, tag: str) -> list[str]:
    return [child.text or "" for child in element.findall(tag)]


def flag(element: Element, tag: str, default: bool = False) -> bool:
    value = element.findtext(tag)
    if not value:
        return default
    word = value.strip().lower()
    if word not in ("true", "yes", "1", "false", "no", "0"):
        cause = _("{field} must be true or false, not “{value}”.")
        raise Fault(element, cause.format(field=tag, value=brief(value)))
    return word in ("true", "yes", "1")


def whole(element: Element, tag: str, value: str, least: int = 0, most: int = MOST_NUMBER) -> int:
    try:
        if least <= (found := int(value)) <= most:
            return found
    except ValueError:
        pass
    cause = _("{field} must be a whole number from {least} to {most}, not “{value}”.")
    raise Fault(element, cause.format(field=tag, least=least, most=most, value=brief(value)))


def number(
    element: Element, tag: str, default: int | None = None, least: int = 0, most: int = MOST_NUMBER
) -> int:
    value = element.findtext(tag)
    if not value and default is not None:
        return default
    return whole(element, tag, value or "", least, most)


def lookup(element: Element, known: Mapping[str, T], name: str, listing: str) -> T:
    try:
        return known[name]
    except KeyError:
        cause = _("“{name}” is not in {listing}.").format(name=brief(name), listing=listing)
        raise Dangling(element, cause) from None


def entries(root: Element, listing: str, tag: str, most: int) -> list[Element]:
    """The `tag` elements of one of the file's lists, or with "*" all its elements."""
    found = [entry for holder in root.findall(listing) for entry in holder.findall(tag)]
    if len(found) > most:
        cause = _("{listing} has {count} entries, and the limit is {most}.")
        raise Fault(found[most], cause.format(listing=listing, count=len(found), most=most))
    return found


def named(elements: list[Element]) -> Iterator[tuple[str, Element]]:
    seen = set()
    for element in elements:
        name = (element.text if element.tag == "Name" else element.findtext("Name")) or ""
        if name in seen:
            raise Fault(element, _("The name “{name}” is used twice.").format(name=brief(name)))
        seen.add(name)
        yield name, element
