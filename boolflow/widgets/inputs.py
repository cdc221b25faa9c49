"""Widgets that show a value kept elsewhere and report changes to it."""

import math
from collections.abc import Callable, Collection, Iterable, Mapping
from functools import partial
from typing import Any

import streamlit as st

from core.generators.family import Family
from core.parameters import Parameter

_GREATEST_IN_BROWSER = 2**53 - 1
_UNSET = object()


def reporting(key: str, on_change: Callable[[Any], None]) -> dict[str, Any]:
    """Return arguments that make a widget report each new value.

    A request for a frame can carry the value of a widget that has just left the page. Streamlit
    takes that for a change, which would undo the click that removed the widget.
    """
    last = st.session_state.get(key)

    def report() -> None:
        nonlocal last
        if (given := st.session_state.get(key, last)) != last:
            on_change(last := given)

    return {"key": key, "on_change": report}


def bound(
    key: str, value: Any, on_change: Callable[[Any], None], *, optional: bool = False
) -> dict[str, Any]:
    """Return arguments that make a widget show `value`; its own state would be lost with the page.

    The value is sent in every run. A widget that mounts late would otherwise miss it, show its
    default, and report that as a change. Unless `optional`, emptying it brings the value back.
    """
    st.session_state[key] = value
    return reporting(key, on_change if optional else partial(_unless_empty, on_change))


def bound_in_fragment(key: str, value: Any, on_change: Callable[[Any], None]) -> dict[str, Any]:
    """Bind a widget in a fragment.

    A change reruns the whole page, so that the address learns of it.
    """

    def report(given: Any) -> None:
        on_change(given)
        st.rerun()

    return bound(key, value, report)


def bound_box(key: str, value: Any, on_change: Callable[[Any], None]) -> dict[str, Any]:
    """Bind a box that is typed in, where sending the value again would undo the typing."""
    if st.session_state.get(key, _UNSET) != value:
        st.session_state[key] = value
    return reporting(key, partial(_unless_empty, on_change)) | {"value": value}


def _unless_empty(on_change: Callable[[Any], None], given: Any) -> None:
    if given is not None:
        on_change(given)


def segments(label: str, words: Mapping[str, str] | Iterable[str], **rest: Any) -> Any:
    """Draw a row of choices, of which one is always on. Only screen readers get the label."""
    named = words if isinstance(words, Mapping) else {each: each for each in words}
    look: dict[str, Any] = {"required": True, "label_visibility": "collapsed"}
    return st.segmented_control(label, named, format_func=named.__getitem__, **look | rest)


def dropdown(label: str, words: Mapping[Any, str], *, labelled: bool = True, **rest: Any) -> None:
    """Draw a list to choose from, given the words for each value."""
    rest["label_visibility"] = "visible" if labelled else "collapsed"
    st.selectbox(label, words, format_func=words.__getitem__, **rest)


def labels_of(names: Iterable[str], record: Callable[[str], Any]) -> dict[str, str]:
    """Return the label of each name's record, such as a method or a family."""
    return {name: record(name).label for name in names}


def parameter_input(
    parameter: Parameter, key: str, value: Any, on_change: Callable[[Any], None]
) -> None:
    def report(given: Any) -> None:
        on_change(parameter.check(given))

    if parameter.type in (bool, str):
        shared = bound(key, value, report, optional=parameter.default is None)
    elif parameter.default is None:
        # Only a box whose own default is empty can be cleared.
        shared = bound(key, value, report, optional=True) | {"value": None}
    else:
        shared = bound_box(key, value, report)
    shared["help"] = parameter.help or None
    if parameter.type is bool:
        st.toggle(parameter.label, **shared)
    elif parameter.type is str:
        labels: dict[Any, str] = {None: "Automatic"} if parameter.default is None else {}
        labels.update(parameter.choices)
        dropdown(parameter.label, labels, placeholder="Automatic", **shared)
    else:
        st.number_input(
            parameter.label,
            min_value=_bound_for_browser(parameter, parameter.low),
            max_value=_bound_for_browser(parameter, parameter.high),
            step=parameter.type(parameter.step or (1 if parameter.type is int else 0.01)),
            format="%g" if parameter.type is float else None,
            placeholder="automatic" if parameter.default is None else None,
            **shared,
        )


def _bound_for_browser(parameter: Parameter, bound: float) -> Any:
    if math.isinf(bound):
        return None
    return parameter.type(max(-_GREATEST_IN_BROWSER, min(bound, _GREATEST_IN_BROWSER)))


def parameter_grid(
    parameters: Iterable[Parameter],
    prefix: str,
    values: Mapping[str, Any],
    on_change: Callable[[str, Any], None],
    idle: Mapping[str, str] | None = None,
) -> None:
    """Draw numbers two to a row, and each switch or choice on a row of its own.

    A parameter without a value shows its default.
    `idle` has a reason for each parameter that would have no effect.
    """
    free: list[Any] = []
    for parameter in parameters:
        if parameter.type in (bool, str):
            place, free = st.container(), []
        else:
            free = free or list(st.columns(2, gap="xsmall", vertical_alignment="bottom"))
            place = free.pop(0)
        with place:
            key, report = f"{prefix}-{parameter.name}", partial(on_change, parameter.name)
            if idle and (reason := idle.get(parameter.name)):
                st.text_input(parameter.label, placeholder=reason, disabled=True, key=f"{key}-idle")
            else:
                value = values.get(parameter.name, parameter.default)
                parameter_input(parameter, key, value, report)


def overridden(
    family: Family, values: Mapping[str, Any], varied: Collection[str] = ()
) -> dict[str, str]:
    """Return the generator's parameters that another one overrides. A varied one never is."""
    idle = {}
    for name, decider in family.deciders.items():
        if values[decider.name] is not None:
            idle[name] = f"from {decider.name}"
        elif name in varied:
            idle[decider.name] = f"{name} varies"
    return idle
