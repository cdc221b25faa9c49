"""What a problem gives the shared page shape."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from random import Random
from typing import TYPE_CHECKING, Any, Literal

from boolflow.state.answer import Answer
from boolflow.state.outcome import Outcome, Plot
from boolflow.state.worksheet import Worksheet
from boolflow.words import text
from core.errors import InputError
from core.problem import Method, Problem
from core.run import Result, Run

if TYPE_CHECKING:
    from plotly.graph_objects import Figure

    from boolflow.player.trace import Trace


@dataclass(frozen=True)
class Fact:
    """One of the four figures above the plot, all plain text. `value` fits 14 characters."""

    label: str
    value: str
    note: str = ""


NO_PROMISE = Fact("Guarantee", "none", "the method has none")


@dataclass(frozen=True)
class Preset:
    """The methods and options that show an example best; picking the example sets them."""

    methods: tuple[str, ...] = ()
    options: Mapping[str, Any] = field(default_factory=dict)


@dataclass(frozen=True, kw_only=True)
class View:
    """`key` is the view's module in `boolflow.topics` and its folder in `samples`."""

    key: str
    problem: Problem[Any]
    # The kinds the page takes, where these are fewer than the problem's.
    kinds: tuple[str, ...] = ()

    # The sidebar. Options of the problem that are not in `controls` go under "More options".
    methods: tuple[str, ...]
    controls: tuple[str, ...] = ("seed", "time_limit")
    defaults: Mapping[str, Any] = field(default_factory=dict)
    # By the example's file name.
    presets: Mapping[str, Preset] = field(default_factory=dict)
    # Generator families on offer, each with the parameters that differ from its defaults.
    families: Mapping[str, Mapping[str, Any]]
    typed_example: str
    typed_help: str

    # Side runs, given the instance and a clock, that find the true value.
    references: Mapping[str, Callable[..., Run[Any]]] = field(default_factory=dict)
    # The options that the true value depends on. The side runs get them as keywords.
    settings: tuple[str, ...] = ()
    # What the guard says when the runs' bounds and answers are put together.
    warnings: Callable[[Outcome[Any, Any]], Sequence[str]] = lambda _: ()
    # Answer, true value, promise, work done.
    facts: Callable[[Outcome[Any, Any]], Sequence[Fact]]
    # The first is drawn on arrival; a selector offers the rest.
    plots: Sequence[Plot]
    # One Markdown sentence on this result; users' names in it go through `text.markdown`.
    reading: Callable[[Outcome[Any, Any]], str]
    # What a result has to give away, from the instance and that result.
    answers: Callable[[Any, Any], Sequence[Answer]]
    # One run's result, marked optimal if the runs have proved that between them.
    judged: Callable[[Outcome[Any, Any], Any], Any] = lambda _, result: result
    # What the home page's card shows of the first example, where the first plot would not do.
    thumbnail: Callable[[Outcome[Any, Any]], "Figure"] | None = None

    # The player's trace for (instance, method, options), or a sentence on why there is none.
    # Only a method whose record names a kind of steps gets here.
    trace: Callable[[Any, str, Mapping[str, Any]], "Trace | str"]
    worksheet: Worksheet | None = None
    # The method that Step through opens on, if it is among those chosen.
    stepped: str = ""
    # Another exercise like this instance, where `variant` cannot make one by itself.
    vary: Callable[[Any, Random], Any] | None = None
    # Whether the runs, given (instance, options), are still making what the steps start from.
    is_preparing: Callable[[Any, Mapping[str, Any]], bool] = lambda _, __: False
    # These draw with Streamlit. `guarantee` and `below_plot` are called once the runs have ended.
    guarantee: Callable[[Outcome[Any, Any]], None]
    below_plot: Callable[[Outcome[Any, Any]], None] | None = None

    # For instances that are neither formulas nor graphs: text -> instance, back, and its tab.
    parse: Callable[[Any], Any] | None = None
    write: Callable[[Any], str] | None = None
    show_instance: Callable[[Any], None] | None = None
    # Whether `parse` takes an upload's bytes as they are.
    parses_bytes: bool = False
    # Plain text for the line under the title, where the written instance would not do.
    line: Callable[[Any], str] | None = None
    # Draws further sidebar controls, given the setup and the instance.
    source_controls: Callable[[Any, Any], None] | None = None
    # Whether an instance that was given elsewhere looks meant for this view, which then comes
    # first. Without this, the view is offered any instance that it can read.
    suits: Callable[[Any], bool] | None = None

    def trace_or_reason(
        self, instance: Any, method: str, options: Mapping[str, Any]
    ) -> "Trace | str":
        if isinstance(reason := self.problem.methods[method].trace, str):
            return reason
        try:
            if (record := self.problem.methods[method]).origin is not None:
                from boolflow.state.own_steps import own_trace

                return own_trace(instance, record, options)
            return self.trace(instance, method, options)
        except InputError as error:
            return text.markdown(text.error(error))

    def facts_on(self, outcome: Outcome[Any, Any]) -> list[Fact]:
        """Return the facts. Where nothing is promised, a user's claim is shown as such."""
        claims = [each.origin.claim for each in self._claimants(outcome)]
        claimed = Fact("Guarantee", "your claim", claims[0]) if claims else NO_PROMISE
        return [claimed if fact == NO_PROMISE else fact for fact in self.facts(outcome)]

    def reading_of(self, outcome: Outcome[Any, Any]) -> str:
        claims = (
            f" Your claim for **{text.markdown(each.label)}**: {each.origin.claim}."
            for each in self._claimants(outcome)
        )
        return self.reading(outcome) + "".join(claims)

    def _claimants(self, outcome: Outcome[Any, Any]) -> list[Method[Any]]:
        return [each for each in map(self.problem.method, outcome.results) if each.claim]

    def warnings_on(self, outcome: Outcome[Any, Any]) -> list[str]:
        runs = (*outcome.results.values(), *outcome.references.values())
        own = (warning for run in runs if isinstance(run, Result) for warning in run.warnings)
        # The instance's own warnings stand beside the instance.
        shown = getattr(outcome.instance, "warnings", ())
        return [
            each for each in dict.fromkeys((*own, *self.warnings(outcome))) if each not in shown
        ]

    def takes(self, kind: str) -> bool:
        return kind in (self.kinds or self.problem.kinds)

    @property
    def form(self) -> Literal["cnf", "dnf"] | None:
        """Return the normal form that typed formulas are converted to on this page."""
        return "dnf" if self.kinds == ("dnf",) else self.problem.form
