from boolflow.topics.cover.pages import PAGES
from boolflow.widgets.page import show_page

show_page(*PAGES)
