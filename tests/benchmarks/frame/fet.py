"""FET: its examples, its recorded results, and running it here."""

import csv
import re
import shutil
import subprocess
from pathlib import Path
from typing import NamedTuple

from tests.benchmarks.frame.bench import Unavailable
from tests.benchmarks.frame.commands import GRACE, judge, solve, timed

_WEIGHT = re.compile(rb"(<Weight_Percentage>)\s*([\d.]+)\s*(?=</)")
_REPORTS = (
    "statistics dayshorizontal daysvertical timehorizontal timevertical subgroups groups years "
    "teachers teachersfreeperiods rooms subjects activitytags activities"
)


class Example(NamedTuple):
    name: str
    path: Path
    fet_seconds: float | None  # in the recorded run; None if it was not solved in 20 s
    fet_conflicts: float | None

    def __str__(self):
        return self.name


def is_installed():
    return shutil.which("fet-cl") is not None


def require():
    if not is_installed():
        raise Unavailable("FET is not installed (Debian's fet and fet-data)")


def examples(bench):
    require()
    folder = _examples_folder()
    with bench.path("data/fet-6.8.5.tsv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file, delimiter="\t"))
    return [
        Example(
            row["example"].partition("/")[2],
            folder / row["example"],
            float(row["seconds"]) if row["solved_in_20_s"] == "yes" else None,
            float(row["soft_conflicts"]) if row["soft_conflicts"] else None,
        )
        for row in rows
    ]


def _examples_folder():
    if shutil.which("dpkg"):
        listing = subprocess.run(["dpkg", "-L", "fet-data"], capture_output=True, text=True)
        for path in map(Path, listing.stdout.splitlines()):
            if path.name == "FET-5-official" and path.is_dir():
                return path.parent
    raise Unavailable("FET's examples are not installed (Debian's fet-data)")


def solve_judged(bench, path, seconds, *flags):
    """Our run, and the figures of FET as its judge: None unless it is complete and accepted."""
    answer = bench.scratch / "answer.fet"
    ran = solve(path, answer, seconds, *flags)
    return ran, judge(bench, "fet", path, answer) if ran.status == 0 else None


def first_timetable(bench, example, seconds, seed):
    """Run `--first`, print a row, and return "accepted", "REJECTED" or the run's status."""
    ran, figures = solve_judged(bench, example.path, seconds, "--first", "--seed", seed)
    verdict = ran.result["status"]
    if verdict == "complete":
        verdict = "REJECTED" if figures is None else "accepted"
    bench.row(example, seed, *map(ran.result.get, ("lessons", "placed")), verdict, ran.seconds)
    return verdict


def without_wishes(bench, path):
    """A copy with every weight below 100 set to 0."""
    copy = bench.scratch / "hard.fet"
    copy.write_bytes(
        _WEIGHT.sub(lambda m: m[0] if float(m[2]) >= 100 else m[1] + b"0", path.read_bytes())
    )
    return copy


def run(bench, path, seconds):
    """The seconds that FET takes, writing no more than the timetable; None if it runs out."""
    command = [
        "fet-cl",
        f"--inputfile={path}",
        f"--outputdir={bench.scratch / 'fet'}",
        f"--timelimitseconds={max(1, round(seconds))}",
        *(f"--writetimetables{report}=false" for report in _REPORTS.split()),
    ]
    ran = timed(command, seconds + GRACE)
    return ran.seconds if re.search("(Simulation|Generation) successful", ran.out) else None
