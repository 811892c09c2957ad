import pytest

from tests.storage.session.conftest import path, sit  # noqa: F401


@pytest.fixture(autouse=True)
def _before_the_term(monkeypatch):
    monkeypatch.setenv("OPORA_TODAY", "2027-09-01")
