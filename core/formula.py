"""CNF, weighted CNF and DNF formulas on flat arrays.

A *row* is a clause of a CNF or a term of a DNF. Variables are 1…n, and literal -v is "not v".
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from fractions import Fraction
from itertools import chain, count, islice
from typing import Any, Literal, get_args

import numpy as np
from numpy.typing import NDArray

from core import limits
from core.errors import InputError
from core.exact import Amounts, frozen
from core.instance import Instance, check_lengths

FormulaKind = Literal["cnf", "wcnf", "dnf"]


@dataclass(frozen=True, eq=False, repr=False)
class Formula(Instance):
    """A formula in conjunctive or disjunctive normal form.

    Row j is `literals[starts[j]:starts[j + 1]]`, exactly as given, repeats included.
    A `wcnf` has `weights` and `hard`, one for each clause; a hard clause weighs 0.
    A weighted DNF lists `(variable, probability that it is true)` pairs; the rest are at ½.

    >>> formula = Formula.from_rows("cnf", [[1, -2], [2, 3]])
    >>> formula, formula.row(0)
    (Formula(cnf, n=3, m=2), [1, -2])
    """

    kind: FormulaKind
    n: int
    literals: NDArray[np.int32]
    starts: NDArray[np.int64]
    names: tuple[str, ...] | None = None
    weights: Amounts | None = None
    hard: NDArray[np.bool_] | None = None
    probabilities: tuple[tuple[int, Fraction], ...] = ()
    # A generator's planted assignment, indexed by variable - 1.
    planted: NDArray[np.bool_] | None = field(default=None, compare=False)
    # What its file asks to count, as the model-counting competition names it: mc, wmc, pmc or pwmc.
    task: str = field(default="mc", compare=False)
    # The last so many variables were added by an encoding. The others fix their values, so they
    # change no count, and answers leave them out.
    helpers: int = 0
    # The typed statements that it was read from, if the rows alone cannot give them back.
    statements: str = field(default="", compare=False)

    def __post_init__(self) -> None:
        limits.VARIABLES.check(self.n)
        limits.LITERALS.check(len(self.literals))
        # Kernels index by literal without bounds checks, so none may be out of range.
        given = np.asarray(self.literals)
        if len(given) and not (given.all() and -self.n <= given.min() <= given.max() <= self.n):
            raise InputError(f"a literal must be a non-zero integer from -{self.n} to {self.n}")
        object.__setattr__(self, "n", int(self.n))
        object.__setattr__(self, "literals", frozen(given, np.int32))
        object.__setattr__(self, "starts", frozen(self.starts, np.int64))
        if self.kind not in get_args(FormulaKind):
            raise InputError(f"a formula's kind is one of {', '.join(get_args(FormulaKind))}")
        ends = self.starts[[0, -1]].tolist() if len(self.starts) else []
        if self.n < 0 or ends != [0, len(given)] or self.widths.min(initial=0) < 0:
            raise InputError("n must not be negative, and starts must rise from 0 to the end")
        check_lengths(self.m, "clause", weights=self.weights, hard=self.hard)
        check_lengths(self.n, "variable", names=self.names, planted=self.planted)
        self._check_probabilities()
        if not 0 <= self.helpers <= self.n * (self.kind != "dnf"):
            raise InputError("helpers must be from 0 to n, and only a CNF can have any")
        if self.kind == "wcnf":
            hard = np.zeros(self.m, dtype=np.bool_) if self.hard is None else self.hard
            object.__setattr__(self, "hard", frozen(hard, np.bool_))
            if self.weights is None:
                object.__setattr__(self, "weights", Amounts((~np.asarray(hard)).astype(np.int64)))

    def _check_probabilities(self) -> None:
        if self.probabilities and self.kind != "dnf":
            raise InputError("only a DNF can have probabilities")
        if not all(0 < variable <= self.n and 0 <= p <= 1 for variable, p in self.probabilities):
            raise InputError(f"a probability is from 0 to 1, for a variable from 1 to {self.n}")

    @classmethod
    def from_rows(
        cls, kind: FormulaKind, rows: Iterable[Iterable[int]], n: int | None = None, **rest: Any
    ) -> "Formula":
        """Build from lists of literals; n is the greatest variable unless given."""
        listed = [list(row) for row in rows]
        flat = list(chain.from_iterable(listed))
        greatest = max(map(abs, flat), default=0)
        limits.VARIABLES.check(greatest)
        starts = np.cumsum([0, *map(len, listed)], dtype=np.int64)
        return cls(kind, greatest if n is None else n, np.array(flat, np.int32), starts, **rest)

    @property
    def m(self) -> int:
        return len(self.starts) - 1

    @property
    def own_n(self) -> int:
        """Return the number of the user's own variables, which are 1…own_n."""
        return self.n - self.helpers

    @property
    def widths(self) -> NDArray[np.int64]:
        return np.diff(self.starts)

    def row(self, index: int) -> list[int]:
        return self.literals[self.starts[index] : self.starts[index + 1]].tolist()

    def rows(self) -> Iterator[list[int]]:
        return map(self.row, range(self.m))

    def name(self, variable: int) -> str:
        """Return the user's name for a variable, or x1, x2, … where there is none."""
        return f"x{variable}" if self.names is None else self.names[variable - 1]

    def with_variables(self, n: int) -> "Formula":
        """Return a copy with unused variables added, so that at least n are the user's own."""
        limits.VARIABLES.check(n)
        own, added = self.own_n, n - self.own_n
        if added <= 0:
            return self
        names, literals = self.names, self.literals
        if names is not None:
            taken = set(names)
            unused = (name for number in count(1) if (name := f"x{number}") not in taken)
            names = (*names[:own], *islice(unused, added), *names[own:])
        if self.helpers:
            literals = literals + np.sign(literals) * added * (np.abs(literals) > own)
        return replace(self, n=self.n + added, names=names, literals=literals)

    def __repr__(self) -> str:
        return f"Formula({self.kind}, n={self.n}, m={self.m})"

    def _repr_html_(self) -> str:
        from core import typeset

        return typeset.html(self)

    def _repr_latex_(self) -> str:
        from core import typeset

        return typeset.latex(self)
