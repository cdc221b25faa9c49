"""Home's first steps for a newcomer, and its ready lectures."""

import streamlit as st

from boolflow.site.manual import manual_url
from boolflow.site.ready_lectures import ready_lecture
from boolflow.state.routes import LECTURE
from boolflow.topics.table import TOPICS
from boolflow.widgets.desk import desk
from boolflow.widgets.tabs import LESSON, PRACTISE, STEP_THROUGH, open_tab
from boolflow.widgets.visitor import visitor

# Its pictures need no notation, so it makes the gentlest beginning.
_FIRST_VIEW = "flow"
_FIRST_STEPS = {
    LESSON: "1\\. Read the max flow lesson",
    STEP_THROUGH: "2\\. Step through the algorithm",
    PRACTISE: "3\\. Try it yourself",
}


def start_here() -> None:
    with st.container(border=True, gap="xsmall", key="start-here"):
        with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
            st.markdown("**Start here**", width=110)
            for tab, words in _FIRST_STEPS.items():
                if st.button(words, type="primary" if tab == LESSON else "secondary"):
                    route = TOPICS.route_of(_FIRST_VIEW)
                    visitor().open_views[route.path] = _FIRST_VIEW
                    open_tab(visitor().setup(TOPICS.views[_FIRST_VIEW]), tab, scroll=True)
                    st.switch_page(route.script)
            if manual := manual_url():
                st.page_link(manual, label="Every topic has all three. See the manual")
        ready_buttons("**Ready lectures**", 110)


def ready_buttons(words: str, width: int | None = None) -> None:
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        st.markdown(words, width=width or "content")
        for topic in TOPICS:
            if st.button(topic.title, key=f"ready-{topic.path}", icon=":material/slideshow:"):
                desk().look_at(ready_lecture(topic), topic.path)
                st.switch_page(LECTURE.script)
