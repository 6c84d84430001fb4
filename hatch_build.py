"""Choose the files of a wheel or an sdist: the project's own, and none that a user has added."""

import os
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

# What `lcut reproduce` copies out, and what the book's pages link to.
BUNDLED = {"README.md", "CITATION.cff", "benchmarks", "data", "docs", "notebooks", "tests"}
# An sdist holds these too. Hatchling adds pyproject.toml, .gitignore and this file.
TOOLING = {".ci", ".jupyter", "Makefile", "conftest.py", "environment.yml", "requirements.lock"}


def tracked(root: Path) -> list[Path]:
    """The files that git tracks. There are none in an sdist, a plain copy, or without git."""
    try:
        listing = subprocess.run(["git", "ls-files", "-z"], cwd=root, capture_output=True).stdout
    except OSError:
        return []
    names = os.fsdecode(listing).split("\0")
    return [Path(name) for name in names] if "pyproject.toml" in names else []


def present(root: Path) -> list[Path]:
    """The files in the project's folders, but for hidden ones and caches."""
    tops = [root / name for name in {"lcut", *BUNDLED, *TOOLING}]
    files = [path.relative_to(root) for top in tops for path in [top, *top.rglob("*")]]
    return [
        file
        for file in files
        if not any(part.startswith(".") or part == "__pycache__" for part in file.parts[1:])
    ]


class OwnFiles(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if version == "editable":  # It reads the checkout itself.
            return
        root, chosen = Path(self.root), build_data["force_include"]
        # Without a .git of its own, a copy may lie in another project's repository.
        files = tracked(root) if (root / ".git").exists() else []
        if not files and not (root / "PKG-INFO").exists():
            self.app.display_warning("git cannot list lcut's files, so any that you added go in")
        for file in files or present(root):
            if not (root / file).is_file():
                continue
            if self.target_name == "sdist" or file.parts[0] == "lcut":
                chosen[str(root / file)] = file.as_posix()
            elif file.parts[0] in BUNDLED:
                chosen[str(root / file)] = f"lcut/_bundle/{file.as_posix()}"
