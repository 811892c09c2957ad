import pyte
from hypothesis import given
from hypothesis import strategies as st
from rich.color import ColorSystem
from rich.segment import Segment
from rich.style import Style
from textual.strip import Strip

from tui.terminal.mirror import Mirror

WIDTH = 16
INKS = st.sampled_from(["default", "red", "green"])
LINE = st.lists(
    st.tuples(st.sampled_from(["a", "bb", "  ", "я", "数", "aaaaaaa"]), INKS), max_size=9
)
FRAME = st.lists(LINE, min_size=2, max_size=2)


def update(frame):
    strips = [Strip(Segment(text, Style(color=ink)) for text, ink in line) for line in frame]
    return [(0, y, [strip.adjust_cell_length(WIDTH)]) for y, strip in enumerate(strips)]


def shown(frames):
    screen, mirror = pyte.Screen(WIDTH + 1, 2), Mirror(ColorSystem.STANDARD)
    for frame in frames:
        pyte.Stream(screen).feed(mirror.difference(update(frame)))
    return screen


@given(st.lists(FRAME, min_size=1, max_size=5))
def test_the_terminal_ends_up_showing_the_last_frame(frames):
    screen, whole = shown(frames), shown(frames[-1:])
    assert screen.buffer == whole.buffer
    assert screen.display == [strips[0].text + " " for _x, _y, strips in update(frames[-1])]


def test_only_what_differs_is_sent():
    mirror = Mirror(ColorSystem.STANDARD)
    mirror.difference(update([[("timetable", "red")], []]))
    assert mirror.difference(update([[("timetable", "red")], []])) == ""
    assert mirror.difference(update([[("timeTable", "red")], []])) == "\x1b[1;5H\x1b[0;31mT\x1b[m"
