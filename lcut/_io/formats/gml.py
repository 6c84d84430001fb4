"""GML: nested lists of keys and values, as in `graph [ node [ id 1 ] edge [ source 1 ... ] ]`.

networkx's reader refuses published files: those with parallel edges, or with text beyond ASCII.
"""

import html
import re
from collections.abc import Iterator

from ..listing import Fault, Listing, Options, label, shown
from .nodes import Network

MAX_DEPTH = 1000

# The ways to end a string. GML has no escapes, so "C:\data\" is whole, but some programs write \".
_STRINGS = (
    r'"[^"]*"',
    r'"(?:\\["\\]|[^"])*+"',
    r'"(?:\\"(?![ \t]*\n)|[^"])*+"',  # A file with both: \" ends a string only at a line's end.
)
_WORD = r'[^\s\[\]"]++'
_ENTITY = re.compile(r"&#?\w+;")
_FLAGS = {"0": False, "1": True, "false": False, "true": True}


def _tokens(text: str) -> Iterator[re.Match[str]]:
    """Cut up the text by the first way that closes every string and has no \\" against a word."""
    string = _STRINGS[0]
    if '\\"' in text:
        tidy = r'(?:[\s\[\]]|#.*|{}(?!(?<=\\")[^\s\]])|{}(?!(?<=\\)"))*+'
        string = next((s for s in _STRINGS if re.fullmatch(tidy.format(s, _WORD), text)), string)
    return re.finditer(rf'\n|#.*|{string}|[\[\]"]|{_WORD}', text)


def _lists(text: str) -> Iterator[tuple[int, str, dict[str, str]]]:
    """Each list as it closes: its first line, its path such as "/graph/node", and its values."""
    stack: list[tuple[int, str, dict[str, str]]] = [(1, "", {})]
    line, key = 1, None
    for match in _tokens(text):
        token = match[0]
        if token == "\n" or token[0] == "#":
            pass
        elif token == '"':
            raise Fault(line, "a quotation mark is never closed")
        elif key is None and token == "]" and len(stack) > 1:
            yield stack.pop()
        elif key is None:
            if not (token[0].isalpha() or token[0] == "_"):
                raise Fault(line, f"expected a key; got {shown(token)}")
            key = token.lower()
        elif token == "]":
            raise Fault(line, f"the key {shown(key)} has no value")
        elif token == "[":
            if len(stack) > MAX_DEPTH:
                raise Fault(line, f"lists are nested deeper than the limit of {MAX_DEPTH:,}")
            stack.append((line, f"{stack[-1][1]}/{key}" if len(stack) < 3 else "", {}))
            key = None
        else:
            value = token[1:-1].replace('\\"', '"') if token[0] == '"' else token
            stack[-1][2].setdefault(key, value)
            key = None
        line += token.count("\n")
    if len(stack) > 1:
        raise Fault(stack[-1][0], "this '[' is never closed; the file may be truncated")


def parse(text: bytes, options: Options) -> Listing:
    graphs: list[tuple[int, str | None]] = []
    network, edges = Network(options), []
    for line, path, values in _lists(text.decode()):
        if graphs and path in ("/graph", "/graph/node"):
            raise Fault(line, "this belongs to a second graph; save each in its own file")
        if path == "/graph/node":
            kept = values.keys() if options.label else values.keys() & {"label"}
            network.add_node(line, values.get("id"), {key: _plain(values[key]) for key in kept})
        elif path == "/graph/edge":
            edges.append((line, values.pop("source", None), values.pop("target", None)))
            if options.weight is not None:
                network.data.append(values)
        elif path == "/graph":
            graphs.append((line, values.get("directed")))
    if not graphs:
        raise Fault(1, "the file has no 'graph [ ... ]'")
    line, flag = graphs[0]
    if flag is not None and flag.lower() not in _FLAGS:
        raise Fault(line, f"the graph's 'directed' must be 0 or 1; got {shown(flag)}")
    directed = None if flag is None else _FLAGS[flag.lower()]
    network.edges = [(*edge, directed) for edge in edges]
    spelt = dict.fromkeys(node["label"] for node in network.nodes.values() if node.get("label"))
    names = spelt if len(spelt) == len(network.nodes) else network.nodes
    return network.listing(directed, map(label, names))


def _plain(name: str) -> str:
    return _ENTITY.sub(lambda entity: html.unescape(entity[0]), name)
