"""Real problems, each encoded as a formula or a network, solved by a family, and decoded."""
