"""Each test has its own settings and speaks English. The compiled kernels stay shared."""

import gc
import gettext
import os

import pytest

from solver.text import language

# As the command does: idle BLAS threads would spin on the cores that other tests need.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
# Python's own pace of collecting garbage would take a quarter of the time.
gc.set_threshold(200_000)


def pytest_collection_modifyitems(items):
    """The longest test goes first. At the end it would leave the other cores idle."""
    items.sort(key=lambda item: item.path.name != "test_any_word.py")


def pytest_collection_finish():
    gc.freeze()  # the modules stay to the end, so no collection need look through them


@pytest.fixture(autouse=True)
def _own_settings(monkeypatch, tmp_path_factory):
    home = tmp_path_factory.getbasetemp() / "homes" / os.urandom(6).hex()
    for kind in ("CONFIG", "DATA", "STATE"):
        monkeypatch.setenv(f"XDG_{kind}_HOME", str(home / kind.lower()))
    monkeypatch.setenv("LANGUAGE", "en")
    monkeypatch.delenv("NO_COLOR", raising=False)
    yield
    language.install(gettext.NullTranslations())
