"""GraphML and GEXF, streamed through expat.

networkx's readers know no line numbers, and put no limit on entities.
"""

from itertools import count
from typing import Any
from xml.parsers import expat

from ..listing import Fault, Listing, check_limits, label, shown, sizes
from .nodes import Edge, Nodes

MAX_ENTITIES = 1000  # expat recurses along a chain of them. It limits their expansion itself.

_KINDS = {"directed": True, "undirected": False, "mutual": False}
_FLAGS = {"true": True, "1": True, "false": False, "0": False}
# The attributes that give the direction of a graph and of an edge, and the latter's values.
_DIRECTIONS = {
    "graphml": ("edgedefault", "directed", _FLAGS),
    "gexf": ("defaultedgetype", "type", _KINDS),
}


def _flag(
    line: int, given: dict[str, str], key: str, words: dict[str, bool], default: bool | None
) -> bool | None:
    word = given.get(key)
    if word is not None and word.strip().lower() not in words:
        raise Fault(line, f"{key} must be one of {', '.join(words)}; got {shown(word)}")
    return default if word is None else words[word.strip().lower()]


def _guarded_parser() -> Any:
    parser, declared = expat.ParserCreate("utf-8", " "), count(1)

    def entity(name: str, is_parameter: bool, value: str | None = None, *_: Any) -> None:
        line = parser.CurrentLineNumber
        if value is None:
            raise Fault(line, f"the entity {shown(name)} is external, and no other file is read")
        if next(declared) > MAX_ENTITIES:
            raise Fault(line, f"more entities are declared than the limit of {MAX_ENTITIES:,}")

    parser.EntityDeclHandler = parser.SkippedEntityHandler = entity
    return parser


def parse(text: bytes, wanted: str | None, root: str, weight: Any = None) -> Listing:
    parser, nodes = _guarded_parser(), Nodes()
    graph_key, edge_key, edge_words = _DIRECTIONS[root]
    lists = ("nodes", "edges") if root == "gexf" else ()
    structure = (root, "graph", "node", "edge", *lists)  # Anything else may hold foreign elements.
    edges: list[Edge] = []
    graphs: list[bool | None] = []
    titles: dict[str | None, str] = {}  # Of the nodes' attributes, by id.
    data: list[dict[str, Any]] = []  # If weights are wanted, each edge's attributes, by id.
    declared: dict[str, dict[str, str]] = {}  # The title and default of those, by id.
    about = ""  # Whose attributes GEXF is declaring.
    # For each open element: whether it is structure, the default direction, the attributes of the
    # node that it describes, and the one that its text belongs to.
    stack: list[tuple[bool, bool | None, Any, str | None]] = []

    def start(name: str, given: dict[str, str]) -> None:
        nonlocal about
        tag, line, key = name.rpartition(" ")[2], parser.CurrentLineNumber, None
        if not stack and tag != root:
            raise Fault(line, f"expected the element {root!r}; got {shown(tag)}")
        inside, default, node, _ = stack[-1] if stack else (True, None, None, None)
        if inside and tag == "graph":
            default, node = _flag(line, given, graph_key, _KINDS, default), None
            counts = [given.get("parse.nodes", "0"), given.get("parse.edges", "0")]
            check_limits(line, *sizes(line, counts, "counts in parse.nodes and parse.edges"))
            if len(stack) == 1 and graphs:
                raise Fault(line, "a second graph begins here; save each in its own file")
            graphs.append(default)
        elif inside and tag == "node":
            node = given if wanted else None
            nodes.add(line, given.get("id"), node)
        elif inside and tag == "edge":
            kind, node = _flag(line, given, edge_key, edge_words, default), None
            edges.append((line, given.get("source"), given.get("target"), kind))
            if weight is not None:
                data.append(node := {"": given.get("weight")})  # GEXF's own.
        elif inside and tag in ("hyperedge", "locator", "include"):
            raise Fault(line, f"{tag!r} cannot be read: only nodes and edges in this file can")
        elif tag == "attributes":
            about = given.get("class", "")
        elif tag in ("key", "attribute"):
            id, title = given.get("id", ""), given.get("attr.name", given.get("title"))
            if title and given.get("for") not in ("edge", "graph"):
                titles.setdefault(given.get("id"), title)
            if weight is not None and given.get("for", about or "all") in ("edge", "all"):
                node = declared[id] = {"title": title or id}
        elif node and tag == "default" and weight is not None:
            key = "default"
        elif node and "" in node and tag == "attvalue":  # Values over time are no one number.
            id, value = given.get("for", given.get("id", "")), given.get("value")
            node[id] = f"{node[id]} and {value}" if node.get(id, value) != value else value
        elif node and "" in node:
            key = given.get("key") if inside and tag == "data" else None
        elif node and tag == "attvalue":
            id = given.get("for", given.get("id", ""))
            node[titles.get(id, id)] = given.get("value")
        elif node and inside and tag == "data":
            key = titles.get(given.get("key"), given.get("key"))
        elif node and tag in ("NodeLabel", "Label.Text") and not node.get("label", "").strip():
            key = "label"  # yEd keeps it among the graphics.
        if node and key:
            node[key] = ""
        stack.append((inside and tag in structure, default, node, key))

    def characters(data: str) -> None:
        *_, node, key = stack[-1]
        if key:
            node[key] += data

    parser.StartElementHandler, parser.EndElementHandler = start, lambda name: stack.pop()
    parser.buffer_text, parser.CharacterDataHandler = (
        True,
        characters if wanted or weight is not None else None,
    )
    try:
        body = text.lstrip()  # XML allows nothing before its prolog; blank lines go after it.
        prolog = body.find(b"?>") + 2 if body.startswith(b"<?xml") else 0
        parser.Parse(body[:prolog] + text[: len(text) - len(body)] + body[prolog:], True)
    except expat.ExpatError as error:
        cause = f"the XML is malformed or truncated: {expat.ErrorString(error.code)}"
        swollen = "amplification" in cause
        raise Fault(error.lineno, "its entities expand too far" if swollen else cause) from None
    if not graphs:
        raise Fault(1, "the file has no 'graph' element")
    data, omitted = _titled(data, declared)
    listing = nodes.listing(edges, graphs[0], map(label, nodes), wanted, data, weight)
    cause = "an edge without a weight was given GEXF's default, 1"
    usual = weight is True or str(weight).lower() == "weight"
    return listing._replace(doubts=[Fault(edges[i][0], cause) for i in omitted[:usual]])


def _titled(
    data: list[dict[str, Any]], declared: dict[str, dict[str, str]]
) -> tuple[list[dict[str, Any]], list[int]]:
    """The edges' attributes by title, with defaults; and the edges that got GEXF's weight of 1."""
    defaults = {key["title"]: key["default"] for key in declared.values() if "default" in key}
    titles = {"": "weight"} | {id: key["title"] for id, key in declared.items()}
    named = [
        defaults | {titles.get(k, k): v for k, v in each.items() if v is not None} for each in data
    ]
    own = any(each[""] for each in data)  # Gephi leaves out the weights that are 1.
    omitted = [i for i, each in enumerate(named) if own and "weight" not in each]
    for i in omitted:
        named[i]["weight"] = "1"
    return named, omitted
