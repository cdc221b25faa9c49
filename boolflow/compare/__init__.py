"""The Compare page: its state, ready-made experiments and widgets."""
