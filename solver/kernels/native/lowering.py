# mypy: disable-error-code="misc,untyped-decorator"
"""Teaches numba the types of `flat` and the bit counts of `bits`, and compiles one kernel.

Only this module uses numba, and much of what it uses is internal to numba.
"""

import operator
from functools import cache
from typing import Any

import numpy as np
from llvmlite import ir
from numba import from_dtype, njit, types
from numba.core import cgutils, config
from numba.core.imputils import RefType, iternext_impl
from numba.core.typing.templates import (
    AbstractTemplate,
    AttributeTemplate,
    ConcreteTemplate,
    infer_getattr,
    infer_global,
    signature,
)
from numba.extending import (
    lower_builtin,
    lower_getattr_generic,
    lower_setattr_generic,
    models,
    register_model,
    type_callable,
)

from solver.kernels import bits
from solver.kernels.native.flat import Lists, dtype_of
from solver.kernels.native.library import Kernel

WORD = ir.IntType(64)

# Kernels allocate nothing, and only other kernels or ctypes call them.
_OPTIONS = {
    "_nrt": False,
    "error_model": "numpy",
    "no_cpython_wrapper": True,
    "no_cfunc_wrapper": True,
}


class FlatType(types.Type):
    def __init__(self, cls: Any) -> None:
        self.layout = cls.layout
        super().__init__(cls.__name__)


class ViewType(types.IterableType):
    """A vector (one axis), a grid (two), or Lists."""

    def __init__(self, stored: Any, shape: Any) -> None:
        self.stored, self.shape = stored, shape
        self.item = types.int64 if isinstance(stored, types.Integer) else stored
        super().__init__(f"view({stored}, {shape})")

    @property
    def iterator_type(self) -> Any:
        return CursorType(self)


class CursorType(types.SimpleIteratorType):
    def __init__(self, view: ViewType) -> None:
        self.view = view
        super().__init__(f"cursor({view})", view.item)


@cache
def numba_type(hint: Any) -> Any:
    plain = {int: types.int64, float: types.float64, bool: types.boolean, None: types.none}
    if hint in plain:
        return plain[hint]
    return from_dtype(dtype_of(hint)) if issubclass(hint, tuple) else FlatType(hint)


def _field_type(field: Any) -> Any:
    if field.dtype is None:
        return numba_type(field.kind)
    return ViewType(from_dtype(np.dtype(field.dtype)), field.kind)


@register_model(FlatType)
class FlatModel(models.PrimitiveModel):
    def __init__(self, manager: Any, flat: FlatType) -> None:
        super().__init__(manager, flat, WORD.as_pointer())


@register_model(ViewType)
class ViewModel(models.PrimitiveModel):
    """Three words: the data, the length, and a grid's width or the starts of Lists."""

    def __init__(self, manager: Any, view: ViewType) -> None:
        super().__init__(manager, view, ir.LiteralStructType([cgutils.voidptr_t, WORD, WORD]))


@register_model(CursorType)
class CursorModel(models.StructModel):
    def __init__(self, manager: Any, cursor: CursorType) -> None:
        members = [("view", cursor.view), ("index", types.EphemeralPointer(types.int64))]
        super().__init__(manager, cursor, members)


@infer_getattr
class FlatFields(AttributeTemplate):
    key = FlatType

    def generic_resolve(self, flat: FlatType, name: str) -> Any:
        return _field_type(flat.layout[name]) if name in flat.layout else None


def _word(builder: Any, words: Any, index: Any, kind: Any) -> Any:
    return builder.bitcast(builder.gep(words, [index], inbounds=True), kind.as_pointer())


def _constant(builder: Any, words: Any, index: Any, kind: Any = WORD) -> Any:
    """Load a word that no kernel changes, so that LLVM need not load it again after a store."""
    value = builder.load(_word(builder, words, index, kind))
    value.set_metadata("invariant.load", builder.module.add_metadata([]))
    return value


@lower_getattr_generic(FlatType)
def _get_field(context: Any, builder: Any, flat: FlatType, header: Any, name: str) -> Any:
    field = flat.layout[name]
    kind = context.get_value_type(_field_type(field))
    if field.kind in (int, float):
        return builder.load(_word(builder, header, WORD(field.word), kind))
    if field.dtype is None:
        return _constant(builder, header, WORD(field.word), kind)
    parts = enumerate(kind.elements, field.word)
    return cgutils.pack_struct(builder, [_constant(builder, header, WORD(i), k) for i, k in parts])


@lower_setattr_generic(FlatType)
def _set_field(context: Any, builder: Any, sig: Any, args: Any, name: str) -> None:
    field = sig.args[0].layout[name]
    value = context.cast(builder, args[1], sig.args[1], _field_type(field))
    builder.store(value, _word(builder, args[0], WORD(field.word), value.type))


def _indexed(view: Any, index: Any) -> tuple[Any, Any] | None:
    """The types of the index and of what it selects."""
    if not isinstance(view, ViewType):
        return None
    if isinstance(index, types.BaseTuple):
        return (types.UniTuple(types.int64, 2), view.item) if view.shape == 2 else None
    return types.int64, view.item if view.shape == 1 else ViewType(view.stored, 1)


@infer_global(operator.getitem)
class GetItem(AbstractTemplate):
    def generic(self, args: Any, _: Any) -> Any:
        found = _indexed(*args)
        return found and signature(found[1], args[0], found[0])


@infer_global(operator.setitem)
class SetItem(AbstractTemplate):
    def generic(self, args: Any, _: Any) -> Any:
        found = _indexed(*args[:2])
        return found and signature(types.none, args[0], *found)


@type_callable(len)
def _type_len(_: Any) -> Any:
    return lambda view: types.int64 if isinstance(view, ViewType) else None


def _address(context: Any, builder: Any, view: ViewType, data: Any, offset: Any) -> Any:
    data = builder.bitcast(data, context.get_data_type(view.stored).as_pointer())
    return builder.gep(data, [offset], inbounds=True)


def _checked(context: Any, builder: Any, index: Any, size: Any) -> Any:
    if config.BOUNDSCHECK:
        with cgutils.if_unlikely(builder, builder.icmp_unsigned(">=", index, size)):
            context.call_conv.return_user_exc(builder, IndexError, ("out of bounds",))
    return index


def _item_address(context: Any, builder: Any, view: ViewType, value: Any, index: Any) -> Any:
    data, length, width = cgutils.unpack_tuple(builder, value, 3)
    if view.shape == 1:
        return _address(context, builder, view, data, _checked(context, builder, index, length))
    row, column = cgutils.unpack_tuple(builder, index, 2)
    offset = builder.mul(_checked(context, builder, row, length), width)
    offset = builder.add(offset, _checked(context, builder, column, width))
    return _address(context, builder, view, data, offset)


def _load(context: Any, builder: Any, view: ViewType, address: Any) -> Any:
    if isinstance(view.stored, types.Record):
        return address
    return context.cast(builder, builder.load(address), view.stored, view.item)


@lower_builtin(operator.getitem, ViewType, types.Any)
def _get_item(context: Any, builder: Any, sig: Any, args: Any) -> Any:
    view, (value, index) = sig.args[0], args
    if not isinstance(sig.return_type, ViewType):
        return _load(context, builder, view, _item_address(context, builder, view, value, index))
    data, length, third = cgutils.unpack_tuple(builder, value, 3)
    _checked(context, builder, index, length)
    if view.shape is Lists:
        starts = builder.inttoptr(third, WORD.as_pointer())
        start = _constant(builder, starts, index)
        size = builder.sub(_constant(builder, starts, builder.add(index, WORD(1))), start)
    else:
        start, size = builder.mul(index, third), third
    first = builder.bitcast(_address(context, builder, view, data, start), cgutils.voidptr_t)
    return cgutils.pack_struct(builder, [first, size, size])


@lower_builtin(operator.setitem, ViewType, types.Any, types.Any)
def _set_item(context: Any, builder: Any, sig: Any, args: Any) -> Any:
    view = sig.args[0]
    address = _item_address(context, builder, view, args[0], args[1])
    builder.store(context.cast(builder, args[2], view.item, view.stored), address)
    return context.get_dummy_value()


@lower_builtin(len, ViewType)
def _length(context: Any, builder: Any, sig: Any, args: Any) -> Any:
    return builder.extract_value(args[0], 1)


@lower_builtin("getiter", ViewType)
def _iterate(context: Any, builder: Any, sig: Any, args: Any) -> Any:
    cursor = context.make_helper(builder, sig.return_type)
    cursor.view, cursor.index = args[0], cgutils.alloca_once_value(builder, WORD(0))
    return cursor._getvalue()


@lower_builtin("iternext", CursorType)
@iternext_impl(RefType.UNTRACKED)
def _next(context: Any, builder: Any, sig: Any, args: Any, result: Any) -> None:
    view, cursor = sig.args[0].view, context.make_helper(builder, sig.args[0], args[0])
    index = builder.load(cursor.index)
    more = builder.icmp_signed("<", index, builder.extract_value(cursor.view, 1))
    result.set_valid(more)
    with builder.if_then(more):
        address = _address(context, builder, view, builder.extract_value(cursor.view, 0), index)
        result.yield_(_load(context, builder, view, address))
        builder.store(builder.add(index, WORD(1), flags=["nsw"]), cursor.index)


def _instruction(function: Any, emit: Any) -> None:
    type_callable(function)(lambda _: lambda mask: signature(types.int64, types.int64))
    lower_builtin(function, types.int64)(lambda _, builder, sig, args: emit(builder, args[0]))


def _stir(builder: Any, number: Any) -> Any:
    for factor in bits.STIRRERS:
        number = builder.mul(builder.xor(number, builder.lshr(number, WORD(32))), WORD(factor))
    return builder.lshr(number, WORD(32))


_instruction(bits.stir, _stir)
_instruction(bits.count, lambda builder, mask: builder.ctpop(mask))
_instruction(bits.lowest, lambda builder, mask: builder.cttz(mask, cgutils.false_bit))
_instruction(bits.past, lambda b, mask: b.sub(WORD(64), b.ctlz(mask, cgutils.false_bit)))


def signature_of(kernel: Kernel) -> Any:
    *arguments, result = map(numba_type, kernel.function.__annotations__.values())
    return signature(result, *arguments)


def assembly_of(kernel: Kernel) -> tuple[str, str]:
    """The kernel in LLVM's assembly, and the name that numba has given its function there."""
    try:
        (result,) = njit(signature_of(kernel), **_OPTIONS)(kernel.function).overloads.values()
    except Exception as error:  # numba does not always say where
        raise RuntimeError(f"{kernel.symbol}: {error}") from None
    return result.library.get_llvm_str(), result.fndesc.llvm_func_name


def declare(kernel: Kernel) -> None:
    """Let other kernels call this one by its symbol."""
    own = signature_of(kernel)

    @infer_global(kernel.function)
    class Call(ConcreteTemplate):
        cases = (own,)

    @lower_builtin(kernel.function, *own.args)
    def call(context: Any, builder: Any, _: Any, args: Any) -> Any:
        convention = context.call_conv
        kind = convention.get_function_type(own.return_type, own.args)
        callee = cgutils.get_or_insert_function(builder.module, kind, kernel.symbol)
        status, result = convention.call_function(builder, callee, own.return_type, own.args, args)
        if config.BOUNDSCHECK:
            with cgutils.if_unlikely(builder, status.is_error):
                convention.return_status_propagate(builder, status)
        return result
