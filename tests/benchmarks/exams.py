"""A real exam session, beside the one that its university published."""

import csv
import shutil
from collections import Counter, defaultdict
from datetime import date
from itertools import pairwise

from tests.benchmarks.frame.commands import judge, opora

FIRST, LAST = date(2023, 6, 15), date(2023, 6, 30)
SUNDAY = 6


def measure(bench):
    asked, published = (bench.path(f"data/session/{name}.csv") for name in ("exams", "published"))
    fresh, project, listed = (bench.scratch / name for name in ("new.db", "s.db", "s.csv"))
    opora("import", asked, "-o", fresh, "--session", f"{FIRST}..{LAST}")
    wanted, seconds = sittings(rows(asked), "Subject", "Group", "Teacher"), bench.seconds(30, 10)

    bench.table("timetable", "placed", "under 3 days", "examiners' double days", "barred", "valid")
    bench.row("published", len(rows(published)), *counts(rows(published)), None)
    found = []
    for seed in bench.seeds(3):
        shutil.copy(fresh, project)
        opora("solve", project, "--seconds", seconds, "--seed", seed)
        opora("export", project, "--dated", "-o", listed)
        held = rows(listed)
        placed = (sittings(held, "subject", "groups", "teachers") & wanted).total()
        near, doubled, barred = counts(held)
        valid = bool(judge(bench, "list", listed)) and not barred and len(held) == placed
        bench.row(f"seed {seed}", placed, near, doubled, barred, valid)
        found.append((placed * valid, near, doubled))
    placed, near, doubled = zip(*found, strict=True)
    bench.figure("Sittings in a valid list, the fewest", min(placed), least=wanted.total())
    bench.figure("A group's successive exams under three days apart, the most", max(near), most=20)
    bench.figure("Days on which an examiner has two sittings", max(doubled), most=0, always=True)


def rows(path):
    with path.open(encoding="utf-8-sig") as file:
        return list(csv.DictReader(file))


def sittings(listed, subject, groups, teachers):
    return Counter(
        (" ".join(row[subject].split()), frozenset(row[groups].split("; ")), row[teachers])
        for row in listed
    )


def counts(listed):
    """Pairs of successive exams that are too near; examiners' days with several; and exams on a
    Sunday, outside the session, or on a group's day that has another."""
    by_group, by_examiner, barred = defaultdict(list), Counter(), 0
    for row in listed:
        on = date.fromisoformat(row["date"])
        barred += on.weekday() == SUNDAY or not FIRST <= on <= LAST
        by_examiner.update((name, on) for name in row["teachers"].split("; "))
        for group in row["groups"].split("; "):
            by_group[group].append(on)
    gaps = [(b - a).days for own in by_group.values() for a, b in pairwise(sorted(own))]
    doubled = sum(count > 1 for count in by_examiner.values())
    return sum(gap < 3 for gap in gaps), doubled, barred + gaps.count(0)
