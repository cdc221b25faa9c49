import json
import os
import sys
from pathlib import Path

import pytest
from click.testing import CliRunner
from hypothesis import HealthCheck, settings

from boolflow.cli import main

# What runs as Python before it is compiled has tests of its own.
os.environ["BOOLFLOW_ALWAYS_COMPILE"] = "1"

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")

# These start browsers, servers or other processes, or search for long.
SLOW = (
    "benchmarks",
    "browser",
    "boolflow/challenges",
    "boolflow/cli",
    "boolflow/compare",
    "boolflow/export",
    "boolflow/lectures",
    "boolflow/lessons",
    "boolflow/notebook",
    "boolflow/site",
    "boolflow/slides",
    "boolflow/test_textbook.py",
    "boolflow/topics/answer_keys",
    "boolflow/topics/test_bare_methods.py",
    "boolflow/topics/test_every_page.py",
    "boolflow/topics/test_own_methods.py",
    "boolflow/topics/test_questions.py",
    "boolflow/worksheets",
    "core/custom",
    "core/engines",
    "core/experiments",
    "core/formats/test_every_form.py",
    "core/formats/test_round_trips.py",
    "core/formats/test_slips.py",
    "core/test_jit.py",
    "core/worst",
    "test_start_up.py",
)


def pytest_addoption(parser):
    parser.addoption("--quick", action="store_true", help="leave out the slow tests")


def pytest_ignore_collect(collection_path, config):
    is_slow = any(collection_path == Path(__file__).parent / each for each in SLOW)
    return (is_slow and config.getoption("--quick")) or None


@pytest.fixture(autouse=True)
def _own_main_module(monkeypatch):
    """Streamlit leaves a page in `__main__`, and a process spawned later would run it."""
    monkeypatch.setitem(sys.modules, "__main__", sys.modules["__main__"])


@pytest.fixture
def cli():
    """`cli("count", "-", input=text)` runs a command in this process and gives Click's result."""

    def run(*arguments, input=None):
        return CliRunner().invoke(main, list(map(str, arguments)), input, catch_exceptions=False)

    return run


@pytest.fixture
def cli_json(cli):
    """`cli_json("count", text, "--seed", 1)` gives the JSON answer for that text."""
    return lambda command, text, *flags: json.loads(
        cli(command, "-", "--json", *flags, input=text).stdout
    )
