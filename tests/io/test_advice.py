"""Whenever a message names an option or an edit, following it gives the right graph."""

import re
import warnings
from ast import literal_eval
from itertools import combinations, permutations

import pytest

import lcut

from support import SHARED, shared_cases

# What a reader might give for an option that a message names without its value.
VALUES = {
    "directed": [True, False],
    "format": ["edgelist", "adjlist", "matrix", "stacked"],
    "separator": list(" ,;|#:"),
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
    """The options that a message offers. Columns must be those that it names."""
    for name, value in re.findall(r"\b([a-z]+)=(True|False|\d+|'[^']+'|\[.*?\])?", message):
        if value:
            yield {name: literal_eval(value)}
        elif name == "columns":
            named = re.findall(r"(?:the ends|suggest) \(?(\d+)(?: and|,) (\d+)", message)
            yield from ({name: tuple(map(int, pair))} for pair in named or [(0, 1)])
        else:
            yield from ({name: each} for each in VALUES.get(name, ()))


def check(path, right, scratch, may_refuse=False):
    """Some choice that the message offers gives the graph, and leaves nothing more to settle."""
    got, message = attempt(path)
    if "merged" in message:  # This offers other graphs, and says nothing against the one read.
        message = ""
    if cut := re.search(r"delete the lines above line (\d+)", message):
        (edited := scratch / "edited").write_text(
            "".join(path.read_text().splitlines(True)[int(cut[1]) - 1 :])
        )
        outcomes = [attempt(edited)]
    elif gap := re.search(r"(\S+) was read as a vertex.*delete such rows, or quote it", message):
        text, bare = path.read_text(), rf"\b{gap[1]}\b"
        outcomes = []
        for edit in re.sub(rf".*{bare}.*\n", "", text), re.sub(bare, r'"\g<0>"', text):
            (edited := scratch / "edited").write_text(edit)
            outcomes.append(attempt(edited))
    elif offered := list(choices(message)):
        outcomes = [attempt(path, **options) for options in offered]
    else:
        assert got[: len(right)] == right if got else may_refuse, message
        return
    assert any(got and got[: len(right)] == right and not said for got, said in outcomes), message


@pytest.mark.parametrize("folder", ["files", "more-files"])
def test_shared_cases(folder, tmp_path):
    if SHARED is None:
        pytest.skip("set LCUT_SHARED to the folder that holds cases/")
    for name, case in (param.values for param in shared_cases(f"{folder}/answers")):
        path = SHARED / "cases" / folder / name
        right = tuple(case[key] for key in ("n", "m", "directed") if key in case)
        check(path, right, tmp_path, may_refuse=case["must"] != "read")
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
        ("1 Al\n2 Bo\n3 Cy\n\n1 2\n2 3\n", (3, 2, False)),
        ("4\na\nb\nc\nd\n4\n" + rows("{} {}"), (4, 4, False)),
        ("source,target,acted,directed\nAl,J,0,1\nBo,J,1,0\nBo,K,1,0\n", (4, 3, False)),
        (stacked(permutations("abcd", 2), ".000e+00"), (4, 4, False)),
        ("from,to,x\n" + stacked(permutations("abcd", 2)).replace("0", "NA"), (4, 4, False)),
        ("from,to,x\n" + stacked(permutations("abcd", 2)).replace("0", ""), (4, 4, False)),
        (
            "x,from,to\n" + re.sub(r"(.*),(.)\n", r"\2,\1\n", stacked(permutations("abcd", 2))),
            (4, 4, False),
        ),
        (rows("2020010{i} 2020020{i} {} {}"), (4, 4, False)),
        ("from,to,person1,person2\n" + rows("199{i},200{i},{},{}"), (4, 4, False)),
        (rows("Jan {i} 2020,Feb {i} 2020,{},{}") + "Jan 5 2020,Feb 5 2020,d,e\n", (5, 5, False)),
        ("100 110 1 2\n107 117 2 3\n114 124 3 1\n121 131 3 4\n128 138 4 5\n", (5, 5, False)),
        ("1,2-diol water\n1,3-diol water\n2,3-diol oil\n1,2-diol oil\n", (5, 4, False)),
        ("Ann Lee#Star Wars\nBo Ray#Star Wars\nBo Ray#Toy Story\n", (4, 3, False)),
        ("Lee, Ann#Ray, Bo\nRay, Bo#Fox, Cy\nFox, Cy#Lee, Ann\n", (3, 3, False)),
        ("source target\nu1 x,y\nu2 x,y\nu2 z,w\n", (4, 3, False)),
        ("Person,Friend\n" + rows("{},{}"), (4, 4, False)),
    ],
)
def test_own_cases(text, right, tmp_path):
    (path := tmp_path / "graph.txt").write_text(text)
    check(path, right, tmp_path)


@pytest.mark.parametrize("header", [None, True])
@pytest.mark.parametrize(
    "headings",
    [
        "preyNum,preyName,stage,predatorNum",
        "preyNum,preyName,preyGroupNum,predatorNum",
        "Prey ID,Prey,stage,Predator ID",
        "id_prey,name_prey,stage,id_predator",
        "id,name,stage,eater_id",
    ],
)
def test_a_number_and_a_name_of_one_vertex_are_not_silently_its_ends(read, headings, header):
    text = f"{headings}\n1,krill,5,8\n1,Krill,5,9\n3,eel,6,9\n"
    ends = headings.split(",")[:4:3]
    read(text, header=header, warns=re.escape(f"try columns={ends}"))
    assert read(text, columns=ends).edges() == [(1, 8), (1, 9), (3, 9)]


def test_of_several_ids_the_one_with_a_name_is_advised_first(read):
    text = "preyNum,preyName,stageNum,predatorNum,predatorName\n1,krill,5,8,cod\n3,eel,6,9,seal\n"
    read(text, warns=r"'predatorNum'\] or columns=\['preyNum', 'stageNum'\]")


@pytest.mark.parametrize(
    "headings", ["employee_name,employee_manager,dept_name", "team_home,team_away,town_home"]
)
def test_headings_that_merely_begin_alike_draw_no_warning(read, headings):
    assert read(f"{headings}\nAl,Bo,HR\nCy,Bo,HR\nDi,Ed,IT\n", header=True).m == 3
