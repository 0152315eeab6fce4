"""Names that the shell can complete."""

import click


def module_names(_context: click.Context, _parameter: click.Parameter, typed: str) -> list[str]:
    from notalog.solver.catalogue import load_catalogue

    modules = (module for module in load_catalogue() if module.kind != "library")
    return sorted({name for module in modules for name in (module.name, module.alias) if name.startswith(typed)})


def profile_names(_context: click.Context, _parameter: click.Parameter, typed: str) -> list[str]:
    from notalog.check import profile

    return [name for name in profile.profile_names() if name.startswith(typed)]
