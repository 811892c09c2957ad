"""Groups, their divisions and their sizes, as the records of a load imply them."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby

from solver.model import Attendee, Division, Group
from solver.model.limits import MOST_PARTS
from solver.text.language import _
from storage.formats.sheets.cells.groups import Part
from storage.formats.sheets.cells.text import plain
from storage.formats.sheets.load.records import Record
from storage.formats.sheets.report import Report

_Split = tuple[str, str, str]  # group, subject, kind
_Parts = dict[Part, Record]
_ELECTIVE = re.compile(r"\belective|по выбору|электив|\bдв\b|вибірков|за вибором|таңдау")
_LONGEST_LABEL = 40


class Students:
    """A group's splits into the same number of parts are one division.

    Electives and named subgroups sort the students in another way, so each set has its own.
    """

    def __init__(self, records: Sequence[Record], report: Report) -> None:
        splits: dict[str, dict[_Split, _Parts]] = defaultdict(lambda: defaultdict(dict))
        sizes: dict[str, int] = {}
        about: dict[str, tuple[str, int]] = {}
        for record in records:
            for name, part in record.groups:
                own = record.students if part is None and len(record.groups) == 1 else 0
                sizes[name] = max(sizes.get(name, 0), own)
                faculty, year = about.get(name, ("", 0))
                about[name] = faculty or record.faculty, year or record.year
                if part:
                    splits[name][name, record.subject, record.kind][part] = record
        self.ids = {name: number for number, name in enumerate(sizes, 1)}
        self._parts: dict[tuple[_Split, Part], tuple[Division, int]] = {}
        self.groups = {}
        for name, number in self.ids.items():
            divisions: dict[Division, tuple[str, ...]] = {}
            summed = 0
            for together in _sets(splits[name]):
                division, names = self._divide(together, report)
                divisions[division] = names
                rows = {part: one for parts in together.values() for part, one in parts.items()}
                summed = max(summed, sum(r.students // len(r.groups) for r in rows.values()))
            self.groups[number] = Group(
                number,
                name,
                sizes[name] or summed,
                tuple(sorted(divisions)),
                faculty=about[name][0],
                year=about[name][1],
                part_names=tuple(sorted(one for one in divisions.items() if one[1])),
            )

    def attending(self, records: Sequence[Record]) -> tuple[tuple[Attendee, ...], int]:
        """Who attends the lessons of these records, and how many they are."""
        if not any(one.groups for one in records):
            return (), max(one.students for one in records)
        heads: dict[Attendee, float] = {}
        for record in records:
            for name, part in record.groups:
                place = self._parts[(name, record.subject, record.kind), part] if part else ()
                attendee = Attendee(self.ids[name], *place)
                parts = attendee.division.parts if attendee.division else 1
                size = self.groups[attendee.group].size
                count = record.students / len(record.groups) or size / parts
                heads[attendee] = max(heads.get(attendee, 0), count)
        kept = [one for one in heads if not one.division or Attendee(one.group) not in heads]
        kept.sort(key=lambda one: (one.group, one.division or (), one.part))
        return tuple(kept), round(sum(heads[one] for one in kept))

    def _divide(
        self, together: dict[_Split, _Parts], report: Report
    ) -> tuple[Division, tuple[str, ...]]:
        parts = [part for found in together.values() for part in found]
        names = sorted({part.name for part in parts if part.name})[:MOST_PARTS]
        count = max(2, len(names), *(max(part.number, part.of) for part in parts))
        subjects = dict.fromkeys(subject for _group, subject, _kind in together)
        own = names or [_short(one) for one in subjects if len(subjects) > 1 or _is_elective(one)]
        if basket := _basket(next(iter(together.values()))):
            own = [_short(_("electives {name}").format(name=basket))]
        division = Division(count, " | ".join(own)[:_LONGEST_LABEL].strip())
        taken = set()
        for split, found in together.items():
            for part in found:
                at = names.index(part.name) if part.name in names else max(0, part.number - 1)
                self._parts[split, part] = division, at
                taken.add(at)
        if len(taken) < count:
            remark = _("The group splits in {parts} here, but not every subgroup has a row.")
            for record in (one for found in together.values() for one in found.values()):
                report.warn(record.place("group"), remark.format(parts=count))
        return division, tuple(names) if len(names) == count else ()


def _sets(splits: dict[_Split, _Parts]) -> Iterator[dict[_Split, _Parts]]:
    """The splits of one group that divide it together.

    A subject that all the parts have stands alone. Subjects of one part each, which stand side by
    side and are chosen or named, are alternatives.
    """

    def is_alternative(split: _Split) -> bool:
        parts = splits[split]
        return len(parts) == 1 and bool(next(iter(parts)).name or _is_elective(split[1]))

    def sort(split: _Split) -> tuple[bool, bool]:
        return is_alternative(split), bool(next(iter(splits[split])).name)

    baskets: dict[str, dict[_Split, _Parts]] = defaultdict(dict)
    for split, parts in splits.items():
        baskets[_basket(parts)][split] = parts
    others = baskets.pop("", {})
    yield from baskets.values()
    for (alternatives, _named), run in groupby(others, key=sort):
        together: dict[_Split, _Parts] = {}
        subjects: dict[Part, str] = {}
        for split in run:
            part = next(iter(splits[split]))
            # A part that comes again under another subject begins another choice.
            if together and (not alternatives or subjects.get(part, split[1]) != split[1]):
                yield together
                together, subjects = {}, {}
            together[split], subjects[part] = splits[split], split[1]
        yield together


def _basket(parts: _Parts) -> str:
    return next(iter(parts.values())).basket


def _is_elective(subject: str) -> bool:
    return _ELECTIVE.search(plain(subject)) is not None


def _short(subject: str) -> str:
    return re.sub(r" ?\(.*?\)|[\[\];]", "", subject)[: _LONGEST_LABEL // 2] or subject
