import re
from pathlib import Path

import pytest

from tui import actions
from tui.keys import REGISTRY
from tui.screens import help as helping
from tui.screens.candidates import CandidatesScreen
from tui.screens.data import DataScreen
from tui.screens.dates import absence, week
from tui.screens.dates import acting as dates
from tui.screens.dates import screen as dates_screen
from tui.screens.history import HistoryScreen
from tui.screens.listing import AROUND
from tui.screens.remedies import REMEDIES
from tui.screens.rules import RulesScreen
from tui.screens.score import ScoreScreen
from tui.screens.versions import VersionsScreen
from tui.widgets.painter import Painter

SCREENS = {
    "Data": DataScreen,
    "Painting a week": Painter,
    "Rules": RulesScreen,
    "Score": ScoreScreen,
    "History": HistoryScreen,
    "Versions": VersionsScreen,
    "Candidates": CandidatesScreen,
}
SECTIONS = {
    **helping.SECTIONS,
    "Ways out": REMEDIES,
    "On screens 2 to 7": AROUND,
    **{
        title: [a for b in one.BINDINGS if (a := REGISTRY[b.id]) not in AROUND]
        for title, one in SCREENS.items()
    },
    "Dates": dates.ON_A_DATE,
    "Dates: the lists": dates_screen.KEYS,
    "Dates: an absence": absence.KEYS,
    "Dates: a real week": week.KEYS,
    "Importing: files": actions.IMPORT_FILES,
    "Importing: the sheet": (*actions.SHEET, actions.IMPORT_MATTER, *actions.IMPORT_SHEET),
    "Importing: report and differences": (actions.IMPORT_REPORT + actions.IMPORT_DIFFERENCES),
}


@pytest.mark.parametrize("title", SECTIONS)
def test_the_manual_lists_exactly_the_registry(title):
    manual = (Path(__file__).parents[2] / "docs" / "keys.md").read_text(encoding="utf-8")
    section = manual.split(f"## {title}\n")[1].split("\n## ")[0]
    rows = re.findall(r"^\| (.*?) \| (.*) \|$", section, re.MULTILINE)[2:]
    assert rows == [
        (" ".join(f"`{key}`" for key in actions.key_names(one)) or "palette only", one.title)
        for one in SECTIONS[title]
    ]


def test_no_key_is_one_that_tmux_or_a_terminal_swallows():
    keys = {key for listed in SECTIONS.values() for one in listed for key in one.keys.split()}
    assert not keys & {f"ctrl+{letter}" for letter in "abhijmqs"}
    assert not [key for key in keys if key.startswith(("alt+", "ctrl+shift+"))]
