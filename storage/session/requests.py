"""Steering a run that another process holds. The request is left in the project, which that
process reads five times a second, so anyone who may edit the project can make one."""

from enum import StrEnum
from typing import Any, NamedTuple

from storage.project.settings import Settings

_KEY = "run.request"


class Verb(StrEnum):
    PAUSE = "pause"
    RESUME = "resume"
    STEP = "step"
    STOP = "stop"
    PACE = "pace"


class Request(NamedTuple):
    run: int  # its number, so that a later run does not obey
    serial: int
    verb: Verb
    pace: float | None = None


def latest_request(settings: Settings) -> Request | None:
    try:
        run, serial, verb, pace = settings[_KEY]
        return Request(int(run), int(serial), Verb(verb), float(pace) if pace else None)
    except (KeyError, TypeError, ValueError):
        return None


def requesting(settings: Settings, run: int, verb: Verb, pace: float | None) -> dict[str, Any]:
    """The change of settings that makes a request. Nothing overtakes one to stop."""
    last = latest_request(settings)
    if last and last.run == run and last.verb is Verb.STOP:
        verb = Verb.STOP
    return {_KEY: [run, last.serial + 1 if last else 1, verb.value, pace]}
