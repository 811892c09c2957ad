"""Each kind of input is read, and each kind of output written."""

from dataclasses import replace
from datetime import date, time
from pathlib import Path

import pytest

from solver.events import Options
from solver.model import Period, Placement
from solver.run import solve
from storage.errors import StorageError
from storage.formats.registry import export, read

for name, count in (("load.csv", 4), ("tiny.ectt", 7), ("tiny.ctt", 7)):
    reading = read(Path(name))
    assert len(reading.problem.lessons) == count and not reading.timetable
assert read(Path("unsupported.fet"), skip_unsupported=True).warnings

bells = tuple(Period(str(hour), time(hour), time(hour, 45)) for hour in (9, 10, 11))
calendar = replace(reading.problem.calendar, periods=bells, term_start=date(2027, 9, 6))
problem = replace(reading.problem, calendar=calendar)
timetable = solve(problem, options=Options(first=True)).timetable
for extension in (".sol", ".fet", ".csv", ".xlsx", ".html", ".ics"):
    path = Path("out" + extension)
    assert isinstance(export(problem, timetable, path), list) and path.stat().st_size
again = read(Path("out.fet")).timetable
assert {i: at[:2] for i, at in again.items()} == {i: at[:2] for i, at in timetable.items()}

with pytest.raises(StorageError, match=r"missing\.ctt"):
    read(Path("missing.ctt"))
with pytest.raises(StorageError, match=r"clash\.csv"):
    export(problem, {1: Placement(0, 0, 0, 1), 2: Placement(0, 0, 0, 1)}, Path("clash.csv"))
