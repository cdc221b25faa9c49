"""A Python process that cannot outlive this one, on any system and however this one ends.

The child cannot watch for that itself. A solver that holds the interpreter lock would starve a
thread, and on Windows a thread that reads standard input hangs the import of NumPy and SciPy
(numpy/numpy#24290). So a second, bare interpreter waits for our end of a pipe to close.
"""

import os
import subprocess
import sys
from contextlib import suppress
from pathlib import Path
from typing import IO, cast

_WATCHDOG = "import os, sys; os.read(0, 1); os.kill(int(sys.argv[1]), 9)"


class Process:
    """A running `python -m module`, with a pipe each way."""

    def __init__(self, module: str) -> None:
        self._child = _start(["-P", "-m", module], subprocess.PIPE)
        try:
            self._watchdog = _start(["-I", "-S", "-c", _WATCHDOG, str(self._child.pid)], None)
        except BaseException:
            with self._child:
                self._child.kill()
            raise
        self.input = cast(IO[bytes], self._child.stdin)
        self.output = cast(IO[bytes], self._child.stdout)

    def end(self) -> None:
        # The watchdog goes first, while the child's id cannot yet belong to another process.
        for process in (self._watchdog, self._child):
            process.kill()
            process.wait()

    def close(self) -> None:
        """Close the pipes, once `end` has been called."""
        for pipe in (self.input, self.output, cast(IO[bytes], self._watchdog.stdin)):
            with suppress(OSError):
                pipe.close()


def _start(arguments: list[str], output: int | None) -> "subprocess.Popen[bytes]":
    # Imports pass over entries that are not strings. Ours may have come from the working folder.
    folders = [folder for folder in sys.path if folder and isinstance(folder, str)]
    folders.append(str(Path(__file__).parents[2]))
    # In a group of its own, it is spared the Ctrl-C that this process may want to wind up after.
    if sys.platform == "win32":
        flags, group = subprocess.CREATE_NEW_PROCESS_GROUP | subprocess.CREATE_NO_WINDOW, None
    else:
        flags, group = 0, 0
    return subprocess.Popen(
        [sys.executable, *arguments],
        stdin=subprocess.PIPE,
        stdout=subprocess.DEVNULL if output is None else output,
        stderr=subprocess.DEVNULL,
        env={**os.environ, "PYTHONPATH": os.pathsep.join(folders)},
        creationflags=flags,
        process_group=group,
    )
