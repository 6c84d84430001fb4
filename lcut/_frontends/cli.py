"""The command line: its arguments, warnings and errors."""

import argparse
import json
import os
import re
import sys
import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NoReturn

import lcut

from . import reports

_READER_OPTIONS = (
    "directed",
    "multigraph",
    "format",
    "columns",
    "encoding",
    "header",
    "label",
    "weight",
    "separator",
    "sheet",
    "opposite",
)
_FORMATS = (  # Written out so that --help does not wait for the readers to be imported.
    "edgelist, adjlist, matrix, sif, mtx, metis, dimacs, gml, graphml, gexf, json, graph6, pajek, "
    "tntp, stacked"
)


class _Parser(argparse.ArgumentParser):
    def parse_known_args(self, args: Any = None, namespace: Any = None) -> Any:
        self.words = args or ()
        return super().parse_known_args(args, namespace)

    def error(self, message: str) -> NoReturn:
        if "required: FILE" in message and "--weight" in self.words:
            message += "; --weight takes the next word for a name, so put FILE before it"
        _say(f"error: {message} (see {self.prog} --help)")
        raise SystemExit(2)


def _column(word: str) -> int | str:
    return int(word) if word.isdecimal() else word


def _parser() -> argparse.ArgumentParser:
    reading = _Parser(add_help=False)
    reading.add_argument("file", metavar="FILE", help="a graph file, plain or compressed")
    form = reading.add_mutually_exclusive_group()
    form.add_argument("--json", action="store_true", help="print one JSON object")
    form.add_argument("--csv", action="store_true", help="print a table")
    for name, meaning in [
        ("directed", "read edges as arcs (default: as the file says, else undirected)"),
        ("multigraph", "keep repeated edges (default: merged in edge lists only)"),
        ("header", "a table's first row is a header (default: detected)"),
    ]:
        reading.add_argument(f"--{name}", action=argparse.BooleanOptionalAction, help=meaning)
    reading.add_argument("--format", help=f"one of {_FORMATS} (default: detected)")
    reading.add_argument(
        "--label", metavar="ATTRIBUTE", help="name the vertices by this attribute, such as name"
    )
    reading.add_argument("--encoding", help="a legacy code page, such as cp1251")
    reading.add_argument(
        "--separator", metavar="MARK", help="what parts a table's cells, such as ';', tab or space"
    )
    reading.add_argument(
        "--sheet", metavar="NAME|POSITION", type=_column, help="the sheet of an xlsx workbook"
    )
    reading.add_argument(
        "--columns",
        nargs=2,
        metavar=("TAIL", "HEAD"),
        type=_column,
        help="an edge list's two columns, by name or by position from 0",
    )
    reading.add_argument(
        "--weight",
        nargs="?",
        const=True,
        metavar="NAME|POSITION",
        type=_column,
        help="the column or attribute with the edges' weights; alone, the format's usual place",
    )
    reading.add_argument(
        "--opposite",
        choices=("min", "max", "sum"),
        help="make one undirected edge of u v and v u, with this of their two weights",
    )

    parser = _Parser(prog="lcut", description="Find where a network is weak or strong.")
    parser.add_argument("--version", action="version", version=f"lcut {lcut.__version__}")
    add = parser.add_subparsers(dest="command", required=True).add_parser
    cuts = add("connectivity", parents=[reading], help="a minimum vertex cut and edge cut")
    for end, way in [("source", "from"), ("target", "to")]:
        meaning = f"the cuts and disjoint paths {way} this vertex; repeat it for a set"
        cuts.add_argument(f"--{end}", action="append", metavar="VERTEX", help=meaning)
    # --s is short for --source, though --separator and --sheet begin alike.
    cuts.add_argument("--s", dest="source", action="append", help=argparse.SUPPRESS)
    subgraphs = add("subgraphs", parents=[reading], help="the maximal k-connected subgraphs")
    subgraphs.add_argument("-k", type=int, required=True, help="the connectivity, at least 1")
    hierarchy = add("hierarchy", parents=[reading], help="those for every k, and how they nest")
    for command in (subgraphs, hierarchy):
        command.add_argument(
            "--vertex", action="store_true", help="by vertex connectivity (default: by edge)"
        )
    add("weak-points", parents=[reading], help="the single failures that split it, worst first")
    add("cut-tree", parents=[reading], help="the edge connectivity of all pairs, as a tree")
    components = add("components", parents=[reading], help="the classes that k paths join")
    components.add_argument(
        "-k", type=int, required=True, help="the edge-disjoint paths, at least 1"
    )
    add("compile", help="compile everything ahead, as for an image or a cluster")
    reproduce = add("reproduce", help="copy the notebooks to DIR, run them and write a report")
    reproduce.add_argument(
        "folder", metavar="DIR", nargs="?", default="lcut-reproduction", help="default: %(default)s"
    )
    reproduce.add_argument("--only", metavar="NOTEBOOK", help="run just this one, as in --only 03")
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    parser = _parser()
    arguments = parser.parse_args(argv)
    if arguments.command == "connectivity" and bool(arguments.source) != bool(arguments.target):
        parser.error("give both --source and --target, or neither")
    counts_edges = arguments.command == "components" or not getattr(arguments, "vertex", True)
    if counts_edges and arguments.weight is not None:
        parser.error(
            f"{arguments.command} counts edges, and cannot use weights; leave out --weight"
        )
    if hasattr(sys.stdout, "reconfigure"):  # A label that the terminal cannot show is no error.
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        if arguments.command == "reproduce":
            from .reproduce import reproduce

            reproduce(Path(arguments.folder), arguments.only)
        elif arguments.command == "compile":
            from .ahead import compile_all

            compile_all()
        else:
            _analyse(arguments)
        sys.stdout.flush()
    except BrokenPipeError:  # The reader, such as `head`, has had enough.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    except OSError as error:
        _say(f"error: {error.filename}: {error.strerror}" if error.filename else f"error: {error}")
        return 1
    except (ValueError, RuntimeError, MemoryError) as error:
        _say(f"error: {_with_flags(str(error)) or 'out of memory'}")
        return 1
    except KeyboardInterrupt:
        _say("interrupted")
        return 130
    return 0


def _say(message: str) -> None:
    print("lcut:", *message.splitlines(), file=sys.stderr)


def _with_flags(message: str) -> str:
    """The library's message, with its keyword arguments written as flags."""

    def flag(match: re.Match[str]) -> str:
        name, value = match.groups()
        if value in (None, "True", "False"):
            return f"--{'no-' * (value == 'False')}{name}"
        return f"--{name} " + re.sub(r"(?<=['\"\d]), ", " ", value[1:-1])

    value = r"""True|False|\[.*?['"\d]\]|(?=['"(\d])"""
    return re.sub(rf"(?:^|(?<=[ (]))({'|'.join(_READER_OPTIONS)})=({value})?", flag, message)


def _analyse(arguments: argparse.Namespace) -> None:
    from .._core import checks
    from .._io.api import read

    if "k" in arguments:
        checks.integer("k", arguments.k, 1)
    options = {
        name: value for name in _READER_OPTIONS if (value := getattr(arguments, name)) is not None
    }
    with warnings.catch_warnings(record=True) as doubts:
        warnings.simplefilter("always")
        G, reading = read(arguments.file, **options)
    for doubt in doubts:
        _say(f"warning: {_with_flags(str(doubt.message))}")
    if not (arguments.json or arguments.csv):
        print(f"{arguments.file}: {reading}\n{G.n:,} vertices, {G.m:,} edges", flush=True)
    report = _report(G, arguments, reading.terminals, sys.stderr.isatty())
    if arguments.json:
        facts = {"file": arguments.file, "read": reading._asdict(), "n": G.n, "m": G.m}
        print(json.dumps(facts | report.facts()))
    elif arguments.csv:
        if hasattr(sys.stdout, "reconfigure"):  # A table must hold every name, in any locale.
            sys.stdout.reconfigure(encoding="utf-8", errors="backslashreplace")
        report.write_table(sys.stdout)
    else:
        print(*report.lines, sep="\n")


def _report(
    G: "lcut.Graph", arguments: argparse.Namespace, terminals: Any, progress: bool
) -> reports.Report:
    if arguments.command == "connectivity":
        if arguments.source:
            return reports.between(G, arguments.source, arguments.target, progress)
        return reports.connectivity(G, progress, terminals)
    if arguments.command == "weak-points":
        return reports.weak_points(G, progress)
    if arguments.command == "cut-tree":
        return reports.cut_tree(G, progress)
    if arguments.command == "components":
        return reports.components(G, arguments.k, progress)
    kind = "vertex" if arguments.vertex else "edge"
    if arguments.command == "subgraphs":
        return reports.subgraphs(G, arguments.k, kind, progress)
    return reports.hierarchy(G, kind, progress)
