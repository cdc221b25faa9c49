"""The sidebar's controls that every page has: the way of input, the methods and their options."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import streamlit as st

from boolflow.state.setup import Setup, within_app_limits
from boolflow.widgets.inputs import bound, parameter_grid, segments
from core.problem import Method


def mode_picker(key: str, modes: Sequence[str], mode: str, switch: Callable[[str], None]) -> None:
    with st.container(key="source-mode"):
        segments("Input", modes, width="stretch", **bound(f"{key}-mode", mode, switch))


def method_picker(
    key: str,
    methods: Mapping[str, Method[Any]],
    chosen: Sequence[str],
    choose: Callable[[list[str]], None],
) -> None:
    st.pills(
        "Methods",
        list(methods),
        selection_mode="multi",
        wrap=True,
        format_func=lambda name: methods[name].label,
        help="\n".join(f"- **{method.label}**: {method.summary}" for method in methods.values()),
        **bound(f"{key}-methods", list(chosen), choose),
    )


def option_inputs(setup: Setup) -> None:
    view = setup.view
    options = within_app_limits(view.problem.options)
    shown = [options.pop(name) for name in view.controls if name in options]

    def change(name: str, value: object) -> None:
        setup.options[name] = value

    parameter_grid(shown, view.key, setup.options, change)
    if options:
        # A closed box's controls would still be built, and hold up the page's first plot.
        more = st.expander("More options", key="more-options", on_change="rerun")
        if more.open:
            with more:
                parameter_grid(options.values(), view.key, setup.options, change)
