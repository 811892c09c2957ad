"""What the marks on the grids mean, for the help."""

from solver.text.language import N_
from tui.widgets.desk.activity import ACTIVATED, BACKTRACKED, MOVED, PINNED
from tui.widgets.desk.wording import BARRED, CLOSED, DISPLACES, EVEN, FREE, ODD, SHARED, SOME_WEEKS
from tui.widgets.text import Line

_SPACE = " ", ""

LEGEND: tuple[tuple[Line, str], ...] = (
    ([ACTIVATED], N_("Just placed by the run (an activation)")),
    ([BACKTRACKED], N_("Just taken off, to make way (a backtrack)")),
    ([PINNED], N_("Pinned: no run or edit moves it")),
    ([MOVED], N_("Moved by the last edit")),
    ([(f"{ODD} {EVEN} {SOME_WEEKS}", "accent")], N_("Odd weeks, even weeks, other weeks")),
    ([(f"1 2 {SHARED}", "accent")], N_("A subgroup's number; more lessons share the slot")),
    ([CLOSED], N_("A break, or unavailable")),
    (
        [FREE, _SPACE, DISPLACES, _SPACE, BARRED],
        N_("For the lesson in hand: free, would displace others, barred"),
    ),
)
