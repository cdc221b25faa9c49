"""The step-through player: Python builds a `Trace`, and the browser plays it."""
