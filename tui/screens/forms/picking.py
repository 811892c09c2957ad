"""The field that names teachers, groups, rooms or lessons: type a few letters, and go on."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Generic

from solver.text.language import _
from tui.parsing import Invalid
from tui.screens.forms.fields import Field, Value
from tui.screens.forms.typed import Typed
from tui.widgets.rows import folded
from tui.widgets.text import Line, Span, clip, fit, width_of


@dataclass(frozen=True)
class _Option(Generic[Value]):
    value: Value
    name: str
    new: bool = False


class Pick(Field[tuple[Value, ...]]):
    """Some of `choices`, in the order chosen. With `create`, a name that is not among them is
    offered too, and `create` turns it into a value."""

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
    ) -> None:
        how = (
            _("Type a few letters, or Space for the list.")
            if single
            else _("Type a few letters, or Space for the list; a comma adds another.")
        )
        super().__init__(label, f"{hint} {how}".strip())
        self.chosen = list(chosen)
        self._choices, self._name, self._create = choices, name, create
        self._single, self._empty = single, empty
        self._query = Typed()
        self._selected = False  # the next letter replaces all that is chosen
        self._open = False
        self._index = 0
        self._all: list[tuple[str, _Option[Value]]] | None = None
        self._found: list[_Option[Value]] = []

    def value(self) -> tuple[Value, ...]:
        if self._query.text.strip():
            raise Invalid(_("Nothing matches “{text}”.").format(text=self._query.text))
        return tuple(self.chosen)

    def enter(self) -> None:
        self._selected, self._all = bool(self.chosen) and not self._query.text, None

    def leave(self) -> None:
        if self._query.text:
            self._take()
        self._open = False

    def write(self, letters: str) -> None:
        for letter in letters:
            if letter in ",;" and not self._single:
                self.leave()
            elif letter != " " or self._query.text:
                if self._selected and not self._single:
                    self.chosen.clear()
                self._query.insert(letter)
                self._search()
            elif not self._open:
                self._search()
            elif self._found:
                self._toggle(self._found[self._index].value)
            self._selected = False

    def press(self, key: str) -> bool:
        if self._open and key in ("up", "down", "pageup", "pagedown"):
            step = {"up": -1, "down": 1, "pageup": -5, "pagedown": 5}[key]
            self._index = max(0, min(self._index + step, len(self._found) - 1))
        elif self._open and key == "enter":
            self._take()
        elif self._open and key == "escape":
            self._query.set("")
            self._open = False
        elif not self._query.text and key in ("backspace", "delete", "ctrl+w", "ctrl+u"):
            del self.chosen[0 if self._selected or key == "ctrl+u" else -1 :]
        else:
            before = self._query.text
            if not self._query.press(key):
                return False
            if self._query.text != before:
                self._search()
                self._open = bool(self._query.text)
        self._selected = False
        return True

    def _toggle(self, value: Value) -> None:
        if value in self.chosen:
            self.chosen.remove(value)
        else:
            self.chosen = [value] if self._single else [*self.chosen, value]

    def _take(self) -> None:
        if self._found:
            value = self._found[self._index].value
            if value not in self.chosen:
                self._toggle(value)
            self._query.set("")
            self._open = False

    def _search(self) -> None:
        if self._all is None:
            options = (_Option(value, self._name(value)) for value in self._choices())
            self._all = [(folded(option.name), option) for option in options]
        typed = " ".join(self._query.text.split())
        query = folded(typed)
        found = self._all
        for word in query.split():
            found = [pair for pair in found if word in pair[0]]
        found = sorted(found, key=lambda pair: (pair[0] != query, not pair[0].startswith(query)))
        self._found = [option for _text, option in found]
        if self._create and typed and not (found and found[0][0] == query):
            self._found.append(_Option(self._create(typed), typed, new=True))
        self._index, self._open = 0, True

    def spans(self, width: int, focused: bool) -> Line:
        names = [self._name(value) for value in self.chosen]
        if not focused:
            text = ", ".join(filter(None, (*names, self._query.text)))
            return [(text, "")] if text else [(self._empty, "muted")]
        ghost = "" if names or self._query.text else self._empty
        typing = self._query.spans(width, ghost)
        if self._single and self._query.text:
            return typing
        ink = "linked" if self._selected else ""
        room = width - width_of(typing) - 4
        line: list[Span] = []
        for name in reversed(names):  # the latest stay in view
            token = [(clip(name, room - 2), ink), (" " if self._single else ", ", "muted")]
            if width_of([*token, *line]) > room:
                return [("… ", "muted"), *line, *typing]
            line = [*token, *line]
        return [*line, *typing]

    def menu(self, width: int, height: int) -> list[Line]:
        if not self._open:
            return []
        if not self._found:
            return [[(fit(" " + _("Nothing matches."), width), "bad bar")]]
        top = max(0, self._index - height + 1)
        lines: list[Line] = []
        for index, option in enumerate(self._found[top : top + height], top):
            name = _("Add as new: {name}").format(name=option.name) if option.new else option.name
            mark = "•" if option.value in self.chosen else "+" if option.new else " "
            place = f" {index + 1}/{len(self._found)}" if index == self._index else ""
            text = "│" + fit(f"{mark} {name}", width - len(place) - 1) + place
            lines.append([(text, "cursor" if index == self._index else "bar")])
        return lines
