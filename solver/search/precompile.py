"""Compiling the kernels before anyone waits for them."""

from pathlib import Path

from solver.kernels.native import cache


def compile_ahead() -> Path | None:
    """Where the kernels are now kept: for all users if the installation can be written to."""
    return cache.share()
