"""Groups, their divisions and their sizes, as the rows of a load imply them."""

from collections import defaultdict
from collections.abc import Sequence

from solver.model import Attendee, Division, Group
from solver.text.language import _
from storage.formats.load.cells.names import Part
from storage.formats.load.report import Report
from storage.formats.load.tables.rows import Entry

_Split = tuple[str, str, str]  # group, subject, kind


class Students:
    """A group's splits into the same number of parts are one division."""

    def __init__(self, entries: Sequence[Entry], report: Report) -> None:
        self._parts: dict[_Split, int] = {}
        seen: dict[_Split, dict[int, Entry]] = defaultdict(dict)
        sizes: dict[str, int] = {}
        for entry in entries:
            for name, part in entry.groups:
                own = entry.students if part is None and len(entry.groups) == 1 else 0
                sizes[name] = max(sizes.get(name, 0), own)
                if part:
                    split = name, entry.subject, entry.kind
                    self._parts[split] = max(self._parts.get(split, 2), *part)
                    seen[split][part.number] = entry
        summed: dict[str, int] = defaultdict(int)
        divisions: dict[str, set[Division]] = defaultdict(set)
        for split, rows in seen.items():
            name, parts = split[0], self._parts[split]
            divisions[name].add(Division(parts))
            heads = sum(row.students // len(row.groups) for row in rows.values())
            summed[name] = max(summed[name], heads)
            if len(rows) < parts:
                remark = _("The group splits in {parts} here, but not every subgroup has a row.")
                for entry in rows.values():
                    report.warn(entry.place("group"), remark.format(parts=parts))
        self.ids = {name: number for number, name in enumerate(sizes, 1)}
        self.groups = {
            number: Group(number, name, sizes[name] or summed[name], tuple(sorted(divisions[name])))
            for name, number in self.ids.items()
        }

    def attending(self, entries: Sequence[Entry]) -> tuple[tuple[Attendee, ...], int]:
        """Who attends the lessons of these rows, and how many they are."""
        heads: dict[Attendee, float] = {}
        for entry in entries:
            for name, part in entry.groups:
                attendee = self._attendee(entry, name, part)
                parts = attendee.division.parts if attendee.division else 1
                count = (
                    entry.students / len(entry.groups) or self.groups[attendee.group].size / parts
                )
                heads[attendee] = max(heads.get(attendee, 0), count)
        kept = [one for one in heads if not one.division or Attendee(one.group) not in heads]
        kept.sort(key=lambda one: (one.group, one.division or (), one.part))
        return tuple(kept), round(sum(heads[one] for one in kept))

    def _attendee(self, entry: Entry, name: str, part: Part | None) -> Attendee:
        if part is None:
            return Attendee(self.ids[name])
        division = Division(self._parts[name, entry.subject, entry.kind])
        return Attendee(self.ids[name], division, part.number - 1)
