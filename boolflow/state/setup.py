"""Everything a visitor has chosen on one page. The sidebar edits it and a link restores it."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Any

from boolflow.state.examples import samples
from boolflow.state.sources import Example, Generated, Source, Typed, Uploaded, is_same_file
from boolflow.state.view import Preset, View
from core.formula import Formula
from core.generators import family_named
from core.graph import Graph
from core.limits import Limit
from core.parameters import TIME_LIMIT, WORKERS, Parameter, check_all

APP_TIME_LIMIT = 10.0
LONGEST_TIME_LIMIT = 600.0
APP_SECONDS = Limit(int(LONGEST_TIME_LIMIT), "seconds for a run in the app")
# One visitor should not take every core of a server that a class shares.
MOST_THREADS = 4
# In literals or edges. From here on, a textbook method may well run out of time.
LARGE = 5_000
CHALLENGES_TAB = "Challenges"
TABS = ("Step through", "Guarantee", "Instance", CHALLENGES_TAB, "Theory")


@dataclass(frozen=True)
class LessonPlace:
    """A lesson's slide, counted from 0, with its title and the key of its controls' settings."""

    step: int = 0
    title: str = ""
    controls: str | None = None


@dataclass
class Setup:
    """Each way of input keeps its own source, so switching between them loses nothing."""

    view: View
    mode: str
    sources: dict[str, Source]
    methods: tuple[str, ...]
    options: dict[str, Any]
    # Draw is a way of editing the typed text, so its mode is Type.
    draws: bool = False
    plot: str = ""
    tab: str = TABS[0]
    stepped_method: str = ""
    step: int = 0
    # The key of the challenge that is open under its tab.
    challenge: str = ""
    # How the player is shown. Its keys are the player's own, and links carry them.
    stage: dict[str, str] = field(default_factory=dict)
    lesson: LessonPlace = field(default_factory=LessonPlace)
    # Whether the lesson, or under another tab the plot, fills the window. The player has its stage.
    presenting: bool = False
    # By mode, the last text or file given on this very page. One from elsewhere can displace it.
    entered: dict[str, Source] = field(default_factory=dict)
    # Whether an upload was ever removed, so that the tab must forget its copy too.
    has_removed_upload: bool = False
    # The method that joined the chosen ones because the instance is large.
    added_method: str = ""
    # Once Check is pressed: the version of the user's files, and whether the checks have ended.
    check: tuple[int, bool] | None = None
    # The user's methods that have been offered. Each is chosen once, when it first appears.
    _offered: tuple[str, ...] = ()
    # The source that the methods were last chosen or fitted for.
    _fitted: Source | None = None
    _preset: Preset = field(default_factory=Preset)

    @classmethod
    def opening(cls, view: View) -> "Setup":
        """Return the setup with which the page opens for a newcomer."""
        generated = [default_generated(view, family) for family in list(view.families)[:1]]
        sources: list[Source] = [Typed(view.typed_example), *generated]
        setup = cls(
            view,
            Example.mode,
            {source.mode: source for source in sources},
            view.methods,
            default_options(view),
        )
        setup.pick_example(Example(samples(view.key)[0]))
        return setup

    @property
    def source(self) -> Source | None:
        """Return the source in use, or None while the Upload box is empty."""
        return self.sources.get(self.mode)

    @property
    def is_drawing(self) -> bool:
        return self.draws and self.mode == Typed.mode and self.view.takes("graph")

    @property
    def method_to_step(self) -> str:
        wanted = (self.stepped_method, self.view.stepped, self.methods[0])
        return next(name for name in wanted if name in self.methods)

    @property
    def stepped_methods(self) -> list[str]:
        """Return the player's method, and any that it shows side by side."""
        first, beside = self.method_to_step, self.stage.get("beside", "")
        is_pair = beside != first and beside in self.view.problem.methods
        return [first, beside] if is_pair else [first]

    @property
    def subject(self) -> str:
        """Return a name for what the player shows, under which the browser remembers its step."""
        options = tuple(self.options.items())
        return str(hash((self.view.key, self.source, self.method_to_step, options, self.step)))

    def use(self, source: Source) -> None:
        self.mode = source.mode
        self.sources[source.mode] = source
        self.step = 0

    def remove_upload(self, file: Uploaded) -> None:
        """Forget this file. One that it had displaced comes back."""
        if is_same_file(self.entered.get(file.mode), file):
            del self.entered[file.mode]
        if is_same_file(self.sources.get(file.mode), file):
            del self.sources[file.mode]
            self.has_removed_upload = True
            if file.mode in self.entered:
                self.sources[file.mode] = self.entered[file.mode]

    def choose_methods(self, names: list[str] | tuple[str, ...]) -> None:
        """Put them in table order. The last method cannot be taken away."""
        chosen = tuple(name for name in self.view.problem.methods if name in names)
        if chosen:
            self.methods, self.added_method, self._fitted = chosen, "", self.source

    def take_own_methods(self) -> None:
        """Choose the user's methods that are new, and let go of those that are no more."""
        table = self.view.problem.methods
        theirs = tuple(name for name, method in table.items() if method.origin)
        new = [name for name in theirs if name not in self._offered]
        if new or not table.keys() >= set(self.methods):
            self.methods = (
                self.view.methods if table.keys().isdisjoint(self.methods) else self.methods
            )
            self.choose_methods((*self.methods, *new))
        steps = (name for name in new if not isinstance(table[name].trace, str))
        self.stepped_method, self._offered = self.stepped_method or next(steps, ""), theirs

    def fit_methods(self, instance: Any) -> bool:
        """Add the method that scales for a new large instance, or take it back for a small one.

        Return whether the methods changed. Those chosen for this very instance are left alone.
        """
        if self._fitted == self.source:
            return False
        before, own = self.methods, self._own_methods()
        scalable = next((name for name, row in self.view.problem.methods.items() if row.scales), "")
        added = scalable if _size(instance) >= LARGE and scalable not in own else ""
        self.choose_methods((*own, added))
        self.added_method = added
        return self.methods != before

    def _own_methods(self) -> tuple[str, ...]:
        return tuple(name for name in self.methods if name != self.added_method)

    def pick_example(self, example: Example) -> None:
        """Use it with its preset, undoing what the user left of the last example's."""
        self.use(example)
        last, preset = self._preset, self.view.presets.get(example.sample.file_name, Preset())
        own = set(self._own_methods())
        theirs = own.intersection(self._offered)
        kept = self.view.methods if own - theirs == set(last.methods) != set() else own
        self.choose_methods((*(preset.methods or kept), *theirs))
        defaults = default_options(self.view)
        for name, value in last.options.items():
            if self.options[name] == value:
                self.options[name] = defaults[name]
        self.options = check_all(self.view.problem.options, {**self.options, **preset.options})
        self._preset = preset


def _size(instance: Any) -> int:
    if isinstance(instance, Formula):
        return len(instance.literals)
    return len(instance.tails) if isinstance(instance, Graph) else 0


def within_app_limits(options: Iterable[Parameter]) -> dict[str, Parameter]:
    tighter: dict[str, dict[str, Any]] = {
        TIME_LIMIT.name: {"default": APP_TIME_LIMIT, "high": LONGEST_TIME_LIMIT},
        WORKERS.name: {"high": MOST_THREADS},
    }
    return {option.name: replace(option, **tighter.get(option.name, {})) for option in options}


def default_options(view: View) -> dict[str, Any]:
    return check_all(view.problem.options, {"time_limit": APP_TIME_LIMIT, **view.defaults})


def default_generated(view: View, family: str, seed: int = 0) -> Generated:
    values = check_all(family_named(family).parameters, view.families.get(family, {}))
    return Generated(family, tuple(values.items()), seed)
