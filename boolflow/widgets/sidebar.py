"""The lower sidebar: methods and their options."""

from dataclasses import replace

import streamlit as st

from boolflow.setup import LONGEST_TIME_LIMIT, Setup
from boolflow.widgets.inputs import bound, parameter_grid


def method_picker(setup: Setup) -> None:
    methods = setup.view.problem.methods
    st.pills(
        "Methods",
        list(methods),
        selection_mode="multi",
        wrap=True,
        format_func=lambda name: methods[name].label,
        help="\n".join(f"- **{method.label}**: {method.guarantee}" for method in methods.values()),
        **bound(f"{setup.view.key}-methods", list(setup.methods), setup.choose_methods),
    )


def option_inputs(setup: Setup) -> None:
    view = setup.view
    options = {option.name: option for option in view.problem.options}
    options["time_limit"] = replace(options["time_limit"], high=LONGEST_TIME_LIMIT)
    shown = [options.pop(name) for name in view.controls if name in options]

    def change(name: str, value: object) -> None:
        setup.options[name] = value

    parameter_grid(shown, view.key, setup.options, change)
    if options:
        with st.expander("More options"):
            parameter_grid(options.values(), view.key, setup.options, change)
