"""The exercises that end the lesson on the layers."""

from boolflow.challenges.links import take
from boolflow.slides.lesson import Fold, exercises

EXERCISES = exercises(
    Fold(
        "The worst input",
        "Find $m$ different clauses whose layers hold every set. Is such a formula hard to solve?",
        r"""
        Use no negation, as in $(x_1)(x_2)\dots(x_m)$. Nothing clashes, so layer $k$ has
        $\binom mk$ sets, and all layers together $2^m-1$.

        Yet setting every variable true is a model. What is hard for one method can be easy for
        another.
        """,
    ),
    Fold(
        "The best input",
        """
        Find $m$ clauses, none of them a tautology, whose run stops after one layer. How few
        variables will do? The challenge in the step “The sum by layers” scores your attempt.
        """,
        r"""
        Every two clauses must clash. Let each hold all $n$ variables, with its own pattern of
        signs. Any two differ in some sign, and there are $2^n$ patterns. So
        $n=\lceil\log_2m\rceil$ will do.

        Fewer will not. Each clause is falsified by some assignment, and no two by the same one, so
        $m\le2^n$.
        """,
    ),
    Fold(
        "A polynomial mean, until it is squared",
        """
        An algorithm reads $n$ random bits. Give it a time $T$ whose mean is polynomial, while that
        of $T^2$ is not. Then give one for which only $T^3$ fails. What does Levin's definition say?
        """,
        r"""
        Let it take $2^n$ steps if all bits are 0, and otherwise $n$. Then $E[T]<n+1$, but that one
        input adds $2^{-n}\cdot4^n=2^n$ to $E[T^2]$.

        With $2^{n/2}$ steps on that input, $E[T^2]<n^2+1$ and $E[T^3]>2^{n/2}$.

        Both times have $E[T]=O(n)$. So for Levin every power $T^c$ of them is polynomial on
        average, with $a=1/c$.
        """,
    ),
    Fold(
        "Program it: no layer in memory",
        """
        A layer can be too large to store. Work out the same sum with only $O(mn)$ memory.

        `boolflow new layers > mine.py` writes the algorithm for you to change, and
        `boolflow check mine.py` looks for a formula that your version miscounts.
        """,
        """
        The order of a sum does not matter, so go depth first. Only one set and the at most $m$ that
        it grew from are in memory. The empty set adds $2^n$, and each further clause turns the
        sign, so this counts the models.

        ```python
        import boolflow

        @boolflow.method("layers")
        def depth_first(clauses, n):
            def signed_sum(first, literals):
                total = 2 ** (n - len(literals))
                for j in range(first, len(clauses)):
                    grown = literals.union(clauses[j])
                    if all(-x not in grown for x in grown):
                        total -= signed_sum(j + 1, grown)
                return total

            return signed_sum(0, set())
        ```
        """,
    ),
    challenge=take("every-set"),
)
