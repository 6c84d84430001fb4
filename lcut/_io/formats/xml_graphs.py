"""GraphML and GEXF, streamed through expat.

networkx's readers know no line numbers, and put no limit on entities.
"""

from typing import Any, NamedTuple
from xml.parsers import expat

from ..listing import Fault, Listing, Options, check_limits, label, shown, sizes
from .nodes import Network

MAX_ENTITIES = 1000  # expat recurses along a chain of them. It limits their expansion itself.

_KINDS = {"directed": True, "undirected": False, "mutual": False}
_FLAGS = {"true": True, "1": True, "false": False, "0": False}
# The attributes that give the direction of a graph and of an edge, and the latter's values.
_DIRECTIONS = {
    "graphml": ("edgedefault", "directed", _FLAGS),
    "gexf": ("defaultedgetype", "type", _KINDS),
}
_OWN = ""  # Among an edge's attributes, the id of the weight in its tag: <edge weight="2">.


def _flag(
    line: int, given: dict[str, str], key: str, words: dict[str, bool], default: bool | None
) -> bool | None:
    word = given.get(key)
    if word is not None and word.strip().lower() not in words:
        raise Fault(line, f"{key} must be one of {', '.join(words)}; got {shown(word)}")
    return default if word is None else words[word.strip().lower()]


class _Element(NamedTuple):
    """An element that is open. The defaults are those of the document around the root."""

    structural: bool = True  # Whether it may hold nodes and edges. Others may hold foreign tags.
    directed: bool | None = None  # The default for the edges in it.
    owner: Any = None  # The attributes of the node, edge or declaration that it describes.
    key: str | None = None  # The one of those that its text belongs to.


class _Reader(Network):
    """Collects the graph as expat meets its elements. Attributes are kept only if wanted."""

    def __init__(self, root: str, options: Options) -> None:
        super().__init__(options)
        self.root, self.weighted = root, options.weight is not None
        self.containers = ("gexf", "nodes", "edges") if root == "gexf" else ("graphml",)
        self.stack = [_Element()]
        self.graphs: list[bool | None] = []  # The default direction of each.
        self.declared: dict[str, dict[str, str]] = {}  # Edge attributes' title and default, by id.
        self.titles: dict[str | None, str] = {}  # Of the nodes' attributes, by id.
        self.about = ""  # Whose attributes GEXF is declaring.
        self.entities = 0  # How many are declared.
        self.parser = parser = expat.ParserCreate("utf-8", " ")
        parser.EntityDeclHandler = parser.SkippedEntityHandler = self.entity
        parser.StartElementHandler = self.start
        parser.EndElementHandler = lambda name: self.stack.pop()
        if self.label or self.weighted:
            parser.buffer_text, parser.CharacterDataHandler = True, self.characters

    def entity(self, name: str, is_parameter: bool, value: str | None = None, *_: Any) -> None:
        line = self.parser.CurrentLineNumber
        if value is None:
            raise Fault(line, f"the entity {shown(name)} is external, and no other file is read")
        self.entities += 1
        if self.entities > MAX_ENTITIES:
            raise Fault(line, f"more entities are declared than the limit of {MAX_ENTITIES:,}")

    def start(self, name: str, given: dict[str, str]) -> None:
        tag, line, key = name.rpartition(" ")[2], self.parser.CurrentLineNumber, None
        if len(self.stack) == 1 and tag != self.root:
            raise Fault(line, f"expected the element {self.root!r}; got {shown(tag)}")
        structural, directed, owner, _ = self.stack[-1]
        if structural and tag in ("hyperedge", "locator", "include"):
            raise Fault(line, f"{tag!r} cannot be read: only nodes and edges in this file can")
        if structural and tag in ("graph", "node", "edge"):
            return self.stack.append(self._part(tag, line, given, directed))
        if tag == "attributes":
            self.about = given.get("class", "")
        elif tag in ("key", "attribute"):
            owner = self._declare(given) or owner
        elif owner and (key := self._attribute(tag, given, owner, structural)):
            owner[key] = ""
        self.stack.append(_Element(structural and tag in self.containers, directed, owner, key))

    def characters(self, text: str) -> None:
        if (element := self.stack[-1]).key:
            element.owner[element.key] += text

    def _part(self, tag: str, line: int, given: dict[str, str], directed: bool | None) -> _Element:
        """Add a node, an edge or a graph, which may be nested in a node."""
        graph_key, edge_key, edge_words = _DIRECTIONS[self.root]
        owner: Any = None
        if tag == "node":
            owner = given if self.label else None
            self.add_node(line, given.get("id"), owner)
        elif tag == "edge":
            kind = _flag(line, given, edge_key, edge_words, directed)
            self.edges.append((line, given.get("source"), given.get("target"), kind))
            if self.weighted:
                self.data.append(owner := {_OWN: given.get("weight")})
        else:
            directed = _flag(line, given, graph_key, _KINDS, directed)
            counts = [given.get("parse.nodes", "0"), given.get("parse.edges", "0")]
            check_limits(line, *sizes(line, counts, "counts in parse.nodes and parse.edges"))
            if len(self.stack) == 2 and self.graphs:
                raise Fault(line, "a second graph begins here; save each in its own file")
            self.graphs.append(directed)
        return _Element(True, directed, owner)

    def _declare(self, given: dict[str, str]) -> dict[str, str] | None:
        """Note an attribute's title. If edges may have it, return the record for its default."""
        id, title = given.get("id", ""), given.get("attr.name", given.get("title"))
        if title and given.get("for") not in ("edge", "graph"):
            self.titles.setdefault(given.get("id"), title)
        if self.weighted and given.get("for", self.about or "all") in ("edge", "all"):
            self.declared[id] = {"title": title or id}
            return self.declared[id]
        return None

    def _attribute(self, tag: str, given: dict[str, str], owner: Any, direct: bool) -> str | None:
        """Store a value that is in the tag, or return the key of one that follows as text."""
        of_edge = _OWN in owner
        if tag == "attvalue":
            id, value = given.get("for", given.get("id", "")), given.get("value")
            if of_edge and owner.get(id, value) != value:
                value = f"{owner[id]} and {value} at different times"  # That is no one number.
            owner[id if of_edge else self.titles.get(id, id)] = value
        elif tag == "data" and direct:
            key = given.get("key")
            return key if of_edge else self.titles.get(key, key)
        elif tag == "default" and self.weighted:
            return "default"
        elif tag in ("NodeLabel", "Label.Text") and not (of_edge or owner.get("label", "").strip()):
            return "label"  # yEd keeps it among the graphics.
        return None


def parse(text: bytes, options: Options, root: str) -> Listing:
    reader = _Reader(root, options)
    try:
        body = text.lstrip()  # XML allows nothing before its prolog; blank lines go after it.
        prolog = body.find(b"?>") + 2 if body.startswith(b"<?xml") else 0
        reader.parser.Parse(body[:prolog] + text[: len(text) - len(body)] + body[prolog:], True)
    except expat.ExpatError as error:
        cause = f"the XML is malformed or truncated: {expat.ErrorString(error.code)}"
        swollen = "amplification" in cause
        raise Fault(error.lineno, "its entities expand too far" if swollen else cause) from None
    if not reader.graphs:
        raise Fault(1, "the file has no 'graph' element")
    doubts = []
    if options.weight in (True, "weight") and any(each[_OWN] for each in reader.data):
        rivals = [key["title"] for id, key in reader.declared.items() if id != "weight"]
        cause = "the weights in the edges' tags were read; weight={!r} reads that attribute"
        doubts = [Fault(None, cause.format(t)) for t in rivals if t != t.lower() == "weight"]
    reader.data = _titled(reader.data, reader.declared, root)
    return reader.listing(reader.graphs[0], map(label, reader.nodes))._replace(doubts=doubts)


def _titled(data: list[dict[str, Any]], declared: dict[str, Any], root: str) -> list[Any]:
    """The edges' attributes by title in place of id, with defaults."""
    titles = {_OWN: "weight"} | {id: key["title"] for id, key in declared.items()}
    defaults = {key["title"]: key["default"] for key in declared.values() if "default" in key}
    if root == "gexf":
        # The attribute whose id is "weight" overrides the edge's own, whatever its title.
        usual = declared.get("weight", {}).get("default")
        weights = [each.get("weight", each[_OWN]) for each in data]
        if usual or any(weights):  # Gephi leaves out the weights that are 1.
            defaults.setdefault("weight", usual or "1")
        data = [each | {_OWN: w} for each, w in zip(data, weights, strict=True)]
    given = ({titles.get(id, id): v for id, v in each.items() if v is not None} for each in data)
    return [defaults | each for each in given]
