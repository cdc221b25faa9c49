"""How this family's kernels are compiled.

They allocate nothing, so Numba's reference counting is off: on tuples of arrays it would take
nearly all the time. Helpers are inlined and get no Python entry, which shortens compiling.
"""

from numba import njit
from numba.extending import register_jitable

kernel = njit(cache=True, nogil=True, _nrt=False)
helper = register_jitable(_nrt=False, forceinline=True)
