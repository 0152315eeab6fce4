from __future__ import annotations

from itertools import groupby
from typing import TYPE_CHECKING

import click

from notalog.cli.options import format_option, rules_option, with_option
from notalog.cli.output import print_heading, print_json, print_rows

if TYPE_CHECKING:
    from notalog.solver.modules import Module


@click.command("modules")
@click.argument("selection", metavar="[SUBJECT_OR_KIND]", required=False)
@click.option("--graph", is_flag=True, help="Draw which module builds on which.")
@with_option
@format_option("dot")
@rules_option
def command(
    selection: str | None, graph: bool, modules: tuple[str, ...], output_format: str, rules: tuple[str, ...]
) -> None:
    """List the rule modules, or draw their graph.

    With --with, show the order in which those modules would run, or why they cannot be combined.
    `--format dot` gives the graph for Graphviz.
    """
    from notalog.errors import unknown
    from notalog.solver.catalogue import load_catalogue
    from notalog.solver.chain import choose, in_order
    from notalog.solver.graph import draw_dot, draw_text

    catalogue = load_catalogue(rules)
    chosen = sorted(catalogue, key=lambda module: (module.subject, module.kind))
    if modules:
        chosen = [choice.module for choice in in_order([choose(text, catalogue) for text in modules], catalogue)]
    elif selection:
        groups = sorted({name for module in chosen for name in (module.subject, module.kind)})
        if selection not in groups:
            raise unknown("subject or kind", selection, groups)
        chosen = [module for module in chosen if selection in (module.subject, module.kind)]
    if output_format == "json":
        print_json({"modules": [module.to_json() for module in chosen]})
    elif output_format == "dot" or graph:
        click.echo((draw_dot if output_format == "dot" else draw_text)(chosen, catalogue))
    elif modules:
        print_rows(((f"{number}.", module.title, module.summary) for number, module in enumerate(chosen, 1)), indent=0)
    else:
        _print_list(chosen)


def _print_list(modules: list[Module]) -> None:
    for (subject, kind), group in groupby(modules, key=lambda module: (module.subject, module.kind)):
        print_heading(subject if subject == kind else f"{subject}: {kind}")
        print_rows((module.title, module.summary) for module in group)
