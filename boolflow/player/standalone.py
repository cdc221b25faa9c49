"""The player as a piece of HTML that needs no server."""

import json

from boolflow.player.payload import asset, payload
from boolflow.player.trace import Trace


def player_html(trace: Trace, step: int = 0) -> str:
    """A self-contained fragment. The trace travels in base 64, so none of its text is markup."""
    data = payload(trace, step)
    arguments = json.dumps([data, asset("player.css")]).replace("<", "\\u003c")
    return (
        f'<div data-boolflow-player="{data["id"]}"></div>\n'
        "<noscript>The step-through player needs JavaScript.</noscript>\n"
        f'<script type="module">\n{asset("player.js")}\n'
        f"mountStandalone(...{arguments});\n</script>\n"
    )
