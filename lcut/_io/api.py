"""Reading a graph from a file."""

import os
import string
from collections.abc import Iterable, Mapping, Sequence, Set
from typing import Any, NamedTuple

from .._core import checks
from .._core.convert.edge_weights import wanted
from .._core.graph import Graph
from .._core.weights import is_listed
from . import formats, tables
from .assembly import assemble
from .listing import Fault, Listing, Options, shown
from .source import Source, lines, load
from .tables import pitfalls

FORMATS = (*tables.LAYOUTS, *formats.PARSERS)


class Reading(NamedTuple):
    """How a file was read."""

    format: str
    compression: str | None
    encoding: str
    directed: bool
    direction_reason: str
    header_skipped: str | None
    repeats_merged: int
    self_loops_dropped: int
    columns: tuple[int, int] | None  # Those of an edge list's ends, counted from 0.
    terminals: tuple[list[int], list[int]] | None = None  # A flow problem's sources and targets.

    def __str__(self) -> str:
        kind = "directed" if self.directed else "undirected"
        parts = [self.format, self.compression, self.encoding, f"{kind} ({self.direction_reason})"]
        if self.header_skipped:
            parts.append(f"header {shown(self.header_skipped)} skipped")
        if self.columns and self.columns != (0, 1):
            parts.append(f"columns {self.columns[0]} and {self.columns[1]}")
        if self.repeats_merged:
            parts.append(f"repeated edges merged: {self.repeats_merged:,}")
        if self.self_loops_dropped:
            parts.append(f"self-loops dropped: {self.self_loops_dropped:,}")
        return ", ".join(filter(None, parts))


def read(path: str | os.PathLike[str], **given: Any) -> tuple[Graph, Reading]:
    """`read_graph`, and an account of how the file was read. It warns as `read_graph` does."""
    if not isinstance(path, str | os.PathLike):
        raise TypeError(f"path must be a str or a path; got {type(path).__name__}")
    name, options = os.fsdecode(path), _checked(given)
    try:
        source = load(name, options.encoding, options.sheet)
        if next(lines(source.text), None) is None:
            raise Fault(None, "the file is empty")
        format, listing = _parse(source, options)
        directed, reason = options.directed, "as asked"
        if directed is None:
            directed = bool(listing.directed)
            reason = "the file does not say" if listing.directed is None else "the file says so"
        G, merged, loops, doubts = assemble(listing, format, directed, options)
    except Fault as fault:
        raise ValueError(fault.message(name)) from None
    except MemoryError:
        raise ValueError(f"{name}: there is not enough memory to read it") from None
    if source.guess and not str(listing.labels.values).isascii():
        doubts.append(source.guess)
    for doubt in (*source.doubts, *listing.doubts, *doubts):
        checks.warn(doubt.message(name))
    facts = (directed, reason, listing.header, merged, loops, listing.columns, listing.terminals)
    return G, Reading(format, source.compression, source.encoding, *facts)


def _parse(source: Source, options: Options) -> tuple[str, Listing]:
    format = options.format or formats.choose(source)
    hint = "" if options.format else f" (read as {format or 'a table'}; format= chooses another)"
    if options.label is not None and format not in formats.ATTRIBUTED:
        raise Fault(None, f"label= is only for GraphML, GEXF, GML and JSON{hint}")
    if options.separator and (format in formats.PARSERS or source.compression == "xlsx"):
        raise Fault(None, f"separator= is only for tables in text{hint}")
    stray_columns = options.columns and format not in (None, "edgelist", "stacked")
    if stray_columns or (options.header is not None and format in formats.PARSERS):
        raise Fault(None, f"columns= and header= are only for edge lists{hint}")
    if format is None or format in tables.LAYOUTS:
        layout, found = tables.parse(source, options)
        names = [] if layout == "matrix" else pitfalls.check_names(source.text, found)
        return layout, found._replace(doubts=(*found.doubts, *names))
    try:
        return format, formats.PARSERS[format][0](source.text, options)
    except Fault as fault:
        raise Fault(fault.line, fault.cause + hint) from None


def _checked(given: dict[str, Any]) -> Options:
    flags = [name for name in ("directed", "multigraph", "header") if given.get(name) is not None]
    given.update((name, checks.flag(name, given[name])) for name in flags)
    if is_listed(weight := wanted(given.pop("weight", None))):
        raise TypeError("a file's weight must be True, or a name or position; got a sequence")
    if not isinstance(weight, str | bool | None):
        weight = checks.integer("weight", weight, 0)
    options = Options(**given, weight=weight)
    if options.format is not None:
        checks.choice("format", options.format, FORMATS)
    if not isinstance(options.label, str | None):
        raise TypeError(f"label must be the name of a node attribute; got {options.label!r}")
    if options.columns is not None:
        options = options._replace(columns=_checked_columns(options.columns))
    if not isinstance(options.sheet, str | None):
        options = options._replace(sheet=checks.integer("sheet", options.sheet, 0))
    if options.separator is not None:
        options = options._replace(separator=_checked_separator(options.separator))
    if (encoding := options.encoding) is not None:
        try:
            "a".encode(encoding)
        except (TypeError, LookupError):
            cause = f"encoding must name a text encoding, such as 'cp1252'; got {encoding!r}"
            raise (ValueError if isinstance(encoding, str) else TypeError)(cause) from None
    return options


def _checked_separator(given: Any) -> str:
    cause = f"separator must be one ASCII mark such as ';', or 'tab' or 'space'; got {given!r}"
    if not isinstance(given, str):
        raise TypeError(cause)
    separator = {"tab": "\t", "\\t": "\t", "space": " "}.get(given, given)
    if separator not in {*string.punctuation, " ", "\t"} - {'"'}:
        raise ValueError(cause)
    return separator


def _checked_columns(columns: Any) -> tuple[int | str, ...]:
    cause = f"columns must be two different names, or positions counted from 0; got {columns!r}"
    if isinstance(columns, str | bytes | Set | Mapping) or not isinstance(columns, Iterable):
        raise TypeError(cause)
    pair = tuple(c if isinstance(c, str) else checks.integer("columns", c, 0) for c in columns)
    if len(pair) != 2 or pair[0] == pair[1]:
        raise ValueError(cause)
    return pair


def read_graph(
    path: str | os.PathLike[str],
    *,
    directed: bool | None = None,
    multigraph: bool | None = None,
    format: str | None = None,
    columns: Sequence[int | str] | None = None,
    encoding: str | None = None,
    header: bool | None = None,
    label: str | None = None,
    weight: str | int | bool | None = None,
    separator: str | None = None,
    sheet: str | int | None = None,
    opposite: str | None = None,
) -> Graph:
    """Read a graph from a file, plain or compressed with gzip, bzip2, xz or zip.

    Parameters
    ----------
    path
        An edge list, adjacency list or adjacency matrix, as text or xlsx; or a SIF, Matrix Market,
        METIS, DIMACS, Pajek, graph6, sparse6, GML, GraphML, GEXF, TNTP or node-link JSON file.
    directed
        By default, what the file says; undirected if it does not say.
    multigraph
        True keeps repeated edges and False merges them. By default they are merged, with a
        warning, in edge lists, adjacency lists, SIF and JSON, and kept in the other formats.
    format
        "edgelist", "adjlist", "matrix", "sif", "mtx", "metis", "dimacs", "pajek", "graph6", "gml",
        "graphml", "gexf", "json", "tntp" or "stacked" (a row for each pair, with 0 for no edge).
        By default it is chosen by the file's content and name.
    columns
        The two columns of an edge list that hold the ends, by name or by position from 0.
    encoding
        Needed only for a legacy code page other than Windows-1252.
    header
        Whether a table's first row is a header. Needed only where the file leaves it open.
    label
        The node attribute that names the vertices in GraphML, GEXF, GML or JSON, such as "name".
    weight
        The column, by name or by position from 0, or the attribute that holds the edges' weights.
        True takes the format's usual place. Repeated edges then add up. See docs/files.md.
    separator
        The character between a table's cells; " " is any run of blanks. By default it is detected.
    sheet
        The sheet of an xlsx workbook, by name or by position from 0.
    opposite
        "min", "max" or "sum": make one undirected edge of the rows or arcs u v and v u, with this
        of their two weights.

    Raises
    ------
    ValueError
        If the file is ambiguous, truncated, malformed or over a limit. It gives the cause.

    Examples
    --------
    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "roads.csv")
    ...     _ = path.write_text("from,to,km\\nOslo,Bergen,463\\nOslo,7,12\\n")
    ...     read_graph(path).edges()
    [('Oslo', 'Bergen'), ('Oslo', 7)]
    """
    return read(**locals())[0]
