"""The chart and the extrapolation that follow from the benchmark's rows."""

from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from lcut import plots

_SYMBOLS = {"vertex": "κ", "edge": "λ"}
TITLES = _SYMBOLS | {"subgraphs": "k-edge-connected subgraphs"}


def line(row: dict[str, Any]) -> str:
    what = _name(row) if "graph" in row else row["problem"]
    size = f" (n = {row['n']:,})" if "n" in row else ""
    passes = f", {row['passes']:,.1f} passes" if "passes" in row else ""
    time = f"{'' if row['finished'] else '> '}{row['seconds']:.3g} s{passes}"
    return f"  {what}{size}: {row['solver']} {time}"


def _name(row: Any) -> str:
    problem = _SYMBOLS.get(row["problem"], row["problem"])
    k = "" if pd.isna(row["k"]) else f", k = {row['k']:.0f}"
    return f"{row['graph']}{', directed' if row['directed'] else ''}: {problem}{k}"


def conclude(file: Path) -> None:
    table = pd.read_csv(file)
    _extrapolate(table[table.section == "headline"])
    shown = table[table.section.isin(["large", "hard"]) & (table.solver == "lcut")]
    if len(shown):
        _chart(shown, file.with_suffix(".png"))


def _extrapolate(rows: pd.DataFrame) -> None:
    """Compare the paper's method at the largest size with a power law through networkx's times."""
    for directed, each in rows.groupby("directed"):
        timed = each[(each.solver == "networkx") & each.finished]
        if len(timed) > 1:
            slope, intercept = np.polyfit(np.log(timed.n), np.log(timed.seconds), 1)
            last = each[each.solver == "paper"].iloc[-1]
            seconds = np.exp(intercept) * last.n**slope
            print(
                f"{'Directed' if directed else 'Undirected'}: networkx grows as n^{slope:.2f}. "
                f"Extrapolated to n = {last.n:,.0f} it takes {seconds:,.0f} s, "
                f"{seconds / last.seconds:,.0f} times as long as `paper`."
            )


def _chart(rows: pd.DataFrame, file: Path) -> None:
    """A dot for each graph of each family, and a panel for each problem."""
    plots.style()
    rows = rows.assign(family=rows.graph.str.split(",").str[0])
    families = rows.groupby("family").passes.max().sort_values(ascending=False).index
    axes = plots.panels(3, height=0.26 * len(families) + 1.4, sharex=True, sharey=True)
    for ax, (problem, title) in zip(axes, TITLES.items(), strict=True):
        for directed, marker, label in (False, "o", "undirected"), (True, ">", "directed"):
            each = rows[(rows.problem == problem) & (rows.directed == directed)]
            ax.plot(each.passes, families.get_indexer(each.family), marker, label=label, alpha=0.8)
        ax.set(title=title, xscale="log", xlabel="time, in passes over the graph")
        ax.xaxis.set_major_formatter("{x:g}")
    axes[0].set_yticks(range(len(families)), families)
    axes[0].legend(loc="upper right")
    axes[0].figure.savefig(file, dpi=110)
