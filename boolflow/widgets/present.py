"""Present: the page's button, and its plots as slides that lead on to the player."""

import streamlit as st

from boolflow.slides.building import PageSlides, page_of
from boolflow.state.setup import TABS, Setup
from boolflow.widgets.deck import Deck, Place, cue, give_cue
from boolflow.widgets.live import remembered
from boolflow.widgets.results import Runs
from boolflow.widgets.visitor import visitor


def present_button(setup: Setup) -> None:
    def present() -> None:
        setup.presenting = True
        give_cue()

    st.button("Present", icon=":material/slideshow:", key="present", on_click=present)


def present_plots(setup: Setup, runs: Runs) -> None:
    def build() -> Deck:
        page = page_of(setup.view, visitor().topics)
        return Deck(PageSlides(page, setup, runs.instance, runs.outcome()).plots())

    def move(place: Place) -> bool:
        setup.presenting = place.is_presenting
        if place.to_player:
            setup.tab, setup.stage["present"] = TABS[0], "on"
            give_cue()
        return not place.is_presenting

    ended = all(job.done for job in runs.jobs)
    deck = remembered(("plots", setup.plot, cue(setup), ended, *runs.jobs), build)
    deck.show("plots", move, cue=cue(setup), present=True, leads_to_player=True)
