"""The paper's algorithms, a module for each section, to be read with the paper open.

================  =======================  =======================================
Section           Module                   Start at
================  =======================  =======================================
2. Local cuts     `local_cuts`             `local_cuts.algorithm1`
3. Connectivity   `vertex_connectivity`    `vertex_connectivity.minimum_cut`
4. Subgraphs      `edge_subgraphs`         `edge_subgraphs.maximal_subgraphs`
5. Testing        `testers`                `testers.tester`
================  =======================  =======================================

This is the code that ``method="paper"`` and the testers run. It makes every choice that a theorem
depends on, and leaves the inner loops to compiled machinery. A remark that starts with "Ours" marks
a saving or an addition that is not in the paper. None weakens a guarantee, though one constant is
assumed: see `testers.BOUNDED_DEGREE_LOSS`.

The functions of `lcut` check their arguments and then call these, which check none. To change an
algorithm, copy its function, import the names that it uses from the same module, and call the copy:

>>> import numpy as np
>>> import lcut
>>> from lcut.paper import edge_subgraphs, local_cuts
>>> G, rng = lcut.generators.cascade(4), np.random.default_rng(0)
>>> edge_subgraphs.maximal_subgraphs(G, 3, local_cuts.ALGORITHM_1, rng)
<Partition of 20 vertices into 4 sets of sizes [5; 5; 5; 5]>

To change a step that other functions call, put your version in its place for a while. Its callers
look it up by name and pass its arguments in order, so they need not be copied:

>>> from unittest import mock
>>> with mock.patch.object(local_cuts, "repetitions", lambda detector, failure: 1):
...     lcut.local_edge_cut(lcut.generators.ring_lattice(500, 2), 0, 1, 4, p=0.999).scans
27
"""

from . import edge_subgraphs, local_cuts, testers, vertex_connectivity

__all__ = ["edge_subgraphs", "local_cuts", "testers", "vertex_connectivity"]
