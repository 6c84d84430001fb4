"""The mutants that mutmut makes of `lcut.paper`, and those that harmless.toml accounts for."""

import ast
import difflib
import inspect
import sys
import tomllib
from functools import cache
from pathlib import Path
from typing import NamedTuple

from lcut import paper

HARMLESS = Path(__file__).with_name("harmless.toml")
RECORDS = tomllib.loads(HARMLESS.read_text(encoding="utf-8"))["harmless"]


@cache
def definitions():
    """The source of each function and constant, by a name such as "testers.levels"."""
    found = {}
    for module in paper.__all__:
        text = inspect.getsource(getattr(paper, module))
        for node in ast.parse(text).body:
            match node:
                case ast.FunctionDef(name) | ast.Assign([ast.Name(name)]) if name != "__all__":
                    found[f"{module}.{name}"] = ast.get_source_segment(text, node)
    return found


class Mutant(NamedTuple):
    name: str
    source: str  # The whole of the changed definition.

    @property
    def key(self):
        """The same for two mutants that differ only in layout."""
        return self.name, ast.dump(ast.parse(self.source))

    def __str__(self):
        lines = difflib.ndiff(definitions()[self.name].splitlines(), self.source.splitlines())
        changed = (f"    {line[0]} {line[1:].strip()}" for line in lines if line[0] in "+-")
        return "\n".join([f"lcut.paper.{self.name}", *changed])

    def install(self):
        """Replace the definition in this process, for those who have imported it too."""
        module, name = self.name.split(".")
        names = vars(getattr(paper, module))
        old = names[name]
        exec(self.source, names)
        new = names[name]
        if inspect.isfunction(old):
            for part in "__code__", "__defaults__", "__kwdefaults__":
                setattr(old, part, getattr(new, part))
            names[name] = old
        else:
            for importer in list(sys.modules.values()):
                if getattr(importer, "__dict__", {}).get(name) is old:
                    setattr(importer, name, new)


def generate(name):
    """mutmut's distinct mutants of one definition."""
    from mutmut.mutation.file_mutation import create_mutations, deep_replace  # An extra.

    module, mutations, *_ = create_mutations(name, definitions()[name])
    trees = (deep_replace(module, each.original_node, each.mutated_node) for each in mutations)
    mutants = (Mutant(name, tree.code) for tree in trees)
    return list({mutant.key: mutant for mutant in mutants}.values())


def recorded(record):
    """The mutants that one entry of harmless.toml describes."""
    name = record["in"]
    source = definitions().get(name, "")
    for old, new in record["edits"]:
        if source.count(old) != 1:
            raise ValueError(f"{HARMLESS.name}: lcut.paper.{name} must hold {old!r} exactly once")
        yield Mutant(name, source.replace(old, new))
