"""Stepping through a DNF sampler: its real draws, landing on the coverage table."""

import math
from collections.abc import Mapping
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from boolflow.player.narrator import too_large
from boolflow.player.trace import Check, Trace
from boolflow.topics.counting.figures.subject import DNF
from boolflow.topics.counting.steps.calculation import calculation
from boolflow.topics.counting.steps.draws import DrawsNarrator, Sampling
from boolflow.topics.counting.steps.klm import KlmNarrator
from boolflow.topics.counting.steps.questions import dnf_question
from boolflow.topics.counting.steps.table import Table, listed_rows, term_text, true_terms
from boolflow.words import text
from core.counting.kernels import ANY_TERM, COVERAGE, FIRST_TERM, LANES
from core.counting.method import Steps
from core.counting.terms import terms_of
from core.counting.universes import Universes, universes_of
from core.formula import Formula

_IN_SLOW_MOTION = 3

_PAIRS = (
    "|U| ← sum of the terms' sizes |Hᵢ|",
    "pick term i with probability |Hᵢ|/|U|; fix its literals and toss the other variables",
)
_CODE = {
    ANY_TERM: ("U ← all 2ⁿ assignments", "toss every variable", "score 1 if some term is true"),
    FIRST_TERM: (*_PAIRS, "score 1 if no earlier term is true"),
    COVERAGE: (*_PAIRS, "score 1/(number of true terms)"),
}


def dnf_trace(formula: Formula, method: str, options: Mapping[str, Any]) -> Trace | str:
    steps = DNF.methods[method].trace
    if steps is Steps.CALCULATION:
        return calculation(formula, method, options)
    m, n, size = formula.m, formula.n, len(formula.literals)
    if reason := too_large(terms=(m, 20), literals=(size, 1000), variables=(n, 100_000)):
        return reason
    sampling = Sampling(DNF, formula, method, options)
    if not sampling.result.samples:
        return "The count can be read off this formula, so there are no draws to step through."
    universes = universes_of(terms_of(formula))
    if steps is Steps.KLM:
        return KlmNarrator(formula, universes, sampling).narrate()
    modes: dict[object, int] = {
        Steps.NAIVE: ANY_TERM,
        Steps.KARP_LUBY: FIRST_TERM,
        Steps.COVERAGE: COVERAGE,
        Steps.SMALLER_UNIVERSE: universes.smaller_mode,
    }
    return _DnfNarrator(formula, universes, modes[steps], sampling).narrate()


class _DnfNarrator(DrawsNarrator):
    def __init__(
        self, formula: Formula, universes: Universes, mode: int, sampling: Sampling
    ) -> None:
        self.formula, self.terms, self.mode = formula, universes.terms, mode
        draws = sampling.result.samples
        order = np.argsort(self.terms.variables)
        self.variables = self.terms.variables[order]

        sampler, scores = universes.sampler(mode), np.zeros((math.ceil(draws / LANES), LANES))
        blocks = [sampler.fill(sampling.seed, at, scores[at : at + 1]) for at in range(len(scores))]
        words = np.array([block.values[order] for block in blocks], "<u8", order="C")
        bits = np.unpackbits(words[..., None].view(np.uint8), axis=2, bitorder="little")
        self.values = bits.transpose(0, 2, 1).reshape(scores.size, len(order))[:draws] > 0
        self.picked = np.concatenate([block.picked for block in blocks])[:draws]
        self.true = true_terms(formula, self.terms, self.variables, self.values)

        listed = listed_rows(formula, self.terms, self.variables)
        self.table_checks: list[Check] = []
        invariants = ["Each draw scores what the table says"]
        if mode != ANY_TERM:
            invariants.append("The picked term is true on its draw")
        if listed is not None and self.terms.chances is None and sampling.truth is not None:
            true = true_terms(formula, self.terms, self.variables, listed)
            free = formula.n - len(self.variables)
            each = f" × {text.number(1 << free)}" if free else ""
            filled, boxes = int(true.any(axis=1).sum()), int(true.sum())
            invariants += ["Filled boxes = models", "All boxes = Σ|Hᵢ|"]
            self.table_checks = [
                (filled << free == sampling.truth, f"{filled}{each}"),
                (boxes << free == universes.pairs, f"{boxes}{each}"),
            ]
        title = "Latest draws" if listed is None else "Coverage table"
        super().__init__(sampling, title, _CODE[mode], invariants)
        self.kept = self._audit()
        colour, picks = sampling.colour, mode != ANY_TERM
        self.table = Table(self.panel, formula, self.terms, self.variables, listed, colour, picks)

    def checks(self) -> list[Check]:
        return self.table_checks

    def opening(self) -> str:
        size = text.number(self.sampling.result.details.universe)
        if self.terms.chances is not None:
            return f"Each variable has its own chance, and the universe's chances total {size}."
        if self.mode == ANY_TERM:
            return f"The universe is all {size} assignments. A draw hits if its row has a box."
        return (
            f"The universe is the {size} pairs of an assignment and a term true on it: the boxes. "
            "Each model has just one filled box."
        )

    def _audit(self) -> list[NDArray[np.bool_]]:
        """Return which draws keep each invariant, judged by the formula's own terms."""
        true, picked = self.true, self.picked
        if self.mode == ANY_TERM:
            return [self.scores == true.any(axis=1)]
        is_first, share = true.argmax(axis=1) == picked, 1 / np.maximum(true.sum(axis=1), 1)
        expected = is_first if self.mode == FIRST_TERM else share
        return [self.scores == expected, true[np.arange(len(true)), picked]]

    def _draw_checks(self, end: int) -> list[Check]:
        """Check the invariants on all the draws before `end`."""
        return [bool(kept[:end].all()) if end else None for kept in self.kept]

    def show_batch(self, first: int, end: int) -> list[Check]:
        picked = None if self.mode == ANY_TERM else self.picked[first:end]
        self.table.land(first, self.values[first:end], self.true[first:end], picked)
        return self._draw_checks(end)

    def _ask(self, draw: int, picked: int | None) -> None:
        values = dict(zip(self.variables.tolist(), self.values[draw].tolist(), strict=True))
        origins, shares = self.terms.origins.tolist(), self.mode == COVERAGE
        question = dnf_question(self.formula, origins, values, draw, picked, shares)
        self.trace.ask(f"scores {self.scores[draw]}", "score", question)

    def _tabulate(self, draw: int, numbers: list[int]) -> None:
        cells: dict[str, Any] = {}
        score, why = Fraction(bool(numbers)), f"{'Some' if numbers else 'No'} term is true."
        if self.mode != ANY_TERM:
            picked = cells["Term picked"] = int(self.terms.origins[self.picked[draw]]) + 1
            score, why = Fraction(numbers[0] == picked), f"The first true term is {numbers[0]}."
        if self.mode == COVERAGE:
            score, why = (
                Fraction(1, len(numbers)),
                f"It makes {text.counted(len(numbers), 'term')} true.",
            )
        cells |= {"Assignment": text.bits(self.values[draw]), "True terms": numbers}
        self.trace.tabulate(cells | {"Score": str(score)}, why)

    def show_draw(self, draw: int) -> tuple[str, list[Check]]:
        numbers = (self.terms.origins[self.true[draw]] + 1).tolist()
        self._tabulate(draw, numbers)
        if self.mode == ANY_TERM:
            self._ask(draw, None)
            verdict = (
                f"makes term {numbers[0]} true: a hit" if numbers else "makes no term true: a miss"
            )
            return f"Draw {draw + 1} {verdict}.", self.show_batch(draw, draw + 1)
        term = int(self.picked[draw])
        origin = int(self.terms.origins[term])
        picks = f"Draw {draw + 1} picks term {origin + 1}"
        self.table.point_at(term)
        if draw < _IN_SLOW_MOTION:
            words = f"{picks}, {term_text(self.formula, origin)}. It will land in that column."
            self.step("draw", words, *self._draw_checks(draw))
            self.table.point_at(term)
        self._ask(draw, origin)
        self.table.point_at(term)
        if self.mode == COVERAGE:
            boxes = text.counted(len(numbers), "box", "boxes")
            verdict = f"Its row has {boxes}, so it scores 1/{len(numbers)}"
        elif numbers[0] == origin + 1:
            verdict = "No earlier term is true on its assignment: a filled box, a hit"
        else:
            verdict = f"Term {numbers[0]} is true as well and comes first: a hollow box, a miss"
        return f"{picks}. {verdict}.", self.show_batch(draw, draw + 1)
