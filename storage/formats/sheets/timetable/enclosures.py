"""The filled cells of a grid that one outline of borders goes round."""

from collections import defaultdict
from collections.abc import Iterator

from storage.formats.sheets.timetable.patches import Patches
from storage.formats.sheets.timetable.sharing import Patch

_Cell = tuple[int, int]
_MOST_CELLS = 600  # a larger area has only been left without its lines
_MOST_FILLED = 12


def enclosed(patches: Patches) -> Iterator[list[Patch]]:
    """Each set of several cells in one outline, in the order of reading."""
    if not patches.table.sheet.borders.rows:
        return
    areas = _Areas(patches)
    inside: dict[_Cell | None, list[Patch]] = defaultdict(list)
    for patch in sorted((one for own in patches.boxes.values() for one in own), key=_cell):
        inside[areas.of(_cell(patch))].append(patch)
    yield from (own for area, own in inside.items() if area and 1 < len(own) <= _MOST_FILLED)


def _cell(patch: Patch) -> _Cell:
    return patch.row, patch.column


class _Areas:
    def __init__(self, patches: Patches) -> None:
        self._sheet, frame = patches.table.sheet, patches.frame
        columns = (*frame.lanes, *frame.attributes)
        self._rows = set(frame.rows)
        self._columns = range(min(columns, default=0), max(columns, default=-1) + 1)
        self._areas: dict[_Cell, _Cell | None] = {}

    def of(self, cell: _Cell) -> _Cell | None:
        """The first cell that was asked about in its outline. None if it has no outline."""
        if cell in self._areas:
            return self._areas[cell]
        reached, waiting = {cell}, [cell]
        while waiting and len(reached) <= _MOST_CELLS and waiting[-1] not in self._areas:
            further = [one for one in self._beside(*waiting.pop()) if one not in reached]
            reached.update(further)
            waiting += further
        self._areas |= dict.fromkeys(reached, None if waiting else cell)
        return self._areas[cell]

    def _beside(self, row: int, at: int) -> Iterator[_Cell]:
        borders, merge = self._sheet.borders, self._sheet.merge_at(row, at)
        for other, is_parted in (
            ((row - 1, at), borders.above(row, at)),
            ((row + 1, at), borders.above(row + 1, at)),
            ((row, at - 1), borders.before(row, at)),
            ((row, at + 1), borders.before(row, at + 1)),
        ):
            is_open = not is_parted or (merge and merge is self._sheet.merge_at(*other))
            if is_open and other[0] in self._rows and other[1] in self._columns:
                yield other
