"""Which column holds each field, over a preview of the lessons that the first rows would give."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import islice

from textual.app import ComposeResult

from solver.text.language import _
from storage.formats.load.preview import Sample, preview
from storage.formats.load.report import Remark, column_letter
from storage.formats.load.tables.columns import FIELDS
from storage.formats.load.tables.header import Table, find_table, name_of_column
from tui.actions import BACK, IMPORT_COLUMNS
from tui.screens.dialogs import Picker
from tui.screens.importing.frame import Step, StepRows
from tui.widgets.page import Page
from tui.widgets.rows import Column
from tui.widgets.text import Line, Span, fit, label, paragraph

_SAMPLED_ROWS = 30


class MappingDialog(Step[dict[str, str]]):
    """Answers with the fields that were set by hand, in the form that --columns takes."""

    ACTIONS = (*IMPORT_COLUMNS, BACK)
    DEFAULT_CSS = """
    MappingDialog #fields { height: 2fr; max-height: 15; }
    MappingDialog #preview { height: 1fr; min-height: 6; border-top: solid $frame;
                             border-title-color: $muted; }
    """

    def __init__(self, table: Table, mapping: Mapping[str, str]) -> None:
        sheet = table.sheet
        where = " · ".join(filter(None, (sheet.file, sheet.name)))
        super().__init__(_("Columns of {sheet}").format(sheet=where))
        last = max(islice(table.filled_rows(), _SAMPLED_ROWS), default=table.first_row)
        self._sheet = replace(sheet, rows=sheet.rows[: last + 1])
        self._mapping, self._table = dict(mapping), table
        self._samples: list[Sample] = []
        self._faults: list[Remark] = []
        columns = Column(_("Field"), 18), Column(_("Column"), share=2), Column(_("Holds"), share=3)
        self._fields: StepRows[str] = StepRows(self._cells, columns, id="fields")
        self._preview = Page(self._write, id="preview")
        self._preview.can_focus = False
        self._preview.border_title = label(_("Preview"))

    def body(self) -> ComposeResult:
        yield self._fields
        yield self._preview

    def on_mount(self) -> None:
        self._refresh()

    def _refresh(self) -> None:
        self._table = find_table(self._sheet, self._mapping)
        self._samples, self._faults = preview(self._table)
        self._fields.show(list(FIELDS))
        self._preview.repaint()

    def _columns_of(self, field: str) -> list[int]:
        table = self._table
        if field == "hours":
            return [column.at for column in table.hours]
        return table.rivals.get(field) or ([table.columns[field]] if field in table.columns else [])

    def _title(self, column: int) -> str:
        return f"{column_letter(column)}: {self._table.headings[column].text}"

    def _values(self, column: int) -> str:
        cells = (self._sheet.cell(row, column)[:80] for row in self._table.filled_rows())
        return " · ".join(islice(dict.fromkeys(filter(None, cells)), 8))

    def _cells(self, field: str) -> list[str | Span]:
        name, columns = _(FIELDS[field]), self._columns_of(field)
        if not columns:
            return [
                name,
                (_("needed"), "bad") if field in self._table.lacking else ("-", "muted"),
                "",
            ]
        ink = "bad" if field in self._table.rivals else "strong" if field in self._mapping else ""
        return [name, (" + ".join(map(self._title, columns)), ink), self._values(columns[0])]

    def _write(self, width: int) -> list[Line]:
        if unsettled := self._unsettled():
            return paragraph(unsettled, width, "warn")
        shares = 5, 2, 3, 4, 8
        widths = [(width - len(shares)) * share // sum(shares) for share in shares]
        faults = [
            (f"{fault.rows[0] + 1}: " if fault.rows else "") + fault.text for fault in self._faults
        ]
        lines: list[Line] = [[(" " + fit(text, width - 1), "bad")] for text in faults[:2]]
        for sample in self._samples:
            lines.append([(" " + fit(text, w), "") for text, w in zip(sample, widths, strict=True)])
        return lines[: self._preview.size.height or None]

    def _unsettled(self) -> str:
        if fields := [*self._table.lacking, *self._table.rivals]:
            names = ", ".join(_(FIELDS[field]) for field in fields if field in FIELDS)
            return _("Choose a column for: {fields}.").format(fields=names)
        return ""

    def _set(self, columns: list[int]) -> None:
        field = self._fields.current or "subject"
        names = [name_of_column(self._table, column) for column in columns]
        self._mapping[field] = "+".join(names)
        self._refresh()

    def offers(self, action: str) -> bool:
        if action == "another":
            return self._fields.current == "hours"
        return action != "skip" or bool(self._table.lacking)

    def action_turn(self, step: int) -> None:
        """Through the columns that no other field was given by hand, and then to none."""
        field = self._fields.current or "subject"
        taken = {c for other in self._mapping if other != field for c in self._columns_of(other)}
        ring = [[], *([c] for c in range(len(self._table.headings)) if c not in taken)]
        now = self._columns_of(field)[:1]
        self._set(ring[((ring.index(now) if now in ring else 0) + step) % len(ring)])

    def action_pick(self) -> None:
        self.app.attempt(self._pick([]))

    def action_another(self) -> None:
        self.app.attempt(self._pick(self._columns_of("hours")))

    async def _pick(self, kept: list[int]) -> None:
        free = [column for column in range(len(self._table.headings)) if column not in kept]
        picker = Picker(
            _(FIELDS[self._fields.current or "subject"]),
            free,
            lambda column: [self._title(column), (self._values(column), "muted")],
            (Column(share=2), Column(share=3)),
        )
        if (column := await self.app.ask(picker)) is not None:
            self._set([*kept, column])

    def action_clear(self) -> None:
        self._set([])

    def action_reset(self) -> None:
        self._mapping.clear()
        self._refresh()

    def action_skip(self) -> None:
        self.dismiss(self._mapping)

    def on_row_list_chosen(self) -> None:
        self.action_pick()

    def action_go_on(self) -> None:
        if unsettled := self._unsettled():
            self.app.say(unsettled, "badge-bad")
        else:
            self.dismiss(self._mapping)
