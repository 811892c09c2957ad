"""Constraints on the week of a teacher or a students set."""

from functools import partial
from typing import Any
from xml.etree.ElementTree import Element

from solver.model import Kind
from solver.text.language import _
from storage.formats.fet.reader.document import Fault, flag, number, text
from storage.formats.fet.reader.rulebook import Rulebook, Translator, Unsupported
from storage.formats.fet.vocabulary import PERSONAL, STUDENTS, TEACHERS, Equivalent, Who


def owner(book: Rulebook, constraint: Element, who: Who) -> int:
    name = text(constraint, who.field, who.field + "_Name")
    return (book.resources.teacher if who is TEACHERS else book.resources.group)(constraint, name)


def _unavailable(who: Who, book: Rulebook, constraint: Element) -> None:
    named = (owner(book, constraint, who),)
    if slots := book.resources.slots(constraint):
        book.add(constraint, Kind.UNAVAILABLE, about=who.about, named=named, slots=slots)


def _personal(
    who: Who, everyone: bool, equivalent: Equivalent, book: Rulebook, constraint: Element
) -> None:
    resources = book.resources
    scope: dict[str, Any] = {"about": who.about}
    if not everyone:
        scope["named"] = (owner(book, constraint, who),)
    if equivalent.tagged:
        tag = text(constraint, "Activity_Tag", "Activity_Tag_Name", "First_Activity_Tag")
        scope["tag"] = resources.tag(constraint, tag)
    fields: dict[str, Any] = {"limit": number(constraint, equivalent.limit)}
    if equivalent.window:
        start, end = text(constraint, "Interval_Start_Hour"), text(constraint, "Interval_End_Hour")
        last = resources.hour(constraint, end) if end else len(resources.calendar.periods)
        fields["window"] = resources.hour(constraint, start), last
        if fields["window"][0] >= last:
            raise Fault(constraint, _("The interval must end after it starts."))
    if equivalent.kind is Kind.TAGS_APART:
        second = text(constraint, "Second_Activity_Tag") or scope["tag"]
        fields["next_tag"] = resources.tag(constraint, second)
    elif equivalent.kind is Kind.REST:
        fields["circular"] = flag(constraint, "Circular", True)
    elif flag(constraint, "Allow_One_Day_Exception_of_Plus_One"):
        raise Unsupported(f"{constraint.tag} + Allow_One_Day_Exception_of_Plus_One")
    book.add(constraint, equivalent.kind, **scope, **fields)
    if equivalent.kind is Kind.LEAST_DAILY:
        every_day = not flag(constraint, "Allow_Empty_Days", who is TEACHERS or equivalent.tagged)
        days = len(resources.calendar.days) if every_day else 0
        if days := number(constraint, "Minimum_Days_Per_Week", days):
            book.add(constraint, Kind.LEAST_DAYS, **scope, limit=days)


TRANSLATORS: dict[str, Translator] = {
    **{f"{who.one}NotAvailableTimes": partial(_unavailable, who) for who in (TEACHERS, STUDENTS)},
    **{
        prefix + name: partial(_personal, who, prefix == who.everyone, equivalent)
        for who in (TEACHERS, STUDENTS)
        for prefix in (who.everyone, who.one)
        for name, equivalent in PERSONAL.items()
    },
}
