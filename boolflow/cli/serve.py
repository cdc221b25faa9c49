"""Starting the app."""

import signal
from contextlib import suppress
from pathlib import Path

import click
from streamlit.web.cli import main as streamlit

from boolflow.cli.interruption import handling_signals
from boolflow.state.own_files import OWN_FILES
from boolflow.state.paths import APP_ROOT
from core.errors import InputError


def serve(port: int | None, host: str, open_browser: bool, files: tuple[Path, ...] = ()) -> None:
    try:
        OWN_FILES.watch(files)
    except InputError as error:
        # It needs NumPy and the readers, which would delay the opening of the port.
        from boolflow.words import text

        raise click.UsageError(text.terminal(str(error))) from None
    flags = [f"--server.address={host}", f"--server.headless={not open_browser}"]
    if port is not None:
        flags.append(f"--server.port={port}")
    # Ctrl-C is how a server is meant to end.
    with suppress(click.Abort), handling_signals(signal.default_int_handler):
        streamlit(["run", str(APP_ROOT / "app.py"), *flags], standalone_mode=False)
