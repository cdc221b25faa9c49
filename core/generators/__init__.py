"""Seeded families of instances."""

from functools import cache
from typing import Any

from core.errors import InputError
from core.generators.draws import Draws
from core.generators.family import Family
from core.parameters import SEED, check_all


@cache
def families() -> dict[str, Family]:
    # Imported here: the algorithms take `draws` from this package, and need no family.
    from core.generators import (
        dnf_shapes,
        formulas,
        graphs,
        knapsacks,
        literal_models,
        networks,
        rectangles,
        single_solution,
        weighted,
    )

    tables = (
        dnf_shapes.FAMILIES,
        formulas.CNFS,
        formulas.DNFS,
        graphs.FAMILIES,
        knapsacks.FAMILIES,
        literal_models.FAMILIES,
        networks.FAMILIES,
        rectangles.FAMILIES,
        single_solution.FAMILIES,
        weighted.FAMILIES,
    )
    return {family.name: family for table in tables for family in table}


def family_named(name: str) -> Family:
    if name not in families():
        raise InputError(f"unknown family {name!r}; use {', '.join(sorted(families()))}")
    return families()[name]


def generate(family: str, /, *, seed: int = 0, **parameters: Any) -> Any:
    """Make an instance of a named family. The same arguments give the same in every release.

    >>> generate("uniform-cnf", n=20, ratio=4.2, seed=1)
    Formula(cnf, n=20, m=84)
    """
    chosen = family_named(family)
    return chosen.build(Draws(SEED.check(seed)), **check_all(chosen.parameters, parameters))
