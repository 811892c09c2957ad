"""Describe what the Opora in the current folder offers to programs.

python -m tests.promises.record > tests/promises/releases/VERSION/record.json
"""

import asyncio
import contextlib
import dataclasses
import inspect
import io
import json
import re
import tempfile
from collections import defaultdict
from collections.abc import Mapping
from enum import Enum
from importlib import import_module
from itertools import product
from pathlib import Path
from typing import get_args, get_type_hints

from solver.events import Event
from solver.model import (
    About,
    Attendee,
    Calendar,
    Group,
    Lesson,
    Period,
    Problem,
    Room,
    Rule,
    Teacher,
)
from storage.project.creating import create_project
from tui.cli import commands
from tui.cli.arguments import Parser
from tui.cli.frame import run

_SEEDS = 8  # enough for every kind of event to happen in the crowded problem


def documented_names(page):
    rows = re.findall(r"^\| `(\S+)` \| (.*?) \|", page, re.MULTILINE)
    return [f"{module}.{name}" for module, names in rows for name in re.findall(r"\w+", names)]


def find(name):
    module, _dot, attribute = name.rpartition(".")
    return getattr(import_module(module), attribute)


def describe(thing):
    """The arguments of a function or class, and the members of a class."""
    if not inspect.isclass(thing):
        return {"arguments": _arguments(thing)}
    if issubclass(thing, Enum):
        return {"members": {member.name: member.value for member in thing}}
    if issubclass(thing, Exception):
        return {"members": {}}
    fields = (
        thing._fields if issubclass(thing, tuple) else vars(thing).get("__dataclass_fields__", ())
    )
    members = {
        name: _member(getattr(thing, name))
        for name in dir(thing)
        if not (name.startswith("_") or name in fields or hasattr(tuple, name))
    }
    found = {"arguments": _arguments(thing), "members": members}
    if issubclass(thing, tuple):  # a program may unpack it, so it cannot even grow
        found["length"] = len(fields)
    return found


def _member(member):
    return _arguments(member)[1:] if inspect.isfunction(member) else "attribute"


def _arguments(function):
    """As in a `def`, but with a `*` before each that only a keyword can give."""
    found = []
    for one in inspect.signature(function).parameters.values():
        stars = {one.KEYWORD_ONLY: "*", one.VAR_KEYWORD: "**"}.get(one.kind, "")
        default = "" if one.default is one.empty else f"={_default(one.default)}"
        found.append(stars + one.name + default)
    return found


def _default(value):
    if dataclasses.is_dataclass(value):  # its own defaults are recorded with its class
        return f"{type(value).__name__}()"
    if isinstance(value, Mapping) or repr(value) == "<factory>":
        return "{}"
    return repr(value.value if isinstance(value, Enum) else value)


def describe_command(name):
    """Its positional arguments as `1`, `2`..., and its flags in each spelling."""
    if name == "opora":
        parser = commands.overview()[0]
    else:
        commands.declare(name, parser := Parser(name))
    found = {}
    places = [action for action in parser._actions if not action.option_strings]
    for action in parser._actions:
        if action.nargs == "A...":  # the commands themselves
            continue
        facts = {"takes": 1 if action.nargs is None else action.nargs}
        if action.required:
            facts["required"] = True
        if action.choices:
            facts["choices"] = list(action.choices)
        if action.nargs != 0 and action.default not in (None, "==SUPPRESS=="):
            facts["default"] = str(action.default)
        for spelling in action.option_strings or [str(places.index(action) + 1)]:
            found[spelling] = facts
    return found


def describe_json(folder):
    """The fields that `solve --json --events` really writes, with the types of their values."""
    source, events = folder / "crowded.db", folder / "events.jsonl"
    found = defaultdict(lambda: defaultdict(set))
    for seed in range(_SEEDS):
        asyncio.run(create_project(source, _crowded(), {}, overwrite=True))
        flags = f"--first --json --strategy uniform --seed {seed}".split()
        with contextlib.redirect_stdout(io.StringIO()) as out:
            run(["solve", str(source), *flags, "--events", str(events)])
        for line in (out.getvalue(), *events.read_text("utf-8").splitlines()):
            written = json.loads(line)
            for field, value in written.items():
                found[written.get("event", "result")][field].add(_json_type(value))
    return {
        name: {field: sorted(types) for field, types in fields.items()}
        for name, fields in sorted(found.items())
    }


def _json_type(value):
    names = {int: "number", float: "number", str: "string", list: "array", type(None): "null"}
    return names.get(type(value), type(value).__name__)


def _crowded():
    """Three groups with no free slot, whose lessons must make way and give up their rooms."""
    ids = (1, 2, 3)
    lessons = {}
    for group, teacher, meeting in product(ids, repeat=3):
        i, rooms = len(lessons) + 1, tuple(room for room in ids if room != meeting)
        lessons[i] = Lesson(i, f"S{teacher}", "", (teacher,), (Attendee(group),), rooms=rooms)
    rules = {1: Rule(1, "most_daily", About.GROUPS, subject="S1", limit=1)}
    for first in range(1, len(lessons), 3):
        rules[first + 1] = Rule(first + 1, "days_apart", named=(first, first + 1), limit=1)
    return Problem(
        Calendar(("Mon", "Tue", "Wed"), tuple(Period(str(i)) for i in ids)),
        teachers={i: Teacher(i, f"T{i}") for i in ids},
        groups={i: Group(i, f"G{i}") for i in ids},
        rooms={i: Room(i, f"R{i}") for i in ids},
        lessons=lessons,
        rules=rules,
    )


def event_words():
    """Every word that an event's `event`, `cause`, `name` or `status` can be."""
    hints = [one for hint in get_type_hints(Event).values() for one in get_args(hint) or [hint]]
    return sorted({word.value for hint in hints if issubclass(hint, Enum) for word in hint})


def rule_kinds():
    return re.findall(r"`(\w+)`", "".join(re.findall(r"^\| (`.*?) \|", _page("rules"), re.M)))


def _page(name):
    return Path("docs", f"{name}.md").read_text("utf-8")


def _text(value, depth=0):
    """JSON with a line for each argument list, flag or field."""
    if depth == 3 or not isinstance(value, dict) or not value:
        return json.dumps(value)
    indent = "\n" + "  " * (depth + 1)
    lines = [f"{indent}{json.dumps(key)}: {_text(one, depth + 1)}" for key, one in value.items()]
    return "{" + ",".join(lines) + indent[:-2] + "}"


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        record = {
            "names": {name: describe(find(name)) for name in documented_names(_page("api"))},
            "rule kinds": rule_kinds(),
            "commands": {name: describe_command(name) for name in ("opora", *commands.COMMANDS)},
            "json": describe_json(Path(scratch)),
            "event words": event_words(),
        }
    print(_text(record))
