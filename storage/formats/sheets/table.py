"""A layout applied to a sheet: what each of its columns is taken for."""

from dataclasses import dataclass
from functools import cached_property
from itertools import product

from storage.formats.sheets.cells import people, text
from storage.formats.sheets.files.sheet import Sheet
from storage.formats.sheets.marks import Mark
from storage.formats.sheets.recipe import Content, Ingredient, Layout, Origin


@dataclass(frozen=True)
class Table:
    sheet: Sheet
    layout: Layout

    @property
    def content(self) -> Content:
        return self.layout.content

    @cached_property
    def ingredients(self) -> dict[str, list[Ingredient]]:
        return {one.field: self.layout.of(one.field) for one in self.layout.ingredients}

    @cached_property
    def columns(self) -> dict[int, str]:
        """What each column is taken for."""
        read = {at: one.field for one in reversed(self.layout.ingredients) for at in one.columns}
        return dict.fromkeys(range(self.sheet.width), Mark.UNREAD.value) | read

    @cached_property
    def unread(self) -> list[int]:
        """The columns that hold something and are taken for nothing."""
        body = [self.sheet.rows[row] for row in self.body]
        idle = (at for at, mark in self.columns.items() if mark == Mark.UNREAD)
        return [at for at in idle if any(at < len(cells) and cells[at] for cells in body)]

    @cached_property
    def dittos(self) -> dict[tuple[int, int], str]:
        """What each cell that says "the same" stands for."""
        found, above = {}, dict[int, str]()
        for row, at in product(range(len(self.sheet.rows)), self.columns):
            cell = self.sheet.merged_down(row, at)
            if text.is_ditto(cell):
                found[row, at] = above.get(at, "")
            elif cell and row in self.body:
                above[at] = cell
        return found

    @property
    def body(self) -> range:
        last = len(self.sheet.rows) - 1
        last = last if self.layout.last_row is None else min(last, self.layout.last_row)
        return range(self.layout.first_row, last + 1)

    @cached_property
    def has_name_parts(self) -> bool:
        """Whether the teachers' columns are the parts of one name."""
        own = (self.heading(at) for one in self.layout.of("teacher") for at in one.columns)
        return all(map(people.is_a_name_part, own))

    @cached_property
    def shortest(self) -> int:
        """The least of the lessons' lengths."""
        columns = [at for one in self.layout.of("length") for at in one.columns]
        cells = (self.sheet.cell(row, at) for row in self.body for at in columns)
        return min(filter(None, (int(x) for x in cells if x.isdecimal() and len(x) < 4)), default=1)

    @cached_property
    def is_ungrouped(self) -> bool:
        """Whether its lessons are said to have no groups."""
        return self.layout.of("group") == [Ingredient("group", origin=Origin.CONSTANT)]

    def column(self, field: str) -> int | None:
        return next((at for one in self.ingredients.get(field, ()) for at in one.columns), None)

    def heading(self, column: int) -> str:
        return self.layout.headings[column] if column < len(self.layout.headings) else ""
