"""Writes the manual's two reference pages from the vocabulary and the module headers: `python -m manual.reference`."""

from itertools import groupby, takewhile

from notalog.compiler.vocabulary import vocabulary
from notalog.solver.catalogue import load_catalogue
from support import ROOT

MARKER = "<!-- The rest is generated: run `python -m manual.reference` in tests/. -->"


def cell(text):
    return text.replace("|", "\\|").replace("<", "&lt;")


def vocabulary_tables():
    groups = sorted(
        {each.group for each in vocabulary().values()},
        key=lambda name: (name != "score", name == "music.narrow", not name.startswith("music."), name),
    )
    for group in groups:
        lines = (ROOT / "facts" / "vocabulary" / f"{group}.toml").read_text(encoding="utf-8").splitlines()
        preface = "\n".join(line[2:] for line in takewhile(bool, lines))
        yield f"\n## {group}\n\n{preface}\n\n| Predicate | Meaning |\n| --- | --- |"
        yield from (f"| `{each}` | {cell(each.summary)} |" for each in vocabulary().values() if each.group == group)


def module_tables():
    modules = sorted(load_catalogue(), key=lambda module: (module.subject, module.kind, module.name.casefold()))
    usable = (module for module in modules if module.kind != "library")
    for (subject, kind), group in groupby(usable, key=lambda module: (module.subject, module.kind)):
        yield f"\n## {subject if subject == kind else f'{subject}: {kind}'}\n\n| Name | Summary |\n| --- | --- |"
        for module in group:
            alias = f" or `{module.alias}`" if module.alias != module.name else ""
            yield f"| `{module.name}`{alias} | {cell(module.summary)} |"


def pages():
    """Each page with the text that it should have. What stands above the marker is kept."""
    for name, tables in (("vocabulary.md", vocabulary_tables), ("modules.md", module_tables)):
        path = ROOT / "docs" / name
        yield path, "\n".join([path.read_text(encoding="utf-8").partition(MARKER)[0] + MARKER, *tables()]) + "\n"


if __name__ == "__main__":
    for path, text in pages():
        path.write_text(text, encoding="utf-8")
