"""The folded proofs of the lesson on the layers."""

from boolflow.slides.lesson import Fold

COST = Fold(
    "Why it takes that many steps",
    r"""
    Number the clauses. Keep each set as its last clause and a table that marks its literals, and
    start from $N_0$, which holds only the empty set.

    Try each set with every *later* clause. This finds each set of the next layer exactly once: from
    the independent set that is left without its last clause. A try copies the table, marks the new
    literals and looks for a clash, in $O(n)$ steps. We count an addition to the sum as one step.

    So each set costs $O(mn)$, and the whole run

    $$
    O\left(mn\,(1+|N_1|+\dots+|N_m|)\right).
    $$

    Each of these $m$ layers has at most $\max|N_k|$ sets. ∎
    """,
)

BONFERRONI = Fold(
    "Why it has been counted that often",
    r"""
    Let the assignment falsify $j\ge1$ clauses, and single one of them out. A choice of $i$ of them
    takes that one or leaves it, which is *Pascal's rule*:

    $$
    \binom ji=\binom{j-1}{i-1}+\binom{j-1}{i}.
    $$

    Put this into each term of $\binom j1-\binom j2+\dots\pm\binom jk$. The second half of each term
    cancels the first half of the next. Only the two ends are left:

    $$
    \binom{j-1}{0}+(-1)^{k-1}\binom{j-1}{k}.
    $$

    The first is 1. The second is added for an odd $k$, and taken away for an even one. It is 0 once
    $k\ge j$, so after the last layer the bracket closes. A model is never counted at all. ∎
    """,
)

MEAN_TIME = Fold(
    "From the sets to the time",
    r"""
    A run costs $O(mn)$ steps for each independent set, the empty one included. The mean of a sum is
    the sum of the means, so there are at most $m+1$ such sets on average. The mean time is
    therefore $O(m^2n)$. ∎
    """,
)
