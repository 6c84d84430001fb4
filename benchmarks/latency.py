"""Waiting times: a local call as the graph grows, and an interrupt."""

import _thread
import signal
import threading
import time
from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

import lcut
from lcut import generators


def seconds(call: Callable[[], object]) -> float:
    start = time.perf_counter()
    call()
    return time.perf_counter() - start


def _local_calls() -> Iterator[tuple[str, float]]:
    for n in (10**4, 10**6):
        G, _, s = generators.planted_edge_component(n, 4, 100, seed=0)
        places = {"in a planted component": [s] * 999, "from a new vertex each time": range(999)}
        for place, starts in places.items():
            calls = (
                partial(lcut.local_edge_cut, G, v, 4, 100, p=0.5, seed=i)
                for i, v in enumerate(starts)
            )
            median = np.median(list(map(seconds, calls)))
            yield f"one detector run (k = 4, Δ = 100) {place}, n = {n:,}", float(median)


def _interrupts() -> Iterator[tuple[str, float]]:
    ring, cascade = generators.ring_lattice(10**6, 16), generators.cascade(10**4, 32)
    calls: list[Callable[[lcut.Graph], object]] = [
        partial(lcut.local_edge_cut, s=0, k=31, delta=10**5, p=1 - 1e-12),
        partial(lcut.vertex_connectivity_tester, k=32, epsilon=1e-3, max_degree=32),
        *(partial(lcut.vertex_connectivity, method=m) for m in ("sweep", "paper", "hrg")),
        *(partial(lcut.edge_connectivity, method=method) for method in ("sweep", "paper")),
        *(partial(lcut.k_edge_subgraphs, k=32, method=m) for m in ("sweep", "paper", "baseline")),
        partial(lcut.k_vertex_subgraphs, k=32),
        *map(partial, (lcut.edge_hierarchy, lcut.vertex_hierarchy, lcut.cut_tree)),
        partial(lcut.k_edge_components, k=32),
    ]
    signal.signal(signal.SIGINT, signal.default_int_handler)  # Ignored in the background.
    delays = []
    for call in calls:
        call(generators.ring_lattice(300, 16))
        G = cascade if call.func is lcut.k_edge_subgraphs else ring
        timer, start = threading.Timer(1.0, _thread.interrupt_main), time.perf_counter()
        try:
            timer.start()
            call(G)
            timer.cancel()
        except KeyboardInterrupt:
            for thread in threading.enumerate():
                if thread.name.startswith("lcut"):
                    thread.join()
            delays.append(time.perf_counter() - start - 1.0)
    what = (
        f"from an interrupt until all threads have stopped, the worst of {len(delays)} long calls"
    )
    yield what, max(delays)


def rows() -> Iterator[tuple[str, float]]:
    yield from _local_calls()
    yield from _interrupts()
