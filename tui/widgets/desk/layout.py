"""Where each pane goes, for a screen of any size."""

from typing import NamedTuple

from textual.geometry import Region


class Wants(NamedTuple):
    """What decides the layout, beside the size."""

    grid: str  # the one that has the cursor: "groups" or "second"
    focused: str
    zoomed: bool
    in_hand: bool
    urgent: bool  # the report must be seen
    silent: bool  # the log has nothing to tell yet
    enlarged: bool
    periods: int
    groups: int


def is_compact(width: int, height: int) -> bool:
    return width < 110 or height < 28


def arrange(width: int, height: int, wants: Wants) -> dict[str, Region]:
    """The region of each pane, by its id. A pane that has none is hidden."""
    whole = Region(0, 0, width, height)
    if wants.enlarged:
        return {wants.focused: whole}
    return _compact(whole, wants) if is_compact(width, height) else _roomy(whole, wants)


def _roomy(whole: Region, wants: Wants) -> dict[str, Region]:
    side_width = max(32, min(48, whole.width - 128))
    bottom_height = max(7, min(14, whole.height // 5))
    if wants.urgent:
        bottom_height = max(bottom_height, whole.height // 3)
    top, bottom = whole.split_horizontal(-bottom_height)
    grids, side = top.split_vertical(-side_width)
    card, unplaced = side.split_horizontal(min(wants.periods + 14, side.height - 4))
    log, report = bottom.split_vertical(whole.width * (45 if wants.urgent else 62) // 100)
    panes = {"card": card, "unplaced": unplaced, "log": log, "report": report}
    other = wants.periods + 3  # a week at one line a period
    if not wants.zoomed:
        cut = min(max(wants.groups + 4, 6), grids.height * 56 // 100)
    elif grids.height - other >= 2 * wants.periods + 3:
        cut = grids.height - other if wants.grid == "groups" else other
    else:
        return panes | {wants.grid: grids}
    return panes | dict(zip(("groups", "second"), grids.split_horizontal(cut), strict=True))


def _compact(whole: Region, wants: Wants) -> dict[str, Region]:
    """Panes take the whole width and have only a top edge. Those at the bottom take turns."""
    if wants.in_hand:
        return _stacked(whole, wants.grid, card=6)
    if wants.focused in ("unplaced", "log", "report"):
        return _stacked(whole, wants.grid, card=2, **{wants.focused: whole.height * 2 // 5})
    if wants.urgent:
        return _stacked(whole, wants.grid, card=2, report=whole.height * 2 // 5)
    below = {"card": 2, "report" if wants.silent else "log": max(4, whole.height // 5)}
    if wants.zoomed:
        return _stacked(whole, wants.grid, **below)
    grids = whole.height - sum(below.values())
    second = grids - min(max(wants.groups + 3, 5), grids * 63 // 100)
    return _stacked(whole, "groups", second=second, **below)


def _stacked(whole: Region, first: str, **heights: int) -> dict[str, Region]:
    """The first pane has what the others leave."""
    panes, y = {}, 0
    for name, height in {first: whole.height - sum(heights.values()), **heights}.items():
        panes[name] = Region(0, y, whole.width, max(2, height))
        y += panes[name].height
    return panes
