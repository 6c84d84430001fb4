"""What the formats share in which nodes have attributes, and edges refer to them by id."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from ..._core.convert.edge_weights import absent
from ..._core.labels import Labels
from .. import numerals
from ..listing import Fault, Listing, Options, label, shown

Edge = tuple[int | None, Any, Any, bool | None]  # Line, source, target, and whether it is an arc.


def edge_weights(data: list[dict[str, Any]], lines: list[Any], weight: Any) -> np.ndarray:
    """The weights, given each edge's attributes. GML and D3 call theirs "value"."""
    keys = dict.fromkeys(key for attributes in data for key in attributes)
    names = ("weight", "value") if weight is True else (str(weight).lower(),)
    matches = [key for name in names for key in keys if key.lower() == name]
    exact = "weight" if weight is True else weight
    if data and not matches:
        raise Fault(None, str(absent(weight, "attribute", keys)))
    values = (each.get(exact if exact in keys else matches[0]) for each in data)
    return numerals.read(np.array(["" if w is None else str(w) for w in values], object), lines)


class Network:
    """The nodes and edges that a parser has met so far."""

    def __init__(self, options: Options) -> None:
        self.label, self.weight = options.label, options.weight
        self.nodes: dict[Any, Any] = {}  # Each node's attributes, by its id.
        self.edges: list[Edge] = []
        self.data: list[dict[str, Any]] = []  # Each edge's attributes, if a weight is asked for.

    def add_node(self, line: int | None, id: Any, attributes: Any) -> None:
        if id is None:
            raise Fault(line, "a node has no id")
        if id in self.nodes:
            raise Fault(line, f"two nodes have the id {shown(str(id))}")
        self.nodes[id] = attributes

    def listing(self, directed: bool | None, names: Iterable[Any]) -> Listing:
        """The graph, labelled by the attribute that is asked for, or else by `names`."""
        index, ends = {id: i for i, id in enumerate(self.nodes)}, []
        for line, source, target, _ in self.edges:
            for id in source, target:
                if id is None:
                    raise Fault(line, "an edge needs a source and a target")
                if id not in index:
                    raise Fault(line, f"an edge names {shown(str(id))}, which is no node's id")
                ends.append(index[id])
        labels = Labels(self._names(self.label) if self.label and self.nodes else names)
        kinds = [edge[3] for edge in self.edges]
        pairs = np.array(ends, np.int32).reshape(-1, 2)
        weighed: dict[str, Any] = {}
        if self.weight is not None:
            lines = [edge[0] for edge in self.edges]
            weighed = {"weights": edge_weights(self.data, lines, self.weight), "lines": lines}
        listing = Listing(labels, pairs, directed, **weighed).with_kinds(np.array(kinds, bool))
        return listing._replace(directed=None) if set(kinds) == {None} else listing

    def _names(self, wanted: str) -> Iterable[int | str]:
        keys = dict.fromkeys(key for attributes in self.nodes.values() for key in attributes)
        alike = ("name", "label") if wanted in ("name", "label") else ()  # Programs differ.
        matches = [key for w in (wanted.lower(), *alike) for key in keys if key.lower() == w]
        if not matches:
            cause = f"the nodes have no {shown(wanted)}; choose label= from"
            raise Fault(None, f"{cause} {', '.join(map(shown, list(keys)[:20]))}")
        key = wanted if wanted in keys else matches[0]
        owners: dict[str, Any] = {}
        for id, attributes in self.nodes.items():
            node, value = shown(str(id)), attributes.get(key)
            name = "" if value is None else str(value).strip()
            advice = "choose another attribute with label=, or none"
            if not name:
                raise Fault(None, f"node {node} has no {key}; {advice}")
            if owners.setdefault(name, id) != id:
                both = f"nodes {shown(str(owners[name]))} and {node}"
                raise Fault(None, f"{both} share the {key} {shown(name)}; {advice}")
        return map(label, owners)
