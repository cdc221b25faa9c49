import subprocess
import sys

import pytest


def packages_loaded_by(script):
    listing = "\nimport sys; print(*{name.partition('.')[0] for name in sys.modules})"
    done = subprocess.run([sys.executable, "-c", script + listing], capture_output=True, check=True)
    return set(done.stdout.decode().split())


@pytest.mark.parametrize("script", ["import core", "import boolflow.cli"])
def test_the_entry_points_load_nothing_heavy(script):
    assert not packages_loaded_by(script) & {"numpy", "numba", "streamlit"}


@pytest.mark.parametrize("command", ["info", "count", "flow", "generate", "sweep"])
def test_a_command_loads_no_page_and_no_plot(command):
    script = f"from boolflow.cli import main; main.get_command(None, {command!r})"
    assert not packages_loaded_by(script) & {"streamlit", "plotly", "openpyxl", "pandas", "ortools"}


def test_the_server_opens_its_port_before_it_loads_the_algorithms():
    script = "import boolflow.cli.serve, boolflow.site.warmup"
    assert not packages_loaded_by(script) & {"numpy", "numba"}
