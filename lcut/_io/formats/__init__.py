"""Which format a file has: by its content where that is plain, and otherwise by its name."""

import re
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from itertools import islice

from ..listing import Fault, Listing, Options
from ..source import Source, lines
from . import dimacs, gml, graph6, matrix_market, metis, node_link, pajek, tntp, xml_graphs

# The formats that are not tables, each with its parser and its suffixes.
PARSERS: dict[str, tuple[Callable[[bytes, Options], Listing], str]] = {
    "mtx": (matrix_market.parse, ".mtx .mm"),
    "metis": (metis.parse, ".graph .metis .mgraph .chaco"),
    "dimacs": (dimacs.parse, ".gr .dimacs .col .clq .max"),
    "pajek": (pajek.parse, ".net .paj .pajek"),
    "graph6": (graph6.parse, ".g6 .s6 .graph6 .sparse6"),
    "gml": (gml.parse, ".gml"),
    "graphml": (partial(xml_graphs.parse, root="graphml"), ".graphml .graphmlz"),
    "gexf": (partial(xml_graphs.parse, root="gexf"), ".gexf"),
    "tntp": (tntp.parse, ""),
    "json": (node_link.parse, ""),
}
ATTRIBUTED = ("gml", "graphml", "gexf", "json")  # These heed `label`. All heed `weight`.
_TABLE_SUFFIXES = (".csv", ".tsv", ".edges", ".edgelist", ".el", ".sif", ".adjlist")
# How the text begins once comments are gone.
_OPENINGS = {
    "gexf": r"(?=<)([^<]|<[?!])*+<(\w+:)?gexf\b",
    "graphml": r"<(\?xml|!--|!doctype|(\w+:)?(graphml|html)\b)",
    "tntp": r"(~.*\n)*<number of (zones|nodes|links)>",
    "pajek": r"\*(vertices|network|(links|edges|arcs)(?=[ \d]*((un)?directed)?\n))\b"
    r"|(.*\n){1,20}\*vertices[ \t]+\d+[ \t\d]*\n",
    "dimacs": r"(c\b.*\n)*p[ \t]+[a-z]+[ \t]+\d+[ \t]+\d+\s",
    "gml": r'(\w+\s+("(\\"|[^"])*"|[\d.]+)\s+)*graph\s*\[',
    "json": r'\{\s*"[^"]*"\s*:|\[\s*\{\s*"[^"]*"\s*:',
    "graph6": r">>(graph|sparse)6<<",
}
_GEPHI = "open it in Gephi and export GraphML"
_FOREIGN = {
    "DOT": (
        r'(//.*\n|/\*(?s:.*?)\*/\s*)*+(strict\s+)?(di)?graph\b\s*("[^"]*"|[\w.]+)?\s*\{',
        "convert it with Graphviz's gv2gml",
    ),
    "UCINET's DL": (r"dl[\s,]+((n|nr|nc|nm|format)\s*=|n[ ,]+\d+\s+(format|labels|data))", _GEPHI),
    "GDF": (r"(node|edge)def>", _GEPHI),
    "VNA": (r"\*(node|tie) +(data|properties)", _GEPHI),
    "networkx's multiline adjacency list": (
        r"(\S+ 0\n)*\S+ \d+\n\S+ \{('.*)?\}\n",
        "convert it with networkx.read_multiline_adjlist and write_graphml",
    ),
    "LEDA's format": (r"leda\.graph\n", "convert it with networkx.read_leda and write_graphml"),
    "Cytoscape's list of edge attributes": (r".*\n.+ \(\S+\) .+ = ", "export the network as SIF"),
    "a printed Python dict": (r"\{('[^']*'|-?\d+): [\[{(]", "save it with json.dump"),
    "a Git LFS pointer": (r"version https://git-lfs", "fetch the file with git lfs pull"),
}


def _is_tgf(source: Source) -> bool:
    """Vertices and their labels, a lone #, and edges between those vertices."""
    if not (mark := re.search(rb"\n#[ \t]*\n", source.text)):
        return False
    above = [row.split() for _, row in lines(source.text[: mark.start()]) if row[0] not in "#%"]
    below = [row.split()[:2] for _, row in islice(lines(source.text[mark.end() :]), 20)]
    ids = {row[0] for row in above}
    listed = len(ids) == len(above) > 1 and all(len(r) == 2 and ids >= set(r) for r in below)
    labelled = not any(row[1] in ids - {row[0]} for row in above[:20] if row[1:])
    return source.suffix == ".tgf" or (listed and labelled and bool(below))


def _is_lgl(head: list[str], suffix: str) -> bool:
    """`# vertex`, and below it a neighbour on each line, perhaps with a weight."""
    text = "\n".join(head) + "\n"
    if not re.fullmatch(r"(# (\S+)\n((?!#|\2\s)[^\s,;|]+( [-+.\de]+)?\n)*+)++", text):
        return False
    groups, named = (set(re.findall(p, text, re.M)) for p in (r"^# (\S+)", r"^[^#\s]\S*"))
    bare = len(groups) > 1 and named and not re.search(r"^[^#].* ", text, re.M)
    star = re.fullmatch(r"# \S+\n([^\s.]+ \d+\.\d*[1-9]\n)+", text)
    return bool(suffix == ".lgl" or bare or star or groups & named)


def choose(source: Source) -> str | None:
    """The format, or None for a table of some kind."""
    numbers, head = zip(*((i, r.strip()) for i, r in islice(lines(source.text), 1000)), strict=True)
    if re.match(r"%+\s*matrixmarket", head[0], re.I):
        return "mtx"
    opening = "".join(line + "\n" for line in head if line[0] not in "#%")
    for format, pattern in _OPENINGS.items():
        if re.match(pattern, opening, re.I):
            return format
    if re.match(_OPENINGS["json"], node_link.REMARKS.sub(b"", opening.encode()).decode().lstrip()):
        return "json"
    foreign = [(k, how) for k, (form, how) in _FOREIGN.items() if re.match(form, opening, re.I)]
    if _is_tgf(source):
        foreign.append(("TGF", "open it in yEd and save GraphML, or keep only the lines below #"))
    if _is_lgl(list(head), source.suffix):
        foreign.append(("LGL", "convert it with igraph.Graph.Read_Lgl and write_graphml"))
    if foreign:
        kind, how = foreign[0]
        raise Fault(numbers[0], f"this is {kind}, which lcut does not read; {how}")
    if source.suffix == ".net" and not re.search(rb"(?m)^\s*\*", source.text):  # Infomap's list.
        return None
    for known, (_, suffixes) in PARSERS.items():
        if source.suffix in suffixes.split():
            return known
    if source.suffix in _TABLE_SUFFIXES:
        return None
    with suppress(Fault):
        if len(head) == 1 and len(graph6.parse(source.text, Options()).ends):
            return "graph6"
    if not metis.fits(source.text):
        return None
    if all(len(line.split()) == 2 for line in opening.splitlines()):
        raise Fault(numbers[0], "this is valid as METIS and as an edge list; choose with format=")
    return "metis"
