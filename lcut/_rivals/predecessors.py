"""The earlier testers of Tables 3 and 4, and the successor's: the same scheme, another detector.

They are reconstructions from what the paper says of them. Their constants are derived in
docs/testers.md, and are not their authors'.
"""

from typing import NamedTuple

from .._api.local_cuts import _METHODS, _Method
from .._core import checks
from .._machinery.explorers import Detector


class Search(NamedTuple):
    """A detector, with what one run of it promises. The default is Algorithm 1."""

    detector: Detector | None = None
    success: float = 1 / 2
    counts_vertices: bool = False


def search_for(detector: str | Detector, kind: str, directed: bool) -> Search:
    """The search that `detector` names, if it has a guarantee for this kind of test.

    Goldreich and Ron's finds only extreme sets. That is enough, since every deficient set holds
    a deficient extreme one.
    """
    if callable(detector):
        method = _Method(detector)
    else:
        method = _METHODS[checks.choice("detector", detector, _METHODS)]
    if not method.takes_digraphs and (directed or kind == "vertex"):
        cause = "G is directed" if directed else "vertex cuts are sought in a directed split graph"
        raise ValueError(
            f"detector {detector!r} has a guarantee only for edge cuts of undirected graphs, "
            f"and {cause}; 'orenstein-ron' is the earlier tester for that case"
        )
    return Search(method.detector, 1 / 2 if method.random else 1, method.counts_vertices)
