import gettext
import os
import select
import signal
import subprocess
import sys
from contextlib import closing
from dataclasses import replace
from pathlib import Path

import pytest

from solver.exact.process import ExactSearch, Explained, Failed, Found, Proved
from solver.model import Rule
from solver.model.deltas import apply
from solver.text import language
from tests.solver.agreement import assert_complete
from tests.solver.exact.knots import mycielski, ring
from tests.solver.reasons.school import school, taught

ROOT = Path(__file__).parents[3]
PATIENCE = 120  # seconds; only a failing test waits for them

linux = pytest.mark.skipif(not hasattr(os, "pidfd_open"), reason="watches a process by its handle")

ORPHANING = """
import sys
from solver.exact.process import ExactSearch
from tests.solver.exact.knots import mycielski
from tests.solver.reasons.school import school
search = ExactSearch(mycielski(school([])), {}, [], 0)
assert "ortools" not in sys.modules
print(search.pid, flush=True)
input()
"""


def _answers(problem):
    with closing(ExactSearch(problem, {}, [], 0)) as search:
        answers = [search.poll(PATIENCE)]
        while isinstance(answers[-1], Proved | Explained) and not getattr(answers[-1], "final", 0):
            answers.append(search.poll(PATIENCE))
        return answers


def _ends(handle):
    try:
        return bool(select.select([handle], [], [], PATIENCE)[0])
    finally:
        os.close(handle)


def test_a_proof_is_told_in_the_parents_language_and_its_relaxation_helps():
    class Shouting(gettext.NullTranslations):
        def gettext(self, message):
            return message.replace("Rule:", "RULE:")

    language.install(Shouting())
    problem = ring(school(taught(3)))
    proved, *explained = _answers(problem)
    assert isinstance(proved, Proved)
    sizes = [len(answer.knots[0].lessons) for answer in explained]
    assert sizes == sorted(sizes, reverse=True) and sizes[-1] == 5

    (knot,) = explained[-1].knots
    assert knot.sentences[0].startswith("5 lessons cannot all be placed")
    assert knot.sentences[-1].startswith("RULE:") and "Ada" not in str(knot.sentences)
    eased = apply(problem, knot.relaxation.deltas)
    (found,) = _answers(eased)
    assert_complete(eased, found.timetable)


def test_nothing_is_imported_from_the_current_directory(tmp_path, monkeypatch):
    for name in ("solver", "ortools", "pickle"):
        (tmp_path / f"{name}.py").write_text("raise SystemExit(9)")
    monkeypatch.chdir(tmp_path)
    assert isinstance(_answers(school(taught(3)))[0], Found)


def test_a_fault_in_the_child_is_a_failure_and_no_proof():
    (failed,) = _answers(replace(school(taught()), rules={1: Rule(1, "no such kind")}))
    assert isinstance(failed, Failed) and "AttributeError" in failed.message


def test_a_child_that_cannot_start_is_a_failure(monkeypatch, tmp_path):
    monkeypatch.setattr(sys, "executable", str(tmp_path / "gone"))
    (failed,) = _answers(school(taught()))
    assert "could not start" in failed.message


def test_a_killed_child_is_a_failure():
    with closing(ExactSearch(mycielski(school([])), {}, [], 0)) as search:
        os.kill(search.pid, signal.SIGKILL)
        assert "ended by the system" in search.poll(PATIENCE).message


@linux
def test_closing_ends_the_child():
    search = ExactSearch(mycielski(school([])), {}, [], 0)
    handle = os.pidfd_open(search.pid)
    search.close()
    assert _ends(handle) and search.poll() is None


@linux
def test_the_child_does_not_outlive_a_killed_parent():
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", ORPHANING], cwd=ROOT, **pipes) as parent:
        handle = os.pidfd_open(int(parent.stdout.readline()))
        parent.kill()
    assert _ends(handle)
