"""The Russian catalogue is whole, and in step with the source. `make catalogue` refreshes it."""

import ast
import gettext
import re
from functools import cache
from pathlib import Path

from babel.messages.pofile import read_po

import tui
from solver.text.language import DOMAIN, LOCALE
from tui.cli.frame import run

ROOT = Path(tui.__file__).parent.parent
FIELD = re.compile(r"\{[^{}]*\}|%(?:\(\w+\))?[sr]")
PLURALS = (1, 2, 5)  # a count for each of Russian's three forms


def forms(text):
    return (text,) if isinstance(text, str) else tuple(text)


@cache
def catalogue():
    with (LOCALE / "ru" / "LC_MESSAGES" / f"{DOMAIN}.po").open("rb") as file:
        messages = [message for message in read_po(file) if message.id and not message.fuzzy]
    return {forms(message.id): forms(message.string) for message in messages}


def test_the_catalogue_holds_just_the_messages_of_the_source():
    # Not by Babel's extractor, which misses a message inside an f-string on Python 3.11.
    found = {
        node.args[0].value
        for package in ("solver", "storage", "themes", "tui")
        for path in (ROOT / package).rglob("*.py")
        for node in ast.walk(ast.parse(path.read_bytes()))
        if isinstance(node, ast.Call) and getattr(node.func, "id", "") in ("_", "N_", "ngettext")
        if isinstance(node.args[0], ast.Constant)
    }
    assert found == {message[0] for message in catalogue()}


def test_every_message_is_translated_with_the_same_fields():
    wrong = []
    for english, russian in catalogue().items():
        fields = {field for text in english for field in FIELD.findall(text)}
        whole = len(russian) == (len(PLURALS) if english[1:] else 1) and all(russian)
        if not whole or any(set(FIELD.findall(text)) != fields for text in russian):
            wrong.append(english[0])
    assert wrong == []


def test_the_compiled_catalogue_says_the_same():
    compiled = gettext.translation(DOMAIN, LOCALE, ["ru"])
    for english, russian in catalogue().items():
        if english[1:]:
            assert tuple(compiled.ngettext(*english, count) for count in PLURALS) == russian
        else:
            assert (compiled.gettext(*english),) == russian


def test_the_command_speaks_russian_when_asked(capsys):
    assert run(["solve", "--lang", "ru"]) == 2
    complaint = capsys.readouterr().err
    assert re.search("[а-я]", complaint)
    assert "required" not in complaint
