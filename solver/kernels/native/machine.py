"""From LLVM's code to this machine's, and into memory. Only this module uses llvmlite's binding.

Importing it loads LLVM, so the modules that every command imports put that off.
"""

from collections.abc import Iterable, Mapping
from typing import Any

import llvmlite.binding as llvm


def description() -> tuple[str, str]:
    """What must be the same on another machine for it to run this one's code."""
    return llvm.get_process_triple(), llvm.get_host_cpu_features().flatten()


def reserve(symbol: str) -> None:
    """Give the symbol a false address. numba links what it compiles, though we run none of it."""
    llvm.add_symbol(symbol, 1)


def bitcode(assembly: str, name: str, symbol: str, *, out_of_line: bool) -> bytes:
    """A module that exports only the function `name`, as `symbol`."""
    module = llvm.parse_assembly(assembly)
    _keep_only(module, {name: symbol})
    if out_of_line:
        module.get_function(symbol).add_function_attribute("noinline")
    return bytes(module.as_bitcode())


def object_file(modules: Iterable[bytes], exported: Iterable[str]) -> bytes:
    """Link the modules' bitcode and optimise it as a whole."""
    whole, *rest = map(llvm.parse_bitcode, modules)
    for module in rest:
        whole.link_in(module)
    _keep_only(whole, {symbol: symbol for symbol in exported})
    # Kernels are small, and call each other a lot.
    llvm.set_option("opora", "-inline-threshold=700")
    target = _target()
    tuning = llvm.create_pipeline_tuning_options(speed_level=3)
    # Most loops are over a few days or agendas, too short to repay the set-up of these.
    tuning.loop_vectorization = tuning.loop_unrolling = tuning.loop_interleaving = False
    passes = llvm.create_pass_builder(target, tuning)
    passes.getModulePassManager().run(whole, passes)
    return bytes(target.emit_object(whole))


class Loaded:
    """An object file in memory. Its addresses hold for as long as this lives."""

    def __init__(self, code: bytes) -> None:
        self._engine = llvm.create_mcjit_compiler(llvm.parse_assembly(""), _target())
        self._engine.add_object_file(llvm.ObjectFileRef.from_data(code))
        self._engine.finalize_object()

    def address(self, symbol: str) -> int:
        return int(self._engine.get_function_address(symbol))


def _keep_only(module: Any, symbols: Mapping[str, str]) -> None:
    """Export just these functions, under their new names."""
    for value in [*module.functions, *module.global_variables]:
        if value.name in symbols:
            value.name, value.linkage = symbols[value.name], "external"
        elif not value.is_declaration:
            value.linkage = "internal"


def _target() -> Any:
    llvm.initialize_native_target()
    llvm.initialize_native_asmprinter()
    return llvm.Target.from_default_triple().create_target_machine(
        llvm.get_host_cpu_name(), llvm.get_host_cpu_features().flatten(), reloc="pic", jit=True
    )
