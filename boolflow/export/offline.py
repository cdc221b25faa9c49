"""A page's result with its player, or an exercise alone, as one HTML file."""

from collections.abc import Mapping, Sequence
from dataclasses import astuple
from typing import Any

from boolflow.export.web_page import Section, web_page
from boolflow.player.payload import Packed, pack, payload
from boolflow.player.standalone import player_html
from boolflow.state.outcome import Exhibit, Outcome, exhibits
from boolflow.state.variants import variant
from boolflow.state.view import View
from boolflow.words import text

# A file has no server to ask for "another like this", so it carries a few, unless they are long.
_MOST_VARIANTS, _MOST_STEPS = 4, 5000


def offline_page(
    title: str,
    view: View,
    outcome: Outcome[Any, Any],
    methods: Sequence[str],
    on_screen: list[Exhibit],
) -> str:
    shown = {exhibit.label: exhibit for exhibit in (*exhibits(view.plots, outcome), *on_screen)}
    facts = [astuple(fact) for fact in view.facts(outcome)]
    sections = [Section(text.capitalised(text.sizes(outcome.instance)), facts, [*shown.values()])]
    if html := _player(view, outcome.instance, methods, outcome.options, {}):
        labels = " beside ".join(view.problem.methods[method].label for method in methods)
        sections.append(Section(f"Step through: {labels}", html=html))
    return web_page(title, sections)


def offline_exercise(
    title: str, view: View, instance: Any, method: str, options: Mapping[str, Any]
) -> str:
    """Without the facts and plots, which would give the answer away."""
    html = _player(view, instance, [method], options, {"practise": "0"})
    heading = f"Practise: {view.problem.methods[method].label}"
    return web_page(title, [Section(heading, html=html)])


def _player(
    view: View,
    instance: Any,
    methods: Sequence[str],
    options: Mapping[str, Any],
    stage: Mapping[str, str],
) -> str:
    def packed(method: str, number: int = 0) -> Packed | None:
        changed, its_options = variant(instance, options, number)
        trace = view.trace_or_reason(changed, method, its_options)
        return None if isinstance(trace, str) else pack(trace)

    first, *beside = map(packed, methods)
    if first is None:
        return ""
    variants: dict[int, Packed] = {}
    steps = first.steps
    while steps < _MOST_STEPS and len(variants) < _MOST_VARIANTS:
        if (further := packed(methods[0], len(variants) + 1)) is None:
            break
        variants[len(variants) + 1] = further
        steps += further.steps
    return player_html(payload([first, *filter(None, beside)], 0, stage, variants))
