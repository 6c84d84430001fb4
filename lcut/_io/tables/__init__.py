"""Tables: files that do not say what they are, so that their meaning has to be guessed.

A text passes through four steps. `delimiters` finds what separates the cells, `Table` cuts them
apart, `decide` finds their `Roles`, and `edge_list` or `adjacency` lists the edges. Two layouts
need no roles and are tried before `decide`: edges written as `a -> b` (`notation`), and a `matrix`.

`decide` sees only a sample of the rows. What needs all of them is judged in `edge_list`: a first
row that is still in doubt, the checks in `pitfalls`, and a column that gives each edge's direction.

Good evidence decides silently, and fair evidence with a warning that names the other reading.
Without any, an error names the option that settles the matter.
"""

from collections.abc import Callable

from ..listing import Fault, Listing, Options
from ..source import Source
from . import (
    adjacency,
    delimiters,
    direction,
    edge_list,
    ends,
    header,
    lookalikes,
    matrix,
    notation,
    stacked,
    weight_column,
)
from .table import Roles, Table

LAYOUTS = ("edgelist", "adjlist", "matrix", "sif", "stacked")

# The questions in the order in which they are asked, each with its rules in the order in which they
# are tried. A rule changes the roles as it sees fit, and returns True if that settles the question.
RULES: dict[str, list[Callable[[Roles], bool | None]]] = {
    "Which columns look like the ends?": [
        ends.beside_row_names,
        ends.as_asked,
        ends.headed_in_a_comment,
        ends.by_values,
    ],
    "Which row is the first, and is it a header?": [
        header.with_the_names_asked_for,
        header.denied,
        header.with_usual_headings,
        header.below_titles,
        header.above_an_index,
        header.of_column_numbers,
        header.of_letters,
        header.or_plainly_an_edge,
    ],
    "Is a time, or the other end's name, taken for an end?": [
        ends.headed_beside_times,
        ends.perhaps_one_vertex,
        ends.perhaps_times,
    ],
    "What are the other columns: weights, more neighbours, or nothing?": [
        weight_column.locate,
        lookalikes.ruled_out,
        adjacency.as_sif,
        adjacency.as_list,
        lookalikes.doubt_shape,
    ],
    "Is it no list of edges after all?": [lookalikes.doubt_two_lists, lookalikes.refuse_non_names],
    "Do the comments give a direction?": [direction.declare],
}


def decide(table: Table) -> Roles:
    """Put each question to its rules, for as long as the table may be an edge list."""
    roles = Roles(table)
    for rules in RULES.values():
        for rule in rules:
            if roles.layout != "edgelist" or rule(roles):
                break
    return roles


def parse(source: Source, options: Options) -> tuple[str, Listing]:
    """The layout's name, and the edges."""
    if options.format == "stacked":
        weight = True if options.weight is None else options.weight
        found = parse(source, options._replace(format="edgelist", weight=weight))[1]
        return "stacked", found if found.weights is None else stacked.nonzero(found)
    doubts: list[Fault] = []
    if not (read := notation.parse(source.text, options)):
        separator, doubts = delimiters.find(source.text, options)
        try:
            read = _read_cells(Table(source, separator, options))
        except Fault as fault:  # A wrong separator is the likelier cause.
            raise Fault.either([*doubts, fault], fault.line) from None
    layout, found = read
    if found.directed is None and found.columns is None and options.directed is None:
        directed, vague = direction.in_comments(source.text)
        found, doubts = found._replace(directed=directed), doubts + vague
    return layout, found._replace(doubts=[*doubts, *found.doubts])


def _read_cells(table: Table) -> tuple[str, Listing]:
    if not table.sample:
        return "edgelist", edge_list.without_rows(table)
    if (layout := table.options.format) not in ("sif", "adjlist"):
        lookalikes.refuse_two_lists(table)
        if not adjacency.is_headed_so(table) and (found := matrix.parse(table)):
            return "matrix", found
        roles = decide(table)
        if (layout := roles.layout) == "edgelist":
            return layout, edge_list.parse(roles)
    return layout, adjacency.read_sif(table) if layout == "sif" else adjacency.read_list(table)
