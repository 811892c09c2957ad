"""The `kernel` and `entry` decorators, and the loaded machine code behind them."""

import ctypes
import threading
from collections.abc import Callable
from functools import cached_property
from typing import Any, TypeVar, cast

from solver.kernels.native import cache, plain
from solver.kernels.native.switch import is_plain

F = TypeVar("F", bound=Callable[..., Any])

_C_TYPES: dict[Any, Any] = {int: ctypes.c_int64, float: ctypes.c_double, bool: ctypes.c_bool}
_loading = threading.Lock()
_engine: Any = None


class Kernel:
    """Calling an entry runs machine code. Calling any other kernel runs it as Python."""

    def __init__(
        self, function: Callable[..., Any], is_entry: bool = False, is_seldom: bool = False
    ) -> None:
        self.function, self.is_entry, self.is_seldom = function, is_entry, is_seldom
        self.symbol = f"{function.__module__}.{function.__name__}"
        KERNELS.append(self)

    @cached_property
    def _native(self) -> tuple[Any, Any]:
        *arguments, result = (
            _C_TYPES.get(hint, ctypes.c_void_p) for hint in self.function.__annotations__.values()
        )
        # numba's convention: the result and any exception go through the first two arguments.
        pointer = ctypes.c_void_p
        prototype = ctypes.CFUNCTYPE(ctypes.c_int32, pointer, pointer, *arguments)
        return prototype(_loaded().address(self.symbol)), result

    def __call__(self, *arguments: Any) -> Any:
        # A view among the arguments means that the caller is a kernel that runs as Python.
        if not self.is_entry or isinstance(arguments[0], plain.FlatView) or is_plain():
            return self.as_python(*arguments)
        function, result_type = self._native
        result, fault = result_type(), ctypes.c_void_p()
        words = [getattr(argument, "address", argument) for argument in arguments]
        if function(ctypes.byref(result), ctypes.byref(fault), *words) > 0:
            raise IndexError(f"an index is out of bounds under {self.symbol}")
        return result.value

    def as_python(self, *arguments: Any) -> Any:
        """Run it, and every kernel that it calls, as plain Python."""
        *hints, result = self.function.__annotations__.values()
        typed = [plain.cast(*pair) for pair in zip(arguments, hints, strict=True)]
        return plain.cast(self.function(*typed), result)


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
    """A kernel whose machine code Python calls, without the interpreter's lock.

    Its first argument is a Flat.
    """
    return cast(F, Kernel(function, is_entry=True))


def load() -> None:
    """Load the kernels, compiling them first if this machine has not yet."""
    if not is_plain():
        _loaded()


def _loaded() -> Any:
    global _engine
    with _loading:
        if _engine is None:
            from solver.kernels.native import machine

            _engine = machine.Loaded(cache.machine_code())
    return _engine
