from dataclasses import replace

from boolflow.state.routes import Topics
from boolflow.topics.flow import TOPIC

# A site takes seconds for each page, so tests build one.
ONE_PAGE = Topics(replace(TOPIC, load_pages=lambda: TOPIC.load_pages()[:1]))
