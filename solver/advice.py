"""What the adviser tells a dispatcher about placing one lesson."""

from enum import StrEnum
from typing import NamedTuple

from solver.events import Event
from solver.model import Placement
from solver.model.deltas import Moves


class Obstacle(StrEnum):
    """Why a link is barred."""

    CALENDAR = "calendar"  # it would cover a break or run past the day's end
    RULE = "rule"
    PIN = "pin"
    ROOM = "room"  # no room that fits is open


class Weight(NamedTuple):
    """The paper's four factors, and their product with the bonus for compactness."""

    total: float
    ds: float
    dc: float
    dr: float
    rc: float


class Link(NamedTuple):
    """A link is free if it has no obstacle and displaces nothing."""

    placement: Placement  # with the room that the lesson would get
    weight: Weight | None = None  # as if the lesson were waiting; None unless the link is live
    displaced: tuple[int, ...] = ()
    obstacle: Obstacle | None = None
    culprit: int | None = None  # the rule that bars it, or the pinned lesson that does


class Suggestion(NamedTuple):
    placement: Placement
    moves: Moves  # the lesson's own, and the chain that it needs; nothing is left unplaced
    penalty_change: float


class Settlement(NamedTuple):
    moves: Moves
    events: tuple[Event, ...]  # the same moves, with their causes
