"""The modules that users' pickles and notebooks name, and where their contents live now."""

import importlib
import sys
import types
from importlib.machinery import ModuleSpec

MOVED = {
    "lcut._between.api": "lcut._api.between",
    "lcut._cohesion.api": "lcut._api.cohesion",
    "lcut._cohesion.results": "lcut._core.families",
    "lcut._cohesion.sets": "lcut._core.sets",
    "lcut._edge_connectivity.api": "lcut._api.edge_connectivity",
    "lcut._edge_connectivity.sweep": "lcut._engine.sweep.edges",
    "lcut._edge_subgraphs.api": "lcut._api.edge_subgraphs",
    "lcut._edge_subgraphs.current": "lcut._machinery.current",
    "lcut._edge_subgraphs.forests": "lcut._machinery.forests",
    "lcut._edge_subgraphs.holm": "lcut._machinery.holm",
    "lcut._edge_subgraphs.tours": "lcut._machinery.tours",
    "lcut._local_cuts.algorithm1": "lcut.paper.local_cuts",
    "lcut._local_cuts.api": "lcut._api.local_cuts",
    "lcut._local_cuts.goldreich_ron": "lcut._rivals.goldreich_ron",
    "lcut._local_cuts.residual": "lcut._machinery.residual",
    "lcut._testers.api": "lcut._api.testers",
    "lcut._vertex_connectivity.api": "lcut._api.vertex_connectivity",
    "lcut._vertex_connectivity.certificate": "lcut._machinery.certificate",
    "lcut._vertex_connectivity.sweep": "lcut._engine.sweep.vertices",
}
_PACKAGES = {name.rpartition(".")[0] for name in MOVED}


class _Finder:
    """Imports a former module as a copy of the present one's names."""

    def find_spec(self, name: str, *_: object) -> ModuleSpec | None:
        if name not in MOVED and name not in _PACKAGES:
            return None
        return ModuleSpec(name, self, is_package=name in _PACKAGES)  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: types.ModuleType) -> None:
        if module.__name__ in MOVED:
            present = vars(importlib.import_module(MOVED[module.__name__]))
            vars(module).update(present | vars(module))


sys.meta_path.append(_Finder())
