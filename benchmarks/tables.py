"""Write the tables of docs/speed.md and of the README from docs/benchmarks.csv.

Each function gives the rows of one table. A table is found in a page by its row of headings.
"""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

ROOT = Path(__file__).parents[1]
Rows = Iterator[list[str]]
_KEYS = ["section", "graph", "directed", "n", "m", "problem", "k"]
_PEERS = ["networkx", "igraph", "VieCut", "OR-tools", "PyMaxflow", "pandas"]
_PLANTED = {"graph": "planted 4, lopsided", "directed": False}
_QUESTIONS = {
    "vertex": "Vertex connectivity",
    "edge": "Edge connectivity",
    "subgraphs": "Edge-connected subgraphs",
    "vertex subgraphs": "Vertex-connected subgraphs",
    "edge hierarchy": "Edge hierarchy",
    "vertex hierarchy": "Vertex hierarchy",
    "weak points": "Weak points",
    "cut tree": "Cut tree",
    "components": "Edge-connected components",
}
_COMPARED = [
    ("A planted cut", {"section": "headline", "n": 400, **_PLANTED}),
    ("A planted cut", {"section": "large", "problem": "edge", **_PLANTED}),
    ("Nearest neighbours, weighted", {"section": "weights", "graph": "similarities"}),
    ("ca-GrQc, k = 4", {"section": "real", "graph": "ca-GrQc", "k": 4}),
    ("ca-GrQc", {"graph": "ca-GrQc", "problem": "vertex hierarchy"}),
    ("ca-GrQc", {"graph": "ca-GrQc", "problem": "cut tree"}),
    ("ca-GrQc", {"graph": "ca-GrQc", "problem": "weak points"}),
]
_SLOW = [
    ("A directed ring of sparsely joined layers, κ = 50", "sparse layers", "vertex"),
    ("A torus with edges to all vertices nearby, k = 224", "thick torus", "vertex subgraphs"),
    ("The same", "thick torus", "subgraphs"),
    ("A directed ring with random arcs to vertices nearby", "band", "vertex hierarchy"),
    ("The same", "band", "edge hierarchy"),
    ("A weighted torus with heavy rows and light columns", "ribs", "edge"),
    ("A heavy ring with light spokes to two hubs", "wheel with two hubs", "edge"),
    ("Luxembourg's roads, with widely spread weights", "luxembourg, weighted", "cut tree"),
    ("A torus with widely spread weights", "torus, weighted", "cut tree"),
]


def _pick(table: pd.DataFrame, **values: Any) -> pd.DataFrame:
    return table[(table[list(values)] == pd.Series(values)).all(axis=1)]


def _number(value: float) -> str:
    """To two significant digits, since the times are no more certain than that."""
    rounded = float(f"{value:.2g}")
    return f"{rounded:,.0f}" if rounded >= 10 else f"{rounded:#.2g}"


def _time(row: Any) -> str:
    if not row.finished:
        return f"over {row.seconds:.0f} s"
    seconds = float(f"{row.seconds:.2g}")
    return f"{_number(seconds)} s" if seconds >= 1 else f"{_number(1000 * seconds)} ms"


def _own(rows: pd.DataFrame) -> Any:
    [row] = _pick(rows, solver="lcut").itertuples()
    return row


def _ratios(table: pd.DataFrame) -> pd.DataFrame:
    """The peers' rows, each with lcut's time divided by its own."""
    own = _pick(table, solver="lcut")[[*_KEYS, "seconds"]]
    both = table[table.solver.isin(_PEERS)].merge(own, on=_KEYS, suffixes=("", "_lcut"))
    return both.assign(ratio=both.seconds_lcut / both.seconds)


def compared(table: pd.DataFrame) -> Rows:
    yield ["Question", "Graph", "Edges", "lcut", "Others"]
    for graph, where in _COMPARED:
        own = _own(rows := _pick(table, **where))
        rivals = rows[rows.solver.isin(_PEERS)].itertuples()
        others = (f"{row.solver}: {_time(row)}" for row in rivals)
        yield [_QUESTIONS[own.problem], graph, f"{own.m:,.0f}", _time(own), "; ".join(others)]


def peers(table: pd.DataFrame) -> Rows:
    """A peer that was stopped counts with the time that it had used."""
    outcomes = ["lcut is over twice as fast", "About level", "lcut is over twice as slow"]
    yield ["Library", *outcomes, "lcut's worst ratio"]
    ratios = _ratios(table)
    for peer in _PEERS:
        own = _pick(ratios, solver=peer).ratio
        counts, _ = np.histogram(own, [0, 1 / 2, 2, np.inf])
        yield [peer, *map(str, counts), _number(own.max())]


def flows(table: pd.DataFrame) -> Rows:
    yield ["Beside", "Vertices", "Families", "lcut is slower on", "Mean ratio", "Worst ratio"]
    ratios = _ratios(_pick(table, section="flows"))
    for (peer, power), rows in ratios.groupby(["solver", np.log10(ratios.n).round()]):
        mean, slower = np.exp(np.log(rows.ratio).mean()), (rows.ratio >= 1).sum()
        counts = f"{10**power:,.0f}", str(len(rows)), str(slower)
        yield [peer, *counts, _number(mean), _number(rows.ratio.max())]


def methods(table: pd.DataFrame) -> Rows:
    solvers = ["lcut", "paper", "hrg", "networkx"]
    yield ["Vertices", "Default method", '`"paper"`', '`"hrg"`', "networkx"]
    for n in 200, 2_000, 10_000:
        rows = _pick(table, problem="vertex", n=n, **_PLANTED).itertuples()
        times = {row.solver: _time(row) for row in rows}
        yield [f"{n:,}", *(times.get(solver, "not run") for solver in solvers)]


def slow(table: pd.DataFrame) -> Rows:
    yield ["Question", "Graph", "Edges", "Time", "Passes"]
    easy = _own(_pick(table, problem="vertex", n=10**6, **_PLANTED))
    rows = [("For comparison: a planted cut", easy)]
    for words, graph, problem in _SLOW:
        found = _pick(table, graph=graph, problem=problem, solver="lcut")
        row = _own(found.nlargest(1, "seconds"))
        rows.append((words + ", directed" * (row.directed and problem == "edge"), row))
    for words, row in rows:
        yield [_QUESTIONS[row.problem], words, f"{row.m:,.0f}", _time(row), _number(row.passes)]


def growth(table: pd.DataFrame) -> Rows:
    yield ["On a graph ten times as large", "The time grows by a factor of"]
    for words, rows in [
        ("Subgraphs, hierarchies, weak points and cut trees", _pick(table, section="growth")),
        ("Cut trees with weights", _pick(table, section="flows", problem="cut tree")),
        ("Maximum flows", _pick(table, problem="between", solver="lcut")),
    ]:
        times = rows.groupby(["graph", "problem"]).seconds
        factors = rows.seconds / times.shift()
        yield [words, f"{_number(factors.min())} to {_number(factors.max())}"]


def waiting(table: pd.DataFrame) -> Rows:
    yield ["From the start of Python, on a new installation", "Time"]
    for words, pattern in [
        ("The README's example", "README"),
        ("The slowest question about 2,000 edges", "the slowest of"),
        ("Compiling a minimum cut", "compiling .*connectivity"),
        ("Compiling a hierarchy", "compiling .*hierarchy"),
        ("`lcut compile`", "lcut compile"),
        ("Five questions after `lcut compile`", "all five after"),
    ]:
        rows = table[(table.section == "cold") & table.problem.str.contains(pattern)]
        yield [words, _time(_own(rows.nlargest(1, "seconds")))]


PAGES = {
    "docs/speed.md": [compared, peers, flows, methods, slow, growth, waiting],
    "README.md": [compared],
}


def renewed(page: str) -> str:
    """The page's text, with each of its tables as the recorded run gives it."""
    table = pd.read_csv(ROOT / "docs/benchmarks.csv")
    text = (ROOT / page).read_text("utf-8")
    for function in PAGES[page]:
        head, *body = (f"| {' | '.join(row)} |\n" for row in function(table))
        found = re.search(rf"{re.escape(head)}\|[-:|]+\n((?:\|.*\n)*)", text)
        if not found:
            raise ValueError(f"{page} has no table with the headings {head}")
        text = text[: found.start(1)] + "".join(body) + text[found.end(1) :]
    return text


if __name__ == "__main__":
    for name in PAGES:
        (ROOT / name).write_text(renewed(name), "utf-8", newline="\n")
