"""What the command line says about a graph: as lines of text, as JSON, and as a table."""

import csv
import math
import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, NamedTuple, TextIO

import lcut

_SEED = 0  # One file always prints one cut.
_SHOWN = 10
_NAMING = ("vertex", "u", "v")  # The columns that hold labels.


class Report(NamedTuple):
    """One answer in three forms. The large ones are built only if they are asked for."""

    lines: Iterable[str]
    facts: Callable[[], dict[str, Any]]
    columns: Sequence[str]
    rows: Iterable[Sequence[Any]]

    def write_table(self, file: TextIO) -> None:
        """Write CSV in which no spreadsheet takes a name for a formula, or splits it."""
        plain = csv.writer(file, lineterminator="\n")
        quoted = csv.writer(file, lineterminator="\n", quoting=csv.QUOTE_NONNUMERIC)
        plain.writerow(self.columns)
        for row in self.rows:
            pairs = zip(self.columns, row, strict=True)
            cells = [_as_text(cell) if column in _NAMING else cell for column, cell in pairs]
            splits = any(isinstance(cell, str) and re.search(r"[;\t\r\n]", cell) for cell in cells)
            (quoted if splits else plain).writerow(cells)


def _as_text(vertex: Any) -> str | None:
    is_formula = isinstance(vertex, str) and re.match(r"['\t\r\n]|\s*[-+=@－＋＝＠]", vertex)
    return None if vertex is None else "'" * bool(is_formula) + str(vertex)


def connectivity(G: "lcut.Graph", progress: bool, terminals: Any = None) -> Report:
    """`terminals` are the sources and targets of a file that poses a flow problem, or None."""
    vertex = lcut.minimum_vertex_cut(G, seed=_SEED, progress=progress)
    edge = lcut.minimum_edge_cut(G, seed=_SEED, progress=progress)
    kappa = len(vertex.separator) if vertex else max(G.n - 1, 0)
    lam = edge.value if edge else 0
    lines = [f"vertex connectivity: {kappa}"]
    lines += _cut_lines(G, vertex) or ["  no cut: every vertex is joined to every other"]
    lines += [f"{'weighted ' * G.weighted}edge connectivity: {lam}", *_cut_lines(G, edge)]
    if edge and kappa <= 1:
        lines.append("lcut weak-points lists every vertex or edge whose loss splits a component")
    if terminals:
        ends = zip(("--source", "--target"), terminals, strict=True)
        flags = [f"{flag} {v}" for flag, vertices in ends for v in vertices]
        flags += ["--weight"] * (not G.weighted)
        lines.append(f"the file asks for a cut between given vertices; add {' '.join(flags)}")
    sizes = {"vertex_connectivity": kappa, "edge_connectivity": _for_json(lam)}
    return _about_cuts(G, lines, sizes, {"vertex_cut": vertex, "edge_cut": edge})


def between(G: "lcut.Graph", sources: list[str], targets: list[str], progress: bool) -> Report:
    source, target = _named(G, "--source", sources), _named(G, "--target", targets)
    facts: dict[str, Any] = {"source": source, "target": target}
    lines, cuts = [f"from {_listed(source)} to {_listed(target)}"], {}
    for kind in ["vertex"] if G.weighted else ["vertex", "edge"]:
        paths = lcut.disjoint_paths(G, source, target, kind=kind, progress=progress)
        facts |= {f"{kind}_connectivity": len(paths), f"{kind}_paths": paths}
        cuts[f"{kind}_cut"] = paths.cut
        lines.append(f"{kind} connectivity: {len(paths)}")
        lines += _cut_lines(G, paths.cut) or ["  no cut: an edge leads from source to target"]
        lines += [f"  path: {_walk(G, path)}" for path in paths[:_SHOWN]]
        lines += _more(len(paths))
    if G.weighted:  # No set of disjoint paths matches a weighted cut.
        cut: Any = lcut.minimum_edge_cut(G, source=source, target=target, progress=progress)
        facts |= {"edge_connectivity": _for_json(cut.value), "edge_paths": None}
        cuts["edge_cut"] = cut
        lines += [f"weighted edge connectivity: {cut.value}", *_cut_lines(G, cut)]
    return _about_cuts(G, lines, facts, cuts)


def subgraphs(G: "lcut.Graph", k: int, kind: str, progress: bool) -> Report:
    find: Any = lcut.k_vertex_subgraphs if kind == "vertex" else lcut.k_edge_subgraphs
    title = f"maximal {k}-{kind}-connected subgraphs"
    sets = find(G, k, seed=_SEED, progress=progress)
    return _about_sets(G, sets, title, "subgraph", {"k": k, "kind": kind})


def components(G: "lcut.Graph", k: int, progress: bool) -> Report:
    sets = lcut.k_edge_components(G, k, seed=_SEED, progress=progress)
    return _about_sets(G, sets, f"{k}-edge-connected components", "component", {"k": k})


def _about_sets(G: "lcut.Graph", sets: Any, title: str, noun: str, asked: dict[str, Any]) -> Report:
    parts = [_ordered(part) for part in sets]
    large = [part for part in parts if len(part) > 1]
    places: dict[Any, list[int | None]] = defaultdict(list)
    for i, part in enumerate(large):
        for v in part:
            places[v].append(i)
    lines = [
        f"{title} of two or more vertices: {len(large):,}",
        *(f"  {len(part):,} vertices: {_listed(part)}" for part in large),
        f"vertices in none: {G.n - len(places):,}",
    ]
    rows = ((v, i) for v in G.labels for i in places.get(v) or [None])
    return Report(lines, lambda: asked | {f"{noun}s": parts}, ["vertex", noun], rows)


def weak_points(G: "lcut.Graph", progress: bool) -> Report:
    weak, columns = lcut.weak_points(G, progress=progress), ["kind", "u", "v", "cut_off"]
    rows = weak._rows()
    edges = sum(row[0] == "edge" for row in rows)
    lines = [f"weak vertices: {len(rows) - edges:,}", f"weak edges: {edges:,}"]
    for kind, u, v, size in rows[:_SHOWN]:
        lines.append(f"  {kind} {_walk(G, [u] if v is None else [u, v])} cuts off {size:,}")

    def facts() -> dict[str, Any]:
        return {"weak_points": [dict(zip(columns, row, strict=True)) for row in rows]}

    return Report(lines + _more(len(rows)), facts, columns, rows)


def cut_tree(G: "lcut.Graph", progress: bool) -> Report:
    if G.directed:
        raise ValueError("a digraph has no cut tree; directed=False reads its arcs as edges")
    rows = lcut.cut_tree(G, seed=_SEED, progress=progress).edges()
    lines = [f"cut tree of {len(rows):,} edges, the lightest first:"]
    lines += [f"  {_walk(G, [u, v])}: {value}" for u, v, value in rows[: -_SHOWN - 1 : -1]]

    def facts() -> dict[str, Any]:
        return {"cut_tree": [[u, v, _for_json(value)] for u, v, value in rows]}

    return Report(lines + _more(len(rows)), facts, ["u", "v", "value"], rows)


def _more(count: int) -> list[str]:
    return [f"  and {count - _SHOWN:,} more; --json lists all"] * (count > _SHOWN)


def hierarchy(G: "lcut.Graph", kind: str, progress: bool) -> Report:
    find = lcut.vertex_hierarchy if kind == "vertex" else lcut.edge_hierarchy
    tree = find(G, seed=_SEED, progress=progress)

    def facts() -> dict[str, Any]:
        blocks = [
            {"vertices": _ordered(b.vertices), "connectivity": b.connectivity, "parent": b.parent}
            for b in tree.blocks
        ]
        return {"kind": kind, "max_k": tree.max_k, "blocks": blocks, "level": [*tree.level.items()]}

    lines = [str(tree)]
    if tree.max_k:
        lines.append(f"at k = {tree.max_k:,}:")
        lines += [f"  {_abridged(part)}" for part in tree[tree.max_k][:_SHOWN]]
        lines += ["  ..."] * (len(tree[tree.max_k]) > _SHOWN)
    return Report(lines, facts, ["vertex", "level"], tree.level.items())


def _for_json(value: Any) -> Any:
    """JSON has no infinity. Python's `float` and JavaScript's `Number` both read this word."""
    return "Infinity" if value == math.inf else value


def _named(G: "lcut.Graph", flag: str, words: list[str]) -> list[Any]:
    """The vertices that print as the given words."""
    found: dict[str, list[Any]] = {word: [] for word in words}
    for label in G.labels:
        if str(label) in found:
            found[str(label)].append(label)
    for word, labels in found.items():
        if not labels:
            raise ValueError(f"{flag} {word!r} is none of the vertices, {_abridged(G.labels)}")
        if len(labels) > 1:
            raise ValueError(f"{flag} {word} could be {labels[0]!r} or {labels[1]!r}")
    return [labels[0] for labels in found.values()]


def _about_cuts(
    G: "lcut.Graph", lines: list[str], facts: dict[str, Any], cuts: dict[str, Any]
) -> Report:
    def parts(cut: Any) -> dict[str, list[Any]]:
        if isinstance(cut, lcut.VertexCut):
            return {name: _ordered(getattr(cut, name)) for name in ("left", "separator", "right")}
        return {"left": _ordered(cut.left), "right": _ordered(cut.right), "edges": [*cut.edges]}

    def sides(v: Any) -> Iterator[str | None]:
        for cut in cuts.values():
            yield cut and ("left" if v in cut.left else "right" if v in cut.right else "separator")

    return Report(
        lines,
        lambda: facts | {key: cut and parts(cut) for key, cut in cuts.items()},
        ["vertex", *cuts],
        ((v, *sides(v)) for v in G.labels),
    )


def _cut_lines(G: "lcut.Graph", cut: "lcut.VertexCut | lcut.EdgeCut | None") -> list[str]:
    if cut is None:
        return []
    if isinstance(cut, lcut.VertexCut):
        removed = _listed(_ordered(cut.separator))
    else:
        removed = ", ".join(_walk(G, edge) for edge in cut.edges)
    return [
        f"  cut: {removed or 'empty; no path leads from left to right'}",
        f"  left ({len(cut.left):,}): {_abridged(cut.left)}",
        f"  right ({len(cut.right):,}): {_abridged(cut.right)}",
    ]


def _ordered(labels: Iterable[Any]) -> list[Any]:
    """Integers first, then the rest as text."""
    return sorted(labels, key=lambda v: (False, v) if isinstance(v, int) else (True, str(v)))


def _abridged(labels: Iterable[Any]) -> str:
    ordered = _ordered(labels)
    return _listed(ordered[:_SHOWN]) + ", ..." * (len(ordered) > _SHOWN)


def _listed(labels: Iterable[Any]) -> str:
    return ", ".join(map(_word, labels))


def _walk(G: "lcut.Graph", labels: Iterable[Any]) -> str:
    return (" -> " if G.directed else " -- ").join(map(_word, labels))


def _word(label: Any) -> str:
    """The label, quoted and escaped unless it is one plain word."""
    return str(label) if re.fullmatch(r"[\w.@:/+-]+", str(label)) else repr(label)
