"""The questions that Practise asks about a draw: what it scores, never where it falls."""

from collections.abc import Mapping, Sequence
from fractions import Fraction

from boolflow.player.formulas import row_text, setting_text
from boolflow.player.questions import Choose, Number, Question, yes_or_no
from boolflow.words import text
from core.exact import Exact
from core.formula import Formula

LEFT_OUT = "… stands for literals that change nothing here"
_ENOUGH_VARIABLES = 5


def hit_or_miss(prompt: str, hit: bool, reason: str, given: Sequence[str] = ()) -> Choose:
    return yes_or_no(f"{prompt} Is it a hit?", hit, reason, ("Hit", "Miss"), given)


def dnf_question(
    formula: Formula,
    origins: Sequence[int],
    values: Mapping[int, bool],
    draw: int,
    picked: int | None,
    shares: bool,
) -> Question:
    """Ask what a draw scores: one over its true terms if `shares`, and otherwise a hit or a miss.

    `origins` and `picked` are terms' numbers in the formula.
    """
    rows = {origin: list(dict.fromkeys(formula.row(origin))) for origin in origins}
    false = {
        origin: next((each for each in row if values[abs(each)] != (each > 0)), 0)
        for origin, row in rows.items()
    }
    true = [origin for origin in rows if not false[origin]]
    given = _excerpt(formula, rows, values, {abs(each) for each in false.values() if each})
    opening = f"Draw {draw + 1} " + (
        "tosses these values." if picked is None else f"picks term {picked + 1} and these values."
    )
    numbers = text.listed([str(origin + 1) for origin in true])
    holding = f"Term {numbers} is true" if len(true) == 1 else f"Terms {numbers} are true"
    if shares:
        score = Fraction(1, len(true))
        reason = f"{holding}, so it scores {score}."
        slips: dict[Exact, str] = {
            len(true): "That is the number of true terms, and the score is one over it."
        }
        prompt = f"{opening} What does it score?"
        return Number(prompt, score, reason, given, slips, text.number(score, 2))
    rivals = [origin for origin in rows if picked is None or origin < picked]
    hit = bool(true) if picked is None else true[0] == picked
    if true and true[0] in rivals:
        reason = f"{holding}." + (
            "" if picked is None else f" Term {true[0] + 1} comes before term {picked + 1}."
        )
    elif rivals:
        failures = [f"{text.literal(formula, false[o])} fails term {o + 1}" for o in rivals[:4]]
        which = "term" if picked is None else f"term before {picked + 1}"
        reason = f"No {which} is true: {', '.join(failures)}{', and so on' * (len(rivals) > 4)}."
    else:
        reason = "No term comes before the one picked."
    return hit_or_miss(opening, hit, reason, given)


def _excerpt(
    formula: Formula, rows: Mapping[int, list[int]], values: Mapping[int, bool], shown: set[int]
) -> list[str]:
    """Write the values and the terms, cut down to variables that settle every term."""
    common = set.intersection(*map(set, rows.values()))
    for literal in sorted({each for row in rows.values() for each in row} - common, key=abs):
        if len(shown) < _ENOUGH_VARIABLES:
            shown.add(abs(literal))
    if len(values) <= _ENOUGH_VARIABLES + 3:
        shown = set(values)
    given = [", ".join(setting_text(formula, v, values[v]) for v in sorted(shown))]
    literals = shown | {-variable for variable in shown}
    given += [f"Term {at + 1}: {row_text(formula, row, literals)}" for at, row in rows.items()]
    given += [LEFT_OUT] * (len(shown) < len(values))
    return list(filter(None, given))
