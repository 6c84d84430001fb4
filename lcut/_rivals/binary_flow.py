"""For Theorem 1.8: one step of Goldberg and Rao's flow, on a network that is read as it fills."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import Any

from .._machinery.residual import Arc, Residual
from .link_cut import LinkCutForest

# Room, in steps, at which an arc is used within a layer, and at which its length is 0. A step
# moves at most USABLE over an arc, so one that is wide afterwards was usable before.
USABLE, WIDE = 2, 4


class LocalNetwork:
    """The part of a split graph that has been read. Arc a ^ 1 is the reverse of arc a.

    A node v_out is a sink while it has unread edges, and reading one absorbs a unit of flow.
    """

    def __init__(self, graph: Residual, through_vertex: int, through_edge: int) -> None:
        self.graph = graph
        self.names: list[Any] = []
        self.head: list[int] = []
        self.room: list[int] = []
        self.arcs: dict[int, list[int]] = defaultdict(list)
        self._capacity = {"in": through_vertex, "out": through_edge}
        self._numbers: dict[Any, int] = {}
        self._unread: dict[int, Iterator[Arc]] = {}
        self._next: dict[int, Arc | None] = {}

    def number(self, name: Any) -> int:
        if name not in self._numbers:
            self._numbers[name] = len(self.names)
            self.names.append(name)
        return self._numbers[name]

    def is_sink(self, v: int) -> bool:
        if v not in self._unread:
            self._unread[v] = self.graph.arcs(self.names[v])
            self._next[v] = next(self._unread[v], None)
            if self.names[v][1] == "in":
                self.absorb(v, 1)  # Its one arc is no edge, and takes no flow to read.
        return self._next[v] is not None

    def absorb(self, v: int, most: int) -> int:
        """Read up to `most` arcs of v. Returns how many there were."""
        read = 0
        while read < most and (arc := self._next[v]):
            w = self.number(arc.head)
            self.arcs[v].append(len(self.head))
            self.arcs[w].append(len(self.head) + 1)
            self.head += w, v
            self.room += self._capacity[arc.tail[1]], 0
            self._next[v] = next(self._unread[v], None)
            read += 1
        return read

    def scan(self, v: int) -> list[int]:
        self.graph.scans += len(self.arcs[v])
        return self.arcs[v]

    def push(self, a: int, amount: int) -> None:
        self.room[a] -= amount
        self.room[a ^ 1] += amount


def blocking_flow(
    network: LocalNetwork, s: Any, distance: dict[int, int], nearest: int, step: int
) -> int:
    """Send `step` units, or so many that the nearest sink is further away. Returns the number.

    Within a layer the usable arcs cannot fill. Each node hangs from the one that it is trying
    in a dynamic tree, so a path crosses a layer in one jump, to the root. A cycle is contracted
    by handing its untried arcs to the root.
    """
    from scipy.cluster.hierarchy import DisjointSet  # A third of a second, so not at the top.

    head, room, source = network.head, network.room, network.number(s)
    forest, cycles, dead = LinkCutForest(), DisjointSet(), set()
    untried: dict[int, list[int]] = {}
    link: dict[int, int] = {}
    children: dict[int, list[int]] = defaultdict(list)
    level: Counter[int] = Counter()  # Flow on arcs within a layer, which is applied at the end.
    excess: Counter[int] = Counter()
    top: dict[int, int] = {}  # For each contracted set, the node that holds its arcs.
    trail: list[int] = []  # The arcs by which the path has changed layer.
    sent = 0

    def holder(v: int) -> int:
        return top[cycles[v]] if v in cycles else v

    while sent < step and source not in dead:
        v = forest.root(head[trail[-1]] if trail else source)
        if network.is_sink(v):
            amount = network.absorb(v, min([step - sent, *(room[a] for a in trail)]))
            forest.add(source, amount)
            for a in trail:
                forest.add(head[a], amount)
                network.push(a, amount)
                excess.update({head[a]: amount, head[a ^ 1]: -amount})
            excess[source] += amount
            excess[v] -= amount
            sent, trail = sent + amount, []
            continue
        if v not in untried:
            untried[v] = network.arcs[v][::-1]
        if not untried[v]:
            dead.add(v)
            for child in children.pop(v, ()):
                level[link[child]] += forest.cut(child)
            if trail and head[trail[-1]] == v:
                trail.pop()
            continue
        network.graph.scans += 1
        a = untried[v].pop()
        w = head[a]
        rise = distance.get(w, nearest) - distance.get(v, nearest)
        if w in dead or room[a] < (1 if rise else USABLE * step) or rise < 0:
            continue
        if rise:
            untried[v].append(a)
            trail.append(a)
        elif forest.root(w) != v:
            link[v] = a
            forest.link(v, w)
            children[w].append(v)
        else:
            while (u := holder(w)) != v:
                w = head[link[u]]
                shorter, untried[v] = sorted((untried[u], untried[v]), key=len)
                untried[v] += shorter
                untried[u] = []
                cycles.add(u)
                cycles.add(v)
                cycles.merge(u, v)
                top[cycles[v]] = v
    for hanging in children.values():
        for child in hanging:
            level[link[child]] += forest.cut(child)
    for a, amount in level.items():
        if holder(head[a]) != holder(head[a ^ 1]):
            network.push(a, amount)
            excess.update({head[a]: amount, head[a ^ 1]: -amount})
    for nodes in cycles.subsets():
        _balance(network, nodes, excess, USABLE * step)
    return sent


def _balance(network: LocalNetwork, nodes: set[int], excess: Counter[int], usable: int) -> None:
    """Carry flow across a contracted set: in to one node along a tree, and out along another."""
    moves = []
    for inward, sign in (1, 1), (0, -1):  # Excesses go in, and deficits are met.
        order, arc = [min(nodes)], {min(nodes): -1}
        for v in order:
            for a in network.scan(v):
                w = network.head[a]
                if w in nodes and w not in arc and network.room[a ^ inward] >= usable:
                    order.append(w)
                    arc[w] = a
        load = {v: max(sign * excess[v], 0) for v in nodes}
        for v in order[:0:-1]:
            load[network.head[arc[v] ^ 1]] += load[v]
            moves.append((arc[v] ^ inward, load[v]))
    for a, amount in moves:
        network.push(a, amount)
