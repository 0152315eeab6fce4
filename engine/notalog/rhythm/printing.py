"""Writing a tree as a term or as a nested word."""

import json
import re

from notalog.rhythm.model import Tree

_BARE_LABEL = re.compile(r"[\w#+./-]+")


def format_term(tree: Tree) -> str:
    """The term that `parse_term` reads back as this tree."""
    head, args = name_of(tree), [format_term(arg) for arg in tree.args]
    if tree.symbol in ("b", "o"):
        head = "".join(f"{head}({arg}," for arg in args[:-1]) + args[-1] + ")" * (len(args) - 1)
    elif args:
        head = f"{head}({','.join(args)})"
    return head + multiplicity(tree)


def format_word(tree: Tree) -> str:
    """The nested word that `parse_word` reads back as this tree: `<d2` is a call, `d2>` its return."""
    head, args = name_of(tree), [format_word(arg) for arg in tree.args]
    if tree.symbol in ("b", "o"):
        head = "".join(f"<{head} {arg} " for arg in args[:-1]) + args[-1] + f" {head}>" * (len(args) - 1)
    elif args:
        head = f"<{head} {' '.join(args)} {head.partition('[')[0]}>"
    return head + multiplicity(tree)


def name_of(tree: Tree) -> str:
    """The root's symbol with its number of parts or its label."""
    if tree.symbol == "d":
        return f"d{tree.parts}"
    if not tree.label:
        return tree.symbol
    bare = _BARE_LABEL.fullmatch(tree.label)
    return f"{tree.symbol}[{tree.label if bare else json.dumps(tree.label, ensure_ascii=not tree.label.isprintable())}]"


def multiplicity(tree: Tree) -> str:
    return f":{tree.weight}" if tree.weight > 1 else ""
