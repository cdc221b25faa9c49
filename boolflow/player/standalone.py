"""The player as a piece of HTML that needs no server."""

from typing import Any

from boolflow.player.script import inline, script, styles


def player_html(payload: dict[str, Any]) -> str:
    """Return a self-contained fragment. Traces are in base 64, so their text is never markup."""
    return (
        f'<div data-boolflow-player="{payload["traces"][0]["id"]}"></div>\n'
        "<noscript>The step-through player needs JavaScript.</noscript>\n"
        f'<script type="module">\n{script()}\n'
        f"mountStandalone(...{inline([payload, styles()])});\n</script>\n"
    )
