"""A few lines of Python that repeat a page's result with `core`."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from boolflow.state.setup import Setup
from boolflow.state.sources import Example, Generated, Source, Typed, Uploaded, needs_of
from boolflow.state.view import View
from core.formats import decode
from core.formats.request import weighted_first
from core.problem import Problem

_LONGEST_EMBEDDED = 50_000
IMPORTS = """\
import sys

sys.path.append(sys.path.pop(0))  # so that a core.py beside this script does not hide boolflow's

import core

"""


def python_script(setup: Setup, instance: Any) -> str:
    assert setup.source is not None
    # An ambiguous input has its reading named, so that the script says which the page took.
    ambiguous = instance.other_formats
    source = replace(setup.source, format=instance.format) if ambiguous else setup.source
    problem = setup.view.problem
    defaults = {option.name: option.default for option in problem.options}
    changed = {name: value for name, value in setup.options.items() if value != defaults[name]}
    terminals = {"source": setup.source.source, "sink": setup.source.sink}
    given = arguments(changed | (_given(terminals) if "terminals" in problem.uses else {}))
    return (
        f"{IMPORTS}"
        f"instance = {_instance(source, setup.view)}\n"
        f"{method_loop(problem, setup.methods)}\n"
        f"    result = core.{problem.function_name}(instance, method{given})\n"
        "    print(result)\n"
    )


def method_loop(problem: Problem[Any], names: Sequence[str]) -> str:
    """Write the loop over these methods. `core` does not have a user's own."""
    ours = [name for name in names if problem.methods[name].origin is None]
    note = "  # Your own methods run with boolflow's option --with." * (len(ours) < len(names))
    return f"for method in {ours!r}:{note}"


def _instance(source: Source, view: View) -> str:
    reading = _given({"format": source.format, "form": view.form, "variables": source.variables})
    reading |= _given({"columns": source.columns, "direction": source.direction})
    _, kinds = needs_of(view)
    reading["kinds"] = weighted_first(kinds) if isinstance(source, Typed) else kinds
    match source:
        case Uploaded() if view.parses_bytes:
            is_short = len(source.content) <= _LONGEST_EMBEDDED
            return repr(source.content) if is_short else f"open({source.name!r}, 'rb').read()"
        case Uploaded() if (short := _short_text(source)) is not None:
            # The visitor may have no such file: it can come from a link or from another page.
            text, reading["name"] = short, source.name
        case Generated():
            values = _given({**dict(source.parameters), "seed": source.seed})
            return f"core.generate({source.family!r}{arguments(values)})"
        case Uploaded() if view.parse is None:
            return f"core.read({source.name!r}{arguments(reading)})"
        case Uploaded():
            return f"open({source.name!r}, encoding='utf-8-sig').read()"
        case Example():
            text, reading["name"] = source.sample.text, source.sample.file_name
        case Typed():
            text = source.text
    return _literal(text) if view.parse else f"core.parse({_literal(text)}{arguments(reading)})"


def _short_text(upload: Uploaded) -> str | None:
    if len(upload.content) > _LONGEST_EMBEDDED:
        return None
    text = decode(upload.content)
    return text if len(text) <= _LONGEST_EMBEDDED else None


def _given(values: dict[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in values.items() if value is not None}


def arguments(values: dict[str, Any]) -> str:
    """Write the values as keyword arguments, each after a comma."""
    written = {name: 'float("inf")' if v == math.inf else repr(v) for name, v in values.items()}
    return "".join(f", {name}={value}" for name, value in written.items())


def _literal(text: str) -> str:
    """Users' text as a triple-quoted string, which nothing in it can end."""
    escaped = (
        '\\"' if each == '"' else each if each in "'\n" else repr(each)[1:-1] for each in text
    )
    return '"""\\\n' + "".join(escaped) + '"""'
