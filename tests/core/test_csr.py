from bisect import bisect_left
from collections import Counter

from hypothesis import given

from lcut._core import csr

from support import small_graphs


@given(small_graphs())
def test_bisection_finds_the_first_of_parallel_arcs(G):
    start, stop, head = G._out
    for v in range(G.n):
        for w in range(G.n):
            assert csr.bisect(G._out, v, w) == bisect_left(head, w, start[v], stop[v])
            assert csr.has_arc(G._out, v, w) == (w in head[start[v] : stop[v]])


@given(small_graphs())
def test_merged_arcs_keep_their_order_and_number(G):
    simple, capacity = csr.without_repeats(G._out)
    for v in range(G.n):
        span = slice(simple.start[v], simple.stop[v])
        expected = Counter(G._out.head[G._out.start[v] : G._out.stop[v]])
        assert list(zip(simple.head[span], capacity[span], strict=True)) == [*expected.items()]
