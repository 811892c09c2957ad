"""Where compiled kernels are kept. The file's name is a hash of all that shapes its content."""

import fcntl
import hashlib
import os
import sys
from contextlib import ExitStack, suppress
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from solver.kernels.native.switch import is_plain

_SOURCES = Path(__file__).parents[1]
_DIGEST_BYTES = 32


class CompileError(RuntimeError):
    """The process that compiles the kernels failed."""


def _version(package: str) -> str:
    """Read from the name of its `.dist-info` folder, since `importlib.metadata` is slow to load."""
    spec = find_spec(package)
    if spec is None or spec.origin is None:
        return ""
    folders = list(Path(spec.origin).parents[1].glob(f"{package}-*.dist-info"))
    if len(folders) == 1:
        return folders[0].stem.removeprefix(f"{package}-")
    from importlib import metadata

    return next((found.version for found in metadata.distributions(name=package)), "")


@cache
def _name() -> str:
    from solver.kernels.native import machine

    checked = os.environ.get("NUMBA_BOUNDSCHECK", "0")
    tools = _version("numba"), _version("llvmlite")
    digest = hashlib.sha256(repr((machine.description(), tools, checked)).encode())
    for source in sorted(_SOURCES.rglob("*.py")):
        digest.update(source.read_bytes())
    return f"kernels-{digest.hexdigest()[:20]}.bin"


def _shared_file() -> Path:
    return _SOURCES / "__pycache__" / _name()


def _own_file() -> Path:
    import platformdirs

    return platformdirs.user_cache_path("opora") / _name()


def _stored() -> bytes | None:
    for file in (_shared_file, _own_file):
        with suppress(OSError):
            content = file().read_bytes()
            digest, code = content[:_DIGEST_BYTES], content[_DIGEST_BYTES:]
            if hashlib.sha256(code).digest() == digest:
                return code
    return None


def _store(file: Path, code: bytes) -> bool:
    # A half-written file fails its digest, so it is compiled again and never run.
    try:
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_bytes(hashlib.sha256(code).digest() + code)
        file.chmod(0o644)
    except OSError:
        return False
    return True


def _compile() -> bytes:
    import subprocess

    path = os.pathsep.join([str(_SOURCES.parents[1]), *filter(None, sys.path)])
    done = subprocess.run(
        [sys.executable, "-P", "-m", "solver.kernels.native.build", str(os.getpid())],
        # numba would optimise each kernel again inside every caller; the build does it once.
        env={**os.environ, "NUMBA_OPT": "0", "NUMBA_DISABLE_JIT": "0", "PYTHONPATH": path},
        stdin=subprocess.DEVNULL,
        capture_output=True,
        check=False,
    )
    if done.returncode:
        raise CompileError(done.stderr.decode(errors="replace") or f"exit {done.returncode}")
    return done.stdout


def is_compiled() -> bool:
    """Whether a run can start without waiting for the compiler."""
    return is_plain() or _stored() is not None


def machine_code() -> bytes:
    """The kernels' object file. With nowhere to keep it, every start compiles it anew."""
    if code := _stored():
        return code
    with ExitStack() as stack:
        with suppress(OSError):  # processes that start together compile once
            _own_file().parent.mkdir(parents=True, exist_ok=True)
            lock = stack.enter_context(_own_file().with_suffix(".lock").open("w"))
            fcntl.flock(lock, fcntl.LOCK_EX)
        if not (code := _stored()):
            code = _compile()
            _store(_own_file(), code)
    return code


def share() -> Path | None:
    """Keep the kernels beside the sources, for every user, or failing that for this one."""
    code = machine_code()
    return next((file for file in (_shared_file(), _own_file()) if _store(file, code)), None)
