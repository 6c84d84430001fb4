"""Algorithm 1 compiled, on a stored graph or on its implicit split graph.

It makes the same choices as `paper.local_cuts.algorithm1`, arc for arc. In the split graph, node 2v
is v_in, node 2v + 1 is v_out, and the arc between them is numbered ``len(lists.head) + v``.
"""

from typing import NamedTuple

import numpy as np

from .._core.csr import Lists
from .._core.jit import step, unsigned
from .._core.runner import stopped
from .questions import Question
from .reversals import (
    ARC,
    HEAD,
    NEXT,
    REVERSED,
    TAIL,
    Reversals,
    Tree,
    add_entry,
    new_reversals,
    new_tree,
    restore,
    reverse_path,
)

EDGE, VOLUME, SYMMETRIC = range(3)  # The graph itself, or its split graph by either volume.
QUERIES, SCANS, EPOCH, LEAVING = range(4)  # Slots of RunSpace.counts.


class View(NamedTuple):
    """A graph as one direction of search sees it.

    ``probed[v] - counts[EPOCH]``, where positive, is how many places of v's list have been
    asked for. Empty `probed` arrays turn the counting of queries off.
    """

    lists: Lists
    probed: np.ndarray
    opposite: Lists  # Read in SYMMETRIC mode alone.
    opposite_probed: np.ndarray
    mode: int


class RunSpace(NamedTuple):
    """Scratch space that any number of runs can use in turn without clearing it."""

    tree: Tree
    reversals: Reversals
    stack: np.ndarray
    ends: np.ndarray  # For each processed arc, the entry of its tail in the input graph.
    leaving: np.ndarray  # After a successful run, counts[LEAVING] rows (tail, head).
    counts: np.ndarray


def new_run_space(n: int, arcs: int) -> RunSpace:
    """Room for every mode. The system supplies memory only for the pages that a run touches."""
    return RunSpace(
        new_tree(2 * n),
        new_reversals(2 * n, arcs + n),
        np.empty(2 * n + 1, np.int32),
        np.empty(2 * arcs + n, np.int32),
        np.empty((arcs + n, 2), np.int32),
        np.zeros(4, np.int64),
    )


def mode_of(question: Question) -> int:
    return EDGE if question.kind == "edge" else SYMMETRIC if question.symmetric else VOLUME


def limits(question: Question, work: RunSpace) -> tuple[int, int, int]:
    """The question's k, delta and budget as small numbers: no search can scan more than all."""
    if question.k > 0 and question.budget < 1:
        raise ValueError(f"a search needs an arc to sample; got a budget of {question.budget}")
    most = len(work.ends)
    return min(question.k, most), min(question.delta, most), min(question.budget, most + 1)


def uncounted_view(lists: Lists, opposite: Lists, mode: int) -> View:
    nothing = np.empty(0, np.int64)
    return View(lists, nothing, opposite, nothing, mode)


@step
def count_probes(probed: np.ndarray, counts: np.ndarray, v: int, places: int) -> None:
    """Record that the first `places` places of v's list were asked for."""
    if len(probed):
        known = max(probed[v] - counts[EPOCH], 0)
        if places > known:
            counts[QUERIES] += places - known
            probed[v] = counts[EPOCH] + places


@step
def _search(view: View, work: RunSpace, root: int, limit: int) -> tuple[int, int]:
    """The stack search. Returns the numbers of arcs processed and of nodes discovered."""
    (start, stop, head), tree, ends = view.lists, work.tree, work.ends
    state, first, log, _ = work.reversals
    split = int(view.mode != EDGE)
    base = tree.clock[0]
    add_entry(tree, base, 0, root, 0, 0)
    work.stack[0] = 0
    scans, size, top = 0, 1, 1
    while top and scans < limit:
        top -= 1
        entry, pushed = work.stack[top], size
        x = tree.node[unsigned(entry)] & 0x7FFFFFFF
        v = x >> split
        if split and x & 1 == 0:
            if state[len(head) + v] != REVERSED:
                ends[scans] = entry
                scans += 1
                if tree.seen[x + 1] < base:
                    add_entry(tree, base, size, x + 1, entry, len(head) + v)
                    size += 1
        else:
            a, last = start[v], stop[v]
            while a < last and scans < limit:
                if state[unsigned(a)] != REVERSED:
                    ends[unsigned(scans)] = entry
                    scans += 1
                    y = head[unsigned(a)] << split
                    if tree.seen[unsigned(y)] < base and y != root - split:  # s_in is s_out.
                        add_entry(tree, base, size, y, entry, a)
                        size += 1
                a += 1
            count_probes(view.probed, work.counts, v, a - start[v] + (scans < limit))
            if view.mode == SYMMETRIC and scans < limit:
                loops = min(view.opposite.stop[v] - view.opposite.start[v], limit - scans)
                for _ in range(loops):
                    ends[scans] = entry
                    scans += 1
                count_probes(view.opposite_probed, work.counts, v, loops + (scans < limit))
        row = first[x]
        while row and scans < limit:
            if state[log[row, ARC]] == REVERSED:
                y = log[row, TAIL]
                if tree.seen[y] < base:
                    add_entry(tree, base, size, y, entry, log[row, ARC])
                    size += 1
                ends[scans] = tree.seen[y] - base
                scans += 1
            row = log[row, NEXT]
        for new in range(pushed, size):
            work.stack[top] = new
            top += 1
    return scans, size


@step
def _report(view: View, work: RunSpace, size: int) -> int:
    """Put a finished search into the input graph's terms. Returns the number of vertices."""
    tree, (state, _, log, logged) = work.tree, work.reversals
    split = int(view.mode != EDGE)
    leaving = 0
    for row in range(1, logged[0] + 1):  # The search is closed, so what left it is reversed.
        tail, head = log[row, TAIL], log[row, HEAD]
        if state[log[row, ARC]] == REVERSED and tree.seen[head] < tree.clock[0] <= tree.seen[tail]:
            work.leaving[leaving, 0], work.leaving[leaving, 1] = tail >> split, head >> split
            leaving += 1
    work.counts[LEAVING] = leaving
    vertices = 0
    for entry in range(size):
        if not split or tree.node[entry] & 1:
            tree.node[vertices] = tree.node[entry] >> split
            vertices += 1
    return vertices


@step
def detect_component(
    view: View,
    work: RunSpace,
    s: int,
    k: int,
    delta: int,
    budget: int,
    rng: np.random.Generator,
    control: np.ndarray,
) -> int:
    """One run of procedure DetectComponent. Returns the component's size, or 0 for none.

    The component is the start of ``work.tree.node``. `delta` counts arcs of the graph that is
    searched.
    """
    root = s if view.mode == EDGE else 2 * s + 1
    found = 0
    for i in range(k + 1):
        limit = budget if i < k else delta + 1
        scans, size = _search(view, work, root, limit)
        work.counts[SCANS] += scans
        if scans < limit:
            found = _report(view, work, size)
        elif i < k:
            tree, end = work.tree, work.ends[int(rng.random() * scans)]
            reverse_path(work.reversals, tree, end)
        work.tree.clock[0] += size
        if found or stopped(control):
            break
    restore(work.reversals)
    return found
