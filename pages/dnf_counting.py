from boolflow.topics.counting.pages import PAGES
from boolflow.widgets.page import show_page

show_page(*PAGES)
