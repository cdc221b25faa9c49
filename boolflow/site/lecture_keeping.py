"""Keeping the lecture in the browser, where it outlives Reload and the server, and all tabs see it.

`assets/lecture_keeper.js` also passes on the Add to lecture buttons of the player and the lessons.
"""

from contextlib import suppress
from functools import partial
from typing import Any
from urllib.parse import urlencode

import streamlit as st

from boolflow.lectures.lecture import Item, lecture_from
from boolflow.sharing.envelope import entry, open_kept
from boolflow.site.ready_lectures import ready_lecture
from boolflow.state.routes import LECTURE
from boolflow.state.setup import Setup
from boolflow.topics.table import TOPICS
from boolflow.widgets.desk import Desk, desk, item_of, open_setup
from boolflow.widgets.scripts import mount_script
from boolflow.words import text
from core.errors import InputError

_NO_ROOM = "This browser cannot keep the lecture, so Reload would lose changes. Save it as a file."


def keep_lecture(path: str) -> None:
    own = desk()
    if own.path is None and path == LECTURE.path:
        _follow_address(own)
    own.path = path
    told = (st.session_state.get("lecture-keeper") or {}).get("told")
    for message in told if isinstance(told, list) else ():
        with suppress(InputError):
            if isinstance(message, dict) and entry(message, "number", int) > own.heard:
                own.heard = message["number"]
                _hear(own, message)
    data = {"session": own.session, "known": own.known, "record": own.record, "heard": own.heard}
    data |= {"path": path, "query": _address(own) if path == LECTURE.path else None}
    mount_script("lecture_keeper", data=data, on_told_change=lambda: None)
    while own.news:
        st.toast(text.markdown(own.news.pop(0)), icon=":material/slideshow:")


def _address(own: Desk) -> str:
    place = {"ready": own.ready, "play" if own.is_playing else "slide": own.at + 1}
    return "?" + urlencode({name: value for name, value in place.items() if value})


def _follow_address(own: Desk) -> None:
    query = st.query_params
    if topic := next((each for each in TOPICS if each.path == query.get("ready")), None):
        own.look_at(ready_lecture(topic), topic.path)
    number = query.get("play") or query.get("slide") or ""
    own.at = max(0, int(number) - 1) if number.isdecimal() and len(number) < 5 else 0
    own.is_playing = "play" in query


def _hear(own: Desk, message: dict[str, Any]) -> None:
    if "stored" in message:
        _take_stored(own, entry(message, "stored", dict))
    elif "full" in message:
        own.news.append(_NO_ROOM)
    elif (setup := open_setup()) is not None:
        own.add(partial(_item, setup, entry(message, "add", dict)))


def _take_stored(own: Desk, record: dict[str, Any]) -> None:
    """Take the lecture of an earlier visit or of another tab."""
    # Slides that were added before the browser had spoken are not yet in its copy.
    unsaved = own.lecture.items if record.get("isFirst") and own.record else ()
    own.known, own.record = entry(record, "stamp", str), None
    own.lecture, own.earlier = lecture_from(open_kept(entry(record, "packed", str))), []
    if unsaved:
        end = len(own.lecture.items)
        own.change(lambda lecture: lecture.spliced(end, end, *unsaved))


def _item(setup: Setup, place: dict[str, Any]) -> Item:
    if "lesson" in place:
        return item_of(setup, "lesson", {"lesson": entry(place, "lesson", dict)})
    stage = {name: word for name, word in entry(place, "stage", dict).items() if name != "present"}
    player = {"method": setup.method_to_step, "step": entry(place, "step", int), "stage": stage}
    return item_of(setup, "exercise" if "practise" in stage else "player", {"player": player})
