"""Binary decision diagrams: exact probabilities of formulas, and minimal cut sets."""
