"""Node-link JSON, as networkx, D3, vis.js, Cytoscape, graphology and the JSON Graph Format have it.

networkx's reader takes an end that is no node's id for a new vertex, and so misreads D3's files.
"""

import json
import math
import re
import unicodedata
from typing import Any

from ..._core.convert.headings import named_ends
from ..listing import Fault, Listing, Options, shown
from ..tables import adjacency
from .nodes import Network

Record = dict[str, Any]

_FORM = "expected node-link JSON: a list 'nodes', and a list 'links' or 'edges' of objects"
REMARKS = re.compile(rb"^[ \t]*(//|```).*", re.M)  # No line of JSON itself begins so.
_KINDS = {"directed": True, "undirected": False}
_PARTS = {"nodes", "links", "edges", "elements"}
_NO_VERTICES = ("", "nodes", "links", "edges", "source", "from")  # As keys of a dict of lists.


def _id(value: Any) -> Any:
    """networkx writes a tuple as a list, and D3 may put the whole node at a link's end."""
    if isinstance(value, dict):
        return _id(value.get("id", value.get("name")))
    return tuple(map(_id, value)) if isinstance(value, list) else value


def _names(items: Any) -> bool:
    return isinstance(items, list) and all(type(v) in (int, str) and v != "" for v in items)


def _object(value: Any) -> Record:
    return value if isinstance(value, dict) else {}


def _is_keyed(items: Any) -> bool:
    return isinstance(items, dict) and all(isinstance(item, dict) for item in items.values())


def _records(items: Any, fields: tuple[str, ...] = ()) -> list[Record]:
    """The objects in a list, or in an object by their ids. A bare list has the `fields`."""
    if _is_keyed(items):
        items = [{"id": id} | item for id, item in items.items()]
    if fields and isinstance(items, list) and all(type(x) is list for x in items):
        items = [dict(zip(fields, item, strict=False)) for item in items]
    if not isinstance(items, list) or not all(isinstance(item, dict) for item in items):
        raise Fault(None, _FORM)
    return [item | item["data"] if isinstance(item.get("data"), dict) else item for item in items]


def _node_records(items: Any) -> list[Record]:
    """The same for nodes, which may be bare ids."""
    if isinstance(items, list):
        items = [item if isinstance(item, dict) else {"id": item} for item in items]
    return _records(items)


def _attributes(record: Record) -> Record:
    inner = record.get("attributes") or record.get("metadata") or record.get("properties")
    return inner | record if isinstance(inner, dict) else record


def _end_keys(items: Any) -> list[str]:
    """The keys for the two ends, if these are links."""
    first = items[0] if isinstance(items, list) and items else None
    keys = list(_records([_object(first)])[0])
    return [keys[i] for i in named_ends(keys) or named_ends(keys, ["start end"]) or ()]


def _are_keyed_links(items: Any) -> bool:
    """Whether these are links by their ids. In {"u": {"u": 0, "v": 1}}, u and v are vertices."""
    ends = _end_keys(list(items.values())) if _is_keyed(items) else []
    return bool(ends) and items.keys().isdisjoint([*ends, "data"])


def _network(top: Record) -> Record:
    """The object with the nodes and links, which may sit under a key such as "graph"."""
    if not top.keys().isdisjoint(["links", "edges", "elements"]):
        return top
    values = [*top.values(), *(top["graphs"] if isinstance(top.get("graphs"), list) else ())]
    inner = [value for value in values if _PARTS & _object(value).keys()]
    if not inner and "nodes" not in top and not any(map(_end_keys, values)):
        deeper = (_network(_object(value)) for value in values if _object(value))
        inner = [value for value in deeper if _PARTS & value.keys()]
    if inner[1:]:
        raise Fault(None, f"the JSON holds {len(inner)} graphs; save each in its own file")
    return {"directed": top.get("directed")} | inner[0] if inner else top


def _links_key(parts: Record) -> str | None:
    """Where the links are: under a usual key, or else the only one whose objects have ends."""
    if usual := [key for key in ("links", "edges") if key in parts]:
        return usual[0]
    keys = [key for key, items in parts.items() if _end_keys(items)]
    keys = keys or [key for key in parts if key not in _PARTS and _are_keyed_links(parts[key])]
    if keys[1:]:
        raise Fault(None, f"any of {keys} may be the links; rename the right one 'links'")
    return keys[0] if keys else None


def _parts(top: Record) -> tuple[Any, list[Record], list[str]]:
    """The nodes if they are listed, the links, and the keys of anything that may be nodes."""
    parts = _object(top.get("elements")) or top
    key = _links_key(parts)
    if key is None and "nodes" not in parts and _are_keyed_links(parts):
        return None, _records(parts), []
    key = "elements" if key is None else key
    links = _records(parts.get(key), ("source", "target", "weight"))
    if key == "elements":  # Cytoscape.js's one list, in which only the edges have ends.
        edge = [x.get("group") == "edges" or ("source" in x and "target" in x) for x in links]
        nodes = [x for x, is_edge in zip(links, edge, strict=True) if not is_edge]
        return nodes or None, [x for x, is_edge in zip(links, edge, strict=True) if is_edge], []
    keyed = isinstance(parts[key], dict)  # Then the nodes may be keyed by their ids too.
    others = [k for k, x in parts.items() if isinstance(x, list) or (keyed and _is_keyed(x))]
    return parts.get("nodes"), links, [k for k in others if k != key and parts[k]]


def _ids(records: list[Record], used: set[Any]) -> list[Any]:
    """Each node's id or name; or else the field that the links refer to, as graphology's key."""
    ids = [_id(record.get("id", record.get("name", i))) for i, record in enumerate(records)]
    first = records[0] if records else {}
    if used and (used <= set(ids) or used <= set(range(len(records)))):
        return ids  # Links that are numbers may count the nodes, and fit other fields by chance.
    fields = ["key"] * ("key" in first and "id" not in first)
    if used and not any(type(end) is int for end in used):
        fields += first
    columns = ([_id(record.get(field)) for record in records] for field in fields)
    return next((column for column in columns if used <= set(column)), ids)


def _direction(top: Record, links: list[Record]) -> tuple[bool | None, list[bool | None]]:
    """What the file says of the graph, and of each link."""
    kind = str(_object(top.get("options")).get("type"))  # graphology's, or a layout's
    kind = unicodedata.normalize("NFKC", kind).strip(" .").lower()
    statements = [
        True if kind == "mixed" else _KINDS.get(kind),
        _KINDS.get(str(top.get("type")).strip().lower()),
        *(_object(top.get(key)).get("directed") for key in ("graph", "data")),
    ]
    if (directed := top.get("directed")) is None:
        directed = next((said for said in statements if isinstance(said, bool)), None)
    if not isinstance(directed, bool | None):
        raise Fault(None, "the graph's 'directed' must be true or false")
    if "multigraph" in top:  # In networkx's files, a link's other keys are the user's own.
        return directed, [directed] * len(links)
    own = [False if link.get("undirected") is True else link.get("directed") for link in links]
    return directed, [said if isinstance(said, bool) else directed for said in own]


def _float(word: str) -> float | str:
    """What a float would turn into 0 or infinity is kept as it is spelt, to be refused."""
    return word if abs(float(word)) in (0, math.inf) else float(word)


def parse(text: bytes, options: Options) -> Listing:
    weighted = options.weight is not None
    try:
        top = json.loads(
            REMARKS.sub(b"", text) if b"//" in text or b"```" in text else text,
            parse_constant=lambda name: name if weighted and name != "NaN" else None,
            parse_float=_float if weighted and re.search(rb"[eE][-+]?\d{3}", text) else None,
        )
        if not isinstance(top, dict):
            flat = isinstance(top, list) and any("data" in _object(item) for item in top)
            top = {"elements" if flat and not all(_end_keys([x]) for x in top) else "links": top}
        if top.keys().isdisjoint(_NO_VERTICES) and all(map(_names, top.values())):
            return adjacency.listing([u, *map(str, others)] for u, others in top.items())
        return _listing(_network(top), options)
    except json.JSONDecodeError as error:
        raise Fault(error.lineno, f"the JSON is malformed or truncated: {error.msg}") from None
    except (RecursionError, ValueError):
        raise Fault(None, "the JSON is nested too deep, or has a number too long") from None


def _other_nodes(top: Record, others: list[str], used: list[Any]) -> tuple[Any, list[Fault]]:
    """The nodes of a file without "nodes": another list that has every end, or else the ends."""
    ends = set(used)
    fits = [k for k in others if ends and ends <= set(_ids(_node_records(top.get(k, [])), ends))]
    if fits and (fits[0] == "elements" or any(re.search("node|vert", k, re.I) for k in others)):
        return top[fits[0]], []
    if fits and len(top[fits[0]]) > len(used):
        cause = f"the list {shown(fits[0])} was not read; if it is the nodes, rename it 'nodes'"
        return used, [Fault(None, cause)]
    return used, []


def _ends(links: list[Record]) -> list[tuple[Any, Any]]:
    usual = not links or {"source", "from"} & links[0].keys()
    tail, head = ("from", "to") if usual else _end_keys(links) or ("from", "to")
    return [(_id(x.get("source", x.get(tail))), _id(x.get("target", x.get(head)))) for x in links]


def _by_position(used: set[Any], ids: list[Any], nodes: list[Record], doubts: list[Fault]) -> bool:
    """Whether the links count the nodes from 0, as D3's may. Integer ids that fit come first.

    If the ids are integers too, reading the ends as positions draws a warning in three cases: some
    ends are ids, no end is 0, or the ends also fit another field of the nodes.
    """
    counts = set(map(type, used)) == {int}
    if not counts or int not in map(type, ids):
        return counts
    strays, positions = used - set(ids), list(range(len(ids)))
    if not strays or not used <= set(positions):
        return False
    columns = ([_id(node.get(field)) for node in nodes] for field in nodes[0])
    rivalled = any(c != positions and len(set(c)) == len(c) and used <= set(c) for c in columns)
    # They may instead be faulty ids, count from 1, or refer to another field.
    if strays != used or 0 not in used or rivalled:
        cause = f"an edge names '{min(strays)}', which is no node's id"
        advice = "if the links count the nodes from 0, rename the ids' key and give it as label="
        if len(strays) == 1 and len(used) < len(ids):  # Unless they reach every node, it is a slip.
            raise Fault(None, f"{cause}; {advice}")
        doubts.append(Fault(None, f"{cause}, so all ends were read as positions; {advice}"))
    return True


def _listing(top: Record, options: Options) -> Listing:
    items, links, others = _parts(top)
    ends = _ends(links)
    used = dict.fromkeys(end for pair in ends for end in pair if end is not None)
    items, doubts = _other_nodes(top, others, list(used)) if items is None else (items, [])
    records = _node_records(items)
    ids = _ids(records, set(used))
    if set(used).isdisjoint(ids) and set(map(str, used)) <= set(ids):  # networkx for Cytoscape.
        used, ends = {}, [(str(u), str(v)) for u, v in ends]
    by_position = _by_position(set(used), ids, records, doubts)
    network = Network(options)
    for i, (id, record) in enumerate(zip(ids, records, strict=True)):
        network.add_node(None, i if by_position else id, _attributes(record))
    names = ids if len(set(ids) - {None}) == len(ids) else network.nodes
    directed, kinds = _direction(top, links)
    network.edges = [(None, *pair, kind) for pair, kind in zip(ends, kinds, strict=True)]
    network.data = [] if options.weight is None else list(map(_attributes, links))
    multi = top.get("multigraph", _object(top.get("options")).get("multi"))
    return network.listing(directed, names)._replace(merge=multi is not True, doubts=doubts)
