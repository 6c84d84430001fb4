"""The two sizes of an experiment, and the tables that are kept from the full one."""

import json
import os
import platform
import re
import warnings
from contextlib import suppress
from datetime import UTC, datetime
from importlib import metadata
from pathlib import Path
from typing import Any, TypeVar

import pandas as pd

from .. import __version__

T = TypeVar("T")
_FORMAT, _VERSION = "lcut table", 1
_ARCHIVE = "archive"  # The tables of notebooks that are no longer shipped.
_PACKAGES = ["numpy", "scipy", "numba", "pandas", "networkx", "igraph"]


def is_full() -> bool:
    """Whether the environment variable LCUT_FULL asks for the full size."""
    value = os.environ.get("LCUT_FULL", "")
    if value not in ("", "0", "1"):
        raise ValueError(f"LCUT_FULL must be 1, 0 or unset; got {value!r}")
    return value == "1"


def size(small: T, full: T) -> T:
    """`full` if LCUT_FULL=1, and otherwise `small`."""
    return full if is_full() else small


def record(
    name: str, table: pd.DataFrame, *, folder: str | os.PathLike[str] = "../data"
) -> pd.DataFrame:
    """Return the recorded table of this name, after replacing it by `table` if LCUT_FULL=1.

    It is kept as `name`.csv, with floats to six significant digits, beside `name`.json, which
    holds the seeds, the package versions and the kind of machine. A table with failed trials
    is refused at either size. If nothing is recorded yet, the result is empty, with a warning.
    """
    csv, sidecar = _files(name, folder)
    if not isinstance(table, pd.DataFrame):
        raise TypeError(f"table must be a pandas DataFrame; got {type(table).__name__}")
    if "error" in table and len(failed := table["error"].dropna()):
        raise ValueError(f"table has {len(failed)} failed trials, the first with {failed.iloc[0]}")
    if is_full():
        if table.empty:
            raise ValueError("table is empty, so it does not replace the recorded one")
        if any(level is not None for level in table.index.names):
            table = table.reset_index()
        texts = {
            csv: table.to_csv(index=False, float_format="%.6g", lineterminator="\n"),
            sidecar: json.dumps(_provenance(table)) + "\n",
        }
        csv.parent.mkdir(parents=True, exist_ok=True)
        for path, text in texts.items():  # An interruption leaves the old file or the new one.
            draft = path.with_name(f"{path.name}.part")
            draft.write_text(text, encoding="utf-8", newline="")
            draft.replace(path)
        return load(name, folder=folder)
    places = [
        place for place in (folder, Path(folder, _ARCHIVE)) if _files(name, place)[0].exists()
    ]
    if not places:
        warnings.warn(f"{name} is not recorded yet; LCUT_FULL=1 records it", stacklevel=2)
        return table.iloc[:0]
    found = [load(name, folder=place) for place in places]
    # A name may have passed to a table with other columns, and the caller's show which it means.
    return next((each for each in found if set(each) == set(table)), found[0])


def load(name: str, *, folder: str | os.PathLike[str] = "../data") -> pd.DataFrame:
    """A recorded table, with its provenance as ``table.attrs["provenance"]``.

    A name that `folder` lacks is looked for in its subfolder "archive".
    """
    csv, sidecar = _files(name, folder)
    if not csv.exists():
        csv, sidecar = _files(name, Path(folder, _ARCHIVE))
    if not (csv.exists() and sidecar.exists()):
        raise FileNotFoundError(f"no table {name} in {folder}; LCUT_FULL=1 records it")
    provenance = json.loads(sidecar.read_text(encoding="utf-8"))
    if (provenance.get("format"), provenance.get("version")) != (_FORMAT, _VERSION):
        raise ValueError(f"{sidecar} is not version {_VERSION} of an lcut table; update lcut")
    types = {column: kind for column, kind in provenance["columns"].items() if kind != "other"}
    table = pd.read_csv(csv, dtype=types, keep_default_na=False, na_values=[""])
    table.attrs["provenance"] = provenance
    return table


def _files(name: str, folder: str | os.PathLike[str]) -> tuple[Path, Path]:
    if not isinstance(name, str) or not re.fullmatch(r"[\w-]+", name):
        raise ValueError(f"name must be letters, digits, _ and -, such as '02_race'; got {name!r}")
    return Path(folder, f"{name}.csv"), Path(folder, f"{name}.json")


def _provenance(table: pd.DataFrame) -> dict[str, Any]:
    versions = {"python": platform.python_version(), "lcut": __version__}
    for package in _PACKAGES:
        with suppress(metadata.PackageNotFoundError):
            versions[package] = metadata.version(package)
    kinds = {"string": "str", "floating": "float64"}  # What a CSV file alone would not tell.
    return {
        "format": _FORMAT,
        "version": _VERSION,
        "date": datetime.now(UTC).date().isoformat(),
        "machine": {"system": platform.system(), "processor": _processor(), "cores": _cores()},
        "versions": versions,
        "rows": len(table),
        "columns": {str(c): kinds.get(pd.api.types.infer_dtype(table[c]), "other") for c in table},
        "seeds": sorted(set(table["seed"].tolist())) if "seed" in table else None,
    }


def _processor() -> str:
    with suppress(OSError):
        if model := re.search(r"model name\s*: (.+)", Path("/proc/cpuinfo").read_text("utf-8")):
            return model[1]
    return platform.processor() or platform.machine()


def _cores() -> int:
    import joblib

    return joblib.cpu_count()
