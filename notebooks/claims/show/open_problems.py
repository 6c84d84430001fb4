"""The pictures, charts and tables of notebook 11."""

import json
from collections.abc import Mapping, Sequence
from fractions import Fraction
from pathlib import Path
from typing import Any

import networkx as nx
import numpy as np
import pandas as pd

from lcut import plots

from .. import races, rules, section2, spread
from .detectors import ORANGE, RUNS, Place, arrow, dots, part
from .layout import legend_below

NAMES = {"spread": "spread", "chechik": "Chechik et al.", "paper": "Algorithm 1 at 99%"}


def flows(example: nx.DiGraph, history: Sequence[Mapping[Any, Fraction]]) -> None:
    """The flow after each sending, in the pocket "sabc" with its upper and lower tree."""
    at: dict[str, Place] = {"s": (-3.2, 0), "a": (-1.8, 1), "b": (-1.8, -1), "c": (-1.8, 0)}
    for v in range((len(example) - len(at)) // 2):
        depth = (v + 1).bit_length() - 1
        height = 3.6 * ((v + 1.5) / 2**depth - 1.5)
        at |= {f"upper {v}": (1.1 * depth, 2 + height), f"lower {v}": (1.1 * depth, height - 2)}
    axes = plots.panels(len(history), height=3.3)
    for sendings, (ax, flow) in enumerate(zip(axes, history, strict=True), 1):
        title = f"{Fraction(sendings, 2)} sent"
        plots.draw(example, {"pocket": "sabc"}, positions=at, labels="s", title=title, ax=ax)
        widths = {arc[:2]: 7 * float(amount) for arc, amount in flow.items()}
        look = {"width": [*widths.values()], "edge_color": ORANGE, "arrows": False}
        nx.draw_networkx_edges(example, at, [*widths], ax=ax, **look)
        for end, shift in ("upper 0", 1), ("lower 0", -1):
            amount = sum(amount for arc, amount in flow.items() if arc.head == end)
            ax.text(-1.4, 2.2 * shift, f"{float(amount):.2f}", ha="center", va="center")
    axes[-1].plot([], [], color=ORANGE, label="flow")
    legend_below(axes[-1])


def sieve_and_knot() -> None:
    """A small sieve, and the knot for k = 2 with each of its paths shrunk to one arrow."""
    left, right = plots.panels(2, height=3.3)
    at: dict[Any, Place] = {0: (0, 0.5), ("way round", 0, 0): (1.5, -1.2)}
    for i in range(2):
        at["hub", i, 0] = (1.5, 1.6 - i)
        at |= {("endless", i, j): (3 + 0.8 * j, 2.4 - 0.6 * i) for j in range(4)}
    at |= {("tip", i, j): (3 + 0.8 * j, 0.6 - 0.8 * i) for i in range(3) for j in range(4)}
    part(left, spread.sieve(2, 1, hubs=2, tips=3), at, "A sieve with two hubs and three tips")
    for x, y, text in (1.3, 1.9, "hubs"), (3, -1.45, "tips"), (1.4, -1.65, "bypass"):
        left.text(x, y, text, ha="center", fontsize=9)

    junctions = json.loads(Path(spread.__file__).with_name("knots.json").read_bytes())
    knot = nx.DiGraph()
    for v, paths in enumerate(junctions["2, 16, steps"]):
        for i, (end, length) in enumerate(paths):
            knot.add_edge(v, end if end >= 0 else (v, i), length=length)
    at = nx.kamada_kawai_layout(knot.to_undirected())
    dots(right, at, "A knot for k = 2")
    for u, v, length in knot.edges(data="length"):
        arrow(right, at[u], at[v], ORANGE if length > 1 else "grey")


def shares(measured: pd.DataFrame) -> pd.DataFrame:
    """Each count divided by its bound, on each graph."""
    table = rules.ratios(measured).pivot(index="point", columns="study", values="ratio")
    return table.map("{:.2g}".format).rename_axis(index="work ÷ bound", columns=None)


def bounds(table: pd.DataFrame, unit: str) -> list[float]:
    """For each call of the race, the proven bound on its "steps" or "queries"."""

    def bound(row: Any) -> float:
        if row.method == "spread":
            return getattr(spread, unit)(row.k, row.delta)
        one_run = getattr(section2.DETECTORS[row.method], unit.replace("steps", "scans"))
        return one_run(row.k, row.delta) * (RUNS if row.method == "paper" else 1)

    return [bound(row) for row in table.itertuples()]


def _named(table: pd.DataFrame, unit: str) -> pd.DataFrame:
    return table.assign(bound=bounds(table, unit), method=table.method.map(NAMES).to_numpy())


def worst(table: pd.DataFrame, unit: str) -> pd.DataFrame:
    """Each detector's work on the graph that costs it most, at each k and Δ."""
    return races.dearest(_named(table, unit), ["method", "k", "delta"], unit)


def further_ratios(table: pd.DataFrame) -> None:
    """Two comparisons of the new detector's steps that the verdicts leave out."""
    own = table[table.method == "spread"]
    steps = own.pivot_table("steps", ["k", "delta"], own.family.str.contains("knot"), "max")
    print(f"A knot costs up to {(steps[True] / steps[False]).max():.1f} times any designed graph.")
    last = worst(table[table.delta == table.delta.max()], "steps").groupby("method").steps.mean()
    ratio = last[NAMES["spread"]] / last[NAMES["paper"]]
    print(f"At Δ = {table.delta.max()} it takes {ratio:.1f} times the steps of Algorithm 1.")


def race(table: pd.DataFrame) -> None:
    axes = plots.panels(2, 2, height=3.2, sharey=True)
    for unit, (by_k, by_delta) in zip(["steps", "queries"], [axes[:2], axes[2:]], strict=True):
        rows, title = worst(table, unit), f"{unit.capitalize()} on each one's worst graph"
        look: dict[str, Any] = {"order": NAMES.values(), "title": title}
        plots.loglog(rows[rows.delta == 16], "k", unit, "method", ax=by_k, **look)
        plots.loglog(rows[rows.k == 3], "delta", unit, "method", ax=by_delta, **look)
        by_k.set_xlabel("k, at Δ = 16")
        by_delta.set(xlabel="Δ, at k = 3", ylabel="")
    legend_below(axes[0])


def judged(table: pd.DataFrame) -> pd.DataFrame:
    """The verdicts on "spread", by count, rival and k. The calls must have one Δ."""
    return pd.concat(
        {
            unit: races.judge(_named(table, unit), "method", "spread", ["k"], unit)
            for unit in ("steps", "queries")
        }
    )


def verdicts(judged: pd.DataFrame) -> pd.DataFrame:
    return races.worded(judged).unstack(fill_value="").rename_axis(index=[None, None])


def cut_leg(k: int, delta: int) -> None:
    """The lower bound's graph, with the second leg cut off."""
    (ax,) = plots.panels(1, figsize=(5, 2.5))
    places = [(i, j) for i in range(k + 1) for j in range(1, delta + 5) if i != 1 or j <= delta]
    at: dict[Any, Place] = {"s": (-1, k / 2)} | {(i, j): (j, i) for i, j in places}
    G = nx.DiGraph([((i, j - 1) if j > 1 else "s", (i, j)) for i, j in places])
    pocket = {"the pocket": ["s", *((1, j + 1) for j in range(delta))]}
    exits = {"its exits": [("s", (i, 1)) for i in range(k + 1) if i != 1]}
    title = f"{k + 1} legs, one cut off after {delta} arcs"
    plots.draw(G, pocket, exits, positions=at, title=title, ax=ax)
    ax.annotate("s", at["s"], xytext=(-12, -3), textcoords="offset points")


def successes(budgets: np.ndarray, succeeded: Mapping[Any, np.ndarray], limit: np.ndarray) -> None:
    """The share of each detector's runs that have succeeded, and the most that the proof allows."""
    (ax,) = plots.panels(1, figsize=(6.5, 3.6))
    for name, share in succeeded.items():
        ax.step(budgets, share, where="post", label=name)
    ax.fill_between(budgets, limit, 1, color="lightgrey", linewidth=0, label="impossible")
    ax.set(xscale="log", xlim=(3, 1000), xlabel="queries")
    ax.set_ylabel("share of runs that have succeeded")
    legend_below(ax)


def slack(used: pd.DataFrame) -> pd.DataFrame:
    by_k = used.groupby("k")
    columns = {
        "components found": by_k.size(),
        "larger than Δ": by_k["size"].agg(lambda sizes: (sizes > 1).sum()),
        "largest / Δ": by_k["size"].max(),
        "allowed / Δ": by_k.allowed.max(),
    }
    return pd.DataFrame(columns).round(1)


def oversized(sizes: pd.DataFrame) -> None:
    title = "Asked for k = 4 and Δ = 100"
    ax = plots.success(sizes, "ratio", "returned", "exits", log="x", title=title)
    ax.set(xlabel="edges in the planted component / Δ", ylabel="share of calls that return it")
    legend_below(ax)


def time(worst: pd.DataFrame) -> None:
    for ax, unit in zip(plots.panels(2, sharey=True), ["queries", "scans"], strict=True):
        title = f"{unit.capitalize()} on each one's worse graph"
        plots.loglog(worst.reset_index(), "k", unit, "detector", title=title, ax=ax)
        ax.set_ylabel(f"{unit} / k(Δ + k)")
    legend_below(ax)
