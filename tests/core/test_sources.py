import os
import subprocess
import sys
from pathlib import Path

import lcut

from support import ROOT

FILES = {
    "__init__.py": "",
    "constants/__init__.py": "ANSWER = 1\n",
    "inner.py": "from lcut._core.jit import step\nfrom .constants import (\n    ANSWER,\n)\n"
    "@step\ndef inner():\n    return ANSWER\n",
    "outer.py": "from lcut._core.jit import kernel\nfrom . import inner\n"
    "@kernel\ndef outer():\n    return inner.inner()\n",
}


def test_a_change_in_a_called_file_recompiles_the_caller(tmp_path):
    def answer_and_cache_hits():
        code = "from release.outer import outer as f; print(f(), len(f.entry[0].stats.cache_hits))"
        settings = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path / "cache")}
        command = [sys.executable, "-B", "-c", code]
        return subprocess.check_output(command, cwd=tmp_path, env=settings, text=True).split()

    (tmp_path / "release" / "constants").mkdir(parents=True)
    for name, text in FILES.items():
        (tmp_path / "release" / name).write_text(text, encoding="utf-8")
    assert answer_and_cache_hits() == ["1", "0"]
    assert answer_and_cache_hits() == ["1", "1"]
    (tmp_path / "release/constants/__init__.py").write_text("ANSWER = 2\n", encoding="utf-8")
    assert answer_and_cache_hits() == ["2", "0"]


def test_kernel_files_import_the_library_only_in_the_way_that_the_digest_follows():
    files = list(Path(lcut.__file__).parent.rglob("*.py"))
    assert ROOT / "lcut" / "_core" / "jit" / "__init__.py" in files
    texts = [file.read_text(encoding="utf-8") for file in files]
    lines = [line for text in texts if "jit import" in text for line in text.splitlines()]
    assert [line for line in lines if line.startswith(("import lcut", "from lcut"))] == []
