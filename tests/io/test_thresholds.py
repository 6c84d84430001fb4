"""An input on each side of every threshold that the readers guess by: those of edge lists.

A case is named after its threshold and the quantity k. It has a function that makes the input for
any k, the outcomes for the nearest k on each side, and perhaps options. An input is a list of rows,
or a text in which ` / ` ends a row. Shares are mostly counted in a hundred rows, so k is a percent.

An outcome is "warns: ..." or "fails: ..." with a part of the message. Any other is one of the facts
that `facts` lists, and means that there was no warning either.
"""

import warnings
from itertools import combinations, product

import pytest

from lcut._io import api

PLAIN = "ends 0 1"
AROUND, AFTER = "warns: with the ends 0 and 2", "warns: with the ends 1 and 2"
TIMES, UNCLEAR = "warns: may hold times", "fails: may be a header or an edge"


def sides(cases, **common):
    """Run a test on both sides of each case."""
    each = [
        pytest.param(make, k, expected, common | dict(*options), id=f"{name} = {k}")
        for name, (make, outcomes, *options) in cases.items()
        for k, expected in outcomes.items()
    ]
    return pytest.mark.parametrize("make, k, expected, options", each)


def facts(path, content, name="graph.txt", **options):
    """Save the content in a folder and read it. Repeats are kept, as merging them would warn."""
    content = "\n".join(content) if isinstance(content, list) else content
    if isinstance(content, str):
        content = content.replace(" / ", "\n").encode() + b"\n"
    (path / name).write_bytes(content)
    G, reading = api.read(path / name, multigraph=True, **options)
    layout = "ends {} {}".format(*reading.columns) if reading.columns else reading.format
    return [
        layout + " with a header" * bool(reading.columns and reading.header_skipped),
        f"{G.m} edges",
        f"first vertex {G.edges()[0][0] if G.m else None}",
        "directed" if reading.directed else "undirected",
    ]


def check(expected, find):
    """Hold an outcome against the error of `find`, or else its warnings, or else its facts."""
    with warnings.catch_warnings(record=True, action="always") as caught:
        try:
            found = find()
            found = [f"warns: {warning.message}" for warning in caught] or found
        except ValueError as error:
            found = [f"fails: {error}"]
    kind, _, part = expected.partition(": ")
    assert any(f.startswith(kind) and part in f if part else f == expected for f in found), found


VALUES = {
    "COLUMNS: the column of the second of two names": (
        lambda k: [f"1 2 {'9 ' * (k - 4)}v{i} v{i + 1}" for i in range(8)],
        {12: "warns: with the ends 10 and 11", 13: PLAIN},
    ),
    "WIDE_ROWS: rows with a third cell": (
        lambda k: [f"a{i},ate,b{i}" if i < k else f"a{i},b{i}" for i in range(101)],
        {74: PLAIN, 75: AROUND},
    ),
    "words: a number's place from the end of its column": (
        lambda k: [f"a{i // 2} {7 if i == k else 'ate'} b{i}" for i in range(12, 0, -1)],
        {5: PLAIN, 6: AROUND},
    ),
    "between: rows": (lambda k: [f"a{i} pp b{i}" for i in range(k)], {1: PLAIN, 2: "ends 0 2"}),
    "RELATIONS: kinds of a known relation": (
        lambda k: [f"a{i} binds-{i % k} b{i}" for i in range(30)],
        {8: "ends 0 2", 9: AROUND},
    ),
    "UNKNOWN_RELATIONS: kinds": (
        lambda k: [f"a{i // 2} r{i % k} b{i}" for i in range(30)],
        {9: AROUND, 10: PLAIN},
    ),
    "few_words_between: names after three relations": (
        lambda k: [f"a{i // 2} r{i % 3} b{i % k}" for i in range(30)],
        {6: PLAIN, 7: AROUND},
    ),
    "RATINGS in surely_names_around: values after the weights": (
        lambda k: [f"{i} {i % 2}.5 {i + 1}" for i in range(k)],
        {5: AROUND, 6: "ends 0 2"},
    ),
    "surely_names_around: different weights": (
        lambda k: [f"{i} {i % k}.5 {i + 1}" for i in range(5)],
        {1: "ends 0 2", 2: AROUND},
    ),
    "keyed: rows": (lambda k: [f"e{i} v{i} v{i + 1}" for i in range(k)], {2: PLAIN, 3: "ends 1 2"}),
    "CODES: values after a key": (
        lambda k: [f"{100 + i} {i % k} {(i + 1) % k}" for i in range(8)],
        {3: AFTER, 4: "ends 1 2"},
    ),
    "MOST in surely_key_before: shared names": (
        lambda k: [f"{1000 + i} {i} {i + 100 - k}" for i in range(101)],
        {49: AFTER, 50: "ends 1 2"},
    ),
    "SOME in key_before: shared names": (
        lambda k: [f"{'xy'[i % 2]}{i} {i} {i + 100 - k}" for i in range(101)],
        {30: PLAIN, 31: AFTER},
    ),
    "key_before: heads for ten tails": (
        lambda k: [f"e{i} {i % 10} {100 + i % k}" for i in range(20)],
        {5: PLAIN, 6: AFTER},
    ),
    "key_before: tails": (
        lambda k: [f"e{i} {i % k} {100 + i % 2}" for i in range(6)],
        {1: PLAIN, 2: AFTER},
    ),
    "RATINGS in seconds_before: people": (
        lambda k: [f"{100 + i // 2} {i} {(i + 1) % k}" for i in range(k)],
        {5: PLAIN, 6: AFTER},
    ),
    "MOST in seconds_before: shared names": (
        lambda k: [f"{1000 + i // 2} {i} {i + 100 - k}" for i in range(100)],
        {49: PLAIN, 50: AFTER},
    ),
    "FEW: names that are also seconds": (
        lambda k: [f"{i + 1 if i < k else 1000} {i} {(i + 1) % 100}" for i in range(100)],
        {19: AFTER, 20: PLAIN},
    ),
    "RATINGS in names_further_on: names": (
        lambda k: [f"1 2 v{i} v{i + 1}" for i in range(k)],
        {5: PLAIN, 6: "warns: with the ends 2 and 3"},
    ),
    "MOST in names_further_on: shared names": (
        lambda k: [f"1 2 v{i} v{i + 100 - k}" for i in range(100)],
        {50: PLAIN, 51: "warns: with the ends 2 and 3"},
    ),
    "MOST in likely_ends: names shared by columns 2 and 3": (
        lambda k: [f"{i} {900 + i} {200 + i} {300 + i - k}" for i in range(100)],
        {50: AFTER, 51: "warns: with the ends 2 and 3"},
    ),
    "MOST in likely_ends: names shared by columns 1 and 2": (
        lambda k: [f"{i} {100 + i + k} {200 + i} {201 + i}" for i in range(100)],
        {49: "warns: with the ends 2 and 3", 50: AFTER},
    ),
    "numbers_rows: rows, of which the first has words": (
        lambda k: ["n p q"] + [f"{i} 1 {i + 1}" for i in range(1, k)],
        {3: PLAIN, 4: AFTER},
    ),
    "MOST in numbers_rows: parents that have a row": (
        lambda k: [f"{i} {i + 100 - k} {500 + i % 7}" for i in range(100)],
        {49: AFTER, 50: PLAIN},
    ),
    "NAMES_PER_WEIGHT: parents for two weights": (
        lambda k: [f"{i} {i + 1} {2 - i % 2}" for i in range(1, k + 1)],
        {8: AFTER, 9: PLAIN},
    ),
    "CHANCE_LOOPS: rows that would be loops": (
        lambda k: [f"{i} {i + 1} {i + 1 if i < k else i + 2}" for i in range(100)],
        {10: AFTER, 11: PLAIN},
    ),
    "COLUMNS in _timed_ends: the column of the second of two names": (
        lambda k: [f"9:00,9:30,a{i}{',' * (k - 3)}b{i}" for i in range(2)],
        {12: TIMES, 13: PLAIN},
    ),
    "_timed_ends: columns": (lambda k: ["9:00" + " a" * (k - 1)] * 2, {2: PLAIN, 3: TIMES}),
    "SOME in perhaps_times: names shared beside years": (
        lambda k: [f"1990 1991 v{i} v{i + 100 - k}" for i in range(101)],
        {29: PLAIN, 30: TIMES},
    ),
    "SOME in perhaps_times: shared years": (
        lambda k: [f"{1900 + i} {2000 + i - k} v{i} v{i + 1}" for i in range(101)],
        {30: TIMES, 31: PLAIN},
    ),
}

HEADERS = {
    "WEIGHTS: values in the last column": (
        lambda k: ["p q"] + [f"{i} {i // 2 + 1} {100 + i % k}" for i in range(1, 31)],
        {20: AFTER, 21: "ends 1 2 with a header"},
    ),
    "MOST in _are_row_names: shared names of twenty": (
        lambda k: ["p q"] + [f"{i} {i % 20} {i % 20 + 20 - k}" for i in range(40)],
        {9: AFTER, 10: "ends 1 2 with a header"},
    ),
    "_are_row_names: shared names, against ten with the row names": (
        lambda k: ["p q"] + [f"v{i} v{i + 90} v{i + 190 - k}" for i in range(100)],
        {20: "warns: taken for a title", 21: "ends 1 2 with a header"},
    ),
    "_are_row_names: rows that pandas printed": (
        lambda k: ["  p q"] + [f"{i} 5 6" for i in range(k)],
        {1: "warns: taken for a title", 2: "ends 1 2 with a header"},
    ),
    "headed_beside_times: names": (
        lambda k: ["time,day,send,receive"] + [f"9:00,1,v{i % k},v0" for i in range(4)],
        {2: TIMES, 3: "ends 2 3 with a header"},
    ),
    "TOP in with_the_names_asked_for: the header's row": (
        lambda k: ["Title"] * (k - 1) + ["p,q", "a,b"],
        {20: "ends 0 1 with a header", 21: "fails: no header has"},
        {"columns": ["p", "q"]},
    ),
    "TOP in with_the_names_asked_for: the widest row": (
        lambda k: ["a,b"] * (k - 1) + ["x,y,z"],
        {20: "fails: has 'x, y, z'", 21: "fails: has 'a, b'"},
        {"columns": ["p", "q"]},
    ),
    "TOP in with_usual_headings: the header's row": (
        lambda k: ["Title"] * (k - 1) + ["km,cost,from,to"] + ["1,2,a,b"] * 30,
        {20: "ends 2 3 with a header", 21: "warns: taken for a header"},
    ),
    "SAMPLE in Roles: the first row of numbers below pandas's headings": (
        lambda k: ["0,1"] + ["a,b"] * (k - 2) + ["1,2"],
        {200: PLAIN, 201: "ends 0 1 with a header"},
    ),
    "above_an_index: lengths of rows": (
        lambda k: [",0,1,2,3"] + [f"{i},a{i},b{i}" + ",c" * (i % k) for i in range(6)],
        {2: "ends 1 2 with a header", 3: "warns: rows of many lengths"},
    ),
    "_COUNTED: letters before the number": (
        lambda k: f"{'q' * k}1,{'q' * k}2 / Al,Bo",
        {3: UNCLEAR, 4: "ends 0 1 with a header"},
    ),
    "heads_numbers: numbers among the missing": (
        lambda k: ["who,whom,km"] + [f"a,b{i},{i if i < k else 'NA'}" for i in range(100)],
        {49: UNCLEAR, 50: "warns: taken for a header"},
    ),
    "rarer_headings: columns before them": (
        lambda k: ["dept," * k + "parent,child"] + ["D," * k + f"Al,b{i}" for i in range(2)],
        {1: "ends 1 2 with a header", 2: UNCLEAR},
    ),
    "rarer_headings: names": (
        lambda k: ["dept,parent,child"] + [f"D,v0,v{i}" for i in range(1, k)],
        {2: UNCLEAR, 3: "ends 1 2 with a header"},
    ),
    "usual_ends: words in a heading": (
        lambda k: f"km,from{' big' * (k - 1)},to{' big' * (k - 1)} / 1,Al,Bo",
        {2: "ends 1 2 with a header", 3: UNCLEAR},
    ),
    "usual_ends: letters in a further word": (
        lambda k: f"km,from {'q' * k},to {'q' * k} / 1,Al,Bo",
        {1: UNCLEAR, 2: "ends 1 2 with a header"},
    ),
    "are_paired: characters in a heading": (
        lambda k: f"id,{'q' * (k - 2)} 1,{'q' * (k - 2)} 2 / 1,Al,Bo",
        {100: "ends 1 2 with a header", 101: UNCLEAR},
    ),
}

SEPARATORS = {
    "SAMPLE in find: the first row with a second mark": (
        lambda k: ["a#b"] * (k - 1) + ["a#b#c"],
        {200: "fails: expected a vertex", 201: PLAIN},
    ),
    "_commonest: rows with a comma": (
        lambda k: ["a,b c"] * k + ["a c"] * (100 - k),
        {49: "first vertex a,b", 50: "fails: expected a vertex"},
    ),
    "_commonest: rows that begin with two integers": (
        lambda k: ["a b x,y"] * (100 - k) + ["1 2 x,y"] * k,
        {50: "first vertex a b x", 51: "first vertex a"},
    ),
    "WHOLE_NAMES: names that recur with their comma": (
        lambda k: [f"a,{i} a,{i + 98 - k}" for i in range(98)] + ["p,q,r s", "q,p,r s"],
        {25: "first vertex a", 26: "first vertex a,0"},
    ),
    "RECURRING_NAMES: names at both ends, in 99 rows": (
        lambda k: [f"v{i} v{i + 99 - k} x,y" for i in range(99)],
        {33: PLAIN, 34: "warns: separator=' ' may be meant"},
    ),
    "_usual_mark: headings": (
        lambda k: ["from to" + " w" * (k - 2)] + ["a,1 b,2" + " 5" * (k - 2)] * 2,
        {3: "first vertex a,1", 4: "warns: taken for a title"},
        {"header": None},
    ),
    "_commonest: different numbers of tabs": (
        lambda k: ["a\t\tb", "c\t" + "\t" * k + "d"],
        {1: "ends 0 2", 2: PLAIN},
    ),
    "_is_inside_names: pieces in a name": (
        lambda k: f"a{',1' * (k - 1)} b{',2' * (k - 1)}",
        {1: PLAIN, 2: "warns: separator=' ' may be meant"},
    ),
    "_rare_mark: words in a row": (
        lambda k: "Ann Lee#Star" + " Wars" * (k - 2),
        {2: PLAIN, 3: "warns: separator='#' may be meant"},
    ),
    "_rare_mark: marks in the first cell": (
        lambda k: ["1" + "#2" * k + ",b"] * 2,
        {1: PLAIN, 2: "warns: separator='#' may be meant"},
    ),
}

PITFALLS = {
    "FEWEST_NODES in doubt_two_lists: nodes": (
        lambda k: [f"{i} v{i}" for i in range(k)] + ["", "0 1"],
        {2: PLAIN, 3: "warns: a list of nodes above"},
    ),
    "FEWEST_NODES in _counted: nodes": (
        lambda k: [f"{k} 2"] + [f"{i} v{i}" for i in range(k)] + ["0 1", "0 1"],
        {2: PLAIN, 3: "fails: a list of nodes above"},
    ),
    "_counted: links": (
        lambda k: f"3 {k} / 1 Al / 2 Bo / 3 Cy" + " / 1 2" * k,
        {1: PLAIN, 2: "fails: a list of nodes above"},
    ),
    "_headed: nodes": (
        lambda k: [f"{i},v{i}" for i in range(k)] + ["source,target", "0,0"],
        {1: "warns: taken for a title", 2: "fails: a list of nodes above"},
    ),
    "OPENING: the byte at which the title ends": (
        lambda k: "#" * (k - 6) + " / Nodes / Al / Bo / Edges / Al Bo",
        {2000: "fails: a list of nodes above", 2001: "fails: expected a vertex"},
    ),
    "_titled: nodes": (
        lambda k: "Nodes" + " / Al" * k + " / Edges / Al Bo / Bo Al / Al Bo",
        {0: "warns: taken for a title", 1: "fails: a list of nodes above"},
    ),
    "_halves: pairs of words at both ends": (
        lambda k: [f"a{i} b a{i + 100 - k} b" for i in range(100)] + ["a0 b a0 b"],
        {50: "ends 0 2", 51: "warns: each end may have 2 cells"},
    ),
    "refuse_non_names: rows with an open bracket": (
        lambda k: ["f(a,b"] * k + ["a,b"] * (100 - k),
        {50: PLAIN, 51: "fails: hold no pair of names"},
    ),
    "refuse_non_names: characters from the bracket on": (
        lambda k: "f(" + "a" * (k - 1) + ",b",
        {200: "fails: hold no pair of names", 201: PLAIN},
    ),
    "FEWEST_COUNTED: edges below a row with their number": (
        lambda k: [f"9 {k}"] + [f"{i} {i + 1}" for i in range(k)],
        {2: PLAIN, 3: "warns: the numbers of vertices and edges"},
    ),
    "_counts_row: vertices for four edges": (
        lambda k: f"{k} 4 / 0 1 / 1 2 / 2 0 / 0 1",
        {3: "fails: the numbers of vertices and", 4: "warns: the numbers of vertices and"},
    ),
    "_column_numbers: the least vertex below": (
        lambda k: f"0,1 / {k},7",
        {2: PLAIN, 3: "warns: pandas's numbers for columns"},
    ),
    "STRAY_DATES: dates among sixty names": (
        lambda k: [f"{i + 1}-Sep,b{i}" if i < k else f"a{i},b{i}" for i in range(30)],
        {19: "warns: a name that became a date", 20: PLAIN},
        {"header": False},
    ),
    "_FLOAT: digits": (lambda k: f"{'1' * k} {'1' * k}.0", {15: "warns: spelt apart", 16: PLAIN}),
    "FEWEST_NUMBERED: rows": (
        lambda k: ["1 2"] * (k - 1) + ["x y"],
        {3: PLAIN, 4: "warns: though other rows have numbers"},
    ),
    "check_names: rows with words": (
        lambda k: ["1 2"] * 4 + ["1 x"] * k,
        {1: "warns: though other rows have numbers", 2: PLAIN},
    ),
    "check_names: words, of which one is on an edge": (
        lambda k: ["1 2 3 4 x"] + [f"y{i}" for i in range(k - 1)],
        {2: "warns: though other rows have numbers", 3: "adjlist"},
        {"format": "adjlist"},
    ),
    "stacked: vertices of a square": (
        lambda k: [f"v{i},v{j},0" for i, j in product(range(k), repeat=2)],
        {2: PLAIN, 3: "warns: a stacked matrix"},
    ),
    "stacked: vertices of a triangle": (
        lambda k: [f"v{i},v{j},0" for i, j in combinations(range(k), 2)],
        {3: PLAIN, 4: "warns: a stacked matrix"},
    ),
    "stacked: gaps": (
        lambda k: [f"v{i // 3},v{i % 3},{5 if i < 9 - k else 'NA'}" for i in range(9)],
        {1: PLAIN, 2: "warns: a stacked matrix"},
    ),
    "stacked: zeros before the ends": (
        lambda k: ["w,from,to"] + [f"{int(i >= k)},v{i // 3},v{i % 3}" for i in range(9)],
        {1: "ends 1 2 with a header", 2: "warns: a stacked matrix"},
    ),
    "stacked: columns, of which one has the entries": (
        lambda k: [f"v{i // 3},v{i % 3}" + ",0" * (k - 2) for i in range(9)],
        {3: "warns: rows out, and format", 4: "warns: rows out, with weight=2"},
    ),
    "_doubt_split: digits after the comma": (
        lambda k: "1,2,3," + "5" * k,
        {3: "warns: may be one weight", 4: PLAIN},
        {"weight": 2},
    ),
    "_STATEMENT: words before directed": (
        lambda k: f"# {'simple ' * k}directed / 1 2",
        {6: "directed", 7: "undirected"},
    ),
    "_STATEMENT: words after directed": (
        lambda k: f"# a directed{' simple' * k} / 1 2",
        {3: "directed", 4: "undirected"},
    ),
}


@sides(VALUES | SEPARATORS, format="edgelist", header=False)
def test_ends_and_separators(tmp_path, make, k, expected, options):
    check(expected, lambda: facts(tmp_path, make(k), **options))


@sides(HEADERS, format="edgelist")
def test_headers(tmp_path, make, k, expected, options):
    check(expected, lambda: facts(tmp_path, make(k), **options))


@sides(PITFALLS)
def test_pitfalls(tmp_path, make, k, expected, options):
    check(expected, lambda: facts(tmp_path, make(k), **options))
