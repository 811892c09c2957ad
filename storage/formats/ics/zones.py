"""The time zone of a calendar's events."""

import os
from contextlib import suppress
from pathlib import Path
from zoneinfo import ZoneInfo

from solver.model import Calendar
from solver.model.calendar import NO_ZONE


def zone_of(calendar: Calendar) -> ZoneInfo | None:
    """Unless it is declined there is one, as some programs take a time without one as UTC."""
    if calendar.time_zone:
        return None if calendar.time_zone == NO_ZONE else ZoneInfo(calendar.time_zone)
    names = [os.environ.get("TZ", "").lstrip(":"), os.path.realpath("/etc/localtime")]
    with suppress(OSError, ValueError):
        names.append(Path("/etc/timezone").read_text("utf-8").strip())
    for name in filter(None, names):
        with suppress(KeyError, ValueError, OSError):
            return ZoneInfo(name.rpartition("zoneinfo/")[2])
    return ZoneInfo("UTC")
