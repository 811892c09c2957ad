"""What a benchmark is given: its cases and time, and a way to report."""

import re
from dataclasses import dataclass, field
from pathlib import Path
from statistics import mean
from typing import TextIO


class Unavailable(Exception):
    """The benchmark needs data or a program that this machine lacks."""


@dataclass
class Bench:
    full: bool
    folder: Path
    scratch: Path  # removed afterwards
    rows: TextIO
    pattern: str | None = None
    time_limit: float | None = None
    first_seed: int = 0
    seed_count: int | None = None
    missed: list[str] = field(default_factory=list)
    _cut_short: bool = False
    _in_table: bool = False

    def path(self, relative):
        """A file or folder under `--data`."""
        if not (found := self.folder / relative).exists():
            raise Unavailable(f"{found} is missing")
        return found.resolve()

    def cases(self, cases, short=None, name=str):
        """Those that `--cases` names; else all with `--full`; else `short`, evenly spaced."""
        chosen = cases = list(cases)
        if self.pattern:
            chosen = [case for case in cases if re.search(self.pattern, name(case))]
        elif not self.full and short and short < len(cases):
            chosen = [cases[step * len(cases) // short] for step in range(short)]
        if not chosen:
            raise Unavailable("no case is selected")
        self._cut_short |= len(chosen) < len(cases)
        return chosen

    def seconds(self, full, short=None):
        chosen = self.time_limit or (full if self.full or short is None else short)
        self._cut_short |= chosen != full
        return chosen

    def seeds(self, full):
        count = self.seed_count or (full if self.full else 1)
        self._cut_short |= count < full
        return range(self.first_seed, self.first_seed + count)

    def table(self, *columns):
        print()
        self.row(*columns)
        print("|" + " --- |" * len(columns))

    def row(self, *values):
        """Print it and save it at once, so that a long run can be followed or cut off."""
        cells = list(map(_cell, values))
        print("|", " | ".join(cell.replace("|", "/") for cell in cells), "|", flush=True)
        print(*cells, sep="\t", file=self.rows)
        self._in_table = True

    def figure(self, title, value, *, most=None, least=None, always=False):
        """A result beside its target. A run that was cut short is held to it only if `always`."""
        line = f"- {title}: **{_cell(value)}**"
        if most is not None or least is not None:
            met = value is not None and (value <= most if least is None else value >= least)
            verdict = "met" if met else "MISSED"
            if self._cut_short and not always:
                verdict = "for the full run"
            elif not met:
                self.missed.append(title)
            target = f"at most {_cell(most)}" if least is None else f"at least {_cell(least)}"
            line += f" (target {target}: {verdict})"
        print("\n" * self._in_table + line, flush=True)
        self._in_table = False

    def mean(self, title, values, **target):
        """A figure that is the mean of one value for each seed, with their range."""
        if None in values:
            self.figure(title, None, **target)
        else:
            spread = f"{len(values)} seeds, {_cell(min(values))} to {_cell(max(values))}"
            self.figure(f"{title}, mean of {spread}", float(mean(values)), **target)


def _cell(value):
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return f"{value:.3g}" if abs(value) < 10 else f"{value:.1f}".removesuffix(".0")
    return "-" if value is None else " ".join(str(value).split())
