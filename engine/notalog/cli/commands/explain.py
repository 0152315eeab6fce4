from __future__ import annotations

import textwrap
from typing import TYPE_CHECKING

import click

from notalog.cli.completion import module_names
from notalog.cli.options import format_option, rules_option
from notalog.cli.output import print_heading, print_json, print_rows

if TYPE_CHECKING:
    from notalog.compiler.vocabulary import Predicate
    from notalog.solver.modules import Module

_PROSE = ("what", "why", "fix", "inputs", "outputs")
_RELATIONS = ("imports", "requires", "establishes", "excludes", "after")


@click.command("explain")
@click.argument("name", shell_complete=module_names)
@format_option()
@rules_option
def command(name: str, output_format: str, rules: tuple[str, ...]) -> None:
    """Describe a module, rule or predicate, with an example.

    `notalog explain vocabulary` lists every predicate.
    """
    from notalog.compiler.vocabulary import vocabulary
    from notalog.settings import Settings
    from notalog.solver.catalogue import load_catalogue

    catalogue = load_catalogue(rules)
    predicates = [each for each in vocabulary().values() if name in ("vocabulary", each.name, each.signature)]
    if predicates and name not in catalogue:
        _explain_predicates(predicates, output_format)
        return
    from notalog.cli.wording.examples import run_examples

    module = catalogue.get(name)
    examples = run_examples(module, Settings(rules=rules))
    if output_format == "json":
        prose = {key: module.details[key] for key in ("severity", *_PROSE) if key in module.details}
        worked = [{"example": example, "result": result} for example, result in examples]
        print_json({**module.to_json(), **prose, "examples": worked, "rules": module.rules})
    else:
        _print_page(module, examples)


def _explain_predicates(predicates: list[Predicate], output_format: str) -> None:
    if output_format == "json":
        print_json({"predicates": [predicate._asdict() for predicate in predicates]})
        return
    for group in sorted(
        {each.group for each in predicates}, key=lambda group: (group != "score", group != "index", group)
    ):
        print_heading(group)
        for predicate in predicates:
            if predicate.group == group:
                click.echo(f"  {predicate}\n      {predicate.summary}")


def _print_page(module: Module, examples: list[tuple[str, list[str]]]) -> None:
    severity = f", {module.details['severity']}" if "severity" in module.details else ""
    print_heading(f"{module.title}: {module.kind}{severity}")
    click.echo(module.summary)
    for key in _PROSE:
        if key in module.details:
            _print_section(key.capitalize(), textwrap.fill(" ".join(str(module.details[key]).split()), 100))
    if relations := [(key, ", ".join(getattr(module, key))) for key in _RELATIONS if getattr(module, key)]:
        _print_section("Relations")
        print_rows(relations)
    if module.parameters:
        _print_section("Options")
        print_rows((each.name, f"default {each.default}", each.summary) for each in module.parameters)
    if examples:
        worked = ("\n".join([example.strip(), *(f"  -> {line}" for line in result)]) for example, result in examples)
        _print_section("Examples", "\n".join(worked))
        if module.subject in ("dynamics", "check", "user") and any("(" not in example for example, _ in examples):
            click.echo("  (A word is a quarter note, '.' one without a mark; < and > start a hairpin, ! stops it.)")
    _print_section("Rules", module.rules)


def _print_section(heading: str, text: str = "") -> None:
    click.echo()
    print_heading(heading)
    if text:
        click.echo(textwrap.indent(text, "  "))
