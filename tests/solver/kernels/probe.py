"""A few kernels at the edges of the machine word, compiled afresh. Run as a process.

It prints what they give as machine code and as Python.
"""

import json
import os
from typing import Annotated, NamedTuple

import numpy as np

from solver.kernels.bits import count, lowest, past, stir
from solver.kernels.native import build, cache
from solver.kernels.native.flat import Array, Flat, IntGrid, Ints, Lists, Masks
from solver.kernels.native.library import entry, kernel, seldom

WORDS = [0, 1, -1, 6, -6, 2**31, 2**32 + 5, 2**62, 2**63 - 1, -(2**63)]


class Note(NamedTuple):
    number: int
    share: float


class Probe(Flat):
    words: Masks
    narrow: Ints
    grid: IntGrid
    lists: Lists[int]
    notes: Annotated[Array, Note, 1]
    shifted: int


@seldom
def _is_odd(word: int) -> int:
    return word & 1 == 1


@kernel
def _doubled(word: int) -> int:
    return word << 1


@entry
def measure(p: Probe, word: int) -> float:
    p.words[0], p.words[1], p.words[2] = count(word), lowest(word), past(word)
    p.words[3], p.words[4], p.words[5] = stir(word), word >> 3, _doubled(word) >> 1
    p.narrow[0] = word
    p.words[6] = p.narrow[0] << 20
    p.shifted = word << 4
    for item in p.lists[1]:
        p.grid[1, item] = _is_odd(word) + item
    note = p.notes[0]
    note.number, note.share = word << 2, p.grid[1][2] / 4
    return note.share + len(p.lists[0])


def results(call):
    for word in WORDS:
        p = Probe(
            words=np.zeros(7),
            narrow=np.zeros(1),
            grid=np.zeros((2, 3)),
            lists=Lists.of(int, [[1], [0, 2]]),
            notes=[Note(0, 0)],
        )
        returned = call(p, word)
        yield [returned, p.shifted, *(x.tolist() for x in (p.words, p.narrow, p.grid, p.notes))]


def main():
    # Building swaps this module's kernels for their bare functions, so take them first.
    compiled, plain = measure, list(results(measure.as_python))
    code = build.build(os.getppid())
    cache.machine_code = lambda: code
    print(json.dumps([list(results(compiled)), plain]))


if __name__ == "__main__":
    main()
