"""pyproject.toml against what the code imports."""

import ast
import re
import sys
import tomllib
from importlib.metadata import packages_distributions
from pathlib import Path

ROOT = Path(__file__).parent.parent
SETTINGS = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))
PACKAGES = SETTINGS["tool"]["hatch"]["build"]["targets"]["wheel"]["packages"]
NEEDED = SETTINGS["project"]["dependencies"]
TOOLS = SETTINGS["project"]["optional-dependencies"]["dev"]


def name_of(requirement):
    return re.sub(r"[_.]", "-", re.match(r"[\w.-]+", requirement)[0]).lower()


def imported(folders):
    """The distributions that the folders import, inside functions too."""
    modules = set()
    for file in (file for folder in folders for file in (ROOT / folder).rglob("*.py")):
        for node in ast.walk(ast.parse(file.read_bytes())):
            if isinstance(node, ast.Import):
                modules.update(alias.name for alias in node.names)
            elif isinstance(node, ast.ImportFrom) and not node.level:
                modules.add(node.module)
    tops = {module.partition(".")[0] for module in modules}
    foreign = tops - {*sys.stdlib_module_names, *PACKAGES, "tests"}
    owners = packages_distributions()
    return {name_of(owners.get(top, [top])[0]) for top in foreign}


def test_the_product_declares_what_it_imports_and_nothing_else():
    # The standard library's zoneinfo imports tzdata where the system has no time zones.
    assert imported(PACKAGES) | {"tzdata"} == set(map(name_of, NEEDED))


def test_the_tests_import_only_what_is_declared():
    assert imported(["tests"]) - set(map(name_of, NEEDED + TOOLS)) == set()


def test_every_dependency_has_a_least_version():
    assert [one for one in NEEDED if not re.search(r"[>=]=\d", one)] == []
