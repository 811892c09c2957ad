"""A group's name that begins others, as `ИТ-2` does `ИТ-2а` and `ИТ-2б`, and may stand for them."""

from bisect import bisect
from collections import defaultdict
from collections.abc import Sequence

from solver.text.language import _
from storage.formats.sheets.load.records import Record
from storage.formats.sheets.questions import NO, YES, Answer, Question
from storage.formats.sheets.report import Report

_LONGEST_MARK = 8  # letters by which a member's name is longer


def write_out_covering(records: Sequence[Record], report: Report) -> None:
    """Read as one more group, it could have a lesson while its members have theirs."""
    found = _covering(records)
    if not found or report.questions.given("subgroups") == NO:
        return
    name, members = next(iter(found.items()))
    text = _("Some names begin others. Does “{name}” stand for {groups}?")
    question = Question(
        "covering",
        text.format(name=name, groups=", ".join(members[:4])),
        [Answer(YES, _("it stands for them")), Answer(NO, _("they are groups of their own"))],
        [one.place("group") for one in records if any(own in found for own, _part in one.groups)],
    )
    for one in records if report.ask(question) == YES else ():
        attending = ((own, part) for name, part in one.groups for own in found.get(name, [name]))
        one.groups = tuple(dict.fromkeys(attending))


def _covering(records: Sequence[Record]) -> dict[str, list[str]]:
    """A name is no member of another if both have the same class, or are listed for one."""
    classes: dict[str, set[tuple[str, str]]] = defaultdict(set)
    for one in records:
        for name, _part in one.groups:
            classes[name].add((one.subject, one.kind))
    names, covering = sorted(classes), dict[str, list[str]]()
    for name in reversed(names):
        longer = names[bisect(names, name) : bisect(names, name + chr(0x10FFFF))]
        members = [one for one in longer if _is_marked(one, name) and one not in covering]
        if members[1:] and all(classes[name].isdisjoint(classes[one]) for one in members):
            covering[name] = members
    return dict(reversed(covering.items()))


def _is_marked(member: str, name: str) -> bool:
    """`ИТ-1` does not stand for `ИТ-11`, nor `IT` for `ITS`."""
    mark = member[len(name) :]
    goes_on = name[-1].isalnum() and mark[0].isalnum() and name[-1].isdigit() == mark[0].isdigit()
    return len(mark) <= _LONGEST_MARK and not (goes_on and (mark[0].isdigit() or mark[1:]))
