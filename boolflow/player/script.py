"""The player's ES modules as one script, since a component and an offline page have no files."""

import json
from functools import cache
from pathlib import Path

_FOLDER = Path(__file__).parent
# Later sheets override earlier ones.
_STYLES = ("player", "pictures", "notes", "practice", "narrow", "present")
# Each module gets an address in the browser's memory, and imports are pointed at those.
_LINKER = r"""
const addresses = {};
const address = (name) => (addresses[name] ??= URL.createObjectURL(new Blob(
  [sources[name].replace(/(?<=from ")\.[\w./]*\/([\w-]+\.js)(?=";)/g, (_, file) => address(file))],
  { type: "text/javascript" },
)));
const entry = await import(address(first));
export default entry.default;
"""


@cache
def script() -> str:
    """Return a module that exports the component, and in which `entry` is `mount.js`."""
    return linked("mount.js", _FOLDER)


def linked(first: str, *folders: Path) -> str:
    """Return the folders' `js/` as one module. Their files are told apart by name alone."""
    sources = {file.name: _text(file) for each in folders for file in sorted(each.glob("js/*.js"))}
    return f"const [first, sources] = {inline([first, sources])};{_LINKER}"


@cache
def styles() -> str:
    return "\n".join(_text(_FOLDER / "css" / f"{name}.css") for name in _STYLES)


def inline(value: object) -> str:
    """Return JSON that cannot end the script element around it."""
    return json.dumps(value).replace("<", "\\u003c")


def _text(file: Path) -> str:
    return file.read_text(encoding="utf-8")
