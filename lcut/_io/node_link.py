"""Node-link JSON, as networkx, D3, vis.js and Cytoscape write it.

networkx's reader takes an end that is no node's id for a new vertex, and so misreads D3's files.
"""

import json
from typing import Any

from . import adjacency
from .listing import Fault, Listing
from .nodes import Edge, Nodes

_FORM = "expected node-link JSON: a list 'nodes', and a list 'links' or 'edges' of objects"


def _id(value: Any) -> Any:
    """networkx writes a tuple as a list, and D3 may put the whole node at a link's end."""
    if isinstance(value, dict):
        return _id(value.get("id", value.get("name")))
    return tuple(map(_id, value)) if isinstance(value, list) else value


def _names(items: Any) -> bool:
    return isinstance(items, list) and all(type(v) in (int, str) and v != "" for v in items)


def _records(items: Any) -> list[dict[str, Any]]:
    if not isinstance(items, list) or not all(isinstance(item, dict) for item in items):
        raise Fault(None, _FORM)
    return [item | item["data"] if isinstance(item.get("data"), dict) else item for item in items]


def parse(text: bytes, wanted: str | None, weight: Any = None) -> Listing:
    try:
        top = json.loads(
            text, parse_constant=lambda name: None if weight is None or name == "NaN" else name
        )
        top = top if isinstance(top, dict) else {"links": top}
        if top.keys().isdisjoint(["", "nodes", "links", "edges", "source", "from"]) and all(
            _names(value) for value in top.values()
        ):
            return adjacency.listing([u, *map(str, others)] for u, others in top.items())
        parts = top["elements"] if isinstance(top.get("elements"), dict) else top
        links = _records(parts.get("links", parts.get("edges")))
        ends = [
            (_id(link.get("source", link.get("from"))), _id(link.get("target", link.get("to"))))
            for link in links
        ]
        used = dict.fromkeys(end for pair in ends for end in pair if end is not None)
        items = parts.get("nodes", list(used))
        if isinstance(items, list):
            items = [item if isinstance(item, dict) else {"id": item} for item in items]
        records = _records(items)
        ids = [_id(record.get("id", record.get("name", i))) for i, record in enumerate(records)]
    except json.JSONDecodeError as error:
        raise Fault(error.lineno, f"the JSON is malformed or truncated: {error.msg}") from None
    except (RecursionError, ValueError):
        raise Fault(None, "the JSON is nested too deep, or has a number too long") from None
    directed = top.get("directed")
    if not isinstance(directed, bool | None):
        raise Fault(None, "the graph's 'directed' must be true or false")
    if set(used).isdisjoint(ids) and set(map(str, used)) <= set(ids):  # networkx for Cytoscape.
        used, ends = {}, [(str(u), str(v)) for u, v in ends]
    # D3's links may count the nodes from 0.
    by_position = set(map(type, used)) == {int} and int not in map(type, ids)
    nodes = Nodes()
    for i, (id, record) in enumerate(zip(ids, records, strict=True)):
        nodes.add(None, i if by_position else id, record)
    names = ids if len(set(ids) - {None}) == len(ids) else nodes
    edges: list[Edge] = [(None, *pair, directed) for pair in ends]
    listing = nodes.listing(edges, directed, names, wanted, links, weight)
    return listing._replace(merge=top.get("multigraph") is not True)
