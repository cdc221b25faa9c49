"""An algorithm page's setup as JSON values, and back with every value checked."""

import base64
from dataclasses import asdict, replace
from typing import Any

from boolflow.sharing.envelope import entry
from boolflow.state.examples import samples
from boolflow.state.routes import Topics
from boolflow.state.setup import (
    APP_SECONDS,
    MOST_THREADS,
    TABS,
    LessonPlace,
    Setup,
    default_options,
)
from boolflow.state.sources import Example, Generated, Source, Typed, Uploaded
from core.errors import InputError
from core.formats import FORMATS
from core.generators import family_named
from core.limits import VARIABLES
from core.parameters import SEED, check_all

_CHOICES: dict[str, type] = {
    "format": str,
    "variables": int,
    "source": str,
    "sink": str,
    "columns": str,
    "direction": str,
}


def state_of(setup: Setup, step: int = 0) -> dict[str, Any]:
    assert setup.source is not None
    stage = {"stage": dict(setup.stage)} if setup.stage else {}
    return {
        "view": setup.view.key,
        "instance": source_state(setup.source),
        "methods": list(setup.methods),
        "options": dict(setup.options),
        "plot": setup.plot,
        "tab": setup.tab,
        "player": {"method": setup.method_to_step, "step": step, **stage},
        **({"draw": True} if setup.is_drawing else {}),
        **({"lesson": asdict(setup.lesson)} if setup.lesson != LessonPlace() else {}),
        **({"challenge": setup.challenge} if setup.challenge else {}),
        **({"present": True} if setup.presenting else {}),
    }


def setup_from(state: dict[str, Any], topics: Topics) -> Setup:
    key = entry(state, "view", str)
    if key not in topics.views:
        raise InputError(f"there is no page for {key[:40]!r}")
    view = topics.views[key]
    setup = Setup.opening(view)
    setup.use(source_from(entry(state, "instance", dict)))
    setup.choose_methods([view.problem.method(name).name for name in entry(state, "methods", list)])
    options = {**default_options(view), **entry(state, "options", dict)}
    setup.options = check_all(view.problem.options, options)
    APP_SECONDS.check(setup.options["time_limit"])
    if "workers" in setup.options:
        setup.options["workers"] = min(setup.options["workers"], MOST_THREADS)
    setup.draws = state.get("draw") is True
    setup.challenge = entry(state, "challenge", str, "")
    setup.plot = entry(state, "plot", str, "")
    setup.tab = tab if (tab := entry(state, "tab", str, "")) in TABS else TABS[0]
    player = entry(state, "player", dict, {})
    setup.stepped_method = entry(player, "method", str, "")
    setup.step = min(max(0, entry(player, "step", int, 0)), 2**31)
    stage = entry(player, "stage", dict, {})
    setup.stage = {name: entry(stage, name, str) for name in stage}
    place = entry(state, "lesson", dict, {})
    setup.lesson = LessonPlace(
        min(max(0, entry(place, "step", int, 0)), 2**31),
        entry(place, "title", str, ""),
        entry(place, "controls", str, None),
    )
    setup.presenting = state.get("present") is True
    return setup


def source_state(source: Source) -> dict[str, Any]:
    """Return a source as JSON. An example keeps its text, so it opens after the samples change."""
    state: dict[str, Any]
    match source:
        case Example():
            state = {"example": source.sample.file_name, "text": source.sample.text}
        case Typed():
            state = {"text": source.text}
        case Generated():
            state = {"family": source.family, "seed": source.seed}
            state["parameters"] = dict(source.parameters)
        case Uploaded():
            try:
                state = {"file": source.name, "text": source.content.decode()}
            except UnicodeDecodeError:
                state = {"file": source.name, "base64": base64.b64encode(source.content).decode()}
    choices = {name: getattr(source, name) for name in _CHOICES}
    return state | {name: value for name, value in choices.items() if value is not None}


def source_from(state: dict[str, Any]) -> Source:
    choices: dict[str, Any] = {
        name: entry(state, name, kind, None) for name, kind in _CHOICES.items()
    }
    if choices["format"] not in (None, *FORMATS):
        raise InputError(f'"format" must be one of {", ".join(FORMATS)}')
    if choices["variables"] is not None:
        VARIABLES.check(choices["variables"])
        choices["variables"] = max(0, choices["variables"])
    return replace(_plain_source(state), **choices)


def _plain_source(state: dict[str, Any]) -> Source:
    if "family" in state:
        family = family_named(entry(state, "family", str))
        values = check_all(family.parameters, entry(state, "parameters", dict))
        return Generated(family.name, tuple(values.items()), SEED.check(entry(state, "seed", int)))
    if "base64" in state:
        try:
            content = base64.b64decode(entry(state, "base64", str), validate=True)
        except ValueError:
            raise InputError("the file inside is damaged") from None
        return Uploaded(entry(state, "file", str), content)
    text = entry(state, "text", str)
    if "file" in state:
        return Uploaded(entry(state, "file", str), text.encode())
    if "example" not in state:
        return Typed(text)
    for sample in samples("*"):
        if (sample.file_name, sample.text) == (state["example"], text):
            return Example(sample)
    return Uploaded(entry(state, "example", str), text.encode())
