"""Time lcut beside other libraries, check that they agree, and write the results."""

import argparse
import os
import pickle
import platform
import sys
import tempfile
from collections.abc import Iterator
from importlib.metadata import version
from pathlib import Path
from typing import Any

import cases
import cold
import flows
import growth
import latency
import pandas as pd
import reading
import steps
import summary
from solvers import measure

_SECTIONS = (
    "headline",
    "small",
    "large",
    "hard",
    "cliffs",
    "growth",
    "real",
    "cohesion",
    "weights",
    "flows",
    "pairs",
    "reading",
    "cold",
    "latency",
    "steps",
)
_PATIENCE = 60  # A patient case waits this many times the limit.
_COLUMNS = "section graph directed n m problem k answer solver seconds finished passes megabytes"


def _timings(case: cases.Case, limit: float) -> Iterator[dict[str, Any]]:
    """A row for each solver. Stops the benchmark if two answers differ."""
    G, waiting = case.graph, limit * (_PATIENCE if case.patient else 1)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "graph.pickle")
        path.write_bytes(pickle.dumps(G))
        own = measure("lcut", path, case.problem, case.k, 3600)
        others = {name: measure(name, path, case.problem, case.k, waiting) for name in case.others}
    answers = {"the known answer": case.known} | {k: v.answer for k, v in others.items()}
    for name, answer in answers.items():
        if answer is not None and answer != own.answer:
            sys.exit(f"{case.name}, {case.problem}: lcut disagrees with {name}")
    asked = {"graph": case.name, "directed": G.directed, "n": G.n, "m": G.m}
    asked |= {"problem": case.problem, "k": case.k or None}
    asked["answer"] = own.answer if isinstance(own.answer, int) else None
    for name, each in {"lcut": own, **others}.items():
        times = {"seconds": each.seconds, "passes": each.seconds / own.one_pass}
        finished = each.megabytes is not None
        yield asked | times | {"solver": name, "finished": finished, "megabytes": each.megabytes}


def _rows(section: str, graphs: Path | None, limit: float) -> Iterator[dict[str, Any]]:
    if section in ("cold", "latency"):
        for what, seconds in (cold if section == "cold" else latency).rows():
            yield {"problem": what, "solver": "lcut", "seconds": seconds, "finished": True}
    elif section in ("growth", "flows"):
        for row in (growth if section == "growth" else flows).rows():
            yield {"solver": "lcut", "finished": True} | row
    elif section == "reading":
        for what, *times in reading.rows():
            for solver, seconds in zip(("lcut", "pandas"), times, strict=True):
                yield {"problem": what, "solver": solver, "seconds": seconds, "finished": True}
    elif section == "real" and not graphs:
        print("Skipped: no folder of graphs was given.")
    else:
        for case in getattr(cases, section)(*[graphs] * (section in ("real", "cohesion", "pairs"))):
            yield from _timings(case, limit)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--graphs", type=Path, help="a folder of real graphs")
    parser.add_argument("--only", nargs="+", choices=_SECTIONS, default=_SECTIONS)
    parser.add_argument("--limit", type=float, default=5, help="a peer's seconds (default: 5)")
    parser.add_argument(
        "--out", type=Path, default=Path("build"), help="where the tables and charts go"
    )
    arguments = parser.parse_args()
    if arguments.graphs and not arguments.graphs.is_dir():
        parser.error(f"--graphs must be a folder; got {arguments.graphs}")
    os.environ.update(LCUT_QUIET="1", LCUT_COMPILE="1")
    names = ["numpy", "scipy", "numba", "pandas", "igraph", "networkx", "chszlablib"]
    names += ["ortools", "PyMaxflow"]
    versions = ", ".join(f"{name} {version(name)}" for name in names)
    machine = f"{os.cpu_count()} cores, {platform.machine()}"
    print(f"{machine}, Python {platform.python_version()}, {versions}")
    arguments.out.mkdir(parents=True, exist_ok=True)
    rows, file = [], arguments.out / "benchmarks.csv"
    for section in arguments.only:
        print(f"\n{section.capitalize()}")
        if section == "steps":
            steps.run(arguments.out / "steps.csv")
            continue
        for row in _rows(section, arguments.graphs, arguments.limit):
            rows.append({"section": section, **row})
            print(summary.line(row), flush=True)
            table = pd.DataFrame(rows, columns=_COLUMNS.split())
            table = table.astype(dict.fromkeys(["n", "m", "k", "answer"], "Int64"))
            table.to_csv(file, index=False, float_format="%.4g", lineterminator="\n")
    if rows:
        summary.conclude(file)


if __name__ == "__main__":
    main()
