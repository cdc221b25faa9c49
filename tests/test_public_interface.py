"""What users may rely on: it is documented, and nothing of it goes away."""

import dataclasses
import inspect
import json
import re
from pathlib import Path

import pytest

import boolflow
import core
from boolflow.cli import main
from boolflow.cli.purposes import COMMANDS
from boolflow.state.routes import LECTURE
from boolflow.topics.table import TOPICS
from core.formats import FORMATS, TABLE
from core.generators import families
from core.registry import PROBLEM_NAMES, problem_named
from core.run import Result

ROOT = Path(__file__).parent.parent
DOCS = "\n".join(page.read_text(encoding="utf-8") for page in (ROOT / "docs").rglob("*.md"))


def public_interface():
    """Each part, with the names it offers."""
    parts = {
        "core": core.__all__,
        "routes": [f"/{route.path}" for route in (*TOPICS.routes, LECTURE)],
    }
    parts["boolflow package"] = boolflow.__all__
    parts["formats"] = list(FORMATS)
    for name in core.__all__:
        member = getattr(core, name)
        if inspect.isfunction(member):
            parts[f"core.{name}"] = list(inspect.signature(member).parameters)
        elif issubclass(member, Result):
            parts[f"core.{name}"] = [
                field.name for field in dataclasses.fields(member) if field.name != "details"
            ]
    commands = {name: main.get_command(None, name) for name in COMMANDS}
    for name, command in {"": main, **commands}.items():
        flags = (flag for parameter in command.params for flag in parameter.opts)
        parts[f"boolflow {name}".strip()] = [flag for flag in flags if flag.startswith("--")]
    parts |= {f"methods of {name}": list(problem_named(name).methods) for name in PROBLEM_NAMES}
    for name, family in families().items():
        parts[f"family {name}"] = [name, *(parameter.name for parameter in family.parameters)]
    return parts


def test_nothing_released_has_gone_and_additions_are_recorded():
    """Only ever add to the fixture: users' programs depend on each entry."""
    released = json.loads((ROOT / "tests" / "fixtures" / "public-interface.json").read_text())
    assert public_interface() == released


def test_the_manuals_table_of_formats_follows_the_table_in_the_code():
    manual = (ROOT / "docs" / "formats.md").read_text(encoding="utf-8")
    rows = re.findall(r"(?m)^\| (`[^|]*`) \|[^|]*\|( yes[^|]*| )\|$", manual)
    listed = {
        name: bool(written.strip())
        for names, written in rows
        for name in re.findall(r"`(\w+)`", names)
    }
    assert listed == {name: row.write is not None for name, row in TABLE.items()}


def test_a_wrong_kind_is_sent_to_the_commands_that_take_it():
    with pytest.raises(core.InputError, match=r"; use count or layers or maxsat or walk$"):
        problem_named("flow").start(core.parse("p cnf 1 1\n1 0"))


def test_all_of_it_is_documented():
    missing = [
        (part, name)
        for part, names in public_interface().items()
        for name in names
        if not re.search(rf"(?<![\w-]){re.escape(name)}(?![\w-])", DOCS)
    ]
    assert missing == []


def test_links_between_the_docs_lead_somewhere():
    for page in (ROOT / "README.md", *(ROOT / "docs").rglob("*.md")):
        prose = re.sub(r"```.*?```|`[^`\n]*`", "", page.read_text(encoding="utf-8"), flags=re.S)
        for target in re.findall(r"\]\((?!https?:)([^)#]+)", prose):
            assert (page.parent / target).exists(), f"{page.name} links to {target}"
