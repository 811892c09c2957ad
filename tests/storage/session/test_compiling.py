import pytest

from solver.kernels.native import cache, library
from tests.samples import SAMPLES
from tests.tui.college import college
from tests.tui.harness import sitting
from tui.cli.frame import run


@pytest.fixture
def broken(monkeypatch):
    def fail():
        raise cache.CompileError("Traceback (most recent call last):\n  ...\nMemoryError\n")

    monkeypatch.setattr(cache, "_stored", lambda: None)
    monkeypatch.setattr(cache, "_compile", fail)
    monkeypatch.setattr(library, "_engine", None)


@pytest.mark.parametrize("words", [["compile"], ["solve", str(SAMPLES / "tiny.ctt")]])
def test_a_command_says_why_it_could_not_compile(broken, capsys, words):
    assert run(words) == 1
    said = capsys.readouterr().err
    assert "could not be compiled (MemoryError)" in said and "Traceback" not in said


async def test_the_app_says_so_and_stays_open(broken, tmp_path):
    async with sitting(tmp_path / "p.db", college()) as user:
        await user.press("space")
        assert "could not be compiled (MemoryError)" in user.notice
