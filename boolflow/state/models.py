"""How a model of `core.models` becomes a further subject of its topic's page, and a command.

The page's instance is the model's subject. The topic's own plots, player and checks are handed
the reduction, and each run's result as it was before decoding.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, fields, replace
from typing import TYPE_CHECKING, Any

from boolflow.state.outcome import Outcome, Plot
from boolflow.state.output import Output, Rows
from boolflow.state.view import Fact, View
from boolflow.words import text
from core.errors import InputError
from core.models.model import Model
from core.run import Clock, Run, finish

if TYPE_CHECKING:
    from boolflow.player.trace import Trace

Modelled = Outcome[Any, Any]


def reduction_of(outcome: Modelled) -> Any:
    return next(iter(outcome.results.values())).details.reduction


def reduced(model: Model[Any], outcome: Modelled) -> Modelled:
    """Return the outcome that the topic's own page would have, given the reduction."""
    return replace(
        outcome,
        instance=reduction_of(outcome),
        results={name: result.details.solved for name, result in outcome.results.items()},
        options=model.base_options(outcome.options),
    )


def _on_reduction(model: Model[Any], function: Callable[[Modelled], Any]) -> Any:
    return lambda outcome: function(reduced(model, outcome))


@dataclass(frozen=True, kw_only=True)
class ModelView(View):
    problem: Model[Any]
    base: View

    def trace_or_reason(
        self, instance: Any, method: str, options: Mapping[str, Any]
    ) -> "Trace | str":
        try:
            reduction = finish(self.problem.reduction(instance, options).wait(Clock()))
        except InputError as error:
            return text.markdown(text.error(error))
        return self.base.trace_or_reason(reduction, method, self.problem.base_options(options))


def model_view(
    model: Model[Any],
    base: View,
    *,
    plots: Sequence[Plot],
    facts: Callable[[Modelled, Sequence[Fact]], Sequence[Fact]],
    **own: Any,
) -> View:
    """Return the base view, changed by `own`. The model's `plots` come before the base's.

    `facts` is also given the base's facts, to keep some of them.
    """

    def reference(start: Callable[..., Run[Any]]) -> Callable[..., Run[Any]]:
        def on_subject(subject: Any, clock: Clock, **settings: Any) -> Run[Any]:
            reduction = yield from model.reduction(subject, settings).wait(clock)
            # The side run may set itself a short limit, which the wait must not use up.
            clock.limit = clock.remaining
            clock.charge(-clock.seconds)
            return (yield from start(reduction, clock))

        return on_subject

    def judged(outcome: Modelled, result: Any) -> Any:
        subject, reduction, solved = result.details
        return model.decoded(subject, reduction, base.judged(reduced(model, outcome), solved))

    def on_reduction(plot: Plot) -> Plot:
        draw, applies = (_on_reduction(model, each) for each in (plot.draw, plot.applies))
        return replace(plot, draw=draw, applies=applies)

    settings = tuple(setting.name for setting in model.settings)
    kept = {field.name: getattr(base, field.name) for field in fields(View)}
    changed = {
        "key": model.name,
        "problem": model,
        "kinds": (),
        "controls": (*settings, *base.controls),
        "settings": settings,
        "presets": {},
        "families": {},
        "references": {name: reference(start) for name, start in base.references.items()},
        "warnings": _on_reduction(model, base.warnings),
        "facts": lambda outcome: facts(outcome, base.facts(reduced(model, outcome))),
        "plots": [*plots, *map(on_reduction, base.plots)],
        "judged": judged,
        "guarantee": _on_reduction(model, base.guarantee),
        "below_plot": None,
        "worksheet": None,
        "is_preparing": lambda subject, options: model.reduction(subject, options).is_pending,
    }
    return ModelView(base=base, **kept | changed | own)


def model_output(
    model: Model[Any], base: Output[Any], describe: Callable[[Any], Rows]
) -> Output[Any]:
    """Return the command. `describe` takes the decoded result."""

    def complete(_: Any, result: Any) -> Any:
        subject, reduction, solved = result.details
        return model.decoded(subject, reduction, base.complete(reduction, solved))

    return Output(
        model,
        describe=lambda _, result: describe(result),
        reading=("source", "sink") * ("terminals" in model.uses),
        complete=complete,
    )


def some(names: Sequence[Any], most: int = 20, joint: str = ", ") -> str:
    """Return the first names as plain text, and how many more there are.

    >>> some("abcd", 2), some([])
    ('a, b and 2 more', 'none')
    """
    more = f" and {len(names) - most:,} more" if len(names) > most else ""
    return joint.join(map(str, names[:most])) + more if len(names) else "none"
