"""The `opora` command. A command's module imports what is heavy only when the command runs."""

import atexit
import gc
import os
import sys
import time
from contextlib import suppress
from typing import NoReturn

_BLAS_THREADS = ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS")
_YOUNG_OBJECTS = 200_000


def main() -> NoReturn:
    started = time.monotonic()
    # Nothing here multiplies matrices, and idle BLAS threads spin on the core that we need.
    for variable in _BLAS_THREADS:
        os.environ.setdefault(variable, "1")
    # Collect garbage rarely: imports and readers make millions of objects that all stay alive.
    gc.set_threshold(_YOUNG_OBJECTS)

    from tui.cli.frame import run

    status = run(sys.argv[1:], started)
    # Every command has closed its files. Taking the interpreter apart would cost 0.3 s more.
    atexit._run_exitfuncs()
    for stream in (sys.stdout, sys.stderr):
        with suppress(OSError, ValueError, AttributeError):
            stream.flush()
    os._exit(status)
