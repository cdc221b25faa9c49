"""Everything between the algorithms in `core` and a person: the app and the command line."""
