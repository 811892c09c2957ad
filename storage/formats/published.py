"""What earlier calendars have held, so that the next can take back what is no longer so."""

from dataclasses import dataclass, field


@dataclass
class Published:
    """Writing a calendar adds to it."""

    sequence: int = 0  # the highest so far
    events: dict[str, set[str]] = field(default_factory=dict)  # their keys, by calendar
