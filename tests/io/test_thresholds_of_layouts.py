"""The thresholds that tell layouts and formats apart, in the form of `test_thresholds.py`."""

import io
from itertools import combinations, permutations

import openpyxl
import pandas as pd

import lcut

from .test_thresholds import PLAIN, check, facts, sides

PERHAPS_LISTS, RAGGED = "warns: may be an adjacency list", "fails: rows of many lengths"
UNLIKE, NO_END = "fails: expected an edge like those around it", "fails: expected a vertex"
OTHER_MATRIX, EITHER = "fails: a two-mode one", "fails: an adjacency matrix or an edge list"
WORDS, DAMAGED = "fails: expected a matrix's numbers", "warns: with a damaged cell"
TRANSPOSED, INCIDENCE = "warns: transpose it", "warns: may be an incidence matrix"
RIVAL, NO_PAIR = "warns: choose with sheet=", "fails: cannot tell which two"


def grid(n, width, entry):
    return [",".join(str(entry(i, j)) for j in range(width)) for i in range(n)]


def hollow(n, width, words=()):
    """Twos with a diagonal of zeros, and a word in each of the given cells."""
    return grid(n, width, lambda i, j: "w" if (i, j) in words else 2 * (i != j))


def named(tops, sides, rows):
    return [",".join(["", *tops]), *map("{},{}".format, sides, rows)]


LISTS = {
    "KNOWN: vertices among thirty pieces": (
        lambda k: [f'v{i},"v{14 - i};{"v" if i < k - 15 else "x"}{i + 1}"' for i in range(15)],
        {20: PERHAPS_LISTS, 21: "adjlist"},
    ),
    "KNOWN_IF_ASKED: vertices among thirty pieces": (
        lambda k: [f'v{i},"y;{"v" if i < k else "x"}{i + 1}"' for i in range(15)],
        {10: PLAIN, 11: PERHAPS_LISTS},
    ),
    "cut: cells of ten in which blanks part off a vertex": (
        lambda k: [f"v{i}: {'v9' if i < k else 'x'} y" for i in range(10)],
        {4: "10 edges", 5: "20 edges"},
    ),
    "_sized: lengths of rows": (
        lambda k: [f"{10 + i} {1 + i % k} 7" + " 8" * (i % k) for i in (0, 1)],
        {1: PLAIN, 2: "adjlist"},
    ),
    "_sized: rows whose counts are vertices too": (
        lambda k: ["2 2 7 8", "1 1 7", "9 1 8", "5 1 9"][:k],
        {3: PLAIN, 4: "adjlist"},
    ),
    "LENGTHS in ragged: lengths of rows": (
        lambda k: [f"1 {i + 2}" + " 7" * (i % k) for i in range(6)],
        {2: PLAIN, 3: RAGGED},
    ),
    "LENGTHS in convince: lengths of rows": (
        lambda k: ["8 9", "2 4", "4 6 8", "6 8 2 9"][: k + 1],
        {2: PERHAPS_LISTS, 3: "adjlist"},
    ),
    "MANY_LENGTHS: lengths of rows": (
        lambda k: [f"{i + 5} {i + 6}" + " 99" * i for i in range(k)],
        {4: RAGGED, 5: "adjlist"},
    ),
    "CHANCE: edges that are listed at both ends": (
        lambda k: [f"v{i} v{i - 1} v{i + 1}" for i in range(1, k + 2)],
        {2: PERHAPS_LISTS, 3: "adjlist"},
    ),
    "CHANCE: further cells that are ends elsewhere": (
        lambda k: [
            ",".join([f"v{i}", f"v{i + 1}", f"v{i + 2}" if i < k else "z", *"abcdefg"[:i]])
            for i in range(8)
        ],
        {5: PERHAPS_LISTS, 6: "adjlist"},
    ),
    "mostly_seen: further cells that are ends elsewhere": (
        lambda k: [f"v{i} v{i + 1} {'v' * (i < k)}{i + 2}" for i in range(100)],
        {50: PLAIN, 51: PERHAPS_LISTS},
    ),
    "convince: lone names": (lambda k: ["a b", "b", "c"][: k + 1], {1: NO_END, 2: "adjlist"}),
    "suggest: cells of the only row": (
        lambda k: " ".join("1579"[:k]),
        {3: PLAIN, 4: PERHAPS_LISTS},
    ),
    "_alike: the largest of four numbers": (
        lambda k: f"1 2 / 2 3 {k}",
        {4: PERHAPS_LISTS, 5: PLAIN},
    ),
    "WIDE_SAMPLE in suggest: rows": (
        lambda k: [f"{i} {i + 2} {i + 4} 1" for i in range(2, 2 * k + 2, 2)],
        {1998: PLAIN, 1999: PERHAPS_LISTS},
    ),
    "suggest: cells in each of many rows": (
        lambda k: [f"{i} {i + 2} {i + 4}" + " 1" * (k - 3) for i in range(2, 4000, 2)],
        {3: PLAIN, 4: PERHAPS_LISTS},
    ),
    "WIDE_SAMPLE in Table: the first row with a second neighbour": (
        lambda k: ["a,pp,b"] * (k - 1) + ["a,pp,b,c"],
        {2000: "sif", 2001: "ends 0 2"},
    ),
}

NOTATIONS = {
    "WIDE_SAMPLE in parse: the first colon without a blank": (
        lambda k: ["a: b"] * (k - 1) + ["x:y"],
        {2000: NO_END, 2001: "adjlist"},
    ),
    "TOP in parse: the first row without two tuples": (
        lambda k: ["(0,1) (1,1)"] * (k - 1) + ["a b"],
        {20: "fails: expected pairs", 21: "fails: expected two vertices in brackets"},
    ),
    "parse: rows of two tuples": (
        lambda k: ["(0,1) (1,2)"] * k,
        {1: "first vertex 0", 2: "first vertex (0,1)"},
    ),
    "parse: characters in the header": (
        lambda k: "from" + " " * (k - 6) + "to / a -> b / b -> c",
        {200: "2 edges", 201: "warns: taken for a title"},
    ),
    "_are_chains: characters up to the second name": (
        lambda k: "a" * (k - 3) + "->b",
        {1000: "edgelist", 1001: NO_END},
    ),
    "_are_chains: rows of twenty with an arrow": (
        lambda k: ["a -> b"] * k + ["a b"] * (20 - k),
        {10: "fails: 3 cells, where another row has 2", 11: UNLIKE},
    ),
    "TOP in _are_colon_lists: rows without a colon after ten with one": (
        lambda k: ["a: b"] * 10 + ["a b"] * k + ["a: b"] * 10,
        {9: UNLIKE, 10: PLAIN},
    ),
    "_are_colon_lists: names of eleven that recur": (
        lambda k: [f"v{i}:v{i + 11 - k}" for i in range(11)],
        {5: NO_END, 6: "adjlist"},
    ),
    "_are_colon_lists: names of ten that recur": (
        lambda k: [f"v{i}:v{i + 10 - k}" for i in range(10)],
        {4: NO_END, 5: "adjlist"},
    ),
    "_are_colon_lists: names before a colon": (
        lambda k: [f"v{i}:v{(i + 1) % k}" for i in range(k)],
        {1: NO_END, 2: "adjlist"},
    ),
    "_tuples: pairs before a stray word": (
        lambda k: ["(a,b)"] * k + ["x,y"],
        {2: "fails: hold no pair of names", 3: "fails: expected pairs"},
    ),
    "_without_weights: different last numbers": (
        lambda k: [f"{i} -> x {(i + 1) % k}" for i in range(2, -1, -1)],
        {1: "3 edges", 2: "6 edges"},
    ),
    "_chains: words in a name": (
        lambda k: "a ->" + " x" * k,
        {2: "1 edges", 3: "warns: was read as one name"},
    ),
}

MATRICES = {
    "TITLES: lines above": (
        lambda k: ["Title"] * k + named("abc", "abc", hollow(3, 3)),
        {5: "matrix", 6: NO_END},
    ),
    "_without_titles: words above four columns": (
        lambda k: [",".join("pqr"[:k]), *hollow(4, 4)],
        {2: "matrix", 3: "fails: 4 by 3"},
        {"format": "matrix"},
    ),
    "_without_titles: rows, of which one names the index": (
        lambda k: [",a,b", "who", "a,0,1", "b,1,0"][:k],
        {3: NO_END, 4: "matrix"},
    ),
    "NAMES: words among thirty in the margin": (
        lambda k: ["1,1,1"] + ["v,1,1"] * k + ["1,1,1"] * (30 - k),
        {10: "fails: 31 by 3", 11: "fails: 31 by 2"},
        {"format": "matrix"},
    ),
    "_margins: columns, of which one may be a margin of numbers": (
        lambda k: [f"{7 + i},{row}" for i, row in enumerate(hollow(k - 1, k - 1))],
        {3: "fails: 2 by 3", 4: "matrix"},
        {"format": "matrix"},
    ),
    "SAMPLE in _rows: the first short row": (
        lambda k: ["1,1,1"] * (k - 1) + ["1,1"],
        {200: PLAIN, 201: OTHER_MATRIX},
    ),
    "_rows: rows of entries below 200 names": (
        lambda k: grid(1, 200, lambda i, j: f"v{j}") + grid(k, 200, lambda i, j: int(i == j)),
        {200: "matrix", 201: OTHER_MATRIX},
    ),
    "_may_be_matrix: columns": (
        lambda k: [",".join("012"[:k])] + ["1,1" + ",0" * (k - 2)] * 3,
        {2: INCIDENCE, 3: OTHER_MATRIX},
    ),
    "_may_be_matrix: cells in the rows below the names": (
        lambda k: [",a,b", "a" + ",0" * (k - 1), "b" + ",0" * (k - 1)],
        {1: NO_END, 2: "matrix"},
    ),
    "_may_be_matrix: words in the second column": (
        lambda k: grid(6, 6, lambda i, j: "w" if j == 1 and i > 5 - k else (i != j) * (10 * i + j)),
        {1: WORDS, 2: PLAIN},
    ),
    "_may_be_matrix: rows, with a word in the second column": (
        lambda k: hollow(k, k, [(2, 1)]),
        {3: DAMAGED, 4: WORDS},
    ),
    "_may_be_matrix: zeros in a row, if one row is short": (
        lambda k: ["0,2,2,2", "2,0,2,2", "2,2,0,2" if k == 1 else "2,2,0,0", "2,2,2"],
        {1: DAMAGED, 2: "matrix"},
    ),
    "_may_be_matrix: further cells in the first row": (
        lambda k: ["1,1,1" + ",1" * k] + ["1,1,1"] * 8,
        {1: OTHER_MATRIX, 2: PLAIN},
    ),
    "_has_edge_headings: stems of the headings": (
        lambda k: [f"c1,c2,{'cw'[k - 1]}3,{'cw'[k - 1]}4"] + [f"r{i},0,0,2" for i in range(6)],
        {1: OTHER_MATRIX, 2: "warns: taken for a header"},
    ),
    "STRAY_WORDS: words": (
        lambda k: hollow(10, 10, list(combinations(range(1, 10), 2))[:k]),
        {25: WORDS, 26: PLAIN},
    ),
    "SYMMETRIC_BY_CHANCE in _has_the_pattern: rows": (
        lambda k: grid(k, k, lambda i, j: 5 + max(i, j)),
        {3: PLAIN, 4: "matrix"},
    ),
    "_has_the_pattern: rows with names": (
        lambda k: [f"{v},{row}" for v, row in zip("abc", hollow(k, k), strict=False)],
        {2: PLAIN, 3: "matrix"},
    ),
    "MATCHED_BY_CHANCE: rows": (
        lambda k: named("01234"[:k], "01234", grid(k, k, lambda i, j: 2 + i)),
        {4: EITHER, 5: "matrix"},
    ),
    "SQUARE_BY_CHANCE: rows": (lambda k: grid(k, k, lambda i, j: 2 + i), {7: PLAIN, 8: EITHER}),
    "_is_adjacency: rows of fractions": (
        lambda k: [f"v{i}" + f",{i}.5" * k for i in range(k)],
        {2: PLAIN, 3: EITHER},
    ),
    "SHAPED_BY_CHANCE: numbered rows, with one more column": (
        lambda k: named("abcdefg"[: k + 1], "123456", grid(k, k + 1, lambda i, j: 1)),
        {5: "ends 1 2 with a header", 6: OTHER_MATRIX},
    ),
    "ZERO_ENDS in _begins_with_zeros: rows that do": (
        lambda k: ["0,0,2,3"] * k + ["1,2,2,3"] * (100 - k),
        {20: PLAIN, 21: OTHER_MATRIX},
    ),
    "_begins_with_zeros: rows of four that do": (
        lambda k: ["1,2,2,2,2,2"] * (4 - k) + ["0,0,2,2,2,2"] * k,
        {1: PLAIN, 2: OTHER_MATRIX},
    ),
    "_begins_with_zeros: columns": (
        lambda k: ["0,0" + ",2" * (k - 2)] * 8,
        {3: PLAIN, 4: OTHER_MATRIX},
    ),
    "ZEROS: zeros among ninety entries": (
        lambda k: ["who,x,y,z"] + [f"r{i},0,{2 * (i >= k - 30)},2" for i in range(30)],
        {30: "warns: taken for a header", 31: OTHER_MATRIX},
    ),
    "ZERO_ENDS in _is_two_mode: zeros in the first column": (
        lambda k: ["who,x,y,z"] + [f"r{i},{2 * (i >= k)},2,0" for i in range(100)],
        {20: "warns: taken for a header", 21: OTHER_MATRIX},
    ),
    "_is_two_mode: columns with many zeros": (
        lambda k: ["who,x,y,z"[: 3 + 2 * k]] + [f"r{i}{',0' * (k - 1)},2" for i in range(6)],
        {2: "warns: taken for a header", 3: OTHER_MATRIX},
    ),
    "_is_two_mode: rows of ones": (lambda k: ["1,1,1,1,1"] * k, {2: INCIDENCE, 3: OTHER_MATRIX}),
    "_is_two_mode: headed columns of two ones": (
        lambda k: [",".join("pqr"[:k]), *grid(2, k, lambda i, j: 1)],
        {2: "warns: taken for a header", 3: OTHER_MATRIX},
    ),
    "SYMMETRIC_BY_CHANCE in _is_part: rows": (
        lambda k: hollow(k, 7),
        {3: TRANSPOSED, 4: OTHER_MATRIX},
    ),
    "_is_part: columns whose names the rows have": (
        lambda k: ["who,a,b,c"[: 3 + 2 * k]] + ["b" + ",2" * k] * 6,
        {2: "warns: taken for a header", 3: OTHER_MATRIX},
    ),
    "_is_numbered_incidence: columns": (
        lambda k: [f"{7 + i},1,1" + ",0" * (k - 3) for i in range(6)],
        {3: PLAIN, 4: OTHER_MATRIX},
    ),
    "_is_numbered_incidence: numbered rows": (
        lambda k: [f"{7 + i},1,1,0,0,0" for i in range(k)],
        {2: TRANSPOSED, 3: OTHER_MATRIX},
    ),
    "_is_numbered_incidence: rows, of which the first numbers the columns": (
        lambda k: ["0,1,2,3,4,5"] + ["1,1,0,0,0,0"] * (k - 1),
        {3: INCIDENCE, 4: OTHER_MATRIX},
    ),
    "_is_incidence: edges at a vertex": (
        lambda k: ["1,1,0,0", "0,0,1,1" if k == 1 else "0,1,1,0"],
        {1: TRANSPOSED, 2: INCIDENCE},
    ),
    "_other_matrix: columns for three rows": (
        lambda k: grid(3, k, lambda i, j: 1),
        {4: "fails: or one with a damaged cell", 5: "fails: adjacency matrix; save"},
    ),
    "_doubts: names that are numbers": (
        lambda k: named("579"[:k], "579", hollow(k, k)),
        {2: "warns: beside a damaged corner", 3: "matrix"},
    ),
    "SAMPLE in resemblance: rows": (lambda k: ["1,-1"] * k, {199: INCIDENCE, 200: PLAIN}),
    "resemblance: rows of two marks": (lambda k: ["1,-1"] * k, {2: PLAIN, 3: INCIDENCE}),
    "resemblance: words": (lambda k: hollow(3, 3, [(2, 1), (1, 2)][:k]), {1: DAMAGED, 2: PLAIN}),
    "resemblance: rows of a damaged square": (
        lambda k: hollow(k, k, [(k - 1, 1)]),
        {2: PLAIN, 3: DAMAGED},
    ),
    "resemblance: fewest long rows": (lambda k: ["5,6,5,6,5,6"] * k, {1: PLAIN, 2: TRANSPOSED}),
    "resemblance: most long rows": (lambda k: ["5,6,5,6,5,6"] * k, {3: TRANSPOSED, 4: PLAIN}),
    "resemblance: columns": (lambda k: ["5" + ",6" * (k - 1)] * 2, {3: PLAIN, 4: TRANSPOSED}),
    "LONG_ROW: columns": (lambda k: ["5" + ",900" * (k - 1)] * 2, {8: PLAIN, 9: TRANSPOSED}),
    "SPAN: the span of four columns": (
        lambda k: [f"5,6,6,{5 + k}"] * 2,
        {39: TRANSPOSED, 40: PLAIN},
    ),
}


def workbook(rows):
    """A sheet of edges, and another with these rows."""
    book = openpyxl.Workbook()
    book.active.title = "edges"
    book.active.append(["source", "target"])
    book.active.append(["a", "b"])
    other = book.create_sheet("other")
    for row in rows:
        other.append(row)
    book.save(data := io.BytesIO())
    return data.getvalue()


FORMATS = {
    "choose: the line that opens GML": (
        lambda k: ["#"] * (k - 1) + ["graph [ node [ id 1 ] ]"],
        {1000: "gml", 1001: PLAIN},
    ),
    "choose: lines above Pajek's vertices": (
        lambda k: ["a b"] * k + ["*vertices 2", "*edges", "1 2"],
        {20: "pajek", 21: NO_END},
    ),
    "choose: lines of graph6": (lambda k: ["Bw"] * k, {1: "graph6", 2: NO_END}),
    "_is_tgf: vertices": (
        lambda k: [f"{i} {i + 5}" for i in range(k)] + ["#", "0 0"],
        {1: PLAIN, 2: "fails: this is TGF"},
    ),
    "_is_tgf: the first edge to an unlisted vertex": (
        lambda k: ["1 5", "2 6", "#"] + ["1 2"] * (k - 1) + ["1 3"],
        {20: PLAIN, 21: "fails: this is TGF"},
    ),
    "_is_tgf: the first vertex whose label is another": (
        lambda k: [f"{i} 99" for i in range(1, k)] + [f"{k} 1", "#", "1 2"],
        {20: PLAIN, 21: "fails: this is TGF"},
    ),
    "_is_lgl: groups of lone names": (
        lambda k: [f"# a{i} / b" for i in range(k)],
        {1: NO_END, 2: "fails: this is LGL"},
    ),
    "_is_lgl: groups with whole weights": (
        lambda k: [f"# {i} / {i + 1} 5" for i in range(k)],
        {1: PLAIN, 2: "fails: this is LGL"},
    ),
    "metis.fits: edges": (
        lambda k: f"2 {k} / " + ("2 / 1" if k else " / "),
        {0: PLAIN, 1: "metis"},
    ),
    "metis.fits: blank lines at the end": (
        lambda k: "2 1 / 2 / 1" + "\n" * k,
        {100: "metis", 101: NO_END},
    ),
    "has_ends: the header's row in another sheet": (
        lambda k: workbook([["src", "dst"] if i == k else ["x"] for i in range(1, 22)]),
        {20: RIVAL, 21: "1 edges"},
    ),
    "has_ends: the last heading's column in another sheet": (
        lambda k: workbook([["x"] * (k - 2) + ["src", "dst"]]),
        {50: RIVAL, 51: "1 edges"},
    ),
    "has_ends: names at both ends in twenty rows of another sheet": (
        lambda k: workbook([[i, i + 20 - k] for i in range(20)]),
        {10: "1 edges", 11: RIVAL},
    ),
}

# Each function gives the columns of a DataFrame.
FRAMES = {
    "SHARED: values in common": (
        lambda k: {"p": range(100), "q": [(i + 1) % k for i in range(100)], "r": "z"},
        {19: NO_PAIR, 20: PLAIN},
    ),
    "LEAD: values in common, against twenty": (
        lambda k: {
            "r": [*range(80, 100)] * 5,
            "p": range(100),
            "q": [*range(1, k + 1)] + [1] * (100 - k),
        },
        {39: NO_PAIR, 40: "ends 1 2"},
    ),
    "end_columns: columns before two of yes and no": (
        lambda k: (
            dict([("p", [*"ab"]), ("q", [*"bc"])][:k], parent="yes", child="no") | {"q": [*"bc"]}
        ),
        {1: "ends 1 2", 2: PLAIN},
    ),
    "end_columns: columns, of which two are headed as times and ends": (
        lambda k: dict([("from_date", 1), ("to_date", 2), ("p", [*"ab"]), ("q", [*"bc"])][:k]),
        {3: PLAIN, 4: "ends 2 3"},
    ),
    "_likely_ends: columns, of which one is a time": (
        lambda k: dict([("p", [*"ab"]), ("q", [*"cd"]), ("year", 1990), ("cost", 5)][:k]),
        {3: NO_PAIR, 4: PLAIN},
    ),
    "adjacency: numbered rows and columns without a pattern": (
        lambda k: {j: range(5 + 10 * j, 5 + 10 * j + k) for j in range(k)},
        {3: PLAIN, 4: "matrix"},
    ),
    "adjacency: named columns with a diagonal of zeros": (
        lambda k: {"pqr"[j]: [(5 + j) * (i != j) for i in range(k)] for j in range(k)},
        {2: PLAIN, 3: "matrix"},
    ),
}

DICTS = {
    "is_columns: keys": (
        lambda k: {"source": ["a"], "target": ["b"]} | {f"c{i}": ["x"] for i in range(k - 2)},
        {99: "1 edges", 100: "100 edges"},
    ),
}


@sides(LISTS, header=False)
def test_adjacency_lists(tmp_path, make, k, expected, options):
    check(expected, lambda: facts(tmp_path, make(k), **options))


@sides(NOTATIONS | MATRICES | FORMATS)
def test_layouts_and_formats(tmp_path, make, k, expected, options):
    check(expected, lambda: facts(tmp_path, make(k), **options))


@sides(FRAMES)
def test_frames(make, k, expected, options):
    table = pd.DataFrame(make(k))

    def ends():
        G = lcut.as_graph(table, directed=True, **options)
        if list(G.labels) == list(table.columns):
            return ["matrix"]
        columns = [list(column) for _, column in table.items()]
        pairs = permutations(range(len(columns)), 2)
        edges = set(G.edges())
        return [
            f"ends {i} {j}"
            for i, j in pairs
            if edges == {*zip(columns[i], columns[j], strict=True)}
        ]

    check(expected, ends)


@sides(DICTS, directed=True)
def test_dicts(make, k, expected, options):
    check(expected, lambda: [f"{lcut.as_graph(make(k), **options).m} edges"])
