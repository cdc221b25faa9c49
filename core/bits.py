"""Single processor instructions, for kernels."""

from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic, overload

from core.jit import helper
from core.jit.uncompiled import in_python, wraps_around


@in_python(lambda word: int(word).bit_count())
@intrinsic
def popcount(_context: Any, _word: Any) -> Any:
    """Return the number of bits set."""

    def generate(_context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        return builder.ctpop(arguments[0])

    return types.int64(types.uint64), generate


@in_python(lambda word: (int(word) & -int(word) or 2**64).bit_length() - 1)
@intrinsic
def lowest_bit(_context: Any, _word: Any) -> Any:
    """Return the index of the lowest bit set, or 64 if none is."""

    def generate(_context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        return builder.cttz(arguments[0], ir.Constant(ir.IntType(1), 0))

    return types.int64(types.uint64), generate


@helper
@wraps_around
def without_lowest_bit(word: np.uint64) -> np.uint64:
    """Clear the lowest bit set. Subtracting 1 borrows through just that bit."""
    return word & (word - np.uint64(1))


def prefetch(table, row):  # type: ignore[no-untyped-def]
    """Ask the processor to fetch a row into its cache early. Uncompiled, this does nothing."""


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
