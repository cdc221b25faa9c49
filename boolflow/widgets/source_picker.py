"""The top of the sidebar: Example | Type | Generate | Upload, and the choices a reading leaves."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from boolflow.state.examples import samples
from boolflow.state.setup import Setup, default_generated
from boolflow.state.sources import DRAW, Example, Generated, Source, Typed, Uploaded, is_same_file
from boolflow.widgets.inputs import (
    bound,
    bound_box,
    dropdown,
    labels_of,
    overridden,
    parameter_grid,
    parameter_input,
)
from boolflow.widgets.problems import show_error, warning_words
from boolflow.widgets.sidebar import mode_picker
from boolflow.widgets.upload import upload_box
from boolflow.widgets.visitor import visitor
from boolflow.words import summary, text
from core import limits
from core.errors import InputError
from core.formats.table import label_beside
from core.formula import Formula
from core.generators import family_named
from core.graph import Graph
from core.parameters import SEED, Parameter

_MOST_VERTICES_LISTED = 2_000
_MOST_COMPLAINTS = 3
_ROOM_FOR_FORMULA = 50
_INSTANCE_SEED = replace(SEED, label="Instance seed", help="The same seed gives the same instance.")
_VARIABLES = Parameter(
    "variables",
    "Variables n",
    int,
    None,
    low=0,
    high=limits.VARIABLES.most,
    help="Raise n to count over variables that the formula does not mention.",
)


def choose(setup: Setup, source: Source) -> None:
    """Use a source that the visitor chose. Once read, it follows them to other pages."""
    setup.use(source)
    visitor().chosen = source


def source_picker(setup: Setup) -> Any:
    """Show the input's controls. Return the instance, its InputError, or None if there is none."""

    def switch(mode: str) -> None:
        setup.draws = mode == DRAW
        setup.mode, setup.step = Typed.mode if setup.draws else mode, 0
        # Opening the box on its stock text is no choice of an instance.
        if setup.source not in (None, Typed(setup.view.typed_example)):
            choose(setup, setup.sources[setup.mode])

    drawing = [DRAW] * setup.view.takes("graph")
    generating = [Generated.mode] * (Generated.mode in setup.sources)
    modes = (Example.mode, Typed.mode, *drawing, *generating, Uploaded.mode)
    mode_picker(setup.view.key, modes, DRAW if setup.is_drawing else setup.mode, switch)
    match source := setup.source:
        case Example():
            _example(setup, source)
        case Typed():
            _typed(setup, source)
        case Generated():
            _generated(setup, source)
        case _:
            _uploaded(setup, source)
    if source is None:
        return None
    _offer_displaced(setup, source)
    with st.spinner("Reading…"):
        instance = visitor().instance(source, setup.view)
    if visitor().chosen == source and not isinstance(instance, InputError):
        visitor().carry(source, instance, setup.view.key)
    if isinstance(source, Typed):
        _complaints(instance)
    _readings(setup, source, instance)
    _reading_choices(setup, source, instance)
    if setup.view.source_controls is not None and not isinstance(instance, InputError):
        setup.view.source_controls(setup, instance)
    return instance


def _complaints(instance: Any) -> None:
    """Show warnings on typed lines under the box. On a phone, which hides the page, show all."""
    if isinstance(instance, InputError):
        if visitor().narrow:
            show_error(instance)
        return
    shown = [note for note in instance.warnings if visitor().narrow or getattr(note, "line", None)]
    if shown:
        with st.container(key="warning-typed"):
            st.warning("\n\n".join(map(warning_words, shown[:_MOST_COMPLAINTS])))


def _readings(setup: Setup, source: Source, instance: Any) -> None:
    """Name the reading that was taken, with a button for each other one."""
    usual = visitor().instance(replace(source, format=None), setup.view)
    formats = [name for name, _ in text.other_readings(usual)]
    if source.format and (first := getattr(usual, "format", None)):
        formats.insert(0, first)
    taken = source.format or getattr(usual, "format", None)
    others = [name for name in dict.fromkeys(formats) if name != taken]
    if not others:
        return
    with st.container(key="readings", gap="xsmall"):
        if taken:
            st.caption(text.markdown(f"Read as: {label_beside(taken, others[0])}."))
        if isinstance(instance, Formula):
            st.markdown(summary.formula_line(instance, _ROOM_FOR_FORMULA))
        for name in others:
            # Going back to the usual reading is no choice that later texts should be held to.
            chosen = None if name == getattr(usual, "format", None) else name
            reading_button(setup, chosen, f"Read as: {label_beside(name, taken)}", f"read-{name}")


def reading_button(setup: Setup, format: str | None, words: str, key: str) -> None:
    assert setup.source is not None
    reread = replace(setup.source, format=format)
    st.button(text.markdown(words), key=key, on_click=choose, args=(setup, reread))


def enter(setup: Setup, source: Typed | Uploaded) -> None:
    """Choose a source that the visitor made on this very page."""
    setup.entered[source.mode] = source
    choose(setup, source)


def _offer_displaced(setup: Setup, source: Source) -> None:
    match source, own := setup.entered.get(source.mode, source):
        case Typed(text=now), Typed(text=earlier) if now != earlier:
            label = "Back to what you typed here"
        case Uploaded(content=present), Uploaded(name=name, content=kept) if present != kept:
            label = f"Back to {text.markdown(text.shortened(name))}"
        case _:
            return
    st.button(label, icon=":material/undo:", key="displaced", on_click=choose, args=(setup, own))


def _example(setup: Setup, source: Example) -> None:
    # An example carried from another page joins this page's own.
    offered = {sample.title: sample for sample in (*samples(setup.view.key), source.sample)}

    def pick(title: str) -> None:
        setup.pick_example(Example(offered[title]))
        choose(setup, Example(offered[title]))

    st.selectbox(
        "Example",
        offered,
        label_visibility="collapsed",
        **bound(f"{setup.view.key}-example", source.sample.title, pick),
    )
    st.caption(text.markdown(source.sample.description))


def _typed(setup: Setup, source: Typed) -> None:
    def edit(typed: str) -> None:
        # The number of variables belongs to one formula, and would change another's count.
        kept, fresh = replace(source, text=typed, variables=None), Typed(typed)
        # The choices of format, source and sink stay, unless they alone make the text fail.
        outdated = kept != fresh and fails(kept) and not fails(fresh)
        enter(setup, fresh if outdated else kept)

    def fails(edited: Typed) -> bool:
        return isinstance(visitor().instance(edited, setup.view), InputError)

    with st.container(key="typed-text"):
        st.text_area(
            f"Your {'drawing' if setup.is_drawing else 'instance'} (Ctrl+Enter runs it)",
            height=170,
            help=setup.view.typed_help,
            **bound_box(f"{setup.view.key}-text", source.text, edit),
        )


def _generated(setup: Setup, source: Generated) -> None:
    view, family = setup.view, family_named(source.family)

    def change(name: str, value: Any) -> None:
        # Several boxes can report in one rerun, so start from the latest source.
        latest = setup.sources[Generated.mode]
        assert isinstance(latest, Generated)
        values = {**dict(latest.parameters), SEED.name: latest.seed, name: value}
        seed = values.pop(SEED.name)
        choose(setup, Generated(latest.family, tuple(values.items()), seed))

    def pick(name: str) -> None:
        choose(setup, default_generated(view, name, source.seed))

    offered = labels_of((*view.families, source.family), family_named)
    dropdown("Family", offered, labelled=False, **bound(f"{view.key}-family", source.family, pick))
    st.caption(family.description)
    values = {**dict(source.parameters), SEED.name: source.seed}
    parameters = (*family.parameters, _INSTANCE_SEED)
    parameter_grid(
        parameters, f"{view.key}-{family.name}", values, change, overridden(family, values)
    )


def _uploaded(setup: Setup, source: Uploaded | None) -> None:
    key = setup.view.key
    in_box = upload_box("File", key, partial(enter, setup), label_visibility="collapsed")
    if source is not None:
        st.caption(f"Using {text.markdown(source.name)}")
        # The box is empty after a visit to another page, and its own cross has gone.
        if in_box is None or not is_same_file(source, in_box):
            st.button(
                "Remove it",
                icon=":material/close:",
                key="remove-upload",
                on_click=visitor().remove_upload,
                args=(source, key),
            )


def _reading_choices(setup: Setup, source: Source, instance: Any) -> None:
    def setter(name: str) -> Callable[[Any], None]:
        def set_choice(value: Any) -> None:
            latest: Any = setup.source
            choose(setup, replace(latest, **{name: value or None}))

        return set_choice

    key = setup.view.key
    if isinstance(source, Typed) and (isinstance(instance, Formula) or source.variables):
        parameter_input(_VARIABLES, f"{key}-variables", source.variables, setter("variables"))
    if "terminals" in setup.view.problem.uses:
        graph = visitor().instance(replace(source, source=None, sink=None), setup.view)
        if isinstance(graph, Graph):
            for column, end in zip(st.columns(2, gap="xsmall"), ("source", "sink"), strict=True):
                with column:
                    _terminal(graph, end, getattr(source, end), f"{key}-{end}", setter(end))


def _terminal(
    graph: Graph, end: str, chosen: str | None, key: str, on_change: Callable[[Any], None]
) -> None:
    from_file = getattr(graph, end)
    name = chosen or (None if from_file is None else graph.name(from_file))
    if graph.n > _MOST_VERTICES_LISTED:
        st.text_input(end.title(), placeholder="A name", **bound_box(key, name or "", on_change))
    else:
        names = [graph.name(vertex) for vertex in range(graph.n)]
        listed = name if name in names else None
        st.selectbox(
            end.title(), names, index=None, placeholder="Choose", **bound(key, listed, on_change)
        )
