"""The player's ES modules as one script, since a component and an offline page have no files."""

import json
import re
from functools import cache
from pathlib import Path

_FOLDER = Path(__file__).parent
# Later sheets override earlier ones.
_STYLES = ("player", "pictures", "notes", "practice", "narrow", "present")
_IMPORT = re.compile(r'(?m)^import \{[^}]*\} from "(\.[^"]+)";$')


@cache
def script() -> str:
    """Return a module that exports the component and defines `mountStandalone`."""
    return joined(_FOLDER / "js" / "mount.js")


def joined(first: Path) -> str:
    """Return a module with each import replaced by its file. They all share one scope."""
    seen: set[Path] = set()

    def source(module: Path) -> str:
        if (module := module.resolve()) in seen:
            return ""
        seen.add(module)
        return _IMPORT.sub(lambda found: source(module.parent / found[1]), _text(module))

    return source(first)


@cache
def styles() -> str:
    return "\n".join(_text(_FOLDER / "css" / f"{name}.css") for name in _STYLES)


def inline(value: object) -> str:
    """Return JSON that cannot end the script element around it."""
    return json.dumps(value).replace("<", "\\u003c")


def _text(file: Path) -> str:
    return file.read_text(encoding="utf-8")
