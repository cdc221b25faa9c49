"""Compressing traces into the payload that the browser is sent."""

import base64
import hashlib
import json
import zlib
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass
from fractions import Fraction
from typing import Any

import numpy as np

from boolflow.player.questions import Choose, Question, exercise
from boolflow.player.scene import DEFAULTS, PALETTE
from boolflow.player.trace import Trace
from core.exact import Exact

_MARKS = {True: "y", False: "n", None: "-"}
OPENING_STEPS = 200


@dataclass(frozen=True)
class Packed:
    """A compressed trace. Equal traces have the same `id`.

    Traces that begin alike have the same `opening`, which lets the browser keep its place when a
    `partial` one is replaced by the whole.
    """

    id: str
    opening: str
    steps: int
    partial: bool
    has_exercise: bool
    document: str
    changes: str


def payload(
    traces: Sequence[Packed],
    step: int = 0,
    stage: Mapping[str, str] | None = None,
    variants: Mapping[int, Packed] | None = None,
) -> dict[str, Any]:
    """Bundle one trace, or two side by side, with further exercises as `variants` from 1."""
    return {
        "traces": [asdict(trace) for trace in traces],
        "variants": {str(number): asdict(each) for number, each in (variants or {}).items()},
        "step": step,
        "stage": dict(stage or {}),
    }


def pack(trace: Trace, partial: bool = False) -> Packed:
    """Compress a trace.

    The changes go as all their slots and then all their values, in 32-bit numbers. All lowest
    bytes come first, then all second bytes and so on, which compresses to under half of JSON.
    """
    if not trace.steps:
        raise ValueError("a trace needs at least one step")
    document = _document(trace)
    text = json.dumps(document, separators=(",", ":"), ensure_ascii=False)
    numbers = np.array(trace.scene.changes, dtype="<i4").reshape(-1, 2).T.ravel()
    parts = {
        "document": text.encode(errors="replace"),
        "changes": numbers.view(np.uint8).reshape(-1, 4).T.tobytes(),
    }
    packed = {
        name: base64.b64encode(zlib.compress(part, 4)).decode() for name, part in parts.items()
    }
    opening = _digest([trace.title, *(step.sentence for step in trace.steps[:OPENING_STEPS])])
    has_exercise = bool(document["exercise"])
    return Packed(_digest([*packed.values()]), opening, len(trace), partial, has_exercise, **packed)


def _digest(texts: Sequence[str]) -> str:
    return hashlib.sha256("".join(texts).encode(errors="replace")).hexdigest()[:16]


def _document(trace: Trace) -> dict[str, Any]:
    """Return all but the changes as JSON data, with steps in columns, which compress best."""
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
                "roomy": panel.roomy,
                "legend": panel.keys,
            }
            for panel in trace.panels
        ],
        "shapes": [
            (shape.kind, shape.parent and shape.parent.index, shape.name, shape.fixed)
            for shape in scene.shapes
        ],
        "values": scene.values,
        "changeCounts": [(step.end - starts[number]) // 2 for number, step in enumerate(steps)],
        "lines": [[place[name] for name in step.lines] for step in steps],
        "sentences": [step.sentence for step in steps],
        "marks": ["".join(_MARKS[holds] for holds, _ in step.checks) for step in steps],
        "details": [[step.checks[k][1] for step in steps] for k in range(len(trace.invariants))],
        "big": [number for number, step in enumerate(steps) if step.big],
        "counts": trace.counts,
        "work": [step.work for step in steps],
        "exercise": [
            {
                "step": decision.step,
                "end": decision.end // 2,
                "lines": [place[name] for name in decision.lines],
                "questions": [_question(question) for question in decision.questions],
            }
            for decision in exercise(trace.decisions)
            if decision.step < len(steps)
        ],
    }


def _question(question: Question) -> dict[str, Any]:
    common = {"prompt": question.prompt, "given": list(question.given)}
    if isinstance(question, Choose):
        options = [
            {
                "label": option.label,
                "allowed": bool(option.allowed),
                "reason": option.reason,
                "shapes": [shape.index for shape in option.shapes],
            }
            for option in question.options
        ]
        return common | {"options": options, "taken": question.taken, "every": question.every}
    return common | {
        "value": _fraction(question.value),
        "reason": question.reason,
        "rounded": question.rounded,
        "slips": [(_fraction(value), words) for value, words in question.slips.items()],
    }


def _fraction(value: Exact) -> tuple[str, str]:
    """Return the numerator and denominator in hexadecimal, which Python writes at any length."""
    exact = Fraction(value)
    return hex(exact.numerator), hex(exact.denominator)
