"""Asking the processor for a row early: on a large network most reads miss the cache."""

from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic, overload


def prefetch(table, row):  # type: ignore[no-untyped-def]
    """Only a hint: it reads nothing, and does nothing when uncompiled."""


@intrinsic
def _llvm_prefetch(_typing: Any, table: Any, row: Any) -> Any:
    def emit(context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        start = context.make_array(table)(context, builder, arguments[0]).data
        address = builder.bitcast(builder.gep(start, [arguments[1]]), cgutils.voidptr_t)
        word = ir.IntType(32)
        signature = ir.FunctionType(ir.VoidType(), [address.type, word, word, word])
        hint = cgutils.get_or_insert_function(builder.module, signature, "llvm.prefetch.p0")
        for_reading, keep_in_every_cache, data = word(0), word(3), word(1)
        builder.call(hint, [address, for_reading, keep_in_every_cache, data])
        return context.get_dummy_value()

    return types.void(table, types.int64), emit


@overload(prefetch, inline="always")
def _compiled_prefetch(table, row):  # type: ignore[no-untyped-def]
    return lambda table, row: _llvm_prefetch(table, row)
