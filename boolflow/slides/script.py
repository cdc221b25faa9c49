"""The deck's scripts and styles, with the player's, as text for a component or a file."""

from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import Any

from boolflow.player import script as player
from boolflow.slides.slide import Slide

_FOLDER = Path(__file__).parent


@cache
def script() -> str:
    """Return a module that exports the component and defines `mountFile`."""
    return player.joined(_FOLDER / "js" / "main.js")


@cache
def styles() -> str:
    sheets = (_FOLDER / "css" / f"{name}.css" for name in ("deck", "prose", "present"))
    return "\n".join(sheet.read_text(encoding="utf-8") for sheet in sheets)


def deck_data(slides: Sequence[Slide]) -> dict[str, Any]:
    """Return what the browser needs to show these slides."""
    has_player = any(slide["kind"] == "player" for slide in slides)
    return {"slides": list(slides), "playerStyles": player.styles() if has_player else ""}
