"""A deck of slides inside a Streamlit page."""

import secrets
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import streamlit as st

from boolflow.slides.script import deck_data, script, styles
from boolflow.slides.slide import Slide
from boolflow.state.setup import Setup

_CUES = "cues"
# The browser asks again for what did not fit, so a click elsewhere never waits for long.
_ANSWER_SECONDS = 0.12
_LONGEST_KEY = 2000


@dataclass(frozen=True)
class Place:
    """Where the visitor has gone. `keys` has each slide's settings, or None if it is no step."""

    at: int
    is_presenting: bool
    keys: list[str | None]
    to_player: bool


def cue(setup: Setup) -> str:
    """Return a text that changes when the server's place must replace the browser's.

    That is after `give_cue`, and when a link is opened, which makes a new setup.
    """
    return f"{id(setup)} {st.session_state.get(_CUES, 0)}"


def give_cue() -> None:
    st.session_state[_CUES] = st.session_state.get(_CUES, 0) + 1


class Deck:
    """Keep one for as long as its slides hold, since the browser then keeps its own.

    `frame(slide, key)` draws the frames that the slides do not hold.
    """

    def __init__(
        self, slides: Sequence[Slide], frame: Callable[[int, str], Any] | None = None
    ) -> None:
        self.slides, self._frame = slides, frame
        self.place: Place | None = None
        self._id = secrets.token_hex(8)
        self._last: tuple[Place, str] | None = None
        self._heard = 0
        self._frames: list[tuple[int, str, Any]] = []

    def show(
        self,
        key: str,
        on_move: Callable[[Place], bool],
        *,
        cue: str,
        at: int = 0,
        present: bool = False,
        leads_to_player: bool = False,
        is_ahead: bool = False,
    ) -> None:
        """Draw the deck. If `on_move` returns True, the whole page is drawn again.

        A deck that `is_ahead` of the rest of the page has that drawn when the browser next speaks.
        """
        earlier = (st.session_state.get(key) or {}).get("told")

        def draw() -> None:
            told = (st.session_state.get(key) or {}).get("told")
            if isinstance(told, dict) and told.get("id") == self._id:
                place = self._place_in(told.get("place")) if told.get("cue") == cue else None
                if place is not None and (place, cue) != self._last:
                    self.place, self._last = place, (place, cue)
                    if on_move(place):
                        st.rerun()
                if is_ahead and told != earlier:
                    st.rerun()
                self._answer(told)
            data = deck_data(self.slides) | {"id": self._id, "cue": cue, "at": at}
            data |= {"present": present, "leadsToPlayer": leads_to_player, "isAhead": is_ahead}
            data |= {"heard": self._heard, "frames": self._frames}
            # Plotly's own style sheet is in the page, and would not reach into a shadow root.
            component = st.components.v2.component(
                "boolflow_deck", js=script(), css=styles(), isolate_styles=False
            )
            component(key=key, data=data, on_told_change=lambda: None)

        st.fragment(draw)()

    def _place_in(self, told: Any) -> Place | None:
        match told:
            case {"at": int(at), "present": bool(present), "keys": list(keys)} if (
                0 <= at < len(keys) == len(self.slides)
            ):
                keys = [key if _is_key(key) else None for key in keys]
                return Place(at, present, keys, told.get("toPlayer") is True)
        return None

    def _answer(self, told: dict[str, Any]) -> None:
        number, wanted = told.get("number"), told.get("wanted")
        if number == self._heard or not isinstance(number, int) or not isinstance(wanted, list):
            return
        frames, deadline = [], time.monotonic() + _ANSWER_SECONDS
        for each in wanted:
            match each:
                case [int(at), key] if self._frame and _is_key(key) and self._is_step(at):
                    frames.append((at, key, self._frame(at, key)))
            if time.monotonic() > deadline:
                break
        self._heard, self._frames = number, frames

    def _is_step(self, at: int) -> bool:
        return 0 <= at < len(self.slides) and self.slides[at]["kind"] == "step"


def _is_key(key: Any) -> bool:
    return isinstance(key, str) and key.isascii() and len(key) <= _LONGEST_KEY
