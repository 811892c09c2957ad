"""Compiles all kernels and writes the object file to standard output. Run as a process.

Each kernel is compiled alone, calling the others by name, and all are optimised together.
Left to itself numba would compile each again inside every caller.
"""

import importlib
import multiprocessing
import os
import pkgutil
import sys
from concurrent.futures import ProcessPoolExecutor

import solver.kernels
from solver.kernels.native import lowering, machine
from solver.kernels.native.library import KERNELS, Kernel
from solver.lifeline import end_with

_MOST_PROCESSES = 4


def build(parent: int) -> bytes:
    """The object file of every kernel that has been imported."""
    for names in [kernel.function.__globals__ for kernel in KERNELS]:
        names.update({name: k.function for name, k in names.items() if isinstance(k, Kernel)})
    for kernel in KERNELS:
        lowering.declare(kernel)
        machine.reserve(kernel.symbol)
    fork = multiprocessing.get_context("fork")
    processes = min(_MOST_PROCESSES, os.cpu_count() or 1)
    with ProcessPoolExecutor(processes, fork, end_with, (os.getpid(),)) as pool:
        compiling = pool.map(_bitcode, range(len(KERNELS)))
        end_with(parent)  # only now, since forking with a thread running is not safe
        modules = list(compiling)
    return machine.object_file(modules, [kernel.symbol for kernel in KERNELS if kernel.is_entry])


def _bitcode(index: int) -> bytes:
    kernel = KERNELS[index]
    assembly, name = lowering.assembly_of(kernel)
    return machine.bitcode(assembly, name, kernel.symbol, out_of_line=kernel.is_seldom)


def _import_kernels() -> None:
    for module in pkgutil.walk_packages(solver.kernels.__path__, "solver.kernels."):
        if ".native" not in module.name:
            importlib.import_module(module.name)


if __name__ == "__main__":
    _import_kernels()
    sys.stdout.buffer.write(build(int(sys.argv[1])))
