"""One wrong character in a typed text must not give another instance in silence."""

import random
import re

import pytest

from core.errors import InputError
from core.formats import parse
from tests.core.formats.support import edges, refusal, truth_table, weights

_COUNTING = {"kinds": ("dnf", "cnf"), "form": "dnf"}
_COVER, _FLOW = {"kinds": ("graph", "flow")}, {"kinds": ("flow", "graph")}
_KEYS = [chr(code) for code in range(32, 127)]


def _told(text, job):
    try:
        return " ".join(parse(text, **job).warnings)
    except InputError as error:
        return str(error)


@pytest.mark.parametrize(
    ("text", "job", "words"),
    [
        ("(x2 | x3) & (x3 ~x2)", _COUNTING, "On line 1, found '~' with no operator"),
        ("(a & b) (c & d)", _COUNTING, "On line 1, found '(' with no operator"),
        ("x1 | x2\nx1 ~x3", _COUNTING, "On line 2, found '~' with no operator"),
        ("a & $b", _COUNTING, "found '$'"),
        ("(a|b) $ (c|d) $ e", _COUNTING, "found '$' as an operator"),
        ("a - b(9)", _COVER, "'b(9)' was read as a vertex and the edge's capacity"),
        ("s -> a 3\na -> t(4)", _FLOW, "On line 2, 't(4)'"),
        ("a & \\ b", _COUNTING, "found '\\\\'"),
        ("(a | b) % (c | d)", _COUNTING, "left it out as a comment"),
        ("# Weather\nrain | wet # snow & wet", _COUNTING, "On line 2"),
        ("(x1 | x2) & (1 | x3)", _COUNTING, "such as x1"),
        ("(a | b) & (1 | c)", _COUNTING, "read it as true"),
        ("(a | b) & (c * d) & e", _COUNTING, "found '*'"),
        ("(x → ¬y) ~ z", _COUNTING, "<-> for equivalence"),
        ("(PvQ) & (~PvR)", _COUNTING, "needs spaces"),
        ("f = (10110011)", _COUNTING, "truth table"),
        ("f = (1, 0, 1, 1)", _COUNTING, "truth table"),
        ("a - b\nb - c\nb 9", _COVER, "'vertex b 9'"),
        ("a b\nb c\nb 9", _COVER, "'vertex b 9'"),
        ("a(3) - b(9)\nb(9) - c(2)", _COVER, "'vertex a 3'"),
        ("a:3 -- b:9", _COVER, "'vertex a 3'"),
        ("a - b\nvertex a 3\nvertex a 4", _COVER, "On line 3, 'a' is given a second weight"),
        ("a-b\nbc\nc-d", _COVER, "On line 2, 'bc' is alone"),
        ("s -> a (0,7)\na -> t (0,3)", _FLOW, "'(0,7)' was read as a decimal; for a pair"),
        ("s a {'capacity': 3, 'lower': 1}\na t {'capacity': 3}", _FLOW, "'lower'"),
        ("hard: a | b\n#ard: a | c\n3: ~a", {}, "On line 2"),
        ("s -> a [2, 7]\na -> t [0, 3]", _FLOW, "not a pair"),
    ],
)
def test_a_slip_is_pointed_at(text, job, words):
    assert words in _told(text, job)


@pytest.mark.parametrize(
    ("text", "job"),
    [
        ("(a | b) & c  # the first rule", _COUNTING),
        ("(a | b) &\n# (a | c) &\n(b | c)", _COUNTING),
        ("(a | b)(c | d)", _COUNTING),
        ("# in $ each\n$(a | b)$ and $c$", _COUNTING),
        ("s -> a(3)\na -> t(4)", _FLOW),
        ("a & b | \\\n c", _COUNTING),
        ("(A V B) Λ ¬C", _COUNTING),
        ("eve & bob & ivy", _COUNTING),
        ("a - b\nvertex a 3\nvertex a 3.0", _COVER),
        ("s 1\n1 t\ns t", _COVER),
        ("s -> a 0,7\na -> t (3)", _FLOW),
    ],
)
def test_a_clean_text_draws_no_message(text, job):
    assert _told(text, job) == ""


def test_a_slip_gets_a_caret():
    error = refusal("(a | b) &\n(c ~ d)")
    assert (error.line, error.column) == (2, 4)


@pytest.mark.parametrize(
    ("slipped", "meant"),
    [
        ("(a|b)(c|d) & e", "(a|b) & (c|d) & e"),
        ("x1 x2 | x3 & x4", "x1 & x2 | x3 & x4"),
        ("a b | c & d", "a & b | c & d"),
        ("x1 & 3 | x2", "x1 & x3 | x2"),
        ("x1 & 1 | x2", "x1 & true | x2"),
        ("$a & b", "a & b"),
        ("(a \\| b) & c", "(a | b) & c"),
        ("x[1] -> x[2] 5", '"x[1]" -> "x[2]" 5'),
        ("db:80 -> web:443 5", '"db:80" -> "web:443" 5'),
        ("s -> t (2,5)", "s -> t 2.5"),
        ("a - b\nvertex a 3\nvertex a 4", "a - b\nvertex a 4"),
    ],
)
def test_a_doubtful_text_keeps_its_plausible_reading_with_a_warning(slipped, meant):
    assert parse(slipped) == parse(meant)
    assert parse(slipped).warnings and not parse(meant).warnings


def test_weights_that_could_number_the_lines_draw_a_warning():
    job = {"kinds": ("cnf", "wcnf"), "form": "cnf"}
    weighted, numbered = (parse(f"1{mark} a | b\n2{mark} ~a", **job) for mark in ":.")
    assert weighted.weights.total == 3 and "if they number the lines" in weighted.warnings[0]
    assert (numbered.kind, numbered.warnings) == ("cnf", ())


# The judges below share nothing with the readers. Each returns what a text means if it is clean
# in the judge's one notation, and else None.


def _formula_judge(no, both, either):
    token = "|".join(map(re.escape, (no, both, either, "(", ")"))) + r"|[A-Za-z_]\w*"
    python = {no: "~", both: "&", either: "|"}

    def judge(text):
        tokens = re.findall(token, text)
        if "".join(tokens) != text.replace(" ", ""):
            return None
        names = {each for each in tokens if each not in (*python, "(", ")")}
        shape = "".join("n" if each in names else python.get(each, each) for each in tokens)
        while (simpler := re.sub(r"~n|n[&|]n|\(n\)", "n", shape)) != shape:
            shape = simpler
        if shape != "n":
            return None
        order = sorted(names)
        code = " ".join(f"v[{order.index(t)}]" if t in names else python.get(t, t) for t in tokens)
        rows = [[row >> at & 1 for at in range(len(order))] for row in range(2 ** len(order))]
        models = [values for values in rows if eval(code, {"v": values}) & 1]
        return {frozenset(zip(order, map(bool, values), strict=True)) for values in models}

    return judge


def _models(formula):
    names = [formula.name(variable + 1) for variable in range(formula.n)]
    return {
        frozenset((name, bool(row >> (formula.n - at) & 1)) for at, name in enumerate(names, 1))
        for row, is_true in enumerate(truth_table(formula))
        if is_true
    }


def _graph_judge(text):
    """A name is a word, and may hold the marks that are in people's and places' names."""
    name, number = r"[\w.'@/`#%\"-]*\w[\w.'@/`#%\"-]*", r"[0-9./,eE]+"
    for line in text.split("\n"):
        edge = rf" *{name}(?: *(?:<?--?>?|=>) *{name})+(?: +{number})? *"
        if not re.fullmatch(rf"{edge}| *vertex +{name}(?: +{number})? *", line):
            return None
        if re.search(r"(?:^|\s)[#%]", line):
            return None
    return True


def _slips(text, count):
    choices = random.Random(text)
    for _ in range(count):
        at, key = choices.randrange(len(text)), choices.choice(_KEYS)
        added, dropped = choices.choice([(key, 1), (key, 0), ("", 1), (key, 1)])
        yield text[:at] + added + text[at + dropped :]


def _silently_read(text, job, count=700):
    for slipped in dict.fromkeys(_slips(text, count)):
        try:
            instance = parse(slipped, **job)
        except InputError:
            continue
        if not instance.warnings and instance.kind in job["kinds"]:
            yield slipped, instance


@pytest.mark.parametrize(
    ("text", "signs"),
    [
        ("(x2 | x3 | ~x1) & (x3 | ~x2) & (x1 | ~x3) & (x1 | x2 | x4)", "~&|"),
        ("(a ∧ ¬b) ∨ (b ∧ c ∧ ¬d) ∨ ¬a", "¬∧∨"),
        ("rain && !wet || snow && (wet || !rain)", ("!", "&&", "||")),
    ],
)
def test_one_wrong_character_never_changes_a_formula_in_silence(text, signs):
    judge = _formula_judge(*signs)
    meant = judge(text)
    assert _models(parse(text, **_COUNTING)) == meant
    read = list(_silently_read(text, _COUNTING))
    assert [each for each, found in read if _models(found) not in (meant, judge(each))] == []
    assert len(read) > 10


@pytest.mark.parametrize(
    ("text", "job"),
    [
        ("s -> a 10\ns -> b 4\na -> b 2.5\na -> t 7\nb -> t 12", _FLOW),
        ("ann - bo\nbo - cy\ncy - di\nvertex bo 9\nvertex cy 2", _COVER),
    ],
)
def test_one_wrong_character_never_changes_a_graph_in_silence(text, job):
    meant = parse(text, **job)
    assert _graph_judge(text) and not meant.warnings
    read = list(_silently_read(text, job))
    changed = [
        each
        for each, found in read
        if (edges(found), weights(found)) != (edges(meant), weights(meant))
    ]
    assert [each for each in changed if not _graph_judge(each)] == []
    assert len(changed) > 10
