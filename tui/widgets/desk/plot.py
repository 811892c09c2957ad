"""The penalty against time, in block characters."""

from bisect import bisect_right
from collections.abc import Sequence

from tui.widgets.desk.wording import duration
from tui.widgets.preview import amount
from tui.widgets.text import Line, fit, spread

Samples = Sequence[tuple[float, float]]  # seconds, penalty

_BLOCKS = " ▁▂▃▄▅▆▇█"


def bars(samples: Samples, width: int, height: int) -> list[str]:
    """Rows from the top. The least penalty keeps a sliver, and the greatest fills its column."""
    times = [seconds for seconds, _penalty in samples]
    least, most = _range(samples)
    levels = []
    for column in range(width):
        moment = times[0] + (times[-1] - times[0]) * column / max(1, width - 1)
        penalty = samples[max(0, bisect_right(times, moment + 1e-9) - 1)][1]
        # A square root, since the first second takes off more than all the rest together.
        share = ((penalty - least) / (most - least)) ** 0.5 if most > least else 0
        levels.append(1 + round(share * (8 * height - 1)))
    return [
        "".join(_BLOCKS[max(0, min(8, level - 8 * row))] for level in levels)
        for row in reversed(range(height))
    ]


def plot(samples: Samples, width: int, height: int) -> list[Line]:
    least, most = map(amount, _range(samples))
    gutter = max(len(least), len(most)) + 1
    rows = bars(samples, max(1, width - gutter - 1), max(1, height - 1))
    labels = {0: most, len(rows) - 1: least}
    lines: list[Line] = [
        [(fit(labels.get(y, ""), gutter, "right") + " ", "muted"), (row, "accent")]
        for y, row in enumerate(rows)
    ]
    start = " " * (gutter + 1) + duration(samples[0][0])
    return [*lines, spread([(start, "muted")], [(duration(samples[-1][0]), "muted")], width)]


def _range(samples: Samples) -> tuple[float, float]:
    penalties = [penalty for _seconds, penalty in samples]
    return min(penalties), max(penalties)
