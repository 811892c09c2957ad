"""Compiling the kernels ahead of the first run."""

from pathlib import Path

from solver.kernels.native import cache


def compile_ahead() -> Path | None:
    """The file that now holds the kernels. All users share it if the installation is writable."""
    return cache.share()
