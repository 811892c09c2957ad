"""The minutes that a journey between buildings takes, and those that the bells leave for it."""

from collections import defaultdict
from collections.abc import Mapping
from datetime import time

from solver.model.calendar import Calendar
from solver.model.rooms import Building

_BETWEEN_CAMPUSES = 60  # minutes, where none are given
_USUAL_PERIOD, _USUAL_PAUSE = 90, 10  # minutes, where the bells are not given


class Journeys:
    def __init__(self, buildings: Mapping[int, Building]) -> None:
        self._campus = {key: building.campus for key, building in buildings.items()}
        self._given: dict[tuple[int, int], int] = {}
        self._longest: dict[frozenset[str], int] = defaultdict(int)
        for here, building in buildings.items():
            for there, minutes in building.travel:
                self._given[here, there] = self._given[there, here] = minutes
                campuses = frozenset((building.campus, self._campus.get(there, "")))
                self._longest[campuses] = max(self._longest[campuses], minutes)

    @property
    def take_time(self) -> bool:
        """Whether any journey may."""
        return any(self._given.values()) or len(set(self._campus.values()) - {""}) > 1

    def minutes(self, here: int, there: int) -> int:
        """As given; else, between two campuses, the longest that is given between them."""
        if (here, there) in self._given:
            return self._given[here, there]
        campuses = frozenset((self._campus[here], self._campus[there]))
        if len(campuses) == 1 or "" in campuses:
            return 0
        return self._longest.get(campuses, _BETWEEN_CAMPUSES)


def bell_minutes(calendar: Calendar, day: int) -> list[tuple[int, int]]:
    """When each period of that day starts and ends, in minutes. No two overlap."""
    found: list[tuple[int, int]] = []
    periods, end = calendar.periods_on(day), 0
    for index, period in enumerate(periods):
        start = max(_minute(period.start), end) if period.start else end + _USUAL_PAUSE
        following = periods[index + 1].start if index + 1 < len(periods) else None
        if period.end:
            end = _minute(period.end)
        elif following and period.start:
            end = min(start + _USUAL_PERIOD, _minute(following) - _USUAL_PAUSE)
        else:
            end = start + _USUAL_PERIOD
        end = max(start, end)
        found.append((start, end))
    return found


def _minute(bell: time) -> int:
    return bell.hour * 60 + bell.minute
