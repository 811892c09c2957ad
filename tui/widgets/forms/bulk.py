"""One field of a row's form, set for many rows."""

from collections.abc import Sequence
from typing import Any

from solver.model import Timetable
from solver.text.language import _, ngettext
from storage.session.edit import Edit
from storage.session.edits import bulk
from storage.session.edits.consequences import consequences
from tui.widgets.forms.form import Form, RowForm, Settable


class BulkForm(Form):
    """`one` is the form of any of the rows. Each of `series` is what a list shows as one row."""

    def __init__(
        self,
        one: RowForm[Any],
        settable: Settable,
        series: Sequence[Sequence[int]],
        timetable: Timetable,
    ) -> None:
        super().__init__(_("Marked rows: {count}").format(count=len(series)), one.problem)
        self._one, self._settable, self._timetable = one, settable, timetable
        self._series, self._keys = series, [key for keys in series for key in keys]
        self.fields = list(settable.fields)
        self.fields[0].shown = lambda: True  # whatever the other fields of that one row say

    def preview(self) -> str:
        count = len(self._keys)
        if self._one.TABLE == "lessons":
            text = ngettext("This changes {count} lesson.", "This changes {count} lessons.", count)
        else:
            text = ngettext("This changes {count} row.", "This changes {count} rows.", count)
        return f"{text.format(count=count)} {self._one.preview()}".strip()

    def edit(self) -> Edit:
        one, problem, (fields, names) = self._one, self.problem, self._settable
        one.problem, label = problem, fields[0].label
        if not names:
            return bulk.set_times(problem, self._timetable, self._series, fields[0].read(), label)
        typed = one.typed()
        values = {name: getattr(typed, name) for name in names}
        if "students" in values:
            values["students"] = fields[0].read()
        added = (delta for delta in one.edit().deltas if delta.before is None)
        rows = [delta.after for delta in added if delta.table != one.TABLE]
        return bulk.set_fields(problem, one.TABLE, self._keys, values, label, rows)

    def warning(self, edit: Edit) -> str:
        return self._one.warning(edit) or consequences(edit, self._one.TABLE, self._own(edit))

    def _own(self, edit: Edit) -> set[int]:
        return {delta.key for delta in edit.deltas if delta.table == self._one.TABLE}
