"""The order and widths of a grid's columns, and their cutting into bands, each a page wide."""

from collections import Counter
from collections.abc import Mapping

from solver.model import About
from storage.formats.labels import Labels
from storage.formats.xlsx.cells import ROOM_WIDTH, Grid
from storage.formats.xlsx.pen import FONT_SIZES, height

Band = dict[int, int]  # the width that each owner needs, from left to right

_COLUMN_WIDTHS = range(140, 481, 20)
_SLOT_HEIGHT = 120  # lower rows need wider columns, and come to more pages


def bands_of(
    labels: Labels, about: About, owners: list[int], page_width: int, room_column: bool
) -> list[Band]:
    streams: Counter[frozenset[int]] = Counter()
    if about is About.GROUPS:
        lessons = {
            lesson.id: lesson for one in owners for lesson, _at in labels.agendas[about][one]
        }
        here = frozenset(owners)
        streams.update(
            here.intersection(labels.owners(about, one, None)) for one in lessons.values()
        )
        streams = Counter({groups: count for groups, count in streams.items() if len(groups) > 1})
        owners = _side_by_side(owners, streams)
    widths = _widths(Grid(labels, about, [[owner] for owner in owners], room_column))
    return [{o: widths[o] for o in band} for band in _cut(widths, streams, page_width)]


def _widths(grid: Grid) -> dict[int, int]:
    """One long cell should widen its column rather than heighten a row for everyone."""
    rooms = {o: ROOM_WIDTH * len(own) // 2 * grid.room_column for o, own in grid.columns.items()}
    widths = dict.fromkeys(grid.columns, _COLUMN_WIDTHS[0])
    owners = [owner for owner, columns in grid.columns.items() for _ in columns]
    for (top, left, bottom, right), lines in grid.cells:
        if not lines or (grid.room_column and left % 2):
            continue
        owner = owners[left]
        own = slice(left - grid.columns[owner].start, right - grid.columns[owner].start + 1)
        tall = _SLOT_HEIGHT * (bottom - top + 1) / grid.halves
        while widths[owner] < _COLUMN_WIDTHS[-1]:
            wide = sum(grid.widths(owner, widths[owner] + rooms[owner])[own])
            if height(lines, wide, FONT_SIZES[-1]) <= tall:
                break
            widths[owner] += _COLUMN_WIDTHS.step
    return {owner: wide + rooms[owner] for owner, wide in widths.items()}


def _side_by_side(owners: list[int], streams: Counter[frozenset[int]]) -> list[int]:
    """Bring each stream's groups together, the smallest streams first; else keep the order."""
    rank = {owner: index for index, owner in enumerate(owners)}
    runs = {owner: [owner] for owner in owners}  # by the owner that comes first
    head = {owner: owner for owner in owners}
    for stream in sorted(streams, key=lambda groups: (len(groups), -streams[groups])):
        first, *rest = sorted({head[group] for group in stream}, key=rank.__getitem__)
        for other in rest:
            head.update(dict.fromkeys(runs[other], first))
            runs[first] += runs.pop(other)
    return [owner for run in runs.values() for owner in run]


def _cut(
    widths: Mapping[int, int], streams: Counter[frozenset[int]], page_width: int
) -> list[list[int]]:
    """Few bands, evenly full, that cut through few streams."""
    owners = list(widths)
    position = {owner: index for index, owner in enumerate(owners)}
    severed = [0] * (len(owners) + 1)  # lessons, by a cut before each column
    for stream, count in streams.items():
        columns = {position[group] for group in stream}
        for column in columns:
            severed[column] += count * (column - 1 in columns)
    # For the first n columns: the least cost, and where the last band starts.
    best = [(0.0, 0)]
    for end in range(1, len(owners) + 1):
        costs, start, free = [], end - 1, page_width - widths[owners[end - 1]]
        while start >= 0 and free >= 0:
            costs.append(
                (best[start][0] + severed[start] + 6 + 6 * (free / page_width) ** 2, start)
            )
            start -= 1
            free -= widths[owners[start]]
        best.append(min(costs))
    bands, end = [], len(owners)
    while end:
        bands.append(owners[best[end][1] : end])
        end = best[end][1]
    return bands[::-1]
