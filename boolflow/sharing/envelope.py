"""Wrapping a page's state, a JSON object, for a link, a file or a tab, and unwrapping it."""

import base64
import json
import re
import zlib
from collections.abc import Mapping
from typing import Any, TypeVar
from urllib.parse import urlencode

from core.errors import InputError
from core.limits import Limit

T = TypeVar("T")

VERSION = 1
FILE_MARK = "boolflow-run"
# A query of 60,000 characters still loads; this leaves room for the address and headers.
LONGEST_QUERY = 50_000
_UNPACKED_LINK = Limit(2**20, "bytes in an unpacked link")
# Packed, this is about what a browser lets one tab store.
KEPT_STATE = Limit(2**23, "bytes in a state that a tab keeps")
_DAMAGED = "this {} is damaged or cut short"
_REQUIRED: Any = object()
_TYPE_WORDS = {dict: "an object", list: "a list", str: "text", int: "a whole number"}


def link_query(state: Mapping[str, Any]) -> str | None:
    """Return the part of a link after the question mark, or None if it would be too long."""
    written = _written(state)
    if len(written) > _UNPACKED_LINK.most:
        return None
    query = urlencode({"v": VERSION, "run": _packed(written, 9)})
    return query if len(query) <= LONGEST_QUERY else None


def open_link(query: Mapping[str, str]) -> dict[str, Any]:
    check_version(query.get("v"), "link")
    return _unpacked(query.get("run", ""), _UNPACKED_LINK, "link")


def kept_text(state: Mapping[str, Any]) -> str | None:
    """Return the state as a browser's tab stores it, or None if it is too large for that."""
    written = _written(state)
    return _packed(written, 1) if len(written) <= KEPT_STATE.most else None


def open_kept(packed: str) -> dict[str, Any]:
    return _unpacked(packed, KEPT_STATE, "tab's copy")


def _written(state: Mapping[str, Any]) -> bytes:
    return json.dumps(state, separators=(",", ":")).encode()


def _packed(written: bytes, effort: int) -> str:
    return base64.urlsafe_b64encode(zlib.compress(written, effort)).decode().rstrip("=")


def _unpacked(packed: str, limit: Limit, what: str) -> dict[str, Any]:
    unpacker = zlib.decompressobj()
    try:
        written = unpacker.decompress(base64.urlsafe_b64decode(packed + "=="), limit.most + 1)
    except (ValueError, zlib.error):
        raise InputError(_DAMAGED.format(what)) from None
    limit.check(len(written))
    if not unpacker.eof:
        raise InputError(_DAMAGED.format(what))
    return _json_object(written, what)


def saved_run(state: Mapping[str, Any]) -> bytes:
    return json.dumps({"format": FILE_MARK, "version": VERSION, **state}, indent=2).encode() + b"\n"


def is_saved_run(content: bytes) -> bool:
    # Without its zero bytes, a file that an editor saved as UTF-16 is recognised too.
    opening = content[:64].replace(b"\0", b"")
    marked = any(FILE_MARK.encode(code) in content for code in ("utf-8", "utf-16-le", "utf-16-be"))
    return marked and re.match(rb"[\xef\xbb\xbf\xff\xfe\s]*\{", opening) is not None


def open_saved_run(content: bytes) -> dict[str, Any]:
    state = _json_object(content, "saved run")
    if state.pop("format", None) != FILE_MARK:
        raise InputError("this JSON file is not a saved run")
    check_version(state.pop("version", None), "saved run")
    return state


def entry(state: Mapping[str, Any], name: str, kind: type[T], default: Any = _REQUIRED) -> T:
    """Return one value of a state, checked to be of the right JSON type."""
    value = state.get(name)
    if value is None and default is not _REQUIRED:
        return default
    if type(value) is not kind:
        raise InputError(f'"{name}" must be {_TYPE_WORDS.get(kind, kind.__name__)}')
    return value


def check_version(version: Any, what: str, known: int = VERSION) -> None:
    if str(version) == str(known):
        return
    if re.fullmatch(r"[1-9][0-9]{0,8}", str(version)):
        raise InputError(f"this {what} has format version {version}, which needs a newer boolflow")
    raise InputError(f"this {what} has no format version")


def _json_object(written: bytes, what: str) -> dict[str, Any]:
    try:
        state = json.loads(written)
        # JSON can spell half a surrogate pair, which no page could show.
        json.dumps(state, ensure_ascii=False).encode()
    except (ValueError, RecursionError):
        raise InputError(_DAMAGED.format(what)) from None
    if not isinstance(state, dict):
        raise InputError(_DAMAGED.format(what))
    return state
