"""What a lesson is made of: short steps, each a few sentences beside a picture to play with."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Literal

from plotly.graph_objects import Figure

from boolflow.state.examples import samples
from boolflow.state.outcome import Outcome
from boolflow.state.setup import Setup, default_options
from boolflow.state.sources import Example, Generated, Typed, read_source
from boolflow.state.view import View
from core.generators import family_named
from core.parameters import check_all


@dataclass(frozen=True)
class Given:
    """What the page has. `outcome` is None until its runs have ended, and for an example."""

    instance: Any
    options: Mapping[str, Any]
    outcome: Outcome[Any, Any] | None = None
    narrow: bool = False


@dataclass(frozen=True)
class Basis:
    """What some steps' pictures are computed from.

    `prepare` gives None if the instance does not suit them. Then `example`, text as one would type
    it on the page, stands in, and `needs` completes "Yours is used when …".
    """

    prepare: Callable[[Given], Any]
    example: str = ""
    needs: str = ""


# For a picture of the theorem itself, which needs no instance. It is given the page's options.
GENERAL = Basis(lambda given: given.options)


@dataclass(frozen=True)
class Control:
    """`options` maps each value to its words. `picks` takes any number of them, as a list."""

    label: str
    options: Mapping[Any, str]
    start: Any
    kind: Literal["slider", "choice", "picks"]


def slider(
    label: str, values: Iterable[Any], start: Any, words: Callable[[Any], str] = "{:,}".format
) -> Control:
    return Control(label, {value: words(value) for value in values}, start, "slider")


def choice(label: str, *options: str, start: int = 0) -> Control:
    """Its value is the place of the option chosen."""
    return Control(label, dict(enumerate(options)), start, "choice")


def picks(label: str, options: Mapping[Any, str], start: Iterable[Any]) -> Control:
    return Control(label, options, list(start), "picks")


@dataclass(frozen=True)
class Picture:
    """`body` is a figure or Markdown. `reading` says in Markdown what it shows just now."""

    body: Figure | str
    reading: str = ""


@dataclass(frozen=True)
class Fold:
    """A passage that stays folded under its title, such as a full proof. All of it is Markdown.

    With a `solution` it is an exercise, and the solution is folded again inside it.
    """

    title: str
    text: str
    solution: str = ""


@dataclass(frozen=True)
class Download:
    """A text file that `write` makes from the page's own instance."""

    label: str
    file_name: str
    write: Callable[[Any], str]


@dataclass(frozen=True)
class Step:
    """`show(subject, *values)` takes what the basis prepared and a value for each control.

    `description` is the picture's text alternative. A `wide` picture goes under the text.
    `folds` follow the text, and then `challenge`, a link that sets the page up for a task.
    Links and lectures name a step by its title, so a changed one must be kept in `formerly`.
    """

    role: Literal["Problem", "Idea", "Theorem", "Proof", "Trap", "Exercises"]
    title: str
    text: str
    show: Callable[..., Picture]
    description: str = ""
    basis: Basis = GENERAL
    controls: Callable[[Any], Sequence[Control]] = lambda _: ()
    wide: bool = False
    download: Download | None = None
    folds: Sequence[Fold] = ()
    challenge: "Try | None" = None
    formerly: Sequence[str] = ()


@dataclass(frozen=True)
class Try:
    """A link that sets the page up, on an example's file name or on a family and its parameters."""

    link: str
    question: str
    source: str | tuple[str, Mapping[str, Any]]
    methods: tuple[str, ...] = ()
    options: Mapping[str, Any] = field(default_factory=dict)
    tab: str = ""
    plot: str = ""

    def setup(self, view: View) -> Setup:
        setup = Setup.opening(view)
        if isinstance(self.source, str):
            by_name = {sample.file_name: sample for sample in samples(view.key)}
            setup.pick_example(Example(by_name[self.source]))
        else:
            family, given = self.source
            values = check_all(family_named(family).parameters, given)
            setup.use(Generated(family, tuple(values.items())))
        setup.choose_methods(self.methods)
        setup.options = check_all(view.problem.options, {**setup.options, **self.options})
        return replace(setup, tab=self.tab or setup.tab, plot=self.plot)


@dataclass(frozen=True)
class Lesson:
    """`beside` is Markdown on the page's other methods."""

    steps: Sequence[Step]
    beside: str
    tries: Sequence[Try]
    papers: Sequence[str]


@dataclass(frozen=True)
class Page:
    """A view with its words. `sentence` is Markdown, and `name` labels one of a route's several."""

    view: View
    title: str
    sentence: str
    theory: Lesson
    name: str = ""


def exercises(*folds: Fold, challenge: Try | None = None) -> Step:
    """Return a lesson's last step, which has folded exercises and no picture."""
    text = "Open an exercise, and try it before you look at its solution."
    step = Step("Exercises", "Your turn", text, lambda _: Picture(""), wide=True)
    return replace(step, folds=folds, challenge=challenge)


def subject_of(basis: Basis, view: View, given: Given) -> tuple[Any, bool]:
    """What the basis prepares, and whether that came from the page's own instance."""
    if (subject := basis.prepare(given)) is not None:
        return subject, True
    example = read_source(Typed(basis.example), view)
    return basis.prepare(Given(example, default_options(view), narrow=given.narrow)), False
