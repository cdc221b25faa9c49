"""Setting a page up for a challenge, from its tab or from a link in a lesson."""

from boolflow.challenges.challenge import Challenge, lines
from boolflow.challenges.table import CHALLENGES
from boolflow.slides.lesson import Try
from boolflow.state.setup import CHALLENGES_TAB, Setup
from boolflow.state.sources import Typed
from boolflow.state.view import View


def set_up(setup: Setup, challenge: Challenge, typed: str) -> None:
    """Put this text in the Type box, with the method and the options by which it is scored."""
    setup.use(Typed(typed))
    setup.choose_methods((challenge.method,))
    setup.options = {**setup.options, **challenge.question.options}
    setup.challenge = challenge.key


class _Taking(Try):
    def setup(self, view: View) -> Setup:
        setup, challenge = Setup.opening(view), CHALLENGES[str(self.source)]
        set_up(setup, challenge, lines(challenge.start))
        setup.tab = self.tab
        return setup


def take(key: str) -> Try:
    """Return a lesson's link that opens this challenge, on an instance to start from."""
    challenge = CHALLENGES[key]
    return _Taking(challenge.title, challenge.task, key, tab=CHALLENGES_TAB)
