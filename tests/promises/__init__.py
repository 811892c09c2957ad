"""A program written against a release keeps working. Each folder of `releases` speaks for one.

| in the folder | what it holds |
| --- | --- |
| `record.json` | the names, commands and JSON fields, as `record.py` found them in the release |
| `programs` | Python programs that ran on it |
| `sessions` | command lines that ran on it, with what they gave; see `sessions.py` |
| `inputs` | the files that those read |

At a release, add a folder, with programs and sessions for what is new. Never edit an earlier one
to make a test pass.
"""

from pathlib import Path

import pytest

RELEASES = sorted((Path(__file__).parent / "releases").iterdir())


def of_all_releases(pattern):
    """As parameters of a test."""
    files = [file for folder in RELEASES for file in sorted(folder.glob(pattern))]
    return [pytest.param(file, id=f"{file.parts[-3]}-{file.stem}") for file in files]
