"""The challenges of every page. A solution's value is worked out when it is shown."""

from functools import partial

from boolflow.challenges.challenge import Challenge
from boolflow.challenges.variants import fewest_sets, mean_tries

_counting = partial(
    Challenge, view="counting", problem="count", start="(x1 & x2) | (x2 & ~x3) | (~x1 & x4)"
)
_layers = partial(Challenge, view="layers", problem="layers", method="auto", measure="sets")
_maxsat = partial(
    Challenge,
    view="maxsat",
    problem="maxsat",
    n=3,
    start="2: x1 | x2; 1: ~x1; 1: ~x2 | x3; 1: ~x3",
)
_walk = partial(
    Challenge,
    view="walk",
    problem="walk",
    method="schoening",
    measure="tries",
    n=5,
    adapt=mean_tries,
    start="x1 | x2; ~x1 | x3; ~x3 | x4; ~x2 | ~x5; x4 | x5",
)
_flow = partial(
    Challenge,
    view="flow",
    problem="flow",
    n=6,
    start="s -> a 4; s -> b 3; a -> c 3; b -> d 3; c -> t 3; d -> t 3",
)
_cover = partial(
    Challenge,
    view="cover",
    problem="cover",
    measure="optimum_ratio",
    n=6,
    start="vertex a 3; vertex b 1; vertex c 2; vertex d 5; a - b; b - c; c - a; c - d",
)
_IN_ORDER = "source: s; sink: t; vertex s; vertex t; vertex a; vertex b; vertex c; vertex d; "

_LISTED = (
    _counting(
        key="naive-draws",
        title="A million draws",
        task="Make naive sampling need a million draws for ε = 0.1 and δ = 0.05, with at most 10 "
        "variables and 4 terms.",
        method="naive",
        measure="samples",
        n=10,
        parts=lambda _: 4,
        solution=" & ".join(f"x{variable}" for variable in range(1, 11)),
        why="The shortest term decides how rare models can be. If it has all 10 literals, ξ may be "
        "2¹⁰, and each unit of ξ costs about 1,107 draws.",
    ),
    _counting(
        key="expansion",
        title="Wasted draws",
        task="Make Karp–Luby miss as often as it can: raise the expansion ξ, the draws for one "
        "hit, with at most 5 variables and 5 terms.",
        method="karp-luby",
        measure="expansion",
        n=5,
        solution="x1 | x1 | x1 | x1 | x1",
        why="A model is one hit, and one pair for each term that it satisfies. So ξ = m exactly "
        "when every model satisfies every term, which makes the terms equal.",
    ),
    _layers(
        key="every-set",
        title="Every set",
        task="Make the layers hold every set of clauses, with at most 6 clauses on 6 variables.",
        n=6,
        start="x1 | x2; ~x1 | x3; ~x2 | ~x3; x4 | x5; ~x4 | x6; ~x5 | ~x6",
        solution="x1; x2; x3; x4; x5; x6",
        why="If no variable has both signs, no two clauses clash. Layer k then has all C(m, k) "
        "sets, on a formula that is satisfiable at a glance.",
    ),
    _layers(
        key="one-layer",
        title="One layer",
        task="Make the layers stop after one, with exactly 8 clauses on at most 4 variables and no "
        "tautology. Fewer sets are better.",
        n=4,
        parts=lambda n: 2 * n,
        adapt=fewest_sets,
        start="x1 | x2; ~x1 | x3; ~x2 | ~x3; x3 | x4; ~x4 | x1; ~x1 | ~x2; x2 | ~x4; ~x3 | x4",
        solution="x1 | x2 | x3; x1 | x2 | ~x3; x1 | ~x2 | x3; x1 | ~x2 | ~x3; "
        "~x1 | x2 | x3; ~x1 | x2 | ~x3; ~x1 | ~x2 | x3; ~x1 | ~x2 | ~x3",
        why="The second layer is empty when every two clauses clash. Any two sign patterns of the "
        "same three variables do.",
    ),
    _maxsat(
        key="lp-rounding",
        title="Fool LP rounding",
        task="Make LP rounding expect as small a share of the optimum as you can, with at most 3 "
        "variables and 6 weighted clauses.",
        method="lp",
        measure="optimum_ratio",
        solution="1000000: x1 | x2 | x3; 1: ~x1 | x2; 1: ~x2 | x3; 1: ~x3",
        why="The light clauses make the LP spread the heavy one evenly, as ⅓ + ⅓ + ⅓, and rounding "
        "then misses it with probability (⅔)³. A greater weight comes still closer to the bound.",
    ),
    _maxsat(
        key="integrality-gap",
        title="Open the gap",
        task="Make the optimum as small a share of the LP's value as you can, with at most 3 "
        "variables and 6 weighted clauses.",
        method="exact",
        measure="ratio",
        solution="x1 | x2; x1 | ~x2; ~x1 | x2; ~x1 | ~x2",
        why="Halves satisfy all four clauses in the LP, and every assignment breaks one. So no "
        "rounding can promise more than ¾ of the LP's value.",
    ),
    _maxsat(
        key="derandomized",
        title="Fool the expectations",
        task="Make the derandomized method reach as small a share of the optimum as you can, with "
        "at most 3 variables and 6 weighted clauses.",
        method="derandomized",
        measure="optimum_ratio",
        solution="2: x1 | x2; 1: ~x1 | x2; 1: ~x1 | ~x2",
        why="The LP is content with halves, and both values of x₁ then expect the same weight. The "
        "method takes true, which loses a clause that false would have kept.",
    ),
    _walk(
        key="many-tries",
        title="Many tries",
        task="Make Schöning's walk need as many tries on average as you can, on a satisfiable "
        "formula with at most 5 variables and 12 clauses of up to 3 literals.",
        parts=lambda n: 2 * n + 2,
        solution="x3 | x4; x2 | ~x3 | ~x5; ~x3 | x4 | x5; x4 | ~x5; x1 | x5; x1 | x5; x2 | x5; "
        "~x2 | ~x4 | ~x5; ~x4 | x5; x1 | x4 | ~x5; ~x1 | x2 | x3; x3 | ~x4 | x5",
        why="The search found this formula. To be slow, a formula needs few solutions, and false "
        "clauses in which most flips lead away from them.",
    ),
    _walk(
        key="two-literals",
        title="Two literals",
        task="Do the same with at most 10 clauses of up to 2 literals, where a flip leads toward a "
        "solution at least half the time.",
        parts=lambda n: 2 * n,
        settings={"width": 2},
        solution="x1 | x2; x1 | ~x3; x3 | x4; ~x3 | ~x4; x2 | ~x5; x4 | x5; x3 | x5; x1 | x4; "
        "~x2 | x5; ~x1 | ~x2",
        why="The search found this formula. An unbiased walk needs about n² flips, so a try of 3n "
        "flips still fails often.",
    ),
    _flow(
        key="height",
        title="Lift a vertex",
        task="Lift a vertex as high as you can under relabel-to-front, with at most 6 vertices.",
        method="relabel-to-front",
        measure="greatest_height",
        solution=_IN_ORDER + "s -> a 4; d -> c 2; a -> d 2; c -> d 1; a -> c 1; c -> b 1",
        why="Nothing reaches the sink, and the last excess must go back through all four other "
        "vertices. No network passes 2n − 2, since a way back through the sink would keep the "
        "vertex below n.",
    ),
    _flow(
        key="pushes",
        title="Many pushes",
        task="Make relabel-to-front push as often as you can, with at most 6 vertices and 30 arcs.",
        method="relabel-to-front",
        measure="pushes",
        family="cubic-network",
        solution=_IN_ORDER + "s -> d 7; b -> d 1; d -> b 27; a -> d 4; a -> b 3; b -> c 1; "
        "b -> t 3; a -> s 1; d -> t 1; d -> a 1; a -> c 12; c -> s 1; d -> s 1; d -> c 1; "
        "c -> d 41; a -> t 2; c -> a 1; s -> b 1; c -> b 5; b -> a 30; s -> a 20; s -> c 28",
        why="The search found this network. Far more leaves the source than can reach the sink, "
        "and narrow arcs break it into small pushes on its way back.",
    ),
    _flow(
        key="paths",
        title="Many paths",
        task="Make Edmonds–Karp use as many augmenting paths as you can, with at most 6 vertices "
        "and 30 arcs.",
        method="edmonds-karp",
        measure="augmentations",
        solution=_IN_ORDER + "a -> d 1; c -> a 1; b -> a 4; s -> c 3; s -> b 7; s -> d 1; "
        "c -> d 4; a -> c 1; d -> t 7; b -> t 1; b -> c 1; s -> t 1; c -> t 1; b -> d 1; "
        "a -> t 3; s -> a 1",
        why="The search found this network. Each path fills a narrow arc and leaves the wide ones "
        "open for longer paths.",
    ),
    _cover(
        key="factor-two",
        title="The factor 2",
        task="Make the cut's cover weigh twice the optimum, with at most 6 vertices.",
        method="cut",
        solution="a - b",
        why="The cut labels both ends 1, so the cover takes both where one would do.",
    ),
    _cover(
        key="pruned",
        title="Survive pruning",
        task="Make the cut's cover as heavy as you can against the optimum even after pruning, "
        "with at most 6 vertices.",
        method="pruned",
        solution="vertex a 260; vertex b 263; vertex c 167; vertex d 251; vertex e 24; "
        "vertex f 111; a - b; a - d; b - c; b - d; b - e; b - f; c - e",
        why="The search found this graph. Pruning drops the heaviest vertex first, and must then "
        "keep all its neighbours.",
    ),
    _cover(
        key="greedy",
        title="Fool greedy",
        task="Make greedy's cover as heavy as you can against the optimum, with at most 6 "
        "vertices.",
        method="greedy",
        solution="vertex a 12; vertex b 15; vertex c 20; vertex d 30; vertex e 60; vertex f 60; "
        "a - f; b - f; c - f; d - f; e - f",
        why="With k edges left, the centre costs 60/k an edge, and a leaf is always just as cheap. "
        "Greedy takes every leaf, and pays 1 + 1/2 + … + 1/5 times the centre.",
    ),
)
CHALLENGES = {challenge.key: challenge for challenge in _LISTED}


def challenges_of(view_key: str) -> dict[str, Challenge]:
    return {key: each for key, each in CHALLENGES.items() if each.view == view_key}
