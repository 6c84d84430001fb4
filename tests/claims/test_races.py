"""The rule of a race, and the graphs that keep it fair."""

import pandas as pd
import pytest

import lcut

from claims import pockets, races


def table(ours, our_bound, theirs, their_bound):
    """Each side also meets an easy family, which must not count."""
    rows = [
        (who, family, 1, work, bound)
        for who, hard, bound in [("us", ours, our_bound), ("them", theirs, their_bound)]
        for family, works in [("easy", [1, 1]), ("hard", hard)]
        for work in works
    ]
    return pd.DataFrame(rows, columns=["who", "family", "k", "work", "bound"])


@pytest.mark.parametrize(
    ("sides", "verdict"),
    [
        (([10, 11, 12], 19, [20], 99), races.CERTAIN_WIN),
        (([10, 11, 12], 21, [20], 99), races.WIN),
        (([5, 11, 17], 21, [20], 99), races.LEVEL),
        (([20], 99, [10, 11, 12], 21), races.LOSS),
        (([20], 99, [10, 11, 12], 19), races.CERTAIN_LOSS),
    ],
)
def test_each_verdict(sides, verdict):
    assert races.judge(table(*sides), "who", "us", ["k"], "work").verdict["them", 1] == verdict


def test_the_factor_lies_between_the_two_bounds():
    judged = races.judge(table([10], 20, [40], 80), "who", "us", ["k"], "work").iloc[0]
    assert (judged.least, judged.factor, judged.most) == (2, 4, 8)


def test_a_changed_count_does_not_repeat_the_recorded_run():
    recorded = table([10], 20, [40], 80)
    assert races.repeats(recorded[2:3], recorded)
    assert not races.repeats(recorded[2:3].assign(work=11), recorded)


@pytest.mark.parametrize(("method", "plain"), [("paper", pockets.legs), ("fnsyy", pockets.comb)])
def test_the_warren_sends_repeated_runs_into_new_ground(method, plain):
    def queries(G):
        found = [lcut.local_edge_cut(G, 0, 4, 64, method=method, seed=seed) for seed in range(3)]
        assert not any(found)
        return sum(each.queries for each in found)

    warren = pockets.tailored(method, 4, 64)["warren, 8 regions, memory 2"]
    assert queries(warren) > 1.5 * queries(plain(4, directed=True))


@pytest.mark.parametrize("method", ["paper", "fnsyy", "chechik"])
def test_the_tailored_graphs_have_nothing_to_find(method):
    """Chechik et al. never miss a component."""
    for G in pockets.tailored(method, 2, 24).values():
        assert not lcut.local_edge_cut(G, 0, 2, 200, method="chechik")


def test_the_undirected_bunch_lists_each_edge_at_both_ends():
    G = pockets.bunch(2, 5, directed=False)
    vertices = [0, *((leg, at) for leg in range(3) for at in range(8))]
    arcs = {(v, G.successor(v, i)) for v in vertices for i in range(9)}
    assert all((w, v) in arcs for v, w in arcs if w in vertices)
