"""Seeded families of instances. Every module here that has a FAMILIES table adds to the list."""

import pkgutil
from functools import cache
from importlib import import_module
from typing import Any

from core.errors import InputError
from core.generators.draws import Draws
from core.generators.family import Family
from core.parameters import SEED, check_all


@cache
def families() -> dict[str, Family]:
    modules = (
        import_module(f"{__name__}.{found.name}") for found in pkgutil.iter_modules(__path__)
    )
    return {family.name: family for module in modules for family in getattr(module, "FAMILIES", ())}


def family_named(name: str) -> Family:
    if name not in families():
        raise InputError(f"unknown family {name!r}; use {', '.join(sorted(families()))}")
    return families()[name]


def generate(family: str, /, *, seed: int = 0, **parameters: Any) -> Any:
    """An instance of a named family. The same arguments give the same one in every release.

    >>> generate("uniform-cnf", n=20, ratio=4.2, seed=1)
    Formula(cnf, n=20, m=84)
    """
    chosen = family_named(family)
    return chosen.build(Draws(SEED.check(seed)), **check_all(chosen.parameters, parameters))
