"""Choosing a kind of rule: all of them by aim, or those that the typed words find."""

from solver.model import Kind, Parameter
from solver.text.guides import GUIDES, kinds_for
from solver.text.language import _
from solver.text.sentences import kind_title
from tui.screens.dialogs import Picker
from tui.widgets.rows import Column, RowList
from tui.widgets.text import Line, Span, paragraph

# Only the versions screen has a timetable to give to a rule that stays close to one.
_KINDS = [kind for kind in GUIDES if Parameter.PUBLISHED not in kind.parameters]


class _Kinds(RowList[Kind]):
    def __init__(self) -> None:
        columns = Column(width=max(len(_(guide.aim.value)) for guide in GUIDES.values())), Column()
        super().__init__(self._cells, columns)

    def _matching(self) -> list[Kind]:
        return kinds_for(" ".join(self._words), self._all)

    def _cells(self, kind: Kind) -> list[str | Span]:
        """An aim is named where it begins, on the top row, and under the cursor."""
        aim, at = GUIDES[kind].aim, self.items.index(kind)
        begins = at in (self._top, self.index) or GUIDES[self.items[at - 1]].aim is not aim
        return [(_(aim.value) * begins, "accent"), kind_title(kind)]


def _explain(kind: Kind, width: int) -> list[Line]:
    return paragraph(_("For example: {example}").format(example=_(GUIDES[kind].example)), width)


class KindPicker(Picker[Kind]):
    DEFAULT_CSS = "KindPicker #detail { height: 3; }"
    _MOST_ROWS, _DETAIL_ROWS = 100, 2

    def __init__(self) -> None:
        super().__init__(_("What should the rule do?"), _KINDS, lambda _kind: (), detail=_explain)
        self.rows = _Kinds()
