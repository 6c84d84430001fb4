"""Where the caller's objects keep their weights: a column, an attribute or a list of their own."""

from collections.abc import Iterable, Mapping, Sequence
from numbers import Integral
from typing import Any

import numpy as np

from ..labels import Labels
from ..weights import Weight, is_listed
from . import frames, headings, objects
from .objects import is_instance


def wanted(weight: Weight) -> Weight:
    """The argument, checked. It is None if no weights are wanted."""
    if weight is None or isinstance(weight, bool | np.bool_):
        return True if weight else None
    if not (isinstance(weight, str | Integral) or is_listed(weight)):
        raise TypeError(
            "weight must be True, the name or position of an attribute or column, or a sequence "
            f"with one number for each edge; got {weight!r:.80}"
        )
    return weight


def absent(weight: Weight, what: str, present: Iterable[Any]) -> ValueError:
    names = [f"{name!r:.60}" for name in present]
    listed = ", ".join(names[:20] + ["..."] * (len(names) > 20)) or "none"
    name = "weight" if weight is True else weight
    return ValueError(f"no edge has the {what} {name!r} that weight= asks for; they have {listed}")


def attribute(data: Sequence[Mapping[Any, Any]], weight: Weight) -> Any:
    """The weights, given each edge's attributes. None stands for one that is missing."""
    if is_listed(weight):
        return weight
    name = "weight" if weight is True else weight
    if data and not any(name in each for each in data):
        raise absent(name, "attribute", dict.fromkeys(key for each in data for key in each))
    return [each.get(name) for each in data]


def number_edges(edges: Any, weight: Weight, directed: bool) -> tuple[Labels, np.ndarray, Any]:
    """What `objects.number_edges` gives, and the edges' weights, which are not yet checked."""
    if objects.is_lists(edges):
        raise ValueError(
            "no weights are read from a dict of neighbours; give triples (u, v, weight), or for a "
            "dict of dicts as_graph(networkx.Graph(edges), weight=...)"
        )
    if is_listed(weight):
        indexed = [x for x in (edges, weight) if is_instance(x, "pandas", "DataFrame", "Series")]
        if len(indexed) == 2 and not edges.index.equals(weight.index):
            raise ValueError(
                "weight has another index than the table; weight.reindex(table.index) aligns "
                "them, and weight.to_numpy() takes them in order"
            )
        return *objects.number_edges(edges, directed), weight
    is_keyed = is_instance(edges, "pandas", "Series") and edges.index.nlevels == 2
    if is_keyed or (isinstance(edges, Mapping) and not objects.is_columns(edges)):
        edges = [(*tuple(edge)[:2], value) for edge, value in edges.items()]
    edges = objects.table_or_rows(edges)
    if is_instance(edges, "pandas", "DataFrame"):
        ends, values = _split_table(edges, weight)
    elif isinstance(edges, np.ndarray) and edges.ndim == 2:
        ends, values = _split_array(edges, weight)
    else:
        ends, values = _split_rows(list(edges), weight)
    return *objects.number_edges(ends, directed), values


def _split_table(table: Any, weight: Weight) -> tuple[Any, Any]:
    names = list(table.columns)
    if not names:
        return [], []
    if weight is True:
        found = [i for i, name in enumerate(names) if str(name).lower() in ("weight", "weights")]
        if not found and len(names) == 3:
            found = [3 - sum((0, 1) if names == [0, 1, 2] else frames.end_columns(table))]
            found = [] if headings.identifies(names[found[0]]) else found
    else:
        found = [i for i, name in enumerate(names) if name == weight]
        if not found and weight in range(len(names)):
            found = [weight]
    if len(found) > 1:
        raise ValueError(f"weight= could mean any of the columns {found}; give its position")
    if not found:
        raise absent(weight, "column", names)
    if len(names) < 3 or found[0] in (headings.named_ends(names) or ()):
        raise ValueError(f"weight= must not be one of the two ends; got {names[found[0]]!r}")
    rest = table.iloc[:, [i for i in range(len(names)) if i != found[0]]]
    return rest.iloc[:, list(frames.end_columns(rest))], table.iloc[:, found[0]]


def _split_array(edges: np.ndarray, weight: Weight) -> tuple[np.ndarray, np.ndarray]:
    column = 2 if weight is True and edges.shape[1] == 3 else weight
    if column is True or column not in range(edges.shape[1]) or edges.shape[1] < 3:
        raise ValueError(
            "an array of edges needs two ends and a weight in each row, and weight=True or the "
            f"weight's position; got shape {edges.shape} and weight={weight!r}"
        )
    ends = edges[:, [i for i in range(3) if i != column][:2]]
    return objects.as_integers(ends), edges[:, column]


def _split_rows(rows: list[Any], weight: Weight) -> tuple[list[Any], list[Any]]:
    for row in rows:
        is_row = type(row) is tuple or isinstance(row, Sequence | np.ndarray)
        if not is_row or isinstance(row, str | bytes) or len(row) < 2:
            raise ValueError(f"edges must hold two vertices and a weight; got {row!r:.80}")
    if isinstance(weight, Integral) and weight is not True:
        at = int(weight)
        if at < 0:
            raise ValueError(f"weight must be a position counted from 0; got {at}")
        ends = [(*row[:at], *row[at + 1 :])[:2] for row in rows]
        return ends, [row[at] if at < len(row) else None for row in rows]
    ends = [(row[0], row[1]) for row in rows]
    if weight is not True or any(isinstance(row[-1], Mapping) for row in rows[:1]):
        return ends, attribute([r[-1] if isinstance(r[-1], Mapping) else {} for r in rows], weight)
    for row in rows:
        if len(row) > 3:
            raise ValueError(f"weight= must give the position of the weight in {row!r:.80}")
    return ends, [row[2] if len(row) == 3 else None for row in rows]
