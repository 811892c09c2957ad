"""The data screen: a list for each sort of row, with keys to add, change, paint and delete."""

from collections.abc import Sequence
from weakref import WeakKeyDictionary

from textual.app import ComposeResult

from solver.model import About
from solver.text.language import N_, _
from solver.text.sentences import lesson_names
from storage.session import edits, notices
from storage.session.edits.consequences import consequences
from tui.actions import Action
from tui.keys import bind
from tui.screens.dialogs import Confirm
from tui.screens.form_dialog import FormDialog
from tui.screens.listing import AROUND, TABS, Listing
from tui.screens.painting import WishesDialog
from tui.widgets.forms.lesson_rooms import LessonRoomsForm
from tui.widgets.forms.naming import name_of
from tui.widgets.sections import SECTIONS, CalendarSection, Lessons, Section
from tui.widgets.tabs import Tabs
from tui.widgets.text import Line, Span

_last_list: WeakKeyDictionary[object, int] = WeakKeyDictionary()  # by app, to come back to it


class DataScreen(Listing):
    BINDINGS = bind(
        "data",
        Action("new", "n insert", N_("Add rows"), N_("new"), True),
        Action("change", "enter", N_("Change the row"), N_("change"), True),
        Action("paint", "w", N_("Paint availability and wishes on the week"), N_("week"), True),
        Action("copy", "c", N_("Add a row like this one"), N_("copy"), True),
        Action("delete", "d delete", N_("Delete the row"), N_("delete"), True),
        Action("show", "g", N_("Show it on the desk")),
        Action("house", "R", N_("Set the rooms of all the lessons listed"), edits=True),
        *TABS,
        *AROUND,
    )
    NEED_A_ROW = ("change", "paint", "copy", "delete", "show", "house")

    def __init__(self) -> None:
        super().__init__()
        self._tabs = Tabs(self._tab_titles, self.action_tab)
        self._tabs.index = _last_list.get(self.app, 0)
        self._section = self._current_section()

    def top(self) -> ComposeResult:
        yield self._tabs

    def _current_section(self) -> Section:
        return SECTIONS[self._tabs.index](self.session.problem, self.session.timetable)

    def _tab_titles(self) -> list[str]:
        problem = self.session.problem
        return [
            _(section.TITLE)
            if section is CalendarSection
            else f"{_(section.TITLE)} {len(getattr(problem, section.TABLE))}"
            for section in SECTIONS
        ]

    def _show(self) -> None:
        self._section = section = self._current_section()
        self.set_columns([column._replace(title=_(column.title)) for column in section.COLUMNS])
        self.rows.empty = _(section.EMPTY)
        self.set_class(not isinstance(section, Lessons), "beside")
        self.entitle(_(section.TITLE))
        self.rows.show(section.keys)

    async def load(self) -> None:
        if self._section.problem is not self.session.problem or not self.rows.columns:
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
        section = self._section
        withdrawn = {
            "paint": section.ABOUT in (None, About.LESSONS),
            "house": not isinstance(section, Lessons),
            "show": section.ABOUT is None,
            **dict.fromkeys(("new", "copy", "delete"), isinstance(section, CalendarSection)),
        }
        return not withdrawn.get(action) and super().check_action(action, parameters)

    def action_tab(self, step: int) -> None:
        self.search.action_end_search()
        self.rows.show(())
        self._tabs.index = _last_list[self.app] = (self._tabs.index + step) % len(SECTIONS)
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
        self.app.attempt(self._delete(self._section, self._section.alike(self.row)))

    async def _delete(self, section: Section, keys: list[int]) -> None:
        problem, table = section.problem, section.TABLE
        name = lesson_names(problem, keys) if keys[1:] else name_of(problem, table, keys[0])
        effects = consequences(edits.delete_rows(problem, table, keys), table, keys)
        question = _("Delete “{name}”? It can be undone.").format(name=name)
        if await self.app.ask(Confirm(_("Delete"), f"{question}\n{effects}".strip())):
            await self.session.edit(edits.delete_rows(self.session.problem, table, keys))

    def action_paint(self) -> None:
        if self._section.ABOUT is not None:
            self.app.push_screen(WishesDialog(self._section.ABOUT, self.rows))

    def action_house(self) -> None:
        lessons = [one for key in self.rows.items for one in self._section.alike(key)]
        self.app.push_screen(FormDialog(LessonRoomsForm(self.session.problem, lessons)))
