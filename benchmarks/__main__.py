"""Run the benchmarks and print a Markdown table for each."""

import statistics
import tempfile
import time
from pathlib import Path

import click

from benchmarks import (
    app,
    classroom,
    counting,
    cover,
    flow,
    layers,
    lessons,
    limits,
    maxsat,
    models,
    player,
    reading,
    walk,
    worst,
)
from benchmarks.harness import PROGRAM, Bench, Row

BENCHMARKS = {
    module.__name__.removeprefix("benchmarks."): module
    for module in (
        reading,
        counting,
        layers,
        maxsat,
        walk,
        flow,
        cover,
        models,
        worst,
        limits,
        player,
        lessons,
        app,
        classroom,
    )
}


def _duration(seconds: float) -> str:
    return f"{seconds * 1000:.3g} ms" if seconds < 0.9995 else f"{seconds:.3g} s"


def _ratio(ratio: float) -> str:
    return f"{ratio:.3g}×" if ratio < 999.5 else f"{ratio:,.0f}×"


def table(rows: list[Row]) -> str:
    """A peer's cell is its time over ours: above 1× we are faster."""
    peers = list(dict.fromkeys(name for row in rows for name in row.peers))
    columns = {
        "Instance": [row.instance for row in rows],
        "Ours": [_duration(row.seconds) for row in rows],
        "All cores": [_duration(row.all_cores) if row.all_cores else "" for row in rows],
    }
    means = {"Instance": "Geometric mean"}
    for peer in peers:
        ratios = [row.peers[peer] / row.seconds if peer in row.peers else None for row in rows]
        columns[peer] = [_ratio(ratio) if ratio else "" for ratio in ratios]
        means[peer] = _ratio(statistics.geometric_mean(filter(None, ratios)))
    columns["Note"] = [row.note for row in rows]
    columns = {name: cells for name, cells in columns.items() if any(cells)}
    lines = [list(columns), ["---"] * len(columns), *zip(*columns.values(), strict=True)]
    if peers and len(rows) > 1:
        lines.append([means.get(name, "") for name in columns])
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


@click.command(help=f"Run the named benchmarks, or all of: {', '.join(BENCHMARKS)}.")
@click.argument("names", nargs=-1, type=click.Choice(BENCHMARKS), metavar="[NAME]...")
@click.option("--repeats", default=3, show_default=True, help="Runs behind each median.")
@click.option("--scale", default=1.0, show_default=True, help="Multiply the instance sizes.")
@click.option("--peers/--no-peers", default=True, help="Whether to run the peers.")
@click.option("--cpu-time", is_flag=True, help="Time by CPU, for a machine that is busy.")
@click.option("--pepin", type=PROGRAM, help="The pepin executable.")
@click.option("--probsat", type=PROGRAM, help="The probSAT executable.")
@click.option("--hi-pr", type=PROGRAM, help="The hi_pr executable.")
def main(
    names: tuple[str, ...],
    repeats: int,
    scale: float,
    peers: bool,
    cpu_time: bool,
    **paths: Path | None,
) -> None:
    programs = {name: path for name, path in paths.items() if path is not None}
    clock = time.process_time if cpu_time else time.perf_counter
    for name in names or BENCHMARKS:
        module = BENCHMARKS[name]
        with tempfile.TemporaryDirectory() as scratch:
            rows = list(module.run(Bench(Path(scratch), repeats, scale, peers, programs, clock)))
        click.echo(f"### {module.TITLE}\n\n{table(rows)}\n")


if __name__ == "__main__":
    main()
