from boolflow.site.lecture_page import show_lecture

show_lecture()
