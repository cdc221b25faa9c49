"""Choosing the reading of a text. Each format says how well it fits; none takes the leftovers."""

from collections.abc import Callable
from dataclasses import replace

from core.errors import InputError, Note, Readings
from core.formats.foreign import refuse_foreign
from core.formats.request import Fit
from core.formats.table import TABLE, TABLE_FORMATS, label_beside
from core.formats.text.places import quoted
from core.formats.text.sample import Sample
from core.formula import Formula
from core.graph import Graph

Instance = Formula | Graph
# Reads the text as a format; the flag says to do so as if the user had chosen it.
Reader = Callable[[str, bool], Instance]
_EXAMPLES = {"formula": "a formula such as (a | b) & c", "graph": "edges such as s -> a 7"}


def table_format(sample: Sample, format: str | None) -> str:
    """Return the format for a text whose columns were chosen, or refuse one that has none."""
    signed = (name for name, row in TABLE.items() if row.is_signed or name == "json")
    own = (name for name in signed if TABLE[name].recognise(sample) is Fit.OWN)
    format = format or (sample.header and sample.header.format) or next(own, "csv")
    if format not in TABLE_FORMATS:
        raise InputError(f"columns can be chosen only in a table, and this is read as '{format}'")
    return "csv" if format == "edgelist" else format


def best_reading(sample: Sample, read: Reader) -> Instance:
    """Return the likeliest reading of a wanted kind, and name the others that work and differ."""
    fits, kinds = _fits(sample), sample.kinds
    wanted = [name for name in fits if not kinds or set(TABLE[name].kinds) & set(kinds)]
    if fits and not wanted:
        return read(next(iter(fits)), False)
    if not wanted:
        raise _unrecognised(sample)
    # A text that plainly is of another kind is returned as that, so the caller can say so.
    for name in fits if fits[wanted[0]] is Fit.NEAR else ():
        if fits[name] <= Fit.POSSIBLE and (found := _attempt(read, name, False)):
            return found
    taken, *others = wanted
    others = [name for name in others if fits[name] < Fit.NEAR]
    try:
        instance = read(taken, False)
    except InputError as failure:
        is_open = sample.is_whole and fits[taken] is not Fit.OWN
        working = [
            name for name in (taken, *others) if is_open and _attempt(read, name, name == taken)
        ]
        raise failure.offering(_labelled(working, taken)) if working else failure from None
    if sample.is_whole:
        others = [name for name in others if _attempt(read, name, False) not in (None, instance)]
    plausible = [name for name in others if fits[name] <= max(Fit.POSSIBLE, fits[taken] + 1)]
    offered = [
        name for note in instance.warnings for name, _ in getattr(note, "other_readings", ())
    ]
    sentence = f"Read as '{taken}' ({label_beside(taken, [*plausible, taken][0])})."
    notes = (Note(sentence, _labelled(plausible, taken)),) * bool(plausible)
    return replace(instance, warnings=notes + instance.warnings, other_formats=(*others, *offered))


def _fits(sample: Sample) -> dict[str, Fit]:
    """Return the formats that fit, the best first. The table's order breaks ties."""
    if sample.header and sample.header.format:
        return {sample.header.format: Fit.OWN}
    fits: dict[str, Fit] = {}
    for is_signed in (True, False):
        for name, row in TABLE.items():
            if row.is_signed == is_signed and (fit := row.recognise(sample)) is not None:
                if fit is Fit.OWN:
                    return {name: fit}
                fits[name] = fit
        if is_signed:
            refuse_foreign(sample)
    if fits.get(sample.suggested or "", Fit.NEAR) < Fit.NEAR:
        return {name: fit for name, fit in fits.items() if name == sample.suggested}
    return dict(sorted(fits.items(), key=lambda item: item[1]))


def _attempt(read: Reader, format: str, chosen: bool) -> Instance | None:
    try:
        return read(format, chosen)
    except InputError:
        return None


def _labelled(formats: list[str], taken: str) -> Readings:
    return tuple((name, label_beside(name, taken)) for name in formats)


def _unrecognised(sample: Sample) -> InputError:
    if not sample.lines:
        return InputError("found nothing, expected a formula or a graph")
    line = sample.comments.count("\n") + 1
    expected = " or ".join(_EXAMPLES.values())
    return InputError(f"found {quoted(sample.lines[0])}, expected {expected}", line=line)
