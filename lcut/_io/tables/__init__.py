"""Which layout a table has. It is an edge list if the evidence speaks for no other."""

import re
from itertools import islice

from ..._core.convert.headings import numeric
from ..listing import Fault, Listing, Options
from ..source import Source
from . import (
    adjacency,
    delimiters,
    direction,
    edge_list,
    matrix,
    notation,
    pitfalls,
    stacked,
    weight_column,
)
from .layout import find_layout
from .rows import WIDE_SAMPLE, read_rows

LAYOUTS = ("edgelist", "adjlist", "matrix", "sif", "stacked")
_BY_NETWORKX = re.compile(rb"#.*\n# GMT ")  # How its adjacency lists begin.


def parse(source: Source, options: Options) -> tuple[str, Listing]:
    if options.format == "stacked":
        weight = True if options.weight is None else options.weight
        found = parse(source, options._replace(format="edgelist", weight=weight))[1]
        return "stacked", found if found.weights is None else stacked.nonzero(found)
    text, asked, written = source.text, options.format, None
    doubts: list[Fault] = []
    if not (options.columns or options.separator) and asked not in ("matrix", "sif"):
        written = notation.parse(text, options.header)
    if written and asked in (None, "adjlist", written[0]):
        layout, found = written
    else:
        if not (separator := options.separator):
            separator, doubts = delimiters.find(text, options.weight is not None)
        try:
            layout, found = _parse_cells(source, separator, options)
        except Fault as fault:  # A wrong separator is the likelier cause.
            raise Fault(fault.line, ". Or: ".join(f.cause for f in (*doubts, fault))) from None
    if found.directed is None and found.columns is None and options.directed is None:
        directed, vague = direction.in_comments(text)
        found, doubts = found._replace(directed=directed), doubts + vague
    return layout, found._replace(doubts=[*doubts, *found.doubts])


def _parse_cells(source: Source, separator: str, options: Options) -> tuple[str, Listing]:
    text, asked, header, free = source.text, options.format, options.header, not options.columns
    sample = list(islice(read_rows(text, separator), WIDE_SAMPLE))
    if not sample:
        return "edgelist", edge_list.parse(text, separator, None, options)
    if asked == "sif":
        return "sif", adjacency.sif(islice(read_rows(text, separator), bool(header), None))
    headed = adjacency.has_header(sample) if header is None else header

    def as_lists(hinted: bool) -> tuple[str, Listing]:
        found = adjacency.parse(islice(read_rows(text, separator), headed, None), hinted)
        return "adjlist", found._replace(header=" ".join(sample[0].cells) if headed else None)

    if asked == "adjlist":
        return as_lists(True)
    two_lists = pitfalls.check_two_lists(text, separator, sample) if free and not asked else []
    neighbours = headed and adjacency.heads_neighbours(sample[0].cells)
    may_be_matrix = asked == "matrix" or (free and not asked and not neighbours)
    if may_be_matrix and (found := matrix.parse(read_rows(text, separator), options)):
        return "matrix", found

    layout = find_layout(source, separator, sample, options)
    listed = source.suffix in (".sif", ".adjlist") or bool(_BY_NETWORKX.match(text))
    if options.weight is not None and (asked or not free or not listed):
        layout = weight_column.locate(text, separator, layout, options)
    elif free and not asked and not layout.named:
        others: list[Fault] = []
        if layout.columns == (0, 2) and not layout.header:
            # Further numbers are weights, unless the vertices are numbers too.
            extras, name = [cell for row in sample for cell in row.cells[3:]], sample[-1].cells[0]
            weights = extras and numeric(extras) and not "".join([name, *extras]).isdigit()
            ragged = len({len(row.cells) for row in sample}) > 1 and not weights
            if source.suffix == ".sif" or (ragged and layout.header is False):
                return "sif", adjacency.sif(read_rows(text, separator))
        elif (layout.columns == (0, 1) or not layout.header) and sample[headed:]:
            hinted = neighbours or source.suffix == ".adjlist" or bool(_BY_NETWORKX.match(text))
            sure, doubts = adjacency.judge(sample[headed:], hinted)
            if sure:
                return as_lists(hinted)
            others = doubts if layout.columns == (0, 1) else []
        shapes = [] if layout.header else matrix.resemblance(sample)
        if doubts := [*shapes, *pitfalls.check_halves(sample), *layout.doubts, *others]:
            causes = ". Or: ".join(doubt.cause for doubt in doubts)  # One warning names them all.
            layout = layout._replace(doubts=[Fault(doubts[0].line, causes)])
    if two_lists:
        layout = layout._replace(doubts=two_lists)
    if free:
        pitfalls.refuse_pieces(layout, separator)
        pitfalls.refuse_cytoscape_table(layout)
    return "edgelist", edge_list.parse(text, separator, layout, options)
