from __future__ import annotations

from typing import TYPE_CHECKING

import click

from notalog.cli import EXIT_UNUSABLE
from notalog.cli.corpus import Run, corpus_options, paths_argument
from notalog.cli.options import format_option, settings_options
from notalog.cli.output import OutputFile, print_heading, print_json, print_rows

if TYPE_CHECKING:
    from notalog import Settings
    from notalog.corpus import RunOptions


@click.group("profile")
def command() -> None:
    """List, show or infer the house styles that `check` uses."""


@command.command("list")
@format_option()
def list_profiles(output_format: str) -> None:
    """List the shipped profiles."""
    from notalog.check.profile import load_profile, profile_names

    profiles = [(name, load_profile(name).summary) for name in profile_names()]
    if output_format == "json":
        print_json({"profiles": [{"name": name, "summary": summary} for name, summary in profiles]})
    else:
        print_rows(profiles, indent=0)


@command.command("show")
@click.argument("name", metavar="[PROFILE]", required=False)
@format_option()
def show(name: str | None, output_format: str) -> None:
    """Show a profile with all that it extends; by default the one that `check` would use here."""
    from notalog.check.profile import load_profile, project_profile
    from notalog.solver.catalogue import load_catalogue

    profile = load_profile(name or project_profile() or "default")
    checks = sorted(profile.modules(load_catalogue(profile.settings.rules)), key=lambda check: check.name)
    lists = {"require": profile.require, "forbid": profile.forbid, "scale": profile.settings.scale}
    if output_format == "json":
        rules = [
            {"rule": each.name, "severity": profile.severity_of(each), "options": profile.options.get(each.name, {})}
            for each in checks
        ]
        print_json({"name": profile.name, "summary": profile.summary, "rules": rules, **lists})
        return
    print_heading(f"{profile.name}: {profile.summary}".removesuffix(": "))
    print_rows((check.name, profile.severity_of(check), check.summary) for check in checks)
    options = [(rule, ", ".join(f"{key} = {given[key]}" for key in given)) for rule, given in profile.options.items()]
    print_rows([*options, *((key, ", ".join(names)) for key, names in lists.items() if names)], indent=0)


@command.command("infer")
@paths_argument
@click.option("-o", "--output", type=OutputFile(".toml"), help="Write the profile to this TOML file.")
@settings_options
@corpus_options
def infer(paths: tuple[str, ...], output: str | None, settings: Settings, options: RunOptions) -> None:
    """Write the strictest profile that all of these scores pass."""
    from notalog.check.inference import infer_profile, observe
    from notalog.corpus import Job
    from notalog.files import write_atomically

    run = Run(Job(observe, {"settings": settings}), paths, options)
    outcomes = [outcome for outcome in run if not outcome.error]
    if outcomes:
        text = infer_profile([outcome.value for outcome in outcomes], settings)
        if output:
            write_atomically(output, text, inputs=[outcome.path for outcome in outcomes])
        else:
            click.echo(text, nl=False)
    raise SystemExit(EXIT_UNUSABLE if run.failed else 0)
