"""The data screen: a list for each sort of row, with keys to add, change, paint and delete."""

from collections.abc import Sequence

from textual.app import ComposeResult

from solver.model import About
from solver.text.language import N_, _
from solver.text.sentences import lesson_names
from solver.text.sentences.names import listed
from storage.session import edits, notices
from storage.session.edit import Refused
from storage.session.edits.consequences import consequences
from tui.actions import Action
from tui.keys import bind
from tui.screens.dialogs import Confirm, menu
from tui.screens.filtering import take_from_names
from tui.screens.form_dialog import FormDialog
from tui.screens.listing import AROUND, TABS
from tui.screens.marking import MARKING, Marking
from tui.screens.painting import WishesDialog
from tui.widgets.forms.bulk import BulkForm
from tui.widgets.forms.form import RowForm
from tui.widgets.forms.naming import name_of
from tui.widgets.sections import SECTIONS, CalendarSection, Lessons, Section
from tui.widgets.tabs import Tabs
from tui.widgets.text import Line, Span


class DataScreen(Marking):
    BINDINGS = bind(
        "data",
        Action("new", "n insert", N_("Add rows"), N_("new"), True),
        Action("set_field", "enter", N_("Set a field of all the marked rows"), N_("set"), True),
        Action("change", "enter", N_("Change the row"), N_("change"), True),
        Action("paint", "w", N_("Paint availability and wishes on the week"), N_("week"), True),
        Action("copy", "c", N_("Add a row like this one"), N_("copy"), True),
        Action("delete", "d delete", N_("Delete the row, or the marked rows"), N_("delete"), True),
        Action("show", "g", N_("Show it on the desk")),
        *MARKING,
        Action("vacant", "v", N_("List only the vacant posts, or all lessons again"), N_("vacant")),
        Action(
            "from_names", "F", N_("Take faculties, years or departments from the names"), edits=True
        ),
        *TABS,
        *AROUND,
    )
    NEED_A_ROW = ("change", "paint", "copy", "delete", "show")

    def __init__(self) -> None:
        super().__init__()
        self._tabs = Tabs(self._tab_titles, self.action_tab)
        self._section = self._current_section()
        self._only_vacant = False

    def top(self) -> ComposeResult:
        yield self._tabs

    def _current_section(self) -> Section:
        return SECTIONS[self._tabs.index](self.session.selection, self.session.timetable)

    def _tab_titles(self) -> list[str]:
        return [
            _(section.TITLE)
            if section is CalendarSection
            else f"{_(section.TITLE)} {len(section.passing(self.session.selection))}"
            for section in SECTIONS
        ]

    def _show(self) -> None:
        self._section = section = self._current_section()
        self.set_columns([column._replace(title=_(column.title)) for column in section.COLUMNS])
        self.rows.empty = _(section.EMPTY)
        self.set_class(not isinstance(section, Lessons), "beside")
        title, keys = _(section.TITLE), section.keys
        if self._only_vacant and isinstance(section, Lessons):
            title = _("Vacant posts")
            keys = [key for key in keys if not section.problem.lessons[key].teachers]
            self.rows.empty = _("Every post is filled.")
        elif self.session.filter and section.ABOUT and getattr(section.problem, section.TABLE):
            self.rows.empty = _("Nothing passes the filter.")
        self.rows.show(keys)
        self.entitle(title)

    async def load(self) -> None:
        if self._section.selection is not self.session.selection or not self.rows.columns:
            self._show()
        self._section.timetable = self.session.timetable

    def heard(self, notice: notices.Notice) -> None:
        if isinstance(notice, notices.Edited):
            self._show()
            for table, key, before, after in () if notice.remote else notice.deltas:
                if table == self._section.TABLE and before is None and after is not None:
                    self.rows.select(key)
        super().heard(notice)

    def cells(self, item: int) -> Sequence[str | Span]:
        return self._section.cells(item)

    def detail(self, item: int, width: int) -> list[Line]:
        return self._section.detail(item, width)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        section, marking = self._section, (action.name for action in MARKING)
        withdrawn = {
            "paint": section.ABOUT in (None, About.LESSONS),
            "set_field": not self.rows.marked,
            "vacant": not isinstance(section, Lessons),
            "from_names": section.TABLE not in ("groups", "teachers"),
            "show": section.ABOUT is None,
            **dict.fromkeys(
                ("new", "copy", "delete", *marking), isinstance(section, CalendarSection)
            ),
        }
        return not withdrawn.get(action) and super().check_action(action, parameters)

    def action_tab(self, step: int) -> None:
        self.search.action_end_search()
        self.rows.show(())
        self._tabs.index = (self._tabs.index + step) % len(SECTIONS)
        self._show()
        self.reload()

    def action_new(self) -> None:
        self.app.push_screen(FormDialog(self._section.form(None, new=True)))

    def action_copy(self) -> None:
        self.app.push_screen(FormDialog(self._section.form(self.rows.current, new=True)))

    def action_change(self) -> None:
        start = self.row if isinstance(self._section, CalendarSection) else 0
        self.app.push_screen(FormDialog(self._section.form(self.row, new=False), start))

    def action_show(self) -> None:
        if self._section.ABOUT is not None:
            self.app.jump(self._section.ABOUT, self.row)

    def action_delete(self) -> None:
        self.app.attempt(self._delete(self._section, self.marked or [self.row]))

    async def _delete(self, section: Section, rows: list[int]) -> None:
        problem, table = section.problem, section.TABLE
        keys = [key for row in rows for key in section.alike(row)]
        if table == "lessons":
            name = lesson_names(problem, keys)
        else:
            name = listed(name_of(problem, table, key) for key in keys)
        effects = consequences(edits.delete_rows(problem, table, keys), table, keys)
        question = _("Delete “{name}”? It can be undone.").format(name=name)
        if rows[1:]:
            question = _("Marked rows: {count}").format(count=len(rows)) + f". {question}"
        if await self.app.ask(Confirm(_("Delete"), f"{question}\n{effects}".strip())):
            await self.session.edit(edits.delete_rows(self.session.problem, table, keys))

    def action_paint(self) -> None:
        if self._section.ABOUT is not None:
            self.app.push_screen(WishesDialog(self._section.ABOUT, self.rows))

    def action_vacant(self) -> None:
        self._only_vacant = not self._only_vacant
        self._show()

    def action_from_names(self) -> None:
        self.app.attempt(take_from_names(self.app))

    def action_set_field(self) -> None:
        self.app.attempt(self._set_field(self._section, self.marked))

    async def _set_field(self, section: Section, rows: list[int]) -> None:
        one = section.form(rows[0], new=False)
        assert isinstance(one, RowForm)
        if not (choices := [(found.fields[0].label, found) for found in one.settables()]):
            raise Refused(_("These rows have only their names, which must differ."))
        chosen = await self.app.ask(menu(_("What to set"), choices)) if choices[1:] else choices[0]
        if chosen:
            series = [section.alike(row) for row in rows]
            self.app.push_screen(
                FormDialog(BulkForm(one, chosen[1], series, self.session.timetable))
            )
