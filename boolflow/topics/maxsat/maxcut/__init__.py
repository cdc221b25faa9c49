"""Max-cut, as a subject of the MAX-SAT page."""
