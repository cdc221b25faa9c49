"""Marking Practise's answer keys against answers worked out from the textbook rules.

The tests here take a run's random choices from what a student sees, and the rest from the instance.
They import nothing from any topic's steps.
"""

import re
from fractions import Fraction

from boolflow.player.questions import Choose
from boolflow.topics.table import TOPICS
from core.parameters import check_all

_PLAIN = str.maketrans("₀₁₂₃₄₅₆₇₈₉−", "0123456789-")


def options_for(key, **changed):
    return check_all(TOPICS.views[key].problem.options, changed)


def trace_of(key, instance, method, **options):
    trace = TOPICS.views[key].trace(instance, method, options_for(key, **options))
    assert not isinstance(trace, str), trace
    return trace


def found(pattern, words):
    """Return what the pattern's groups match, with subscripts read as plain digits."""
    match = re.search(pattern, words.translate(_PLAIN))
    assert match, f"{pattern!r} is not in {words!r}"
    return match[1] if match.re.groups == 1 else match.groups()


def number(words):
    return Fraction(words.translate(_PLAIN).replace(",", ""))


def literal(words):
    return int(found(r"x(\d+)", words)) * (-1 if words.startswith("¬") else 1)


def true_literals(lines):
    """Return the literals that statements such as "x₃ = 0" make true."""
    pairs = re.findall(r"x(\d+) = ([01])", " ".join(lines).translate(_PLAIN))
    return {int(variable) * (1 if value == "1" else -1) for variable, value in pairs}


def random_rows(random, n, m, widths):
    """Return rows in which a variable may repeat, with either sign."""
    literals = [*range(-n, 0), *range(1, n + 1)]
    return [random.choices(literals, k=random.choice(widths)) for _ in range(m)]


def picture(trace, decision):
    """Return each shape's attributes while the question is on show, by shape and by name."""
    states = trace.scene.replay(decision.end)
    shapes = trace.scene.shapes
    return {key: states[shape.index] for shape in shapes for key in (shape, shape.name)}


def offered(decision):
    return [option.label for option in decision.questions[0].options]


def best(scores, pick=max):
    top = pick(scores.values())
    return {label for label, score in scores.items() if score == top}


def either(truth, yes="Yes", no="No"):
    return {yes if truth else no}


def mark(decision, *expected):
    """Assert a set of labels for each choice of the decision, and a value for each number."""
    keys = [
        {option.label for option in question.options if option.allowed}
        if isinstance(question, Choose)
        else question.value
        for question in decision.questions
    ]
    assert keys == list(expected), [(each.prompt, each.given) for each in decision.questions]
    for question, answer in zip(decision.questions, expected, strict=True):
        if isinstance(question, Choose):
            assert not question.taken or question.taken in answer
            assert question.every == ("Mark every one" in question.prompt)
        elif question.rounded:
            assert abs(number(question.rounded) - answer) <= abs(answer) / 20
