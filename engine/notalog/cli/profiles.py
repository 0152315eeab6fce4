"""The options that choose and adjust a profile."""

from collections.abc import Callable, Iterable
from functools import wraps
from typing import Any

import click

from notalog.cli.completion import module_names, profile_names
from notalog.cli.options import settings_options
from notalog.settings import Settings

_NAME_LISTS = {
    "--select": "Run only these rules; `all` is every rule.",
    "--extend-select": "Run these rules too.",
    "--ignore": "Leave out these rules or properties.",
    "--require": "Properties that every line or staff must have.",
    "--forbid": "Properties that none may have.",
}

baseline_option = click.option(
    "--baseline",
    type=click.Path(readable=False),
    help="The file of accepted findings.  [default: the profile's, else the nearest notalog-baseline.json]",
)


def _names(values: Iterable[str]) -> list[str]:
    return [name.strip() for value in values for name in value.split(",") if name.strip()]


def profile_options(function: Callable[..., Any]) -> Callable[..., Any]:
    """`--profile`, its adjustments and the settings, passed together as the `profile` to use."""

    @wraps(function)
    def with_profile(*, profile: str | None, settings: Settings, **arguments: Any) -> object:
        from notalog.check.profile import load_profile, project_profile

        select, more, ignore, require, forbid = (
            _names(arguments.pop(flag.removeprefix("--").replace("-", "_"))) for flag in _NAME_LISTS
        )
        chosen = load_profile(profile or project_profile() or "default", settings=settings)
        chosen = chosen.only(select) if select else chosen
        return function(profile=chosen.changed(select=more, ignore=ignore, require=require, forbid=forbid), **arguments)

    decorated = settings_options(with_profile)
    for flag, text in reversed(_NAME_LISTS.items()):
        decorated = click.option(flag, metavar="NAME,...", multiple=True, help=text, shell_complete=module_names)(
            decorated
        )
    text = "A house style: a name from `notalog profile list`, or a TOML file.  [default: notalog.toml, else default]"
    return click.option("--profile", metavar="PROFILE", help=text, shell_complete=profile_names)(decorated)
