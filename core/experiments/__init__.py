"""Sweeps: some methods of one problem, run over many instances and seeds, one row a run."""
