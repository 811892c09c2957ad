from importlib import metadata

import pytest

from solver.kernels.native import cache
from solver.kernels.native.switch import VARIABLE


@pytest.fixture
def compiles(tmp_path, monkeypatch):
    """A cache in a folder of its own. The list grows by one with each compilation."""
    calls = []
    monkeypatch.delenv(VARIABLE, raising=False)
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


@pytest.mark.parametrize("package", ["numba", "llvmlite"])
def test_another_version_of_the_compiler_has_another_file(monkeypatch, package):
    assert cache._version(package) == metadata.version(package)
    name, installed = cache._name.__wrapped__(), cache._version
    monkeypatch.setattr(cache, "_version", lambda p: "0.1" if p == package else installed(p))
    assert cache._name.__wrapped__() != name


def test_a_version_is_found_where_an_installer_left_no_dist_info(tmp_path, monkeypatch):
    for file, text in (("jit/__init__.py", ""), ("jit.egg-info/PKG-INFO", "Version: 7.1\n")):
        (tmp_path / file).parent.mkdir()
        (tmp_path / file).write_text(text)
    monkeypatch.syspath_prepend(tmp_path)
    assert cache._version("jit") == "7.1"
    assert cache._version("no_such_compiler") == ""
