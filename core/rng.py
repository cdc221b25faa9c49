"""Random bits for kernels: wyrand, whose whole state is one word.

Each trial, block or try takes its own `stream(seed, index)`, so a result does not depend on how
the work was sliced or shared out. The state travels by value, which keeps it in a register:

    state, bits = next_word(state)
"""

from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.extending import intrinsic

from core.jit import kernel
from core.jit.uncompiled import in_python, wraps_around

_STEP = np.uint64(0xA0761D6478BD642F)
_MIX = np.uint64(0xE7037ED1A0B428DB)
_GOLDEN = np.uint64(0x9E3779B97F4A7C15)


@in_python(lambda left, right: np.uint64(int(left) * int(right) >> 64))
@intrinsic
def _high_product(_context: Any, _left: Any, _right: Any) -> Any:
    """Return the upper 64 bits of a 128-bit product."""

    def generate(_context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        wide = ir.IntType(128)
        product = builder.mul(*(builder.zext(argument, wide) for argument in arguments))
        return builder.trunc(builder.lshr(product, ir.Constant(wide, 64)), ir.IntType(64))

    return types.uint64(types.uint64, types.uint64), generate


@kernel
@wraps_around
def _scramble(word: np.uint64) -> np.uint64:
    word = (word ^ (word >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    word = (word ^ (word >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return word ^ (word >> np.uint64(31))


@kernel
@wraps_around
def stream(seed: int, index: int) -> np.uint64:
    """Return the first state of a seed's index-th stream."""
    return _scramble(_scramble(np.uint64(seed) + _GOLDEN) + np.uint64(index) * _GOLDEN)


@kernel
@wraps_around
def word_at(state: np.uint64, place: int) -> np.uint64:
    """Return a word of SplitMix64, which fills arrays in vector code as wyrand cannot."""
    return _scramble(state + np.uint64(place) * _GOLDEN)


@kernel
@wraps_around
def next_word(state: np.uint64) -> tuple[np.uint64, np.uint64]:
    state = np.uint64(state) + _STEP
    return state, _high_product(state, state ^ _MIX) ^ (state * (state ^ _MIX))


@kernel
def next_below(state: np.uint64, bound: int) -> tuple[np.uint64, np.int64]:
    """Draw a uniform integer in 0…bound-1, to within bound/2⁶⁴."""
    state, word = next_word(state)
    return state, np.int64(_high_product(word, np.uint64(bound)))


@kernel
def next_uniform(state: np.uint64) -> tuple[np.uint64, float]:
    """Draw a uniform float in [0, 1)."""
    state, word = next_word(state)
    return state, float(np.int64(word >> np.uint64(11))) * 2.0**-53
