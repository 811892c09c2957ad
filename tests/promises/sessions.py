"""A session is a text file of command lines, each followed by what must then be true.

| line | meaning |
| --- | --- |
| `$ opora list term.db` | run this. It must end with 0, unless an `exit` follows |
| `exit 3` | its exit status |
| `out has PATTERN` | a line of standard output matches. Also `err`, or the name of a file |
| `out lacks PATTERN` | no line does |
| `no FILE` | there is no such file |
| `screen has TEXT` | it opens the app, which shows this in a terminal |

Sentences may be reworded, so patterns keep to names, numbers and fields where they can.
"""

import shlex
from typing import NamedTuple


class Step(NamedTuple):
    words: list[str]  # after `opora`
    claims: list[str]


def read_session(file):
    steps = []
    for line in file.read_text("utf-8").splitlines():
        if line.startswith("$ opora"):
            steps.append(Step(shlex.split(line)[2:], []))
        elif line and not line.startswith("#"):
            steps[-1].claims.append(line)
    return steps
