import pytest

from solver.kernels.native import cache


@pytest.fixture
def compiles(tmp_path, monkeypatch):
    """A cache in a folder of its own. The list grows by one with each compilation."""
    calls = []
    monkeypatch.setattr(cache, "_shared_file", lambda: tmp_path / "shared" / "kernels.bin")
    monkeypatch.setattr(cache, "_own_file", lambda: tmp_path / "own" / "kernels.bin")
    monkeypatch.setattr(cache, "_compile", lambda: calls.append(1) or b"code")
    return calls


def test_kernels_are_compiled_once(compiles):
    assert not cache.is_compiled()
    assert cache.machine_code() == cache.machine_code() == b"code"
    assert cache.is_compiled()
    assert len(compiles) == 1


def test_a_damaged_file_is_never_run(compiles, tmp_path):
    cache.machine_code()
    file = tmp_path / "own" / "kernels.bin"
    file.write_bytes(file.read_bytes()[:-1])
    assert cache.machine_code() == b"code"
    assert len(compiles) == 2


def test_with_nowhere_to_keep_them_the_kernels_still_run(compiles, tmp_path):
    (tmp_path / "own").write_text("not a folder")
    assert cache.machine_code() == b"code"
    assert not cache.is_compiled()


def test_shared_kernels_serve_a_user_with_no_cache(compiles, tmp_path):
    assert cache.share() == tmp_path / "shared" / "kernels.bin"
    (tmp_path / "own" / "kernels.bin").unlink()
    assert cache.machine_code() == b"code"
    assert len(compiles) == 1
