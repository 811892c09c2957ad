"""Textual's private names: one module uses them, and they are all still there."""

import ast
import inspect
import re
from functools import cache
from importlib import import_module
from pathlib import Path

import rich.console
import textual.app
import textual.timer
from textual.drivers._writer_thread import WriterThread
from textual.drivers.linux_driver import LinuxDriver

import tui
from tui.terminal import private

ROOT = Path(tui.__file__).parent
OF_NAMED_TUPLES = {"_replace", "_asdict", "_fields", "_make"}


def is_private(name):
    return name.startswith("_") and not name.startswith("__") and name != "_"


@cache
def defined_by(kind):
    """The private methods and attributes that a class of Textual or Rich has."""
    found = set()
    for base in kind.__mro__:
        if base.__module__.startswith(("textual", "rich")):
            source = inspect.getsource(inspect.getmodule(base))
            body = re.search(rf"(?ms)^class {base.__name__}\b.*?(?=^[^\s)]|\Z)", source)[0]
            found |= {*vars(base), *re.findall(r"self\.(\w+)(?::.+)? = ", body)}
    return set(filter(is_private, found))


def used_in(tree):
    names = {node.attr for node in ast.walk(tree) if isinstance(node, ast.Attribute)}
    for kind in (node for node in ast.walk(tree) if isinstance(node, ast.ClassDef)):
        names |= {getattr(node, "name", "") for node in kind.body}
    return set(filter(is_private, names))


def test_every_private_name_that_we_use_is_still_there():
    owners = textual.app.App, LinuxDriver, WriterThread, textual.timer.Timer, rich.console.Console
    used = used_in(ast.parse(inspect.getsource(private)))
    assert "_display" in used and used <= set().union(*map(defined_by, owners))


def test_no_other_module_uses_one():
    found = []
    for path in ROOT.rglob("*.py"):
        name = ".".join(path.relative_to(ROOT.parent).with_suffix("").parts)
        if name == private.__name__ or name.startswith("tui.cli"):
            continue
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            used = set()
            if isinstance(node, ast.ImportFrom) and node.module.startswith(("textual", "rich")):
                used = {*node.module.split("."), *(alias.name for alias in node.names)}
            elif isinstance(node, ast.Attribute) and getattr(node.value, "id", "") != "self":
                used = {node.attr} - OF_NAMED_TUPLES
            elif isinstance(node, ast.ClassDef) and node.col_offset == 0:
                used = used_in(node) & defined_by(getattr(import_module(name), node.name))
            found += [f"{name}: {one}" for one in used if is_private(one)]
    assert found == []
