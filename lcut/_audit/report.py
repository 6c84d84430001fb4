"""What an audit returns: the verdict in words, a table, a chart and a counterexample."""

import textwrap
from collections import Counter
from dataclasses import dataclass
from typing import Any, NamedTuple

import networkx as nx
import pandas as pd

from .._core.graph import Graph

BY_DELTA, BY_K = "one run, by Δ", "one run, by k"


class Measurement(NamedTuple):
    """One measurement of one detector."""

    task: str
    k: int | None
    delta: int | None
    unit: str  # "steps" or "queries".
    work: float
    graph: str
    right: float | None = None  # The share of an application's answers that were right.


class Counterexample(NamedTuple):
    """A digraph on which a detector broke its promise, and the question that it was asked.

    ``lcut.local_edge_cut(graph, s, k, delta, p=0.5, method=detector, seed=seed)`` repeats the last
    run. `pocket` is a set that obliged it to find a component, or is empty if there was none.
    """

    graph: Graph
    s: int
    k: int
    delta: int
    pocket: frozenset[int]
    seed: int

    def draw(self, ax: Any = None) -> Any:
        """Draw the graph, with its vertices in columns by their distance from s."""
        from .. import plots

        G, pocket = self.graph.to_networkx(), self.pocket
        layers = list(nx.bfs_layers(G, self.s))
        height = max(map(len, layers))
        at = {
            v: (x / len(layers), ((len(layer) - 1) / 2 - y) / height / 2)
            for x, layer in enumerate(layers)
            for y, v in enumerate(layer)
        }
        arcs = [arc for arc in self.graph.edges() if arc[0] in at]
        links = {
            "leaving arcs": [(u, v) for u, v in arcs if u in pocket and v not in pocket],
            "entering arcs": [(u, v) for u, v in arcs if v in pocket and u not in pocket],
        }
        ax = plots.draw(
            G.subgraph(at),
            {name: group for name, group in [("pocket", pocket), ("s", [self.s])] if group},
            {name: group for name, group in links.items() if group},
            positions=at,
            labels=at if len(at) <= 40 else (),
            title=f"A counterexample at k = {self.k} and Δ = {self.delta}",
            ax=ax,
        )
        if len(arcs) <= 150:  # Few enough to show their directions and their copies.
            copies = {arc: f"×{count}" for arc, count in Counter(arcs).items() if count > 1}
            look = {"edge_color": "grey", "width": 0.4, "node_size": 40, "arrowsize": 8}
            nx.draw_networkx_edges(simple := nx.DiGraph(arcs), at, ax=ax, **look)
            nx.draw_networkx_edge_labels(simple, at, copies, ax=ax, rotate=False)
        return ax


@dataclass(frozen=True, repr=False)
class Audit:
    """The result of `audit`. Printing it gives the verdict in words.

    Attributes
    ----------
    passed : bool
        True means that no counterexample was found, and not that there is none.
    counterexample : Counterexample or None
    """

    passed: bool
    counterexample: Counterexample | None
    _sentences: list[str]
    _rows: list[Measurement]
    _reference: list[Measurement]  # Algorithm 1's.

    def __repr__(self) -> str:
        return "\n".join(textwrap.fill(sentence, 88) for sentence in self._sentences)

    def table(self) -> pd.DataFrame:
        """The detector's mean work beside Algorithm 1's. docs/theory/audit.md has the columns."""
        keys = list(Measurement._fields[:4])
        own, reference = (
            pd.DataFrame(rows, columns=Measurement._fields).astype(
                {"k": "Int64", "delta": "Int64", "work": float, "right": float}
            )
            for rows in (self._rows, self._reference)
        )
        table = own.merge(reference, "right", keys, suffixes=("", "_1"))
        table["ratio"] = table.work / table.work_1
        return table[[*keys, "work", "work_1", "ratio", "graph", "graph_1", "right", "right_1"]]

    def plot(self) -> list[Any]:
        """Chart `table` in three panels, and return their axes."""
        from .. import plots  # Only charts need matplotlib.
        from .._lab.looks import legend

        table, axes = self.table(), plots.panels(3, height=4.4, layout="constrained")
        for ax, task, x in zip(axes, [BY_DELTA, BY_K], ["delta", "k"], strict=False):
            rows = table[table.task == task]
            rows = rows.rename(columns={"work": "this detector", "work_1": "Algorithm 1"})
            rows = rows.melt([x, "unit"], ["this detector", "Algorithm 1"], "who", "work")
            rows["line"] = rows.who + ", " + rows["unit"]
            plots.loglog(rows, x, "work", "line", ax=ax)
            for line in ax.lines:
                line.set(linestyle=":" if "Algorithm 1" in str(line.get_label()) else "-")
            ax.set(xlabel="Δ, at k = 2" if x == "delta" else "k, at Δ = 16", ylabel="in one run")
            legend(ax, loc="upper center", bbox_to_anchor=(0.5, -0.2), fontsize=8.5)
        rows = table[table.k.isna()]
        bars = axes[2].bar(rows.task.str.replace(" ", "\n"), rows.ratio.fillna(0))
        figures = [f"{r:.2f}" if pd.notna(r) else "no figure" for r in rows.ratio]
        axes[2].bar_label(bars, figures, padding=2, bbox={"color": "white", "pad": 0.5})
        axes[2].axhline(1, color="black", linestyle=":")
        axes[2].margins(y=0.1)
        axes[2].set(ylabel="steps / Algorithm 1's", title="In the applications")
        axes[0].set_title("No counterexample found" if self.passed else "The audit FAILED")
        return axes
