"""Writes the manual's page on the vocabulary: `python -m manual.reference`."""

from itertools import takewhile

from notalog.compiler.vocabulary import vocabulary
from support import ROOT

PAGE = ROOT / "docs" / "reference" / "vocabulary.md"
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


def page():
    """The text that it should have. What stands above the marker is kept."""
    return "\n".join([PAGE.read_text(encoding="utf-8").partition(MARKER)[0] + MARKER, *vocabulary_tables()]) + "\n"


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
