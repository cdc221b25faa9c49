"""The questions that Practise asks about a walk: what chance may choose, never what it does."""

from collections.abc import Sequence

import numpy as np

from boolflow.player.formulas import clause_verdict, row_text, setting_text
from boolflow.player.questions import Choose, Option
from boolflow.player.trace import Trace
from boolflow.topics.walk.steps.scene import MOST_LITERALS, OFFERED, Bits, Choice, ClauseBoard
from boolflow.words import text
from core.formula import Formula


def ask_clauses(
    trace: Trace, board: ClauseBoard, formula: Formula, values: Bits, is_true: Bits, picked: int
) -> None:
    """Offer a few clauses, including the picked one, and ask which of them may be picked."""
    if not trace.wants("clauses"):
        return
    random = np.random.default_rng(len(trace))
    # False clauses are rare, so they get better odds of being offered.
    odds = np.where(is_true, 1 / max(is_true.sum(), 1), 0.4 / (~is_true).sum())
    others = random.choice(formula.m, min(OFFERED, formula.m), replace=False, p=odds / odds.sum())
    offered = sorted(list(dict.fromkeys([picked, *others.tolist()]))[:OFFERED])
    written, reasons, variables = [], [], set()
    for clause in offered:
        row = list(dict.fromkeys(formula.row(clause)))
        true = [each for each in row if values[abs(each) - 1] == (each > 0)]
        kept = set(list(dict.fromkeys([*true[:1], *row]))[:MOST_LITERALS])
        written.append(f"{clause + 1:,}: {row_text(formula, row, kept)}")
        variables |= set(map(abs, kept))
        why = clause_verdict(formula, (each for each in row if each in kept), values)
        reasons.append(f"Clause {clause + 1:,} {why}{', so it is left alone' * bool(true)}.")
    rows = board.offer(written)
    options = [
        Option(words, not is_true[clause], reason, [row])
        for clause, words, reason, row in zip(offered, written, reasons, rows, strict=True)
    ]
    given = [setting_text(formula, v, values[v - 1]) for v in sorted(variables)]
    given += ["… changes nothing here"] * any(words.endswith("∨ …") for words in written)
    prompt = "Which of these clauses may be picked? Mark every one."
    trace.ask("clauses", "pick", Choose(prompt, options, given, every=True))


def ask_free_flip(trace: Trace, board: ClauseBoard, choices: Sequence[Choice], taken: int) -> None:
    """Ask which literal WalkSAT may flip when some flip breaks no clause, so that noise is off."""
    breaks = [choice.breaks for choice in choices]
    if len(choices) > MOST_LITERALS or all(breaks) or not any(breaks) or not trace.wants("free"):
        return
    options = [
        Option(
            choice.label,
            not choice.breaks,
            f"Flipping {choice.label} breaks {text.counted(choice.breaks or 0, 'clause')}"
            + (", and a flip that breaks none goes first." if choice.breaks else "."),
            [box],
        )
        for choice, box in zip(choices, board.without_chances(len(choices)), strict=True)
    ]
    prompt = "Which literal of the picked clause may WalkSAT flip?"
    trace.ask("free", "breaks", Choose(prompt, options, taken=choices[taken].label))
