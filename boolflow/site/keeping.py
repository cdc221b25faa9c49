"""Keeping each page's state in the browser's tab, so that Reload, Back and a restart return to it.

The address holds the state as a link. `assets/tab_keeper.js` stores the rest: states too large for
an address, the other pages and ways of input, the player's place and text not yet sent.
"""

from collections.abc import Hashable
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any
from urllib.parse import parse_qsl

import streamlit as st

from boolflow.compare import sharing as compare_sharing
from boolflow.compare.choices import UPLOAD, Choices, choices
from boolflow.sharing.envelope import KEPT_STATE, entry, kept_text, link_query, open_kept, open_link
from boolflow.sharing.state import source_from, source_state, state_of
from boolflow.site.restore import restore
from boolflow.state.routes import COMPARE
from boolflow.state.setup import Setup
from boolflow.state.sources import Generated, Typed, Uploaded
from boolflow.topics.table import TOPICS
from boolflow.widgets.scripts import mount_script
from boolflow.widgets.visitor import visitor
from core.errors import InputError

_IN_TAB = "kept"
_MOST_RECORDS = 64
_NOT_HELD = (
    "This page's instance was too large for its address, and this tab has no copy. "
    "Upload the file again, or open a saved run from Share."
)


@dataclass(frozen=True)
class _Snapshot:
    name: str
    # None if it is too large to keep.
    state: dict[str, Any] | None
    # Back goes from one stop to the one before; changes within a stop leave no trail.
    stop: Hashable
    is_opening: bool = False
    # What the visitor typed here, if something else has taken its place. No link carries it.
    displaced: dict[str, Any] | None = None
    # The name under which the browser remembers the player's step.
    subject: str = ""


def keep_in_tab(path: str) -> bool:
    """Keep the state in the browser's tab. Return False while waiting for what the tab holds."""
    tab = visitor().tab
    _go_back_again(tab.heard)
    waiting = _IN_TAB in st.query_params and not (tab.has_shown_page or tab.heard)
    data = {"session": tab.session, "heard": tab.heard, "path": path, "waiting": waiting}
    data["page"] = None if waiting else _for_tab(_snapshot(path))
    data["removed"] = [
        f"{key}/{Uploaded.mode}"
        for key, setup in visitor().setups.items()
        if setup.has_removed_upload and Uploaded.mode not in setup.sources
    ]
    kept = mount_script("tab_keeper", data=data, on_kept_change=lambda: None).kept
    if isinstance(kept, dict) and isinstance(kept.get("id"), str) and kept["id"] != tab.heard:
        if kept.get("knownTo") != tab.session:
            with suppress(InputError):
                _take_back(kept, waiting)
        tab.heard = kept["id"]
        st.rerun()
    tab.has_shown_page |= not waiting
    return not waiting


def _go_back_again(heard: str) -> None:
    """Repeat the last Back: the tab asks until it sees the answer, each time with its old widgets.

    Streamlit has just reported those as changes, which would undo the step back.
    """
    kept = (st.session_state.get("tab-keeper") or {}).get("kept")
    if isinstance(kept, dict) and kept.get("id") == heard and heard.startswith("back"):
        with suppress(InputError):
            _take_back(kept, waiting=False)


def _snapshot(path: str) -> _Snapshot | None:
    """Return the page's state, or None if none is sound; the tab then keeps what it has."""
    if path == COMPARE.path:
        return _compare_snapshot(choices())
    views = [key for key in TOPICS.views if TOPICS.route_of(key).path == path]
    if not views:
        return None
    setup = visitor().setup(TOPICS.views[visitor().open_views.get(path, views[0])])
    name = f"{setup.view.key}/{setup.mode}"
    if (source := setup.source) is None:
        # The address must let go of a removed file, or Reload would bring it back.
        return _Snapshot(name, None, name, is_opening=True) if setup.has_removed_upload else None
    in_small_changes = setup.is_drawing or isinstance(source, Generated)
    stop = (name, None if in_small_changes else source)
    if isinstance(source, Uploaded) and len(source.content) > KEPT_STATE.most:
        return _Snapshot(name, None, stop)
    state, own = state_of(setup, setup.step), setup.entered.get(setup.mode)
    return _Snapshot(
        name,
        state,
        stop,
        is_opening=state == state_of(Setup.opening(TOPICS.views[views[0]])),
        displaced=source_state(own) if isinstance(own, Typed) and own != source else None,
        subject=setup.subject,
    )


def _compare_snapshot(chosen: Choices) -> _Snapshot | None:
    name = f"{COMPARE.path}/{chosen.mode}"
    stop = (name, chosen.experiment, chosen.draft.problem)
    uploads = (*chosen.in_box, *chosen.earlier_uploads) if chosen.mode == UPLOAD else ()
    if sum(len(file.content) for file in uploads) > KEPT_STATE.most:
        return _Snapshot(name, None, stop)
    try:
        state = compare_sharing.state_of(chosen)
    except InputError:
        return None
    return _Snapshot(name, state, stop, state == compare_sharing.state_of(Choices()))


def _for_tab(snapshot: _Snapshot | None) -> dict[str, Any] | None:
    if snapshot is None:
        return None
    tab, state = visitor().tab, snapshot.state
    if tab.sent is None or tab.sent[0] != snapshot:
        link = None if state is None else link_query(state)
        if link is not None:
            tab.own_links.add(hash(dict(parse_qsl(link))["run"]))
        packed = None if state is None else kept_text({**state, "displaced": snapshot.displaced})
        query = "" if snapshot.is_opening else f"?{link or f'{_IN_TAB}=tab'}"
        tab.sent = snapshot, {"name": snapshot.name, "state": packed, "query": query}
    stop = str(hash((snapshot.stop, tab.openings)))
    return tab.sent[1] | {"stop": stop, "subject": snapshot.subject}


def _take_back(kept: dict[str, Any], waiting: bool) -> None:
    """Restore the kept states oldest first, so that each page ends on its last way of input."""
    for record in entry(kept, "others", list, [])[-_MOST_RECORDS:]:
        _reopen(record)
    link = dict(parse_qsl(entry(kept, "link", str, "").removeprefix("?")))
    if _reopen(kept.get("entry")):
        visitor().refusal = ""
        visitor().stop_following()
    elif "run" in link:
        restore(open_link(link))
    else:
        visitor().stop_following()
        if waiting:
            visitor().refusal = _NOT_HELD


def _reopen(record: Any) -> bool:
    """Open one kept state, or return False: a faulty one must not cost the visitor the others."""
    if not isinstance(record, dict):
        return False
    try:
        state = open_kept(entry(record, "state", str))
        place = {name: record[name] for name in ("step", "stage") if record.get(name) is not None}
        restore(state | {"player": entry(state, "player", dict, {}) | place})
        if (setup := visitor().setups.get(state["view"])) is not None:
            _restore_typing(setup, state.get("displaced"), entry(record, "draft", str, None))
    except InputError:
        return False
    return True


def _restore_typing(setup: Setup, displaced: Any, draft: str | None) -> None:
    if not isinstance(source := setup.source, Typed):
        return
    if draft is not None and draft != source.text:
        source = replace(source, text=draft.encode(errors="replace").decode(), variables=None)
        setup.use(source)
        setup.entered[Typed.mode] = source
    elif isinstance(displaced, dict):
        setup.entered.setdefault(Typed.mode, source_from(displaced))
    elif source != Typed(setup.view.typed_example):
        setup.entered.setdefault(Typed.mode, source)
