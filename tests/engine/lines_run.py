"""Print the lines that interpreted kernels run for each counted scan, at two sizes of a graph."""

import sys

import lcut
from lcut._engine.sweep import schedule

from claims import hard


def lines_per_scan(function, G):
    lines = 0

    def count(frame, event, _):
        nonlocal lines
        lines += event == "line"
        return count if "_engine" in frame.f_code.co_filename else None

    sys.settrace(count)
    stats = function(G, seed=1).stats
    sys.settrace(None)
    assert stats["adjacency_searches"] > G.n / 4  # It kept its paths.
    return lines / sum(stats[key] for key in stats if key.endswith("scans"))


if __name__ == "__main__":
    schedule.SMALL_WORK = schedule._THIN = 0
    function, family = {
        "edge": (lcut.minimum_edge_cut, lambda n: hard.funnel(n, reach=10)),
        "vertex": (lcut.minimum_vertex_cut, lambda n: hard.wheel(n, reach=2, hubs=2)),
    }[sys.argv[1]]
    print(*(lines_per_scan(function, family(n)) for n in (100, 500)))
