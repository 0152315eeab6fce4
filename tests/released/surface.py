"""The public surface as lines of text. `python -m released.surface` in tests/ adds today's to surface.txt."""

import inspect
from dataclasses import fields, is_dataclass
from importlib import import_module
from pathlib import Path

import click

from notalog.check.profile import profile_names
from notalog.cli import cli
from notalog.compiler.vocabulary import vocabulary
from notalog.notation import styles
from notalog.solver.catalogue import load_catalogue

RECORD = Path(__file__).with_name("surface.txt")
PACKAGES = "score check report dynamics interpret perform voices query corpus rhythm search timing notation"
PACKAGES += " compare mend form"


def command_line(command=cli, name="notalog"):
    for parameter in command.params:
        if isinstance(parameter, click.Option):
            yield from (f"flag {name} {flag}" for flag in (*parameter.opts, *parameter.secondary_opts))
    if isinstance(command, click.Group):
        context = click.Context(command)
        for each in command.list_commands(context):
            yield from command_line(command.get_command(context, each), f"{name} {each}")


def python():
    for package in ["notalog", *(f"notalog.{name}" for name in PACKAGES.split())]:
        for name in import_module(package).__all__:
            thing = getattr(import_module(package), name)
            if inspect.isfunction(thing):
                parameters = inspect.signature(thing).parameters.values()
                members = [
                    f"({each.name}{'=' if each.kind is each.KEYWORD_ONLY else f'@{index}'})"
                    for index, each in enumerate(parameters)
                ]
            else:
                names = (
                    [field.name for field in fields(thing)] if is_dataclass(thing) else getattr(thing, "_fields", ())
                )
                members = [f".{each}" for each in names if not each.startswith("_")]
            yield from (f"python {package}.{name}{member}" for member in ["", *members])


def surface():
    modules = (module for module in load_catalogue() if module.kind != "library")
    return {
        *command_line(),
        *python(),
        *(f"predicate {signature}" for signature in vocabulary()),
        *(f"module {name}" for module in modules for name in (module.name, module.alias)),
        *(f"profile {name}" for name in profile_names()),
        *(f"style {style.name}" for style in styles()),
    }


def released():
    return set(RECORD.read_text(encoding="utf-8").splitlines())


if __name__ == "__main__":
    RECORD.write_text("".join(f"{line}\n" for line in sorted(released() | surface())), encoding="utf-8")
