"""The probability of a fault tree's top event, through the DNF of its minimal cut sets."""

import os
from fractions import Fraction
from pathlib import Path
from typing import Any

from core.diagram.cut_sets import cut_set_formula
from core.errors import InputError
from core.fault_tree import FaultTree
from core.formats import bytes_at, decode
from core.formats.formulas.normal_forms import Node
from core.formats.formulas.statements import read_statements
from core.formats.formulas.writing import typed_name
from core.formats.open_psa import is_open_psa, read_tree
from core.formats.text.numbers import number_text
from core.formats.text.places import described, quoted
from core.models.model import distinct
from core.models.risk import RiskResult, assess, risk_model

MODEL = risk_model(
    name="fault-tree",
    label="Fault tree",
    function_name="fault_tree_probability",
    kinds=("fault-tree",),
    encode=cut_set_formula,
)


def parse_fault_tree(text: str) -> FaultTree:
    """Read Open-PSA XML, or typed definitions and probabilities."""
    if is_open_psa(text):
        return read_tree(text)
    typed = read_statements(text)
    if typed.constraints:
        raise InputError("found weighted or hard constraints, expected a fault tree")
    gates: dict[Any, tuple[int, list[Any]]] = {}

    def add(node: Node, owner: str, key: Any = None) -> Any:
        if isinstance(node, int) and node > 0 and key is None:
            return typed.names[node - 1]
        key = len(gates) if key is None else key
        least, parts = _least_of(node, owner)
        gates[key] = least, []
        gates[key][1].extend(add(part, owner) for part in parts)
        return key

    for name, node in typed.definitions.items():
        add(node, quoted(name), name)
    top = add(typed.top, "the top event")
    if top not in gates:
        top = add(typed.top, "the top event", len(gates))
    chances = dict.fromkeys(typed.names, Fraction(1, 2)) | typed.probabilities
    tree = FaultTree.of(top, gates, chances, typed.warnings)
    if not tree.n:
        raise InputError("found no basic event, expected a fault tree such as top := a & b")
    if unknown := [name for name in tree.events if name not in typed.probabilities]:
        line = f"P({typed_name(unknown[0])}) = 0.01"
        raise InputError(f"{quoted(unknown[0])} has no probability; add a line such as {line}")
    return tree


def _least_of(node: Node, owner: str) -> tuple[int, tuple[Node, ...]]:
    if isinstance(node, int) and node > 0:
        return 1, (node,)
    if isinstance(node, int) or node.negated or node.operator not in ("and", "or", "atleast"):
        found = "not" if isinstance(node, int) or node.negated else node.operator
        raise InputError(
            f"{owner} has a '{found}' gate, which is not modelled; only and, or and atleast gates "
            "are. DNF counting takes any formula"
        )
    return {"and": len(node.parts), "or": 1}.get(node.operator, node.least), node.parts


def fault_tree_text(tree: FaultTree) -> str:
    """Return typed text for the tree, from its top event down."""
    given = [gate.name or "gate" for gate in tree.gates]
    names = [*map(typed_name, distinct([*tree.events, *given]))]
    lines = []
    for name, gate in zip(names[tree.n :], tree.gates, strict=True):
        inputs = [names[one] for one in gate.inputs]
        if not inputs:
            formula = "false" if gate.least else "true"
        elif gate.operator == "atleast":
            formula = f"atleast({gate.least}, {', '.join(inputs)})"
        else:
            formula = (" & " if gate.operator == "and" else " | ").join(inputs)
        lines.append(f"{name} := {formula}\n")
    chances = (f"P({n}) = {number_text(p)}\n" for n, p in zip(names, tree.chances, strict=False))
    return "".join([*lines[::-1], *chances])


def fault_tree_probability(tree: Any, method: str = "auto", **options: Any) -> RiskResult:
    """Return the probability of the top event, and the cut sets that matter most.

    `tree` is Open-PSA XML or typed text, or the path of either. The methods and options are those
    of `count_models`.

    >>> text = "(pump & spare) | power\\nP(pump) = 0.1\\nP(spare) = 0.2\\nP(power) = 0.01"
    >>> result = fault_tree_probability(text, "exact")
    >>> float(result.probability), result.likeliest[0].events
    (0.0298, ('pump', 'spare'))
    """
    if isinstance(tree, os.PathLike):
        tree = bytes_at(Path(tree))
    if isinstance(tree, str | bytes):
        tree = parse_fault_tree(decode(tree))
    if not isinstance(tree, FaultTree):
        raise InputError(f"found {described(tree)}, expected a fault tree's text or path")
    return assess(MODEL, tree, method, **options)
