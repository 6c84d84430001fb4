"""Paths from a source to distinct targets, disjoint but for the source, in a simple graph.

They are kept as a matching, as in `_machinery/pairs.py`. The mark TARGET means that a path may
end at the vertex. A target has it until a path does. The first vertex of a path that was kept from
an earlier source has it too, since the rest of that path leads on to a target.
"""

from typing import NamedTuple

import numpy as np

from ..._core.csr import Lists, fetch_ahead
from ..._core.jit import routine, step, unsigned
from ..._core.runner import stopped
from . import frontier
from .frontier import REMOVED, SCANS, SEARCHES, SEEN, SIZE, TARGET, Frontier

_USED, _CHANGED = 1, 2  # Bits of VertexWorkspace.flags: a target that ends a path; in `changed`.
_WHOLE, _GOLDEN = 2**16, 40503  # Their ratio is the golden ratio φ.


class VertexWorkspace(NamedTuple):
    """The paths, and a search among them. Each source's paths are either kept or undone."""

    front: Frontier  # Its entries are in-nodes.
    keeps_paths: bool
    before: np.ndarray  # The vertex before v on its path, or v itself: where v_in leads.
    after: np.ndarray  # The vertex after v on a kept path, or v itself. Empty if none is kept.
    # For undoing paths.
    flags: np.ndarray
    changed: np.ndarray  # The vertices whose `before` has to be put back.


def new_workspace(n: int, keeps_paths: bool = False) -> VertexWorkspace:
    before, after = np.arange(n, dtype=np.int32), np.arange(n if keeps_paths else 0, dtype=np.int32)
    front, flags, changed = frontier.new_frontier(n), np.zeros(n, np.uint8), np.empty_like(before)
    return VertexWorkspace(front, keeps_paths, before, after, flags, changed)


@step
def spread(i: int, length: int) -> int:
    """Where the i-th branch starts to read a list, before it wraps round: (i/φ mod 1) of the way.

    Branches that all read from the front would each pass the targets of all before them.
    """
    return (i * _GOLDEN % _WHOLE) * length >> 16


@step
def _grow(lists: Lists, work: VertexWorkspace, s: int, wanted: int, flowing: bool) -> int:
    """One branching search for up to `wanted` augmenting paths."""
    start, stop, head = lists
    front = work.front
    mark, node, _, branch, is_open, ends, _, counts = front
    frontier.begin(front, s)
    entry, size, found, scans = -1, 1, 0, 0
    while entry + 1 < size and found < wanted:
        entry += 1
        fetch_ahead(lists, node, entry, size)
        b = branch[entry]
        if not is_open[b]:
            continue
        u = work.before[node[entry]] if flowing else node[entry]
        if u == s and entry:
            continue
        first, last = start[u], stop[u]
        skipped = spread(entry, last - first) if work.keeps_paths else 0
        a = first + skipped
        scans -= skipped
        while True:
            while a < last and mark[unsigned(head[unsigned(a)])] & (SEEN | REMOVED):
                a += 1  # Most arcs end here. A loop of their own compiles to faster code.
            if a == last:
                if not skipped:
                    break
                scans, a, last, skipped = scans + last - first, first, first + skipped, 0
                continue
            w = unsigned(head[unsigned(a)])
            a += 1
            frontier.discover(front, size, w, entry, b)
            size += 1
            mark[w] |= SEEN
            if mark[w] & TARGET:
                ends[found] = size - 1
                found += 1
                if entry or found == wanted:
                    is_open[b] = 0
                    break
        scans += a - first
        if entry == 0:
            frontier.open_branches(front, lists, size)
            for i in range(found):
                is_open[ends[i]] = 0
        elif flowing and is_open[b] and not mark[u] & SEEN:  # Back against the flow through u.
            frontier.discover(front, size, u, entry, b)
            mark[u] |= SEEN
            if mark[u] & TARGET:
                ends[found], is_open[b] = size, 0
                found += 1
            size += 1
    counts[SIZE] = size
    counts[SCANS] += scans
    return found


@step
def _augment(work: VertexWorkspace, entry: int, changed: int) -> int:
    """Add the path that ends at an entry. Returns the new length of `work.changed`."""
    front = work.front
    target = front.node[entry]
    while entry:
        w, entry = front.node[entry], front.parent[entry]
        work.before[w] = work.before[front.node[entry]]
        if work.keeps_paths:
            work.after[work.before[w]] = w
        elif not work.flags[w]:
            work.flags[w], work.changed[changed] = _CHANGED, w
            changed += 1
    if not work.keeps_paths:
        work.flags[target] |= _USED
    front.mark[target] = 0
    return changed


@step
def _block(lists: Lists, work: VertexWorkspace, wanted: int) -> int:
    """Add up to `wanted` paths that go down the levels of the last search."""
    (start, stop, head), base = lists, frontier.set_levels(work.front)
    mark, node, parent, resume, _, _, depth, counts = work.front
    top, found, resume[0] = 0, 0, start[node[0]]
    while top >= 0 and found < wanted:
        u, a, w = work.before[node[top]], resume[top], 0
        while a <= stop[u]:
            w = head[a] if a < stop[u] else u
            if mark[w] == TARGET or depth[w] == base + top + 1:
                break
            a += 1
        counts[SCANS] += a + 1 - resume[top]
        if a > stop[u]:
            top -= 1
            continue
        resume[top], top, depth[w] = a + 1, top + 1, 0
        node[top], parent[top], resume[top] = w, top - 1, start[work.before[w]]
        if mark[w] == TARGET:
            _augment(work, top, 0)
            top, found = 0, found + 1
        elif work.before[w] == node[0]:
            top -= 1
    return found


@routine
def fan(lists: Lists, work: VertexWorkspace, s: int, k: int, control: np.ndarray) -> int:
    """The number of paths from s to distinct targets, capped at k. They avoid REMOVED vertices.

    If it is below k, the entries of the last search become the left side of such a cut. In a
    workspace that keeps paths, s must be on none, and these are left for the next source.
    """
    front, keep, paths, changed = work.front, work.keeps_paths, 0, 0
    front.counts[SEARCHES] += 1
    while True:
        found = _grow(lists, work, s, k - paths, keep or paths > 0)
        frontier.forget(front)
        if keep and paths and 0 < 2 * found < k - paths:
            paths += _block(lists, work, k - paths)
            if paths == k or stopped(control):
                break
            continue
        paths += found
        done = paths == k or not found or stopped(control)
        if keep or not done:
            for i in range(found):
                # A path of one or two arcs is not worth keeping.
                if not done or front.parent[front.parent[front.ends[i]]]:
                    changed = _augment(work, front.ends[i], changed)
        if done:
            break
    if paths < k:
        size = 1
        for entry in range(1, front.counts[SIZE]):
            front.node[size] = work.before[front.node[entry]]
            size += front.node[size] != s
        front.counts[SIZE] = size
    if keep and work.after[s] != s:
        work.after[s] = s
        front.counts[SCANS] += lists.stop[s] - lists.start[s]
        for a in range(lists.start[s], lists.stop[s]):
            if work.before[lists.head[a]] == s:
                _start_path(work, lists.head[a])
    for i in range(changed):
        v = work.changed[i]
        if work.flags[v] & _USED:
            front.mark[v] = TARGET
        work.before[v], work.flags[v] = v, 0
    return paths


@step
def _start_path(work: VertexWorkspace, v: int) -> None:
    work.front.mark[v], work.before[v] = TARGET, v


@step
def make_target(work: VertexWorkspace, v: int) -> None:
    """A kept path through v now ends there, and the rest of it is free for another source."""
    _start_path(work, work.after[v])
    work.after[v] = v


@step
def clear(work: VertexWorkspace, v: int) -> None:
    """Make v a vertex that is no target and on no kept path. What follows it on one is kept."""
    if work.after[v] != v:
        _start_path(work, work.after[v])
    while True:
        u = work.before[v]
        work.before[v], work.after[v], work.front.mark[v] = v, v, 0
        if u == v:
            break
        v = u
