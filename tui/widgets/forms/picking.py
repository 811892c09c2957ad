"""The field that names teachers, groups, rooms or lessons: type a few letters, and go on."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Generic

from solver.text.language import _
from tui.parsing import Invalid
from tui.widgets.forms.fields import Typed, Value
from tui.widgets.rows import folded
from tui.widgets.text import Line, Span, clip, width_of

_LEAST_LINE = 14  # cells that the chosen names leave for typing


@dataclass(frozen=True)
class Option(Generic[Value]):
    value: Value
    name: str
    new: bool = False


class Pick(Typed[tuple[Value, ...]]):
    """Some of `choices`, in the order chosen; the text is a search among them. With `create`, a
    name that is not among them is offered too, and `create` turns it into a value. `find`
    gives the choices for a text, where looking for it in their names will not do."""

    def __init__(
        self,
        label: str,
        chosen: Iterable[Value],
        choices: Callable[[], Iterable[Value]],
        name: Callable[[Value], str],
        hint: str = "",
        *,
        single: bool = False,
        empty: str = "",
        create: Callable[[str], Value] | None = None,
        find: Callable[[str, list[Value]], list[Value]] | None = None,
    ) -> None:
        how = (
            _("Type a few letters, or Space for the list.")
            if single
            else _("Type a few letters, or Space for the list; a comma adds another.")
        )
        super().__init__(label, f"{hint} {how}".strip())
        self.chosen = list(chosen)
        self.is_open = False  # whether the list of what is found is in view
        self.found: list[Option[Value]] = []
        self.current: Option[Value] | None = None  # under the list's cursor
        self._choices, self._name, self._create = choices, name, create
        self._single, self._empty, self._find = single, empty, find
        self._selected = False  # the next letter replaces all that is chosen
        self._all: list[tuple[str, Option[Value]]] | None = None

    def value(self) -> tuple[Value, ...]:
        if self.text.strip():
            raise Invalid(_("Nothing matches “{text}”.").format(text=self.text))
        return tuple(self.chosen)

    def placeholder(self) -> str:
        return "" if self.chosen else self._empty

    def enter(self) -> None:
        self._selected, self._all = bool(self.chosen) and not self.text, None

    def leave(self) -> None:
        if self.text:
            self.take()
        self.is_open = False

    def write(self, text: str) -> None:
        """A space alone opens the list, or ticks its row. A comma takes the name before it."""
        if text == " " and not self.text:
            if not self.is_open:
                self._search("")
            elif self.current is not None:
                self._toggle(self.current.value)
        else:
            *names, rest = [text] if self._single else re.split("[,;]", text)
            if self._selected and not self._single and (*names, rest)[0]:
                self.chosen.clear()
            unmatched = ""
            for name in names:
                if name != self.text:  # otherwise the list's cursor stays where it was put
                    self._search(unmatched + name.lstrip())
                self.leave()
                unmatched = self.text
            self._search(unmatched + rest.lstrip())
            self.is_open = bool(self.text)
        self._selected = False

    def take(self) -> None:
        if self.current is not None:
            if self.current.value not in self.chosen:
                self._toggle(self.current.value)
            self.close()

    def close(self) -> None:
        self.text, self.is_open = "", False

    def drop(self, *, every: bool) -> None:
        del self.chosen[0 if self._selected or every else -1 :]
        self._selected = False

    def _toggle(self, value: Value) -> None:
        if value in self.chosen:
            self.chosen.remove(value)
        else:
            self.chosen = [value] if self._single else [*self.chosen, value]

    def _search(self, text: str) -> None:
        if self._all is None:
            options = (Option(value, self._name(value)) for value in self._choices())
            self._all = [(folded(option.name), option) for option in options]
        typed = " ".join(text.split())
        query = folded(typed)
        found = self._all
        for word in query.split():
            found = [pair for pair in found if word in pair[0]]
        found = sorted(found, key=lambda pair: (pair[0] != query, not pair[0].startswith(query)))
        self.found = [option for _text, option in found]
        if self._find:
            by_value = {option.value: option for _text, option in self._all}
            self.found = [by_value[value] for value in self._find(typed, list(by_value))]
        if self._create and typed and not (found and found[0][0] == query):
            self.found.append(Option(self._create(typed), typed, new=True))
        self.text, self.current, self.is_open = text, next(iter(self.found), None), True

    def spans(self, width: int, focused: bool) -> Line:
        names = [self._name(value) for value in self.chosen]
        if not focused:
            text = ", ".join(filter(None, (*names, self.text)))
            return [(text, "")] if text else [(self._empty, "muted")]
        if self._single and self.text:
            return []
        ink = "linked" if self._selected else ""
        room = width - (4 if self._single else _LEAST_LINE)
        line: list[Span] = []
        for name in reversed(names):  # the latest stay in view
            token = [(clip(name, room - 2), ink), (" " if self._single else ", ", "muted")]
            if width_of([*token, *line]) > room:
                return [("… ", "muted"), *line]
            line = [*token, *line]
        return line
