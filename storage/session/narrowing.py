"""The session's one filter. It belongs to this sitting alone, and is not stored."""

from solver.model.filters import EVERYTHING, Filter, Selection
from storage.session.notices import Narrowed
from storage.session.store import Store


class Narrowing:
    """The part of Session that screens narrow themselves by, and that confines its runs."""

    _store: Store
    _filter = EVERYTHING
    _selection: Selection | None = None

    @property
    def filter(self) -> Filter:
        return self._filter

    @property
    def selection(self) -> Selection:
        """The same object until the problem or the filter changes."""
        problem, held = self._store.replica.problem, self._selection
        if held is None or held.problem is not problem or held.filter != self._filter:
            held = self._selection = Selection(problem, self._filter)
        return held

    def narrow(self, by: Filter) -> None:
        """A run that is going keeps the filter with which it began."""
        self._filter = by
        self._store.notify(Narrowed())
