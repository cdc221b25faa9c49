"""A lightest cover by PySAT's RC2, whose integers are exact at any size."""


def lightest_by_cores(weights: list[int], edges: list[list[int]]) -> list[bool]:
    from pysat.examples.rc2 import RC2Stratified
    from pysat.formula import WCNF

    formula = WCNF()
    formula.extend([[u + 1, v + 1] for u, v in edges])
    for vertex, weight in enumerate(weights):
        # PySAT would make a clause of weight 0 hard.
        if weight:
            formula.append([-vertex - 1], weight=weight)
    with RC2Stratified(formula, solver="g4", adapt=True, exhaust=True, minz=True) as solver:
        left_out = {-literal - 1 for literal in solver.compute() if literal < 0}
    return [vertex not in left_out for vertex in range(len(weights))]
