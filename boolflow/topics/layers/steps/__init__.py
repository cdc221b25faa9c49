"""Stepping through the layers: each set that is tried, its term, and the running sum."""

from functools import reduce
from itertools import combinations_with_replacement, groupby
from operator import and_, or_

from boolflow.player.formulas import row_text
from boolflow.player.narrator import Narrator, too_large
from boolflow.player.questions import Number, Question, yes_or_no
from boolflow.player.trace import Check, Trace
from boolflow.topics.layers.steps.scene import ConflictGraph, Table, clause_name
from boolflow.words import text
from core.exact import DOWN, UP, Exact
from core.formula import Formula
from core.layers.record import Tried, tried_sets

MOST_SETS = 600
_MOST_TABLE_VARIABLES = 20

_CODE = {
    "start": "sum ← 0;  N₀ ← {∅}",
    "layer": "for k = 1, 2, … until a layer is empty:",
    "try": "  for each set of Nₖ₋₁ and later clause C:",
    "join": "    S ← that set with C",
    "reject": "    if C clashes with a member: reject S",
    "keep": "    else: put S in Nₖ",
    "add": "      sum ← sum + (−1)ᵏ⁻¹·2^(n − |Lit(S)|)",
    "end": "models ← 2ⁿ − sum",
}
_INVARIANTS = (
    "A set is kept exactly if no variable has both signs",
    "Its term counts the assignments that falsify all of it",
    "Sum ≥ falsifying after odd layers, ≤ after even ones",
)


def trace_layers(formula: Formula) -> Trace | str:
    if formula.m == 0:
        return "There is nothing to step through: without clauses, every assignment is a model."
    m, n, size = formula.m, formula.n, len(formula.literals)
    reason = too_large(clauses=(m, 30), literals=(size, 3000), variables=(n, 10_000))
    return reason or _LayersNarrator(formula).narrate()


class _TruthTable:
    """Counts by brute force. Bit a of a clause's column is set if assignment a falsifies it."""

    def __init__(self, n: int, clauses: list[list[int]], variables: list[int]) -> None:
        self._free = n - len(variables)
        everything = 1
        false_when: dict[int, int] = {}
        for place, variable in enumerate(variables):
            half = 1 << place
            false_when = {literal: bits | bits << half for literal, bits in false_when.items()}
            false_when |= {variable: everything, -variable: everything << half}
            everything |= everything << half
        self._columns = [reduce(and_, map(false_when.__getitem__, c), everything) for c in clauses]
        self.falsifying = reduce(or_, self._columns).bit_count() << self._free

    def falsifying_all(self, members: tuple[int, ...]) -> int:
        return reduce(and_, (self._columns[member] for member in members)).bit_count() << self._free


class _LayersNarrator(Narrator):
    def __init__(self, formula: Formula) -> None:
        super().__init__("Inclusion–exclusion", _CODE, _INVARIANTS, "Sets tried")
        self.formula, self.total = formula, 0
        self.clauses = [list(dict.fromkeys(row)) for row in formula.rows()]
        variables = sorted({abs(literal) for clause in self.clauses for literal in clause})
        is_small = len(variables) <= _MOST_TABLE_VARIABLES
        self.truth = _TruthTable(formula.n, self.clauses, variables) if is_small else None
        self.bound: Check = None
        # For each two clauses that clash, a literal of the later one that does.
        self.clashes: dict[tuple[int, int], int] = {}
        for one, other in combinations_with_replacement(range(formula.m), 2):
            opposites = {-literal for literal in self.clauses[one]}
            if clashing := opposites.intersection(self.clauses[other]):
                self.clashes[one, other] = min(clashing, key=abs)

        self.table = Table(self.trace)
        self.written = [row_text(formula, clause) for clause in self.clauses]
        on = {pair: self._name(abs(literal)) for pair, literal in self.clashes.items()}
        self.graph = ConflictGraph(self.trace, self.written, on)

    def _name(self, literal: int) -> str:
        return text.literal(self.formula, literal)

    def _literals(self, members: tuple[int, ...]) -> set[int]:
        return {literal for member in members for literal in self.clauses[member]}

    def checks(self) -> list[Check]:
        return [self.bound]

    def narrate(self) -> Trace:
        opening = (
            "The sum will count the assignments that falsify some clause. Clauses joined by a "
            "line clash: no assignment falsifies both."
        )
        self.step("start", opening)
        sets = 0
        for size, layer in groupby(tried_sets(self.formula), lambda tried: len(tried.members)):
            verb = "added" if size % 2 else "subtracted"
            self.table.add_heading(f"Layer {size}: sets of {text.counted(size, 'clause')}, {verb}")
            kept = 0
            for tried in layer:
                if (sets := sets + 1) > MOST_SETS:
                    self.trace.cut("The plot above shows how the run goes on.")
                    return self.trace
                kept += tried.literal_count is not None
                self._try(tried)
            self._end_layer(size, kept)
        return self._end()

    def _try(self, tried: Tried) -> None:
        literals = self._literals(tried.members)
        is_independent = not any(-literal in literals for literal in literals)
        judged = is_independent == (tried.literal_count is not None)
        self._ask(tried.members, literals, is_independent)
        self.trace.work += 1
        if tried.literal_count is None:
            lines, words, term = ("join", "reject"), self._reject(tried.members), 0
        else:
            exponent = self.formula.n - tried.literal_count
            lines, words, term = ("keep", "add"), self._keep(tried.members, exponent), 1 << exponent
        counted: Check = None
        if self.truth is not None:
            really = self.truth.falsifying_all(tried.members)
            counted = (really == term, f"{text.number(really)} in the truth table")
        size = "clash" if tried.literal_count is None else tried.literal_count
        cells = {"Set S": _set_text(tried.members), "|Lit(S)|, or “clash”": size}
        self.trace.tabulate(cells | {"Term": -term * (-1) ** len(tried.members), "Sum": self.total})
        self.step(lines, words, judged, counted)

    def _ask(self, members: tuple[int, ...], literals: set[int], enters: bool) -> None:
        size = len(members)
        kind = f"layer {min(size, 3)}" if enters else "rejected"
        # A lone clause nearly always enters, so it is asked about once.
        if not self.trace.wants(kind) or (kind == "layer 1" and self.trace.decisions):
            return
        given = [
            f"{clause_name(c)} = {text.shortened_clause(self.written[c], 120)}" for c in members
        ]
        reason = "No variable occurs in it with both signs, so some assignment falsifies all of it."
        if not enters:
            literal = min(each for each in literals if each > 0 and -each in literals)
            holders = (
                f"{self._name(each)} in "
                + clause_name(next(c for c in members if each in self.clauses[c]))
                for each in (literal, -literal)
            )
            reason = f"{' and '.join(holders)} cannot both be false."
        prompt = f"Does S = {{{', '.join(map(clause_name, members))}}} enter layer {size}?"
        questions: list[Question] = [yes_or_no(prompt, enters, reason, given=given)]
        if enters:
            questions.append(self._term_question(members, len(literals), given))
        self.graph.show(members, None)
        self.trace.ask(kind, "join", *questions)

    def _term_question(self, members: tuple[int, ...], distinct: int, given: list[str]) -> Number:
        n, size = self.formula.n, len(members)
        sign, written = 1 if size % 2 else -1, sum(len(self.clauses[c]) for c in members)
        term = sign << n - distinct
        slips: dict[Exact, str] = {sign << distinct: "It is the free variables that count."}
        if written <= n:
            slips[sign << n - written] = "A literal that two clauses share counts once."
        slips[-term] = "The size is right, but not the sign."
        if any(line.endswith("…") for line in given):
            given = [*given, f"|Lit(S)| = {distinct}"]
        return Number(
            "With what term? Give its sign too, as in 8 or -2^3.",
            term,
            f"S has {text.counted(distinct, 'distinct literal')}, which leaves {n - distinct} of "
            f"the {n} variables free, and layer {size} is {'added' if sign > 0 else 'subtracted'}: "
            f"{'+' if sign > 0 else '−'}2{text.superscript(n - distinct)} = {text.number(term)}.",
            [*given, f"n = {n}"],
            slips,
        )

    def _reject(self, members: tuple[int, ...]) -> str:
        last = members[-1]
        rival = next(member for member in members if (member, last) in self.clashes)
        literal = self.clashes[rival, last]
        mine, theirs = self._name(literal), self._name(-literal)
        self.graph.show(members, (rival, self._name(abs(literal))))
        if rival == last:
            both = f"has both {mine} and {theirs}"
            self.table.add_row([clause_name(last), both, "", "rejected"], rejected=True)
            return f"{clause_name(last)} {both}: a tautology is never false."
        clash = f"{mine} in {clause_name(last)} clashes with {theirs} in {clause_name(rival)}"
        self.table.add_row([_set_text(members), clash, "", "rejected"], rejected=True)
        return f"{clash}. No assignment falsifies both, so the set is rejected and never extended."

    def _keep(self, members: tuple[int, ...], exponent: int) -> str:
        adds = len(members) % 2 == 1
        self.total += (1 if adds else -1) << exponent
        literals, power = self._literals(members), f"2{text.superscript(exponent)}"
        term = text.number(1 << exponent) if exponent <= 13 else power
        names = (text.literal(self.formula, each, 8) for each in sorted(literals, key=abs))
        listed = " ".join(names) or "none"
        signed = ("+" if adds else "−") + term
        self.table.add_row([_set_text(members), listed, signed, text.number(self.total)], False)
        self.graph.show(members, None)
        words = (
            f"S = {{{', '.join(map(clause_name, members))}}}: making "
            f"its {text.counted(len(literals), 'literal')} false "
            f"leaves {text.counted(exponent, 'variable')} free, so {power} = "
            f"{text.number(1 << exponent)} is {'added' if adds else 'subtracted'}."
        )
        if len(members) > 1 and literals == self._literals(members[:-1]):
            words += f" {clause_name(members[-1])} brings no new literal, yet the set must count."
        return words

    def _end_layer(self, size: int, kept: int) -> None:
        total = text.number(self.total, 4, UP if size % 2 else DOWN)
        if self.truth is not None:
            falsifying = self.truth.falsifying
            holds = self.total >= falsifying if size % 2 else self.total <= falsifying
            sign = "≥" if size % 2 else "≤"
            self.bound = (holds, f"layer {size}: {total} {sign} {text.number(falsifying)}")
        words = f"Layer {size} is empty, so every larger set would have a clash too."
        if kept:
            words = (
                f"Layer {size} has {text.counted(kept, 'set')}. Its sum, {total}, is "
                f"{'an upper' if size % 2 else 'a lower'} bound on the falsifying assignments."
            )
        self.step("layer", words, big=True)

    def _end(self) -> Trace:
        everything = 1 << self.formula.n
        models = everything - self.total
        if self.truth is not None:
            both = f"at the end: {text.number(self.total)} = {text.number(self.truth.falsifying)}"
            self.bound = (self.total == self.truth.falsifying, both)
        words = (
            f"No set is left to extend. {text.number(everything)} − {text.number(self.total)} "
            f"leaves {text.counted(models, 'model')}: the formula is "
            f"{'satisfiable' if models else 'unsatisfiable'}."
        )
        return self.finish("end", words)


def _set_text(members: tuple[int, ...]) -> str:
    return " ".join(map(clause_name, members))
