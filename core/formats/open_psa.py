"""Fault trees in the Open-PSA Model Exchange Format, with and, or and atleast gates."""

import re
from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import Any
from xml.etree.ElementTree import Element

from core import limits
from core.errors import InputError
from core.fault_tree import FaultTree
from core.formats.request import Fit, Request
from core.formats.text.numbers import read_ratio
from core.formats.text.places import quoted
from core.formats.text.sample import Sample
from core.formats.text.xml_tree import XmlTree
from core.formula import Formula
from core.instance import digest

_ROOT = re.compile(r"(?s)\s*<(?:.*?<)?(?:opsa-mef|open-psa)\b")
_HOLDERS = ("define-fault-tree", "define-component", "model-data")
_EVENTS = ("define-gate", "define-basic-event", "define-house-event")
_REFERENCES = ("gate", "basic-event", "house-event", "event")
_NOT_MODELLED = {
    "define-event-tree": "an event tree",
    "define-initiating-event": "the initiating event of an event tree",
    "define-CCF-group": "a group of common-cause failures",
    "define-substitution": "a substitution",
    "define-alignment": "an alignment of phases",
}
# The last tree that was above the limits, by its digest, and why.
_refused: dict[str, str] = {}


def is_open_psa(text: str) -> bool:
    return bool(_ROOT.match(text[:65536]))


def recognise(sample: Sample) -> Fit | None:
    return Fit.OWN if is_open_psa(sample.head) else None


def read(text: bytes, request: Request) -> Formula:
    """Return the DNF of the tree's minimal cut sets."""
    from core.diagram.cut_sets import cut_set_formula
    from core.reduction import Reduction
    from core.run import Clock, finish

    tree = read_tree(text.decode())
    # Each page that is offered a file reads it, and none should wait again for a refusal.
    if known := _refused.get(digest(tree)):
        raise InputError(known)
    reduction = Reduction(partial(cut_set_formula, tree))
    try:
        return replace(finish(reduction.wait(Clock(request.time_limit))), warnings=tree.warnings)
    except InputError as refusal:
        if not reduction.is_pending:
            _refused.clear()
            _refused[digest(tree)] = refusal.what
        raise


def read_tree(text: str) -> FaultTree:
    defined = _definitions(XmlTree(text.encode()).root)
    gates: dict[Any, tuple[int, list[Any]]] = {}

    def add_gate(key: Any, formula: Element, owner: str, depth: int = 0) -> Any:
        limits.NESTING.check(depth)
        parts = [formula] if formula.tag in _REFERENCES else list(formula)
        gates[key] = _least(formula, len(parts), owner), []
        for part in parts:
            is_name = part.tag in _REFERENCES
            one = part.get("name", "") if is_name else add_gate(len(gates), part, owner, depth + 1)
            gates[key][1].append(one)
        return key

    for tag in ("define-gate", "define-house-event"):
        for name, element in defined[tag].items():
            add_gate(name, _content(element), name)
    used = {one for _, inputs in gates.values() for one in inputs}
    tops = [name for name in defined["define-gate"] if name not in used]
    if not defined["define-gate"]:
        raise InputError("found no <define-gate>, expected a fault tree")
    chances = {
        name: _chance(element, defined["define-parameter"])
        for name, element in defined["define-basic-event"].items()
        if name in used
    }
    top, *others = tops or [next(iter(gates))]
    warning = (
        f"The top event was taken to be {quoted(top)}. {len(others)} more that no gate uses, "
        f"such as {quoted(others[0] if others else '')}, were left out."
    )
    tree = FaultTree.of(top, gates, chances, [warning] * bool(others))
    if not others and tree.m < len(gates) - len(defined["define-house-event"]):
        raise InputError("some gates are among their own causes, and not under the top event")
    return tree


def _children(element: Element) -> list[Element]:
    return [child for child in element if child.tag not in ("label", "attributes")]


def _definitions(root: Element) -> dict[str, dict[str, Element]]:
    defined: dict[str, dict[str, Element]] = {tag: {} for tag in (*_EVENTS, "define-parameter")}
    waiting = _children(root)[::-1]
    while waiting:
        element = waiting.pop()
        tag, name = element.tag, element.get("name", "")
        if tag in _HOLDERS:
            waiting += _children(element)[::-1]
        elif tag not in defined:
            found = _NOT_MODELLED.get(tag, f"the element {quoted(tag)}")
            raise InputError(f"found {found}, which is not modelled; only fault trees are")
        elif any(name in defined[other] for other in (_EVENTS if tag in _EVENTS else [tag])):
            raise InputError(f"{quoted(name)} is defined twice")
        else:
            defined[tag][name] = element
    return defined


def _content(definition: Element) -> Element:
    content, name = _children(definition), quoted(definition.get("name", ""))
    if len(content) != 1:
        needed = "probability" if definition.tag == "define-basic-event" else "formula or value"
        raise InputError(f"{name} needs one {needed}, and has {len(content)}")
    return content[0]


def _least(formula: Element, inputs: int, owner: str) -> int:
    if formula.tag == "constant" and formula.get("value") in ("true", "false"):
        return int(formula.get("value") == "false")
    if formula.tag in ("and", "or", *_REFERENCES):
        return inputs if formula.tag == "and" else 1
    if formula.tag != "atleast":
        raise InputError(
            f"{quoted(owner)} has a {quoted(formula.tag)} gate, which is not modelled; only and, "
            "or and atleast gates are"
        )
    least = formula.get("min", "")
    if not re.fullmatch("[0-9]{1,9}", least) or int(least) > inputs:
        raise InputError(f"the atleast gate of {quoted(owner)} needs a min from 0 to {inputs}")
    return int(least)


def _chance(event: Element, parameters: dict[str, Element]) -> Fraction:
    value, name = _content(event), quoted(event.get("name", ""))
    for _ in parameters:
        if value.tag != "parameter" or value.get("name") not in parameters:
            break
        value = _content(parameters[value.get("name", "")])
    if value.tag not in ("float", "int"):
        raise InputError(
            f"the probability of {name} is given by {quoted(value.tag)}, which is not modelled; "
            'give a number, as in <float value="0.01"/>'
        )
    try:
        chance = Fraction(*read_ratio(value.get("value", "").strip(), "probability"))
    except InputError as failure:
        raise InputError(f"for {name}, {failure.what}") from None
    if chance > 1:
        raise InputError(f"the probability of {name} is above 1")
    return chance
