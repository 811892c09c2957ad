"""How tall a grid's rows are, and how it falls on A3 pages."""

from collections.abc import Callable
from typing import NamedTuple

from storage.formats.xlsx.bands import Band
from storage.formats.xlsx.cells import Cell, Grid
from storage.formats.xlsx.pen import FONT_SIZES, MOST_ROW_HEIGHT, height

MARGIN, FOOT_MARGIN = 28, 40
SIDE = 94  # what the days and periods take, on the left of each page
_LEAST_HALF = 13  # of a slot in use: an empty half must be seen to be there
_SIDES = 842, 1190
_SAFE = 0.97  # of a page is used, since programs measure differently
# What the columns of an upright and of a lying page share.
UPRIGHT, LYING = (int((side - 2 * MARGIN) * _SAFE - SIDE) for side in _SIDES)


class Pages(NamedTuple):
    landscape: bool
    width: float  # that a band's columns share
    heights: list[float]  # by row
    breaks: list[int]  # the rows that start a page, after the first


def paginate(
    grid: Grid, bands: list[Band], *, above: float, below: float, least_slot: float
) -> Pages:
    """The way up that gives the fewest pages. They are never scaled, so type prints at its size.

    Each page repeats `above` over the grid; the last has `below`.
    """
    widest = max(sum(band.values()) for band in bands)
    ways = []
    for landscape, width in ((True, LYING), (False, UPRIGHT)):
        if width >= widest:
            heights = _heights(grid, _cell_widths(grid, bands, width), least_slot)
            room = (_SIDES[not landscape] - MARGIN - FOOT_MARGIN) * _SAFE - above
            breaks = _breaks(grid, heights, room, below)
            ways.append(Pages(landscape, width, _stretched(heights, breaks, room, below), breaks))
    return min(ways, key=lambda way: len(way.breaks))


def column_widths(grid: Grid, bands: list[Band], width: float) -> list[float]:
    """Every band fills the page."""
    widths: list[float] = []
    for band in bands:
        growth = width / sum(band.values())
        for owner, needed in band.items():
            widths += grid.widths(owner, needed * growth)
    return widths


def _cell_widths(grid: Grid, bands: list[Band], width: float) -> Callable[[Cell], float]:
    widths = column_widths(grid, bands, width)
    return lambda cell: sum(widths[cell.box.left : cell.box.right + 1])


def _heights(grid: Grid, width_of: Callable[[Cell], float], least_slot: float) -> list[float]:
    """Every cell fits in the smallest font."""
    filled = [cell for cell in grid.cells if cell.lines]
    heights = [least_slot / grid.halves] * grid.rows
    for cell in filled:
        first = cell.box.top - cell.box.top % grid.halves
        last = cell.box.bottom - cell.box.bottom % grid.halves + grid.halves
        heights[first:last] = (max(tall, _LEAST_HALF) for tall in heights[first:last])
    for cell in sorted(filled, key=lambda cell: cell.box.bottom - cell.box.top):
        rows = range(cell.box.top, cell.box.bottom + 1)
        needed = height(cell.lines, width_of(cell), FONT_SIZES[-1])
        lack = max(needed - sum(heights[row] for row in rows), 0)
        for row in rows:
            heights[row] = min(heights[row] + lack / len(rows), MOST_ROW_HEIGHT)
    return heights


def _breaks(grid: Grid, heights: list[float], room: float, below: float) -> list[int]:
    """Between days, unless a day is taller than a page; and as evenly as so few pages allow."""
    blocks: list[tuple[int, float]] = []
    for day in range(0, grid.rows, grid.day_rows):
        whole = sum(heights[day : day + grid.day_rows]) + below <= room
        step = grid.day_rows if whole else grid.halves
        blocks += ((r, sum(heights[r : r + step])) for r in range(day, day + grid.day_rows, step))
    blocks[-1] = blocks[-1][0], blocks[-1][1] + below

    def filling(most: float) -> list[int]:
        breaks, used = [], 0.0
        for row, tall in blocks:
            if used and used + tall > most:
                breaks.append(row)
                used = 0
            used += tall
        return breaks

    tries = [filling(room * share / 100) for share in range(50, 101, 5)]
    return min(tries, key=len)


def _stretched(heights: list[float], breaks: list[int], room: float, below: float) -> list[float]:
    """Rows grown to use the page, within reason."""
    grown: list[float] = []
    for first, end in zip((0, *breaks), (*breaks, len(heights)), strict=True):
        free = room - below if end == len(heights) else room
        factor = min(max(free / sum(heights[first:end]), 1), 1.5)
        grown += (min(tall * factor, MOST_ROW_HEIGHT) for tall in heights[first:end])
    return grown
