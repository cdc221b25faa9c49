"""The buttons beside a page's title."""

from functools import partial

from boolflow.sharing.state import state_of
from boolflow.state.setup import Setup
from boolflow.widgets.page_export import page_export_button
from boolflow.widgets.present import present_button
from boolflow.widgets.results import Runs
from boolflow.widgets.share import PlayerPlace, share_button
from boolflow.widgets.stepping import recorded_steps


def page_actions(title: str, setup: Setup, runs: Runs) -> None:
    present_button(setup)
    steps = partial(recorded_steps, setup, runs.instance)
    share_button(partial(state_of, setup), PlayerPlace(setup.subject, setup.step, steps))
    page_export_button(title, setup, runs)
