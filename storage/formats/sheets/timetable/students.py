"""The groups of a timetable, and the ways in which they are divided."""

from collections import defaultdict
from collections.abc import Sequence
from math import prod

from solver.model import Attendee, Division, Group
from solver.model.limits import MOST_PART_CHOICES, MOST_PARTS
from solver.text.ordering import natural
from storage.formats.sheets.cells.groups import Part
from storage.formats.sheets.timetable.entries import Entry

_Split = tuple[str, str, str, int, str]  # group, subject, kind, and the division if it is named


class Students:
    """A subject divides a group into as many parts as it names. Subjects whose subgroups meet
    at once must divide it in the same way, so they are given one division."""

    def __init__(self, entries: Sequence[Entry], idle: Sequence[str]) -> None:
        names = dict.fromkeys(name for entry in entries for name, _part in entry.groups)
        names |= dict.fromkeys(idle)
        self.ids = {name: number for number, name in enumerate(sorted(names, key=natural), 1)}
        named: dict[str, set[str]] = defaultdict(set)
        for name, part in (one for entry in entries for one in entry.groups):
            if part and not part.number:
                named[name].add(part.name)
        self._named = {name: sorted(found)[:MOST_PARTS] for name, found in named.items()}
        self._counts: dict[_Split, int] = defaultdict(lambda: 2)
        met: dict[object, set[_Split]] = defaultdict(set)
        sizes: dict[str, int] = defaultdict(int)
        for entry in entries:
            for name, part in entry.groups:
                if part is None:
                    sizes[name] = max(sizes[name], entry.students * (len(entry.groups) == 1))
                    continue
                split = _split(entry, name, part)
                count = max(self._counts[split], part.number, len(self._names(name, part)))
                self._counts[split] = part.of if entry.verbatim and part.of else max(count, part.of)
                for slot in entry.slots if not entry.verbatim else ():
                    met[name, slot].add(split)
        self._level(list(met.values()))
        splits: dict[str, set[_Split]] = defaultdict(set)
        for split in self._counts:
            splits[split[0]].add(split)
        counts = (({self._counts[one] for one in own}, own) for own in splits.values())
        self._level([own for found, own in counts if prod(found) > MOST_PART_CHOICES])
        self._divisions: dict[str, set[Division]] = defaultdict(set)
        for split, count in self._counts.items():
            self._divisions[split[0]].add(Division(count, split[4]))
        self.groups = {key: self._group(name, sizes[name]) for name, key in self.ids.items()}

    def attending(self, entry: Entry) -> tuple[Attendee, ...]:
        found = set()
        for name, part in entry.groups:
            if part is None:
                found.add(Attendee(self.ids[name]))
                continue
            split, names = _split(entry, name, part), self._names(name, part)
            at = names.index(part.name) if part.name in names else max(part.number - 1, 0)
            found.add(Attendee(self.ids[name], Division(self._counts[split], split[4]), at))
        kept = (one for one in found if not one.division or Attendee(one.group) not in found)
        return tuple(sorted(kept, key=lambda one: (one.group, one.division or (), one.part)))

    def _names(self, group: str, part: Part) -> list[str]:
        return [] if part.number else self._named[group]

    def _level(self, together: Sequence[set[_Split]]) -> None:
        uneven = True
        while uneven:
            uneven = False
            for splits in together:
                counts = {self._counts[one] for one in splits}
                self._counts.update(dict.fromkeys(splits, max(counts)))
                uneven |= len(counts) > 1

    def _group(self, name: str, size: int) -> Group:
        divisions, names = tuple(sorted(self._divisions[name])), self._named.get(name, [])
        known = tuple((one, tuple(names)) for one in divisions if one == Division(len(names)))
        return Group(self.ids[name], name, size, divisions, part_names=known)


def _split(entry: Entry, group: str, part: Part) -> _Split:
    return group, entry.subject, entry.kind, part.of, part.name * bool(part.number)
