"""Pictures of a graph, and of the hierarchy of its well-connected parts."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from itertools import count
from typing import Any

import matplotlib.pyplot as plt
import networkx as nx
import numpy as np
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.collections import PolyCollection
from matplotlib.colors import Normalize
from matplotlib.patheffects import withStroke
from matplotlib.ticker import MaxNLocator

from .._core.convert import as_graph
from .._core.families import Hierarchy
from .looks import COLORS, MARKERS, PALE, as_text, legend

_HALO = [withStroke(linewidth=2.5, foreground="white")]


def draw(
    G: Any,
    vertices: Mapping[str, Collection[Any]] | None = None,
    edges: Mapping[str, Iterable[tuple[Any, Any]]] | None = None,
    *,
    positions: Mapping[Any, Any] | None = None,
    levels: Mapping[Any, int] | None = None,
    labels: Collection[Any] = (),
    arrows: bool | None = None,
    title: str = "",
    ax: Axes | None = None,
) -> Axes:
    """Draw a small graph in grey, and named sets of its vertices and edges in colour.

    Later sets are drawn over earlier ones. `positions` maps each vertex to (x, y), which are
    drawn to one scale, as on a map; the default is a seeded spring layout. The vertices in
    `labels` are named in the picture. Highlighted edges get arrowheads if `arrows`, by default
    in a digraph. `levels`, such as a hierarchy's, colours the vertices as `hierarchy` does.
    """
    G = as_graph(G)
    whole = G.to_networkx()
    at = nx.spring_layout(whole, seed=0) if positions is None else positions
    groups = {name: list(group) for name, group in (vertices or {}).items()}
    links = {name: [tuple(edge[:2]) for edge in group] for name, group in (edges or {}).items()}
    ends = [v for group in links.values() for edge in group for v in edge]
    for v in [
        *whole,
        *labels,
        *(levels or ()),
        *ends,
        *(v for group in groups.values() for v in group),
    ]:
        G._labels.refuse_boolean("each item to draw", v, several=True)
        if v not in whole or v not in at:
            raise ValueError(f"{v!r} must be a vertex of G with a position")
    ax = ax or plt.subplots()[1]
    area = float(np.clip(2500 / max(G.n, 1), 6, 40))
    colors = (COLORS[i % len(COLORS)] for i in count())

    def dots(group: Iterable[Any], **look: Any) -> None:
        ax.scatter(*np.reshape([at[v] for v in group], (-1, 2)).T, linewidths=0, **look)

    def lines(pairs: list[tuple[Any, Any]], arrows: bool, **look: Any) -> None:
        heads = {"arrowsize": 9, "node_size": area} if arrows else {}
        nx.draw_networkx_edges(nx.DiGraph(pairs), at, arrows=arrows, ax=ax, **heads, **look)

    lines(G.edges(), False, edge_color=PALE, width=0.6)
    dots(whole, s=area, color=PALE, zorder=2)
    if levels:
        rising = sorted(levels, key=levels.__getitem__)
        values = [levels[v] for v in rising]
        scale = _scale(min(values[0], 1), max(values[-1], 1))
        dots(rising, s=1.8 * area, color=scale.to_rgba(np.array(values)), zorder=2.5)
        ax.figure.colorbar(scale, ax=ax, label="level", ticks=_whole_numbers(), shrink=0.7)
    for i, (name, group) in enumerate(groups.items()):
        marker = MARKERS[i % len(MARKERS)]
        dots(group, s=1.4 * area, color=next(colors), marker=marker, label=as_text(name), zorder=3)
    for (name, pairs), color in zip(links.items(), colors, strict=False):
        lines(pairs, G.directed if arrows is None else arrows, edge_color=color, width=1.7)
        ax.plot([], [], color=color, label=as_text(name))
    for v in labels:
        place: Any = {"xytext": (4, 4), "textcoords": "offset points"}
        ax.annotate(as_text(v), at[v], fontsize=9, zorder=4, path_effects=_HALO, **place)
    if positions is not None:
        ax.set_aspect("equal", adjustable="datalim")
    ax.set_axis_off()
    ax.set_title(as_text(title))
    legend(ax, loc="upper center", bbox_to_anchor=(0.5, 0), ncols=3, columnspacing=1)
    return ax


def hierarchy(
    tree: Hierarchy, *, labels: Collection[Any] = (), title: str = "", ax: Axes | None = None
) -> Axes:
    """An icicle chart: each block hangs below its parent, and is as wide as it has vertices.

    It spans the values of k at which it is maximal. Blocks that share vertices are drawn
    overlapping if they would not otherwise fit. Each vertex in `labels` is named in the most
    connected block that holds it.
    """
    if not isinstance(tree, Hierarchy):
        raise TypeError(
            f"tree must come from edge_hierarchy or vertex_hierarchy; got {type(tree).__name__}"
        )
    names = _names(tree, labels)
    table = tree.block_table()
    size, low, high = (table[column].to_numpy() for column in ("size", "from_k", "connectivity"))
    left = _offsets(size, table["parent"].fillna(-1).to_numpy(int))
    right, top, bottom = left + size, low - 0.5, high + 0.5
    corners = np.array([[left, top], [right, top], [right, bottom], [left, bottom]])
    width, depth = right.max(initial=1), max(tree.max_k, 1)
    colors = _scale(1, depth).to_rgba(high)
    ax = ax or plt.subplots()[1]
    borders = np.minimum(100 * size / width, 0.8)  # A full one would hide a narrow block.
    boxes = list(corners.transpose(2, 0, 1))
    ax.add_collection(PolyCollection(boxes, fc=colors, ec="white", linewidths=borders))
    room = (size > width * (0.008 + 0.016 * np.log10(10 * size))) & (bottom - top > depth / 26)
    for i in np.flatnonzero(room).tolist():
        ink = "white" if high[i] - 0.5 > 0.4 * depth else "black"
        x, y = left[i] + size[i] / 2, (top[i] + bottom[i]) / 2
        ax.text(x, y, f"{size[i]:,}", color=ink, fontsize=8, ha="center", va="center")
    for i, text in names.items():
        place: Any = {
            "xytext": (0, -12),
            "va": "top",
            "textcoords": "offset points",
            "fontsize": 8.5,
        }
        look: Any = {
            "arrowprops": {"arrowstyle": "-", "relpos": (0, 1), "shrinkA": 0},
            "path_effects": _HALO,
        }
        ax.annotate(text, (left[i] + size[i] / 2, bottom[i]), **place, **look)
    ax.set(
        xlim=(0, width), ylim=(1.15 * depth + 0.5 if names else depth + 0.5, 0.5), xlabel="vertices"
    )
    ax.set(ylabel=f"{tree.kind} connectivity k", title=as_text(title))
    ax.xaxis.set_major_locator(_whole_numbers())
    ax.set_yticks([k for k in _whole_numbers().tick_values(1, depth + 0.5) if 1 <= k <= depth])
    ax.grid(False)
    return ax


def _offsets(size: np.ndarray, parent: np.ndarray) -> np.ndarray:
    """Where each block begins. Parents come before their children, and a root's is -1."""
    children, left = defaultdict(list), np.zeros(len(size))
    for i, above in enumerate(parent.tolist()):
        children[above].append(i)
    for above, row in sorted(children.items()):
        ends = np.cumsum(size[row])
        left[row] = ends - size[row]
        if above >= 0:
            if ends[-1] > size[above]:
                left[row] *= (size[above] - size[row]) / (ends[-1] - size[row])
            left[row] += left[above]
    return left


def _names(tree: Hierarchy, labels: Collection[Any]) -> dict[int, str]:
    """The text for each block that is the most connected one of a labelled vertex."""
    names = defaultdict(list)
    for v in labels:
        tree._labels.refuse_boolean("labels", v, several=True)
        if not (level := tree.level.get(v)):
            raise ValueError(f"{v!r} must be a vertex in some block of the hierarchy")
        blocks = enumerate(tree.blocks)
        home = next(i for i, block in blocks if block.connectivity == level and v in block.vertices)
        names[home].append(as_text(v))
    return {i: "\n".join(texts) for i, texts in names.items()}


def _scale(low: int, high: int) -> ScalarMappable:
    return ScalarMappable(Normalize(low - 0.5, high + 0.5), "viridis_r")


def _whole_numbers() -> MaxNLocator:
    return MaxNLocator(integer=True, min_n_ticks=1, steps=[1, 2, 5, 10])
