"""The `kernel` and `entry` decorators, and the loaded machine code behind them."""

import ctypes
import threading
from collections.abc import Callable
from functools import cached_property
from typing import Any, TypeVar, cast

from solver.kernels.native import cache

F = TypeVar("F", bound=Callable[..., Any])

_C_TYPES: dict[Any, Any] = {int: ctypes.c_int64, float: ctypes.c_double, bool: ctypes.c_bool}
_loading = threading.Lock()
_engine: Any = None


class Kernel:
    def __init__(
        self, function: Callable[..., Any], is_entry: bool = False, is_seldom: bool = False
    ) -> None:
        self.function, self.is_entry, self.is_seldom = function, is_entry, is_seldom
        self.symbol = f"{function.__module__}.{function.__name__}"
        KERNELS.append(self)

    @cached_property
    def _native(self) -> tuple[Any, Any]:
        if not self.is_entry:
            raise TypeError(f"{self.symbol} can be called only by another kernel")
        *arguments, result = (
            _C_TYPES.get(hint, ctypes.c_void_p) for hint in self.function.__annotations__.values()
        )
        # numba's convention: the result and any exception go through the first two arguments.
        pointer = ctypes.c_void_p
        prototype = ctypes.CFUNCTYPE(ctypes.c_int32, pointer, pointer, *arguments)
        return prototype(load().get_function_address(self.symbol)), result

    def __call__(self, *arguments: Any) -> Any:
        function, result_type = self._native
        result, fault = result_type(), ctypes.c_void_p()
        plain = [getattr(argument, "address", argument) for argument in arguments]
        if function(ctypes.byref(result), ctypes.byref(fault), *plain) > 0:
            raise IndexError(f"an index is out of bounds under {self.symbol}")
        return result.value


KERNELS: list[Kernel] = []


def kernel(function: F) -> F:
    """Compile the function, for other kernels to call. Its annotations are its signature.

    It may not allocate, raise or call itself, and numba cannot type the `:=` operator.
    """
    return cast(F, Kernel(function))


def seldom(function: F) -> F:
    """A kernel that is kept out of line, so that a busy caller stays small."""
    return cast(F, Kernel(function, is_seldom=True))


def entry(function: F) -> F:
    """A kernel that Python can call too. It runs without the interpreter's lock."""
    return cast(F, Kernel(function, is_entry=True))


def target_machine() -> Any:
    import llvmlite.binding as llvm

    llvm.initialize_native_target()
    llvm.initialize_native_asmprinter()
    return llvm.Target.from_default_triple().create_target_machine(
        llvm.get_host_cpu_name(), llvm.get_host_cpu_features().flatten(), reloc="pic", jit=True
    )


def load() -> Any:
    """Load the kernels, compiling them first if this machine has not yet."""
    global _engine
    with _loading:
        if _engine is None:
            import llvmlite.binding as llvm

            code = llvm.ObjectFileRef.from_data(cache.machine_code())
            machine = target_machine()
            engine = llvm.create_mcjit_compiler(llvm.parse_assembly(""), machine)
            engine.add_object_file(code)
            engine.finalize_object()
            _engine = engine
    return _engine
