"""The Challenges tab: score the page's instance, search for a worse one, or see the solution."""

from functools import partial
from typing import Any

import streamlit as st

from boolflow.challenges import figures
from boolflow.challenges.challenge import Challenge, Growth, lines
from boolflow.challenges.links import set_up
from boolflow.challenges.table import challenges_of
from boolflow.lectures.lecture import Item
from boolflow.slides.slide import player_slide
from boolflow.state.setup import TABS, Setup
from boolflow.widgets.chart import chart
from boolflow.widgets.deck import Deck
from boolflow.widgets.desk import add_button
from boolflow.widgets.inputs import bound
from boolflow.widgets.live import remembered, watch
from boolflow.words import text
from boolflow.words.worst import value_text, verdict
from core.errors import InputError
from core.generators import family_named, generate
from core.worst import WorstResult
from core.worst.question import Value
from core.worst.search import search

_FAMILY_SIZES = (16, 24, 32, 48, 64, 96, 128)


def show_challenges(setup: Setup, instance: Any) -> None:
    offered = challenges_of(setup.view.key)
    challenge = offered.get(setup.challenge) or next(iter(offered.values()))
    st.segmented_control(
        "Challenge",
        offered,
        required=True,
        format_func=lambda key: offered[key].title,
        label_visibility="collapsed",
        **bound(f"{setup.view.key}-challenge", challenge.key, partial(setattr, setup, "challenge")),
    )
    yours, judgement = remembered((challenge.key, instance), partial(_judge, challenge, instance))
    words, scale = st.columns(2, gap="medium")
    words.markdown(f"**{challenge.task}**\n\n{judgement}")
    with scale:
        description = "Your score beside a random instance's, the best known and the proved bound."
        chart(figures.scale_figure(challenge, yours), "Scores", description)
    with words.container(horizontal=True):
        _open_button("Give me a start", setup, challenge, lines(challenge.start), setup.tab)
        searches = _presses("Search for me", challenge, ":material/search:")
        growths = _presses("As n grows", challenge, ":material/trending_up:")
        add_button("challenge", lambda: Item("text", challenge.title, challenge.task))
    left, right = st.columns(2, gap="medium") if growths else [st.container()] * 2
    with left:
        found = _search(challenge, seed=searches - 1) if searches else None
    if growths:
        with right if searches else left:
            _show_growth(challenge)
        if challenge.family:
            with left if searches else right:
                _show_family(challenge)
    if found:
        _open_button("Take the find", setup, challenge, found.instance)
        _play(setup, challenge, found)
    solution = st.expander("Solution", key=f"solution-{challenge.key}", on_change="rerun")
    if solution.open:
        with solution:
            st.markdown(f"{challenge.why} {verdict(challenge.question, challenge.best_known)}")
            st.code(lines(challenge.solution), language=None)
            _open_button("Step through the solution", setup, challenge, lines(challenge.solution))


def _judge(challenge: Challenge, instance: Any) -> tuple[Value | None, str]:
    question = challenge.question
    try:
        value = challenge.score(instance)
    except InputError as error:
        reason = text.markdown(text.sentence(str(error)))
        return None, f"The instance on this page does not count: {reason} Type your own."
    scored = f"The instance on this page scores **{value_text(value)}**."
    if question.is_tight(value):
        return value, f"{scored} :green-badge[Solved] {verdict(question, value)}"
    if challenge.equals_best(value):
        return value, f"{scored} :green-badge[Solved] That equals the best known."
    if question.is_worse(value, challenge.best_known):
        return value, f"{scored} :green-badge[New record] That beats the best known."
    return value, f"{scored} Change it in the sidebar, and the score follows."


def _presses(label: str, challenge: Challenge, icon: str) -> int:
    """Draw a button, and return how often it has been pressed for this challenge."""
    name = f"{label}-{challenge.key}"
    pressed = st.button(label, icon=icon, key=f"press-{name}")
    st.session_state[name] = st.session_state.get(name, 0) + pressed
    return st.session_state[name]


def _open_button(
    label: str, setup: Setup, challenge: Challenge, typed: str, tab: str = TABS[0]
) -> None:
    def open_it() -> None:
        set_up(setup, challenge, typed)
        setup.tab = tab

    st.button(label, on_click=open_it, help="This replaces the text under Type.")


def _search(challenge: Challenge, seed: int) -> WorstResult | None:
    def draw(found: WorstResult, running: bool) -> None:
        description = "The search's record against the number of instances that it has tried."
        chart(figures.records_figure(challenge, found), "Records", description)
        tight = "" if running or not found.tight else " That meets the bound, so it is tight."
        tried = text.counted(found.tried, "instance")
        st.markdown(f"The record is **{value_text(found.value)}** after {tried}.{tight}")

    start = partial(search, challenge.question, seed=seed)
    return watch("Search", (challenge.key, seed), start, draw)


def _play(setup: Setup, challenge: Challenge, found: WorstResult) -> None:
    """Show the find in a player of its own, so that the visitor's instance stays as it is."""
    options = {**setup.options, **challenge.question.options}

    def deck() -> Deck:
        return Deck([player_slide(setup.view, found.form.instance(), [challenge.method], options)])

    shown = remembered((challenge.key, found.form, *options.items()), deck)
    shown.show("find", lambda _: False, cue="")


def _show_growth(challenge: Challenge) -> None:
    def draw(growth: Growth, _: bool) -> None:
        description = "A random instance, the worst found and the proved bound, against n."
        chart(figures.growth_figure(challenge, growth), "Growth", description)
        st.markdown("Each size is searched for two seconds. Random is a median of 15.")

    watch("Growth", challenge.key, challenge.growth, draw)


def _show_family(challenge: Challenge) -> None:
    def measure() -> dict[int, Any]:
        return {n: challenge.question.value(generate(challenge.family, n=n)) for n in _FAMILY_SIZES}

    figure, exponent = figures.family_figure(challenge, remembered(challenge.family, measure))
    chart(figure, "Family", "The measure against n on logarithmic axes, with a fitted line.")
    st.markdown(
        f"On the family *{family_named(challenge.family).label}*, under Generate, it grows as n to "
        f"the power **{exponent:.2f}**."
    )
