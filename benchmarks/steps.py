"""Time for each counted step as the hard families grow. Uncounted work makes a line climb."""

import time
from collections.abc import Iterator
from functools import partial
from itertools import cycle
from pathlib import Path
from typing import Any

import cases
import pandas as pd
from summary import TITLES

import lcut
from lcut import plots

_SCALES, _SEEDS = (1 / 16, 1 / 4, 1, 4), 3


def _rows() -> Iterator[dict[str, Any]]:
    for scale in _SCALES:
        for case in cases.hard(scale):
            G, cut = case.graph, getattr(lcut, f"minimum_{case.problem}_cut", None)
            solve = cut or partial(lcut.k_edge_subgraphs, k=case.k)
            name = case.name + ", directed" * G.directed
            solve(G, seed=_SEEDS)
            seconds = steps = 0
            for seed in range(_SEEDS):
                start = time.process_time()  # Of all threads.
                stats = solve(G, seed=seed).stats
                seconds += time.process_time() - start
                steps += sum(stats[key] for key in stats if key.endswith("scans"))
            means = {"seconds": seconds / _SEEDS, "steps": steps // _SEEDS}
            yield {"graph": name, "problem": case.problem, "m": G.m, **means}


def run(file: Path) -> None:
    """Write the table to `file`, and its chart beside it."""
    table = pd.DataFrame(_rows()).sort_values(["problem", "graph", "m"])
    table.to_csv(file, index=False, float_format="%.4g", lineterminator="\n")
    table["each"] = 1e9 * table.seconds / table.steps
    for (problem, graph), rows in table.groupby(["problem", "graph"]):
        print(f"  {graph}, {TITLES[problem]}: {', '.join(map('{:.1f}'.format, rows.each))} ns")
    _chart(table, file.with_suffix(".png"))


def _chart(table: pd.DataFrame, file: Path) -> None:
    plots.style()
    looks = cycle((color, marker) for marker in "os^" for color in plots.COLORS)
    axes = plots.panels(3, height=5, sharex=True, sharey=True)
    for (graph, rows), (color, marker) in zip(table.groupby("graph"), looks, strict=False):
        for ax, problem in zip(axes, TITLES, strict=True):
            line = rows[rows.problem == problem]
            ax.plot(line.m, line.each, color=color, marker=marker, label=graph)
    for ax, title in zip(axes, TITLES.values(), strict=True):
        ax.set(title=title, xscale="log", yscale="log", xlabel="edges")
    axes[0].set_ylabel("processor time for each counted step, ns")
    axes[0].figure.legend(*axes[0].get_legend_handles_labels(), loc="outside lower center", ncols=6)
    axes[0].figure.savefig(file, dpi=100)
