"""Speed and memory, measured beside peers: `uv run python -m benchmarks`."""
