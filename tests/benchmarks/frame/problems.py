"""Problems that several benchmarks use."""

import asyncio
from pathlib import Path

from storage.formats import fet, registry


def itc_files(bench):
    return sorted(bench.path("data/itc2007").glob("comp*.ctt"))


def stem(path):
    return Path(path).stem


def read(path):
    return registry.read(path).problem


def university_term(bench):
    """The real load and its rooms as a new project, with the default wishes: its path, and it."""
    from tests.benchmarks.frame.commands import opora
    from tui.cli.sources import read_source

    files = [bench.path(f"data/load/{name}") for name in ("university.xlsx", "rooms.csv")]
    opora("import", *files, "--yes", "-o", project := bench.scratch / "university.db")
    return project, read_source(project).problem


def as_fet(bench, problem, name):
    path = bench.scratch / f"{name}.fet"
    path.write_bytes(fet.write(problem, {}))
    return path


def as_project(bench, problem, name):
    from storage.project.creating import create_project

    path = bench.scratch / f"{name}.db"
    asyncio.run(create_project(path, problem, {}))
    return path
