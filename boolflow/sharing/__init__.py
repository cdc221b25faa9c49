"""Links and saved runs. Whatever a release wrote, every later one must open."""
