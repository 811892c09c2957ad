"""What a kernel sees of `flat` when it runs as plain Python: the twin of `lowering`.

numpy's own scalars will not do, since an int32 overflows where machine code has 64 bits. So
these views read plain ints and floats, and write into the same memory as machine code does.
Every index is checked, and a negative one is a fault.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np

from solver.kernels.native.flat import Array, Flat, Lists


def cast(value: Any, hint: Any) -> Any:
    """An argument or a result, as the type that the kernel's annotation gives it."""
    if hint is int:
        return _wrapped(value, 64)
    if hint in (float, bool):
        return hint(value)
    if isinstance(value, Flat):
        return FlatView(value)
    return Record(value) if isinstance(value, np.void) else value


def _wrapped(value: Any, bits: int) -> int:
    """A signed integer of that width keeps only the low bits."""
    half = 1 << bits - 1
    return (int(value) + half) % (2 * half) - half


def _stored(value: Any, dtype: np.dtype[Any]) -> Any:
    return _wrapped(value, 8 * dtype.itemsize) if dtype.kind == "i" else value


def _checked(index: int, size: int) -> int:
    if not 0 <= index < size:
        raise IndexError(f"index {index} is outside 0 to {size - 1}")
    return int(index)


class Record:
    """One item of an array of named tuples. Setting a field changes the array."""

    def __init__(self, item: np.void) -> None:
        self.__dict__["_item"] = item

    def __getattr__(self, name: str) -> Any:
        if name not in self._item.dtype.fields:
            raise AttributeError(name)
        return self._item[name].item()

    def __setattr__(self, name: str, value: Any) -> None:
        self._item[name] = _stored(value, self._item.dtype[name])

    def __repr__(self) -> str:
        return repr({name: getattr(self, name) for name in self._item.dtype.names})


class View:
    """A vector, a grid or Lists. With one index, the last two give a vector."""

    def __init__(self, data: Array | Lists[Any]) -> None:
        self.data: Any = data
        self._is_vector = isinstance(data, np.ndarray) and data.ndim == 1

    def __len__(self) -> int:
        return len(self.data)

    def __iter__(self) -> Iterator[Any]:
        return map(self.__getitem__, range(len(self.data)))

    def __getitem__(self, index: int | tuple[int, int]) -> Any:
        data = self.data
        if isinstance(index, tuple):
            return data.item(self._cell(index))
        index = _checked(index, len(data))
        if not self._is_vector:
            return View(data[index])
        return Record(data[index]) if data.dtype.names else data.item(index)

    def __setitem__(self, index: int | tuple[int, int], value: Any) -> None:
        at = self._cell(index) if isinstance(index, tuple) else _checked(index, len(self.data))
        self.data[at] = _stored(value, self.data.dtype)

    def __repr__(self) -> str:
        return repr(list(self))

    def _cell(self, index: tuple[int, int]) -> tuple[int, int]:
        rows, columns = self.data.shape
        return _checked(index[0], rows), _checked(index[1], columns)


class FlatView:
    """A Flat's fields. As in machine code, a kernel can set only the scalars."""

    def __init__(self, flat: Flat) -> None:
        self.__dict__["_flat"] = flat

    def __getattr__(self, name: str) -> Any:
        if name not in self._flat.layout:
            raise AttributeError(name)
        value = getattr(self._flat, name)
        if not isinstance(value, int | float):
            value = FlatView(value) if isinstance(value, Flat) else View(value)
            self.__dict__[name] = value
        return value

    def __setattr__(self, name: str, value: Any) -> None:
        kind = self._flat.layout[name].kind
        if kind not in (int, float):
            raise AttributeError(f"a kernel cannot replace {name}")
        setattr(self._flat, name, cast(value, kind))

    def __dir__(self) -> list[str]:
        return list(self._flat.layout)
