"""The manual against the product."""

import csv
import re
from importlib import import_module
from pathlib import Path

import pytest

from solver.model import limits
from tui.cli.commands import COMMANDS

ROOT = Path(__file__).parent.parent
DOCS = ROOT / "docs"


def page(name):
    return (DOCS / name).read_text("utf-8")


def test_the_example_of_the_api_runs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (example,) = re.findall(r"```python\n(.*?)```", page("api.md"), re.DOTALL)
    names = {}
    exec(example, names)
    with open("timetable.csv", encoding="utf-8-sig") as file:
        days = {row["id"]: int(row["day"]) for row in csv.DictReader(file)}
    assert sorted(days.values()) == [1, 2, 3]
    assert days["1"] == names["taken"].day + 1


def test_the_promised_names_exist():
    rows = re.findall(r"^\| `(\S+)` \| (.*?) \|", page("api.md"), re.MULTILINE)
    assert rows
    for module, names in rows:
        assert set(re.findall(r"\w+", names)) <= set(dir(import_module(module)))


def test_every_command_and_limit_is_told():
    commands = page("commands.md")
    assert [name for name in COMMANDS if not re.search(f"`(opora )?{name}\\b", commands)] == []
    told = re.findall(r"\d[\d,]*", page("limits.md"))
    most = {name: value for name, value in vars(limits).items() if name.startswith("MOST_")}
    assert [name for name, value in most.items() if f"{value:,}" not in told] == []


@pytest.mark.parametrize(
    "file", [ROOT / "README.md", *sorted(DOCS.glob("*.md"))], ids=lambda f: f.name
)
def test_links_and_source_paths_lead_somewhere(file):
    text = file.read_text("utf-8")
    links = [file.parent / link for link in re.findall(r"\]\(([\w./-]+)[#)]", text)]
    paths = [ROOT / path for path in re.findall(r"`((?:solver|storage|tui|tests)/[\w./]*)`", text)]
    assert [path for path in links + paths if not path.exists()] == []
