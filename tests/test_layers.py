"""Imports run the way that docs/architecture.md says."""

import ast

from support import ROOT

PACKAGE = ROOT / "engine" / "notalog"
LAYERS = [
    {"score", "cores", "engraver", "files", "errors", "lazy", "lifetime", "limits", "resources", "settings"},
    {"solver", "readers"},
    {"compiler"},
    {"load", "sources", "knowledge", "sketch", "writers"},
    {"dynamics", "interpret", "form", "perform", "voices", "rhythm", "timing", "notation", "music", "corpus"},
    {"report", "query", "check", "search", "compare", "mend"},
    {"cli", "__init__", "__main__"},
]


def imports():
    """(file, its package, an imported module)."""
    for path in PACKAGE.rglob("*.py"):
        package = path.relative_to(PACKAGE).parts[0].removesuffix(".py")
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom):
                yield path, package, node.module
            elif isinstance(node, ast.Import):
                yield from ((path, package, alias.name) for alias in node.names)


def test_no_import_runs_upwards():
    height = {package: number for number, layer in enumerate(LAYERS) for package in layer}
    ours = (
        (path, package, module.split(".")[1]) for path, package, module in imports() if module.startswith("notalog.")
    )
    assert [(path.name, target) for path, package, target in ours if height[target] > height[package]] == []


def test_each_engine_has_one_home():
    homes = {"clingo": "solver", "pyswip": "query", "verovio": "engraver", "music21": None, "partitura": None}
    libraries = ((path, package, module.partition(".")[0]) for path, package, module in imports())
    assert [(path.name, name) for path, package, name in libraries if homes.get(name, package) != package] == []
