"""Starting the app."""

from streamlit.web.cli import main as streamlit

from boolflow.paths import APP_ROOT


def serve(port: int | None, host: str, open_browser: bool) -> None:
    flags = [f"--server.address={host}", f"--server.headless={not open_browser}"]
    if port is not None:
        flags.append(f"--server.port={port}")
    streamlit(["run", str(APP_ROOT / "app.py"), *flags], prog_name="streamlit")
