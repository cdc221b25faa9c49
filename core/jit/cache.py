"""Numba's disk cache, keyed on all the source that a kernel can use.

Numba looks only at a kernel's own file, so it would keep the old code of a helper in another.
"""

import hashlib
import re
import warnings
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

from numba.core.caching import CompileResultCacheImpl, FunctionCache

_ROOT = Path(__file__).parents[2]
_IMPORT = re.compile(rb"^from (core[\w.]*) import (\([^)]*\)|.*)", re.MULTILINE)


class _Names(CompileResultCacheImpl):
    """The key is in the files' name: an old index may name classes that cannot be unpickled."""

    def __init__(self, function: Callable[..., Any]) -> None:
        self._key = _key_of(Path(function.__code__.co_filename))
        super().__init__(function)

    def get_filename_base(self, name: str, flags: str) -> str:
        self.any_version = f"{name}-*.nb[ic]"
        self.this_version = f"{name}-{self._key}"
        return super().get_filename_base(self.this_version, flags)


class KernelCache(FunctionCache):
    _impl_class = _Names

    @property
    def is_filled(self) -> bool:
        return Path(self.cache_path, f"{self._impl.filename_base}.1.nbc").exists()

    def save_overload(self, signature: Any, compiled: Any) -> None:
        try:
            super().save_overload(signature, compiled)
        except OSError:
            _say_that_nothing_is_kept()
        for file in Path(self.cache_path).glob(self._impl.any_version):
            if not file.name.startswith(self._impl.this_version):
                with suppress(OSError):
                    file.unlink()


def cache_for(function: Callable[..., Any]) -> KernelCache | None:
    try:
        return KernelCache(function)
    except RuntimeError:
        _say_that_nothing_is_kept()
        return None


@cache
def _say_that_nothing_is_kept() -> None:
    warnings.warn(
        "No folder for compiled code can be written, so it is compiled in memory at every start. "
        "Set NUMBA_CACHE_DIR to a folder of your own to keep it.",
        stacklevel=1,
    )


@cache
def _key_of(file: Path) -> str:
    """Return a hash of this file and of all that it imports from `core`, directly or not."""
    files = [file]
    for each in files:
        files.extend(other for other in _read(each)[1] if other not in files)
    return hashlib.sha256(b"".join(_read(each)[0] for each in files)).hexdigest()[:16]


@cache
def _read(file: Path) -> tuple[bytes, tuple[Path, ...]]:
    source = file.read_bytes()
    return hashlib.sha256(source).digest(), tuple(dict.fromkeys(_imported_files(source)))


def _imported_files(source: bytes) -> Iterator[Path]:
    for module, names in _IMPORT.findall(source):
        path = _ROOT.joinpath(*module.decode().split("."))
        candidates = [path.with_suffix(".py"), path / "__init__.py"]
        candidates += [path / f"{name}.py" for name in re.findall(r"\w+", names.decode())]
        yield from filter(Path.is_file, candidates)
