from __future__ import annotations

import os
import re
from typing import TYPE_CHECKING

import click

from notalog.cli.options import format_option, movement_option
from notalog.cli.output import plain, print_heading, print_json, print_rows
from notalog.errors import NotalogError, naming

if TYPE_CHECKING:
    from notalog.rhythm import Tree

_TERM_FILE = ".tree"
_TERM = re.compile(rb"\s*(<?(d\d+|[bof])[\s(]|<?PART\[|[NRCB]\s*$)")
_FILE_NAME = re.compile(r"^-$|^[^(\[</]*/|\.\w+$")


@click.command("tree")
@click.argument("source", metavar="TERM_OR_SCORE")
@click.option("--part", metavar="PART", help="Only this part, by id or name.")
@click.option("--bars", metavar="FROM-TO", help="Only these bars, such as 85-90, and draw them.")
@click.option("--draw/--no-draw", default=None, help="Draw the trees, or print the term.")
@click.option("--canonical", is_flag=True, help="Print or draw the canonical form.")
@movement_option
@click.option("-o", "--output", type=click.Path(), help="Draw into this .svg file, or save the term as .tree.")
@format_option()
def command(
    source: str,
    part: str | None,
    bars: str | None,
    draw: bool | None,
    canonical: bool,
    movement: int | None,
    output: str | None,
    output_format: str,
) -> None:
    """Show a rhythm term's canonical form, or a score as a tree.

    A term is written like 'd4(N,N:2,N)'. A nested word like '<d2 N C d2>', or a file with either, will do too.
    """
    from notalog.files import decode, read_bytes
    from notalog.rhythm import canonical_form, format_term, format_word

    is_file = bool(os.path.exists(source) or _FILE_NAME.search(source))  # noqa: PTH110 (a term is too long a name)
    data = read_bytes(source) if is_file else b""
    is_score = is_file and not source.lower().endswith(_TERM_FILE) and not _TERM.match(data)
    if not is_score and (part or bars or movement):
        raise NotalogError("--part, --bars and --movement choose from a score, not from a term")
    with naming(source if is_file else None):
        tree, figures = (
            _of_score(data, movement, part, bars) if is_score else _of_term(decode(data) if is_file else source)
        )
        if canonical:
            tree = canonical_form(tree)
            figures = [(caption, canonical_form(figure)) for caption, figure in figures]
    if output:
        _save(tree, figures, output, source if is_file else None)
    if output_format == "json":
        forms = {"term": format_term(tree), "canonical": format_term(canonical_form(tree)), "word": format_word(tree)}
        print_json(forms if is_score else {**forms, "events": _events(tree)})
    elif output:
        return
    elif draw or (bars and draw is None):
        _draw(figures)
    elif is_score or canonical:
        click.echo(format_term(tree))
    else:
        print_rows([("canonical", format_term(canonical_form(tree))), ("word", format_word(tree))], indent=0)


def _of_term(text: str) -> tuple[Tree, list[tuple[str, Tree]]]:
    from notalog.rhythm import parse_term, parse_word

    tree = parse_word(text) if text.lstrip().startswith("<") else parse_term(text)
    return tree, [("", tree)]


def _of_score(
    data: bytes, movement: int | None, part: str | None, bars: str | None
) -> tuple[Tree, list[tuple[str, Tree]]]:
    from notalog.load import parse_score
    from notalog.rhythm.drawing import figures_of
    from notalog.rhythm.scores import joined, part_trees

    parts = part_trees(parse_score(data, movement), part, bars)
    return joined(parts), figures_of(parts)


def _events(tree: Tree) -> list[dict[str, object]]:
    from notalog.rhythm import timed_events

    return [{**each._asdict(), "start": str(each.start), "end": str(each.end)} for each in timed_events(tree)]


def _draw(figures: list[tuple[str, Tree]]) -> None:
    from notalog.rhythm.drawing import draw_text

    for index, (caption, tree) in enumerate(figures):
        if caption:
            print_heading(("\n" if index else "") + caption)
        click.echo(plain(draw_text(tree)))


def _save(tree: Tree, figures: list[tuple[str, Tree]], output: str, source: str | None) -> None:
    from notalog.files import write_atomically
    from notalog.rhythm import format_term
    from notalog.rhythm.drawing import draw_svg

    if not output.lower().endswith((".svg", _TERM_FILE)):
        raise NotalogError(f"name the output .svg for a drawing or {_TERM_FILE} for the term", output)
    content = draw_svg(figures) if output.lower().endswith(".svg") else format_term(tree) + "\n"
    write_atomically(output, content, inputs=[source])
