"""The switch that runs every kernel as plain Python, for a debugger or for coverage."""

import os

VARIABLE = "OPORA_PLAIN_KERNELS"


def is_plain() -> bool:
    return os.environ.get(VARIABLE, "") not in ("", "0")
