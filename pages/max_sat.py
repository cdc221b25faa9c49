from boolflow.topics.maxsat import TOPIC
from boolflow.widgets.page import show_page

show_page(*TOPIC.load_pages())
