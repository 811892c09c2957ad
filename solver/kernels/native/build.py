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
from typing import Any

import llvmlite.binding as llvm
from numba import njit

import solver.kernels
from solver.kernels.native.library import KERNELS, Kernel, target_machine
from solver.kernels.native.lowering import declare, signature_of
from solver.lifeline import end_with

_MOST_PROCESSES = 4

# Kernels allocate nothing, and only other kernels or ctypes call them.
_OPTIONS = {
    "_nrt": False,
    "error_model": "numpy",
    "no_cpython_wrapper": True,
    "no_cfunc_wrapper": True,
}


def _bitcode(index: int) -> bytes:
    kernel = KERNELS[index]
    try:
        (result,) = njit(signature_of(kernel), **_OPTIONS)(kernel.function).overloads.values()
    except Exception as error:  # numba does not always say where
        raise RuntimeError(f"{kernel.symbol}: {error}") from None
    module = llvm.parse_assembly(result.library.get_llvm_str())
    _keep_only(module, {result.fndesc.llvm_func_name: kernel.symbol})
    if kernel.is_seldom:
        module.get_function(kernel.symbol).add_function_attribute("noinline")
    return bytes(module.as_bitcode())


def _keep_only(module: Any, symbols: dict[str, str]) -> None:
    """Export just these functions, under their new names."""
    for value in [*module.functions, *module.global_variables]:
        if value.name in symbols:
            value.name, value.linkage = symbols[value.name], "external"
        elif not value.is_declaration:
            value.linkage = "internal"


def build(parent: int) -> bytes:
    for module in pkgutil.walk_packages(solver.kernels.__path__, "solver.kernels."):
        if ".native" not in module.name:
            importlib.import_module(module.name)
    for names in [kernel.function.__globals__ for kernel in KERNELS]:
        names.update({name: k.function for name, k in names.items() if isinstance(k, Kernel)})
    for kernel in KERNELS:
        declare(kernel)
        llvm.add_symbol(kernel.symbol, 1)  # numba links what it compiles, though none of it is run
    fork = multiprocessing.get_context("fork")
    processes = min(_MOST_PROCESSES, os.cpu_count() or 1)
    with ProcessPoolExecutor(processes, fork, end_with, (os.getpid(),)) as pool:
        parts = pool.map(_bitcode, range(len(KERNELS)))
        end_with(parent)  # only now, since forking with a thread running is not safe
        whole, *rest = map(llvm.parse_bitcode, parts)
    for part in rest:
        whole.link_in(part)
    _keep_only(whole, {kernel.symbol: kernel.symbol for kernel in KERNELS if kernel.is_entry})
    llvm.set_option(
        "opora", "-inline-threshold=700"
    )  # kernels are small, and call each other a lot
    machine = target_machine()
    tuning = llvm.create_pipeline_tuning_options(speed_level=3)
    # Most loops are over a few days or agendas, too short to repay the set-up of these.
    tuning.loop_vectorization = tuning.loop_unrolling = tuning.loop_interleaving = False
    passes = llvm.create_pass_builder(machine, tuning)
    passes.getModulePassManager().run(whole, passes)
    return bytes(machine.emit_object(whole))


if __name__ == "__main__":
    sys.stdout.buffer.write(build(int(sys.argv[1])))
