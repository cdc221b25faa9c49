"""What the browser is sent: the module, its styles, and a trace as compressed JSON."""

import base64
import hashlib
import json
import zlib
from functools import cache
from pathlib import Path
from typing import Any
from weakref import WeakKeyDictionary

from boolflow.player.scene import DEFAULTS, PALETTE
from boolflow.player.trace import Trace

_MARKS = {True: "y", False: "n", None: "-"}
# Every rerun of a page sends its trace again, so pack it once for each length and note.
_packed: WeakKeyDictionary[Trace, tuple[tuple[int, str], dict[str, str]]] = WeakKeyDictionary()


@cache
def asset(name: str) -> str:
    return Path(__file__).with_name(name).read_text(encoding="utf-8")


def payload(trace: Trace, step: int) -> dict[str, Any]:
    """`id` is equal for equal traces, which lets the browser keep its place."""
    if not trace.steps:
        raise ValueError("a trace needs at least one step")
    version = (len(trace), trace.note)
    if trace not in _packed or _packed[trace][0] != version:
        text = json.dumps(_document(trace), separators=(",", ":"), ensure_ascii=False)
        packed = zlib.compress(text.encode(errors="replace"), level=4)
        identity = hashlib.sha256(packed).hexdigest()[:16]
        _packed[trace] = version, {"id": identity, "packed": base64.b64encode(packed).decode()}
    return {**_packed[trace][1], "step": min(max(step, 0), len(trace) - 1)}


def _document(trace: Trace) -> dict[str, Any]:
    """Steps go column by column, since like beside like compresses best."""
    scene, steps = trace.scene, trace.steps
    place = {name: number for number, name in enumerate(trace.code)}
    starts = [0, *(step.end for step in steps)]
    return {
        "title": trace.title,
        "note": trace.note,
        "code": list(trace.code.values()),
        "invariants": trace.invariants,
        "palette": PALETTE,
        "defaults": DEFAULTS,
        "panels": [
            {
                "shape": panel.index,
                "title": panel.title,
                "width": float(panel.width),
                "height": float(panel.height),
                "row": panel.row,
                "legend": panel.keys,
            }
            for panel in trace.panels
        ],
        "shapes": [
            (shape.kind, shape.parent and shape.parent.index, shape.name, shape.fixed)
            for shape in scene.shapes
        ],
        "values": scene.values,
        "slots": scene.changes[0::2],
        "changes": scene.changes[1::2],
        "changeCounts": [(step.end - starts[number]) // 2 for number, step in enumerate(steps)],
        "lines": [[place[name] for name in step.lines] for step in steps],
        "sentences": [step.sentence for step in steps],
        "marks": ["".join(_MARKS[holds] for holds, _ in step.checks) for step in steps],
        "details": [[step.checks[k][1] for step in steps] for k in range(len(trace.invariants))],
        "big": [number for number, step in enumerate(steps) if step.big],
    }
