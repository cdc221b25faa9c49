"""Formulas as students and other programs write them."""

from itertools import product

import pytest

from core.formats import parse, write
from tests.core.formats.support import refusal, truth_table

_COUNTING = {"kinds": ("dnf", "cnf"), "form": "dnf"}


@pytest.mark.parametrize(
    ("text", "names", "function"),
    [
        ("PQ' + R", "P Q R", lambda p, q, r: (p and not q) or r),
        ("ab + bc + ca", "a b c", lambda a, b, c: a + b + c >= 2),
        ("x̄yz ∨ xȳz", "x y z", lambda x, y, z: x != y and z),
        ("x1x2' + x2x3", "x1 x2 x3", lambda a, b, c: (a and not b) or (b and c)),
        ("(A + B')(B + CD)", "A B C D", lambda a, b, c, d: (a or not b) and (b or (c and d))),
        (r"\overline{AB} + C", "A B C", lambda a, b, c: not (a and b) or c),
        ("!AB + A!B", "A B", lambda a, b: a != b),
        ("x y' + x' y", "x y", lambda x, y: x != y),
        ("Y = A.B + C'", "A B C", lambda a, b, c: (a and b) or not c),
        ("f(C, B, A, D) = AB + C", "C B A D", lambda c, b, a, d: (a and b) or c),
        ("f(x1, ..., x3) = x2", "x1 x2 x3", lambda a, b, c: b),
        ("F(x) = x1 | x2", "x1 x2", lambda a, b: a or b),
        ("a == b && c != d", "a b c d", lambda a, b, c, d: a == b and c != d),
        ("a or b == c", "a b c", lambda a, b, c: a or b == c),
        ("a + b == c", "a b c", lambda a, b, c: (a or b) == c),
        ("a && b <-> c", "a b c", lambda a, b, c: (a and b) == c),
        ("(a nand b) ↓ c", "a b c", lambda a, b, c: a and b and not c),
        ("(a & b) >> c", "a b c", lambda a, b, c: c or not (a and b)),
        ("a & b >> c", "a b c", lambda a, b, c: a and (c or not b)),
        ("a ^ b & c", "a b c", lambda a, b, c: a != (b and c)),
        ("Or(And(a, Not(b)), c)", "a b c", lambda a, b, c: (a and not b) or c),
        ("Implies[a, Xor[b, c]]", "a b c", lambda a, b, c: not a or b != c),
        ("ITE(a, b, c)", "a b c", lambda a, b, c: b if a else c),
        ("Equivalent(a, b, c)", "a b c", lambda a, b, c: a == b == c),
        ("(and (or a (not b))\n (=> a c))", "a b c", lambda a, b, c: (a or not b) and (c or not a)),
        ("(a und b) oder nicht c", "a b c", lambda a, b, c: (a and b) or not c),
        ("(a ИЛИ b) и не c", "a b c", lambda a, b, c: (a or b) and not c),
        ("nor | und", "nor und", lambda a, b: a or b),
        ("a | b\n~a | c", "a b c", lambda a, b, c: (a or b) and (c or not a)),
        ("(1) a ∨ b\n(2) ¬a", "a b", lambda a, b: b and not a),
        ("C1: a | b\nC2: ~a", "a b", lambda a, b: b and not a),
        ("a | b |\nc", "a b c", lambda a, b, c: a or b or c),
        ("a -b\n-a c", "a b c", lambda a, b, c: (a or not b) and (c or not a)),
        ("p -> q\nq -> r", "p q r", lambda p, q, r: p <= q <= r),
        ("{{a, ¬b}, {b}}", "a b", lambda a, b: a and b),
        ("{a, b}, {b, c}", "a b c", lambda a, b, c: (a or b) and (b or c)),
        ("{{a, b}, {}}", "a b", lambda a, b: False),
        ("{{1, -2}, {2}}", "x1 x2", lambda a, b: a and b),
        ("f(a, b, c) = Σm(1, 6)", "a b c", lambda *bits: bits in ((0, 0, 1), (1, 1, 0))),
        (r"$F(A, B) = \prod M(1-2)$", "A B", lambda a, b: a == b),
        ("f(a, b) = m1 + m3", "a b", lambda a, b: b),
        (".i 3\n.o 1\n.ilb c b a\n1-0 1\n011 0\n.e", "c b a", lambda c, b, a: c and not a),
    ],
)
def test_a_formula_has_the_models_that_its_author_meant(text, names, function):
    for form in ("cnf", "dnf"):
        formula = parse(text, form=form)
        assert [formula.name(v + 1) for v in range(formula.n)] == names.split()
        meant = [bool(function(*bits)) for bits in product((False, True), repeat=formula.n)]
        assert truth_table(formula) == meant


@pytest.mark.parametrize(
    "text",
    [
        "on | off | idle",
        "(TEA & ATE) | EAT",
        "rain + snow",
        "hi | lo",
        "not on",
        "r1c1 & r1c2",
        "māja | x",
    ],
)
def test_words_stay_words_without_a_warning(text):
    formula = parse(text, **_COUNTING)
    assert (formula.format, formula.warnings, formula.other_formats) == ("formula", (), ())


@pytest.mark.parametrize(
    ("text", "taken", "other", "warns"),
    [
        ("AB + CD", "products", "formula", True),
        ("a'b + cin", "products", "formula", True),
        ("x1x2 + x3", "products", "formula", False),
        ("rain' + snow", "formula", "products", True),
        ("p1h1 | p1h2", "formula", "products", True),
    ],
)
def test_the_other_reading_of_a_run_of_letters_is_offered(text, taken, other, warns):
    formula = parse(text, **_COUNTING)
    assert (formula.format, formula.other_formats) == (taken, (other,))
    assert [f"--format '{other}'" in warning for warning in formula.warnings] == [True] * warns
    assert parse(text, format=other).n != formula.n


def test_names_that_look_like_products_are_written_so_that_they_stay_names():
    formula = parse("ab | bc | ca", format="formula")
    back = parse(write(formula, "formula"))
    assert (back, back.names, back.warnings) == (formula, ("ab", "bc", "ca"), ())


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("a & b == c", "C and Python disagree"),
        ("a nand b nand c", "from the left"),
        ("a & b\n~a & c", "joined by 'and'"),
        ("- a | b\n- c | d", "read as 'not'"),
        ("f(a, b) = a & c", "'c' is not in the heading"),
        ("Σm(1, 3, 6)", "so n is 3"),
        ("f(a, b) = Σm(1) + d(2)", "don't-care"),
        ("Rain & ~rain", "differ in case"),
        ("p wcnf 2 2 1\n1 1 0\n61 -1 2 0", "every clause is hard"),
    ],
)
def test_a_doubt_is_named(text, words):
    (warning,) = parse(text, **_COUNTING).warnings
    assert words in warning


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("a adn b", "expected an operator"),
        ("rain snow wet", "expected an operator"),
        ("a - > b", "'->'"),
        ("(& a) | b", "expected a variable"),
        ("(a, b) | c", "expected an operator"),
        ("ITE(a, b)", "expected 3"),
        ("f(a, b) = Σm(4)", "0 to 3"),
        (".i 2\n.o 2\n11 10", "a PLA with one"),
        (".i 2\n.o 1\n.type esop\n11 1", "found '.type esop'"),
        (".i 2\n.o 1\n1 1", "expected 2 of 0, 1 or -"),
        ("min: +1 x1 +2 x2 ;\n+1 x1 +1 x2 >= 1 ;", "OPB"),
        ("1 2 0\nx1 2 0", "XOR"),
        ("module m(a, y);\nassign y = ~a;\nendmodule", "Verilog"),
        ("(declare-const a Bool)\n(assert a)", "SMT-LIB"),
        ("a b f\n0 0 1\n0 1 0\n1 0 0\n1 1 1", "truth table"),
    ],
)
def test_an_error_on_a_formula_page_speaks_of_formulas(text, words):
    message = str(refusal(text, **_COUNTING))
    assert words in message and "capacity" not in message


@pytest.mark.parametrize("form", ["dnf", "cnf"])
@pytest.mark.parametrize(
    ("kind", "table"),
    [("f", "0001"), ("fd", "0001"), ("fr", "0001"), ("fdr", "0001"), ("r", "0111"), ("dr", "0111")],
)
def test_a_plas_type_says_whether_it_lists_the_ones_or_the_zeros(kind, table, form):
    formula = parse(f".i 2\n.o 1\n.type {kind}\n11 1\n00 0\n.e", form=form)
    assert truth_table(formula) == [bit == "1" for bit in table]


def test_a_plas_type_holds_for_the_rows_before_it():
    assert truth_table(parse(".i 2\n.o 1\n00 0\n11 1\n.type r")) == [False, True, True, True]


@pytest.mark.parametrize("kind", ["fd", "dr"])
def test_a_plas_warning_gives_the_value_taken_on_dont_cares(kind):
    formula = parse(f".i 2\n.o 1\n.type {kind}\n00 0\n01 -\n11 1")
    value = str(truth_table(formula)[0b01]).lower()
    assert f"The function was taken to be {value} on its don't-care terms." in formula.warnings
