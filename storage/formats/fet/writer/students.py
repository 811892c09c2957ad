"""Groups, their members and their divisions, laid out as FET's years, groups and subgroups."""

from collections import defaultdict
from itertools import product

from solver.model import Attendee, Division, Problem
from storage.formats.fet.vocabulary import ANY_CAPACITY
from storage.formats.fet.writer.markup import Fields, Names, Value, named


class Students:
    """Every set has a name. Those with no members, the *atoms*, are who cannot be in two places."""

    def __init__(self, problem: Problem) -> None:
        self._names = Names()
        self.name = {Attendee(i): self._names.new(each.name) for i, each in problem.groups.items()}
        self._size = {self.name[Attendee(i)]: each.size for i, each in problem.groups.items()}
        self._members = {
            self.name[Attendee(i)]: [self.name[Attendee(member)] for member in each.members]
            for i, each in problem.groups.items()
        }
        self._groups = {self.name[Attendee(i)]: each for i, each in problem.groups.items()}
        self._below: dict[str, list[str]] = {}
        used: dict[int, dict[Division, None]] = defaultdict(dict)
        for lesson in problem.lessons.values():
            for attendee in lesson.groups:
                if attendee.division is not None:
                    used[attendee.group][attendee.division] = None
        for group, divisions in used.items():
            self._divide(group, list(divisions))

    def atoms(self, name: str) -> list[str]:
        return [each for each in self._descendants(name) if not self._members[each]] or [name]

    def size(self, name: str) -> int:
        return min(self._size[name], ANY_CAPACITY)

    def years(self) -> list[Value]:
        """A set has one level wherever it stands, so deeper nesting is flattened."""
        inner = {member for members in self._members.values() for member in members}
        lowest = {
            member for name in inner for member in self._members[name] if not self._members[member]
        }
        years: list[Value] = []
        for year in [name for name in self._members if name not in inner]:
            groups = {
                name: self.atoms(name) if self._members[name] else []
                for name in self._descendants(year)
                if name not in lowest
            }
            covered = {atom for atoms in groups.values() for atom in atoms}
            for atom in self._members[year]:
                if atom in lowest and atom not in covered:
                    groups[self._add(atom, self._size[atom], [atom])] = [atom]
            listed: list[Value] = [
                self._entry(name) | {"Subgroup": [self._entry(atom) for atom in atoms]}
                for name, atoms in groups.items()
            ]
            years.append(self._entry(year) | {"Group": listed})
        return years

    def _entry(self, name: str) -> Fields:
        return named(name, self._groups.get(name)) | {"Number_of_Students": self.size(name)}

    def _descendants(self, name: str) -> list[str]:
        if name not in self._below:
            members = self._members[name]
            deeper = [each for member in members for each in self._descendants(member)]
            self._below[name] = list(dict.fromkeys(members + deeper))
        return self._below[name]

    def _add(self, wanted: str, size: int, members: list[str]) -> str:
        name = self._names.new(wanted)
        self._size[name], self._members[name] = size, members
        return name

    def _divide(self, group: int, divisions: list[Division]) -> None:
        """A set for each part and, under them, one for each choice of a part from each division."""
        whole = self.name[Attendee(group)]
        size = self._size[whole]
        labels: list[dict[str, str]] = []
        for division in divisions:
            labels.append({})
            for part in range(division.parts):
                label = f"{division.label} {part + 1}/{division.parts}".strip()
                name = self._add(f"{whole} {label}", -(-size // division.parts), [])
                self.name[Attendee(group, division, part)] = name
                self._members[whole].append(name)
                labels[-1][name] = label
        choices = list(product(*(parts.items() for parts in labels))) if len(labels) > 1 else []
        for choice in choices:
            label = ", ".join(label for _part, label in choice)
            atom = self._add(f"{whole} {label}", -(-size // len(choices)), [])
            for name, _label in choice:
                self._members[name].append(atom)
