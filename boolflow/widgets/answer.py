"""Answer: view, copy and download what the runs have found."""

from collections.abc import Callable, Iterable
from functools import partial
from itertools import islice

import streamlit as st

from boolflow.export.answers import answers_of, cell_words, csv_lines, whole
from boolflow.state.answer import Answer
from boolflow.state.view import View
from boolflow.widgets.export import download
from boolflow.widgets.results import Runs

_MOST_ROWS = 2_000
_MOST_CHARACTERS = 200_000
_HEIGHT = 250


def answer_button(view: View, runs: Runs) -> None:
    popover = st.popover("Answer", icon=":material/table:", key="answer", on_change="rerun")
    if not popover.open:
        return
    outcome = runs.outcome()
    answers = {} if outcome is None else answers_of(view, outcome)
    with popover, st.container(width=440, gap="xsmall"):
        if answers:
            chosen = st.selectbox("Answer", list(answers), label_visibility="collapsed")
            _show(answers[chosen])
        else:
            st.markdown("The runs have no checked answer to give.")


def _show(answer: Answer) -> None:
    solution = answer.solution
    table, as_csv, *as_solution = st.tabs(["Table", "CSV", *([solution.label] if solution else [])])
    with table:
        rows = [list(map(cell_words, row)) for row in islice(answer.rows(), _MOST_ROWS + 1)]
        columns = {
            name: [row[place] for row in rows[:_MOST_ROWS]]
            for place, name in enumerate(answer.columns)
        }
        st.dataframe(columns, hide_index=True, height=_HEIGHT if len(rows) > 6 else "auto")
        if len(rows) > _MOST_ROWS:
            st.caption(f"The first {_MOST_ROWS:,} rows. The downloads have them all.")
    with as_csv:
        _text(partial(csv_lines, answer))
    with st.container(horizontal=True, gap="xsmall"):
        name = answer.name
        download("Download CSV", lambda: whole(csv_lines(answer)), f"{name}.csv", "text/csv")
        if solution is not None:
            file_name = f"{name}.{solution.extension}"
            download(
                f"Download in {solution.label.lower()}", lambda: whole(solution.lines()), file_name
            )
    if solution is not None:
        with as_solution[0]:
            _text(solution.lines)
            st.caption("Numbered as in the instance's DIMACS file, which Export saves.")


def _text(lines: Callable[[], Iterable[str]]) -> None:
    shown, size = [], 0
    for line in lines():
        shown.append(line)
        if (size := size + len(line) + 1) > _MOST_CHARACTERS:
            break
    st.code(whole(shown)[:_MOST_CHARACTERS], language=None, height=_HEIGHT)
    if size > _MOST_CHARACTERS:
        st.caption("Only the beginning is shown and copied. The download has it all.")
