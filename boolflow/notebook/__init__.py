"""A page's facts, plot and player in a notebook, with no server."""
