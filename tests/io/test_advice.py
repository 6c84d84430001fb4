"""Whenever a message names an option or an edit, following it gives the right graph."""

import re
import warnings
from itertools import combinations, permutations

import pytest

import lcut

from support import SHARED, shared_cases

# What a reader might give for an option that a message names without its value.
VALUES = {
    "directed": [True, False],
    "columns": list(combinations(range(5), 2)),
    "separator": list(" ,;|#:"),
    "weight": [2, 3],
}
RING = ["ab", "bc", "ca", "cd"]


def attempt(path, **options):
    """The graph's size and direction, or None, and all that was said."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            G = lcut.read_graph(path, **options)
        except ValueError as error:
            return None, str(error)
    return (G.n, G.m, G.directed), " ".join(str(doubt.message) for doubt in caught)


def choices(message):
    for name, value in re.findall(r"\b([a-z]+)=(True|False|'[^']+')?", message):
        stated = {"True": True, "False": False}.get(value, value.strip("'"))
        yield from ({name: each} for each in ([stated] if value else VALUES[name]))


def check(path, right, scratch):
    """Some choice that the message offers gives the graph, and leaves nothing more to settle."""
    got, message = attempt(path)
    if "merged" in message:  # This offers other graphs, and says nothing against the one read.
        message = ""
    if cut := re.search(r"delete the lines above line (\d+)", message):
        (edited := scratch / "edited").write_text(
            "".join(path.read_text().splitlines(True)[int(cut[1]) - 1 :])
        )
        outcomes = [attempt(edited)]
    elif offered := list(choices(message)):
        outcomes = [attempt(path, **options) for options in offered]
    else:
        assert message or got[: len(right)] == right
        return
    assert any(got and got[: len(right)] == right and not said for got, said in outcomes), message


@pytest.mark.parametrize("folder", ["files", "more-files"])
def test_shared_cases(folder, tmp_path):
    if SHARED is None:
        pytest.skip("set LCUT_SHARED to the folder that holds cases/")
    for name, case in (param.values for param in shared_cases(f"{folder}/answers")):
        path = SHARED / "cases" / folder / name
        right = tuple(case[key] for key in ("n", "m", "directed") if key in case)
        check(path, right, tmp_path)
        if case["must"] == "read":
            got, said = attempt(path)
            assert got[: len(right)] == right and (not said or "merged" in said), name


def rows(form):
    return "".join(form.format(*pair, i=i + 1) + "\n" for i, pair in enumerate(RING))


def stacked(pairs, extra=""):
    return "".join(f"{u},{v},{int(u + v in RING or v + u in RING)}{extra}\n" for u, v in pairs)


@pytest.mark.parametrize(
    ("text", "right"),
    [
        ("a,1 x,1\nb,1 x,1\nb,1 y,1\n", (4, 3, False)),
        (rows("{} {} x,{i}"), (4, 4, False)),
        (rows("{}:{}:{i}"), (4, 4, False)),
        (rows("{}#{}#9#LINE(1 2,3 {i})"), (4, 4, False)),
        ("# Originally directed, then symmetrized\n" + rows("{} {}"), (4, 4, False)),
        ("from,to,directed\n" + rows("{},{},oui"), (4, 4, True)),
        (rows("2020-01-0{i},9:0{i},{},{}"), (4, 4, False)),
        ("day,time,who,whom\n" + rows("Mon,9:0{i},{},{}"), (4, 4, False)),
        (stacked(permutations("abcd", 2)), (4, 4, False)),
        ("from,to,tie\n" + stacked(combinations("abcd", 2)), (4, 4, False)),
        ("id,name\na,Al\nb,Bo\nc,Cy\nd,Di\nsource,target\n" + rows("{},{}"), (4, 4, False)),
        ("3 3\n0 51 22\n1 74 90\n2 13 66\n0 1 72\n1 2 65\n2 0 33\n", (3, 3, False)),
        ("Vertices\n1 a\n2 b\n3 c\nEdges\n1 2\n2 3\n", (3, 2, False)),
        ("# nodes\n1 a\n2 b\n3 c\n# edges\n1 2\n2 3\n", (3, 2, False)),
        ("Person,Friend\n" + rows("{},{}"), (4, 4, False)),
    ],
)
def test_own_cases(text, right, tmp_path):
    (path := tmp_path / "graph.txt").write_text(text)
    check(path, right, tmp_path)
