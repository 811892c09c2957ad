import json
import shutil

import pytest

from tests.promises import RELEASES


@pytest.fixture(params=RELEASES, ids=lambda folder: folder.name)
def release(request):
    return request.param


@pytest.fixture
def record(release):
    return json.loads((release / "record.json").read_text("utf-8"))


@pytest.fixture
def among_inputs(tmp_path, monkeypatch):
    """Work in a folder that holds the inputs of every release."""
    for folder in RELEASES:
        shutil.copytree(folder / "inputs", tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("OPORA_DEBUG", "1")  # a fault of Opora's own must not pass for exit 1
