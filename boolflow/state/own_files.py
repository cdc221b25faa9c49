"""The files named by `boolflow --with`, which are read again when they are saved.

Only the command line sets them. Nothing that a visitor sends can name a file or give code.
"""

import threading
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

from core.errors import InputError

if TYPE_CHECKING:
    from core.custom.functions import UserFunction


class OwnFiles:
    """`version` counts the readings. If the last one failed, `error` says why, and the methods of
    the one before it stay."""

    def __init__(self) -> None:
        self.paths: tuple[Path, ...] = ()
        self.version, self.error = 0, ""
        self._users: list[UserFunction] = []
        self._contents: list[bytes | None] = []
        self._lock = threading.Lock()

    def watch(self, paths: Iterable[Path]) -> None:
        self.paths = tuple(path.absolute() for path in paths)
        self.refresh()
        if self.error:
            raise InputError(self.error)

    def refresh(self) -> int:
        """Read the files again if they have changed, and return the version."""
        with self._lock:
            if (contents := list(map(_content, self.paths))) == self._contents:
                return self.version
            from core.custom.records import register, unregister
            from core.custom.running import read_files

            self._contents, self.version = contents, self.version + 1
            try:
                users, self.error = read_files(self.paths), ""
            except InputError as error:
                self.error = str(error)
                return self.version
            for user in users:
                register(user)
            # A method that is still there has been replaced, and so keeps its place and colour.
            unregister(user for user in self._users if user not in users)
            self._users = users
            return self.version


def _content(path: Path) -> bytes | None:
    try:
        return path.read_bytes()
    except OSError:
        return None


OWN_FILES = OwnFiles()
