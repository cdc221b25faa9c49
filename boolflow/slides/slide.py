"""The slides of text, of a plot and of the player. `browser-types/slides.d.ts` gives their shape.

A slide is JSON values. Entries whose names end in `html` come from `markup`, and the browser shows
all others as text.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import astuple
from typing import Any

from boolflow.player.payload import Packed, pack, payload
from boolflow.slides.markup import markup
from boolflow.state.outcome import Exhibit
from boolflow.state.variants import variant
from boolflow.state.view import Fact, View

Slide = dict[str, Any]

# A file has no server to ask for "another like this", so it carries a few, unless they are long.
_MOST_VARIANTS, _MOST_STEPS = 4, 5000


def text_slide(title: str, markdown: str = "") -> Slide:
    """Return a slide of Markdown with formulas, under a title in plain text."""
    return {"kind": "text", "title": title, "html": markup(markdown)}


def plot_slide(exhibit: Exhibit, facts: Iterable[Fact] = (), reading: str = "") -> Slide:
    """Return a slide of a plot, with facts above it and a reading in Markdown under it."""
    return {
        "kind": "plot",
        "title": exhibit.label,
        "description": exhibit.description,
        "facts": [astuple(fact) for fact in facts],
        "frame": {"figure": exhibit.figure.to_json(), "readingHtml": markup(reading)},
    }


def player_slide(
    view: View,
    instance: Any,
    methods: Sequence[str],
    options: Mapping[str, Any],
    step: int = 0,
    stage: Mapping[str, str] | None = None,
) -> Slide:
    """Return a slide that plays one method or two. If there are no steps, its text says why."""
    stage = {name: value for name, value in (stage or {}).items() if name != "present"}
    labels = " beside ".join(view.problem.methods[method].label for method in methods)
    title = f"{'Practise' if 'practise' in stage else 'Step through'}: {labels}"

    def packed(method: str, number: int = 0) -> Packed | str:
        changed, its_options = variant(instance, options, number, view.vary)
        trace = view.trace_or_reason(changed, method, its_options)
        return trace if isinstance(trace, str) else pack(trace)

    first, *beside = map(packed, methods)
    if isinstance(first, str):
        return text_slide(title, first)
    variants: dict[int, Packed] = {}
    steps = first.steps
    while steps < _MOST_STEPS and len(variants) < _MOST_VARIANTS:
        if isinstance(further := packed(methods[0], len(variants) + 1), str):
            break
        variants[len(variants) + 1] = further
        steps += further.steps
    # An exercise that a page's server made may lie beyond those few.
    number = stage.get("practise", "0")
    if number.isdecimal() and len(number) < 10 and int(number) > len(variants):
        if isinstance(further := packed(methods[0], int(number)), Packed):
            variants[int(number)] = further
        else:
            stage["practise"] = "0"
    traces = [first, *(each for each in beside if isinstance(each, Packed))]
    return {"kind": "player", "title": title, "payload": payload(traces, step, stage, variants)}
