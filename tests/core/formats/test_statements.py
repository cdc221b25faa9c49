"""Definitions, probabilities, weights and counting constraints in typed formulas."""

import math
import random
from fractions import Fraction
from itertools import product

import pytest

from core import count_models, max_sat, sat_layers
from core.formats import parse, write
from core.formats.formulas import encoding
from core.formats.formulas.statements import read_statements
from core.run import finish
from core.walk import PROBLEM as WALK
from tests.core.formats.support import named_rows, refusal, rows, truth_table

_NAMES = "abcde"
_EVERY = [dict(zip(_NAMES, bits, strict=True)) for bits in product((False, True), repeat=5)]
_DECLARED = "# variables: a b c d e\n"
_BINARY = {"&": all, "|": any, "xor": lambda v: v[0] != v[1], "->": lambda v: v[0] <= v[1]}
_COUNTING = {"atleast": int.__ge__, "atmost": int.__le__, "exactly": int.__eq__}
_PUMP = "P(pump) = 0.1\nP(spare) = 0.2\nP(power) = 1%\ndry := pump & spare\ndry | power\n"
_PARTY = "hard: ann | bo\n3: ~ann\n1: ann & bo\nhard: atmost(1, ann, bo, cy)\n"


def _expression(draw, atoms, depth):
    """Return a random formula's text, and its value under each assignment."""
    if depth == 0 or draw.random() < 0.15:
        text, values = draw.choice(atoms)
    elif draw.random() < 0.5:
        sign = draw.choice(list(_BINARY))
        (a, left), (b, right) = (_expression(draw, atoms, depth - 1) for _ in range(2))
        text, values = f"({a} {sign} {b})", list(map(_BINARY[sign], zip(left, right, strict=True)))
    else:
        name, size = draw.choice(list(_COUNTING)), draw.randint(1, 5)
        bound = draw.randint(0, size + 1)
        texts, tables = zip(
            *(_expression(draw, atoms, depth - 1) for _ in range(size)), strict=True
        )
        text = f"{name}({bound}, {', '.join(texts)})"
        values = [_COUNTING[name](sum(each), bound) for each in zip(*tables, strict=True)]
    return (f"~{text}", [not each for each in values]) if draw.random() < 0.3 else (text, values)


def _program(seed, formulas=1):
    """Return the text of random definitions in any order, and formulas that may use them."""
    draw, lines = random.Random(seed), []
    atoms = [(name, [each[name] for each in _EVERY]) for name in _NAMES]
    for name in ("gate", "fault"):
        text, values = _expression(draw, atoms, 1)
        lines.insert(draw.randint(0, len(lines)), f"{name} := {text}\n")
        atoms += [(name, values)] * 2
    return _DECLARED + "".join(lines), [_expression(draw, atoms, 2) for _ in range(formulas)]


def _completions(clauses, n, fixed):
    """List the full assignments, as sets of literals, that extend `fixed` and keep the clauses."""
    fixed, changed = set(fixed), True
    while changed:
        changed = False
        for clause in clauses:
            if fixed.isdisjoint(clause):
                free = {each for each in clause if -each not in fixed}
                if not free:
                    return []
                if len(free) == 1:
                    fixed, changed = fixed | free, True
    for v in range(1, n + 1):
        if v not in fixed and -v not in fixed:
            return [each for x in (v, -v) for each in _completions(clauses, n, fixed | {x})]
    return [fixed]


def _literals(values):
    return [v if value else -v for v, value in enumerate(values, 1)]


@pytest.fixture(params=["plain", "counter", "sorter"])
def any_encoding(request, monkeypatch):
    if request.param != "plain":
        monkeypatch.setattr(encoding, "_MOST_PLAIN_CLAUSES", 1)
    if request.param == "sorter":
        monkeypatch.setattr(encoding, "_WIDEST_COUNTER", 0)


def test_a_dnf_has_the_models_and_the_probability_of_its_statements():
    chances = {name: Fraction(at, 7) for at, name in enumerate(_NAMES, 1)}
    header = "".join(f"P({name}) = {chance}\n" for name, chance in chances.items())
    for seed in range(60):
        text, [(top, values)] = _program(seed)
        formula = parse(header + text + top, form="dnf")
        assert (truth_table(formula), formula.helpers) == (values, 0)
        assert formula.probabilities == tuple(enumerate(chances.values(), 1))
        assert parse(write(formula, "formula")) == formula


def test_each_model_has_one_value_for_the_helpers_of_a_cnf(any_encoding):
    for seed in range(40):
        text, [(top, values)] = _program(seed)
        formula = parse(text + top, form="cnf")
        clauses = rows(formula)
        ways = [len(_completions(clauses, formula.n, _literals(each.values()))) for each in _EVERY]
        assert (formula.own_n, ways) == (5, values)
        assert parse(write(formula, "formula")) == parse(write(formula)) == formula


def test_a_weighted_formula_counts_its_weight_once(any_encoding):
    for seed in range(25):
        text, [(hard, allowed), *soft] = _program(seed, 4)
        given = (3, Fraction(1, 2), 10)
        lines = [f"{weight}: {each}\n" for weight, (each, _) in zip(given, soft, strict=True)]
        formula = parse(f"{text}hard: {hard}\n{''.join(lines)}")
        clauses = rows(formula)
        required = [each for each, is_hard in zip(clauses, formula.hard, strict=True) if is_hard]
        for at, values in enumerate(_EVERY):
            found = [
                sum(formula.weights[j] for j, each in enumerate(clauses) if full & set(each))
                for full in _completions(required, formula.n, _literals(values.values()))
            ]
            meant = sum(weight * table[at] for weight, (_, table) in zip(given, soft, strict=True))
            assert found == [meant] * allowed[at]
        assert parse(write(formula, "formula")) == formula


@pytest.mark.parametrize("n", [6, 7, 9])
def test_every_bound_is_encoded_exactly(any_encoding, n):
    listed = ", ".join(f"x{v + 1}" for v in range(n))
    draw = random.Random(n)
    for bound in range(n + 1):
        formula = parse(f"exactly({bound}, {listed})", form="cnf")
        for true in range(n + 1):
            values = draw.sample([True] * true + [False] * (n - true), n)
            assert len(_completions(rows(formula), formula.n, _literals(values))) == (true == bound)


def test_a_fault_tree_is_read_with_its_gates():
    read = read_statements(_PUMP)
    assert [read.names[each - 1] for each in read.top.parts] == ["dry", "power"]
    assert [read.names[each - 1] for each in read.definitions["dry"].parts] == ["pump", "spare"]
    result = count_models(_PUMP, "exact")
    assert (result.probability, result.warnings) == (Fraction(298, 10_000), ())


def test_answers_leave_the_helpers_out():
    formula = parse(_PARTY)
    assert (formula.kind, formula.helpers, formula.warnings) == ("wcnf", 1, ())
    best = max_sat(formula, "exact")
    assert (best.satisfied_weight, best.cost, best.assignment) == (3, 1, (-1, 2, -3))


def test_counts_and_models_leave_the_helpers_out(monkeypatch):
    monkeypatch.setattr(encoding, "_MOST_PLAIN_CLAUSES", 1)
    formula = parse("atmost(1, a, b, c)", form="cnf", variables=4)
    assert formula.helpers and formula.names[:4] == ("a", "b", "c", "x1")
    for method in ("auto", "brute-force"):
        result = sat_layers(formula, method)
        assert (result.models, len(result.assignment), result.verified) == (8, 4, True)
    counted = count_models(formula)
    assert (counted.count, counted.probability) == (8, Fraction(1, 2))
    assert len(finish(WALK.start(formula)).assignment) == 4
    assert parse(write(formula, "formula")) == formula


def test_a_large_constraint_stays_small_as_a_cnf_and_is_refused_as_a_weighted_dnf():
    text = f"atleast(20, {', '.join(f'x{v}' for v in range(1, 41))})"
    formula = parse(text, form="dnf", kinds=("dnf", "cnf"))
    assert (formula.kind, formula.own_n) == ("cnf", 40) and formula.m < 10_000
    assert f"{math.comb(40, 20):,} terms" in str(refusal("P(x1) = 0.1\n" + text, form="dnf"))


def test_definitions_may_be_deep_and_shared():
    lines = [f"g{at} := g{at - 1} & g{at - 1} | b" for at in range(1, 2000)]
    text = "\n".join(["g0 := a", *lines])
    assert truth_table(parse(text, form="dnf", kinds=("dnf",))) == [False, True, True, True]
    assert parse(text, form="cnf").own_n == 2


@pytest.mark.parametrize(
    "text",
    [
        "p wcnf 3 3 9\n9 1 2 0\n2.5 -1 -1 0\n1 0",
        "p wcnf 2 2\n1 1 0\n2 -2 0",
        "p wcnf 2 0",
        "p dnf 3 2\nw 2 1/3\n1 2 0\n-1 3 0",
        'P("wet grass") = 0.5\nP(ab) = 0\n"wet grass" & ab',
        "1.0: a & b\n2: ~a",
    ],
)
def test_weights_are_written_with_names_and_read_back(text):
    formula = parse(text)
    back = parse(write(formula, "formula"))
    assert (back, back.warnings) == (formula, ())


def test_statements_are_written_back_as_they_were_typed():
    assert [write(parse(text), "formula") for text in (_PUMP, _PARTY)] == [_PUMP, _PARTY]


def test_counted_labels_are_weights_only_for_max_sat():
    text = "1: a | b\n2: ~a"
    assert parse(text, form="cnf", kinds=("cnf", "wcnf")).weights.total == 3
    assert parse(text, form="cnf", kinds=("cnf",)).kind == "cnf"
    assert "line numbers" in parse(text).warnings[0]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("F := a & b", ["a b"]),
        ("top := mid |\n  c\nmid := a\n  & b", ["a b", "c"]),
        ("P(a) = 0,5; P(b) = 1e-3\nF = a & b", ["a b"]),
        ("g := x_1 & x2, g | x₁", ["x1 x2", "x1"]),
        ("AtLeast (2, a, b, c)", ["a b", "a c", "b c"]),
        ("atleast | exactly", ["atleast", "exactly"]),
    ],
)
def test_spellings(text, expected):
    formula = parse(text, form="dnf")
    assert (named_rows(formula), formula.warnings) == (expected, ())


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        ("g := h | a\nh := g & b\ng", 1, "in terms of itself"),
        ("g := a\ng := b\ng | c", 2, "already defined"),
        ("P(a) = 1.5\na | b", 1, "from 0 to 1"),
        ("P(a) = 0.1\nP(a) = 0.2\na | b", 2, "another probability"),
        ("P(~a) = 0.1\nP(b) = 0.1\na | b", 1, "one variable"),
        ("g := a & b\nP(g) = 0.1\ng | c", 2, "defined name"),
        ("3: a | b\n~a | c", 2, "'hard:' or a weight"),
        ("-3: a | b\n2: ~a", 1, "negative"),
        ("hard:\n3: a | b", 1, "no formula"),
        ("hard: a |\n3: b", 2, "found '3:'"),
        ("g := a & b\nh := a | b", 2, "'g', 'h'"),
        ("atleast(a, b) | c", 1, "whole number"),
        ("P(a) = 0.1\nhard: a | b", 1, "no probabilities"),
    ],
)
def test_a_mistake_is_placed(text, line, words):
    error = refusal(text, form="cnf")
    assert (error.line, words in str(error)) == (line, True)


@pytest.mark.parametrize(
    ("text", "form", "words"),
    [
        ("P(pmup) = 0.1\npump | spare", "dnf", "does not use 'pmup'"),
        ("P(pump) = 0.1\npump | spare", "dnf", "given for 'spare'"),
        ("dry := a & b\nwet := a | b\ndry | c", "dnf", "does not use 'wet'"),
        (_PUMP, "cnf", "not weighted"),
    ],
)
def test_a_doubt_is_named(text, form, words):
    assert words in " ".join(parse(text, form=form).warnings)
