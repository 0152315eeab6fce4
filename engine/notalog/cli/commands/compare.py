from __future__ import annotations

from itertools import groupby
from typing import TYPE_CHECKING

import click

from notalog.cli import EXIT_FINDINGS
from notalog.cli.options import format_option, movement_option, tell_of_losses
from notalog.cli.output import plain, print_heading, print_json, tallied
from notalog.resources import shipped_table

if TYPE_CHECKING:
    from notalog.compare import Comparison

_KINDS = "\n\n".join(f"{group}: {', '.join(kinds)}" for group, kinds in shipped_table("compare.toml")["kinds"].items())
_SCORE = click.Path(allow_dash=True, readable=False)


@click.command("compare", epilog=f"The kinds, by group:\n\n{_KINDS}")
@click.argument("a", type=_SCORE)
@click.argument("b", nargs=-1, required=True, type=_SCORE)
@click.option("--only", metavar="KIND,...", multiple=True, help="Only these kinds or groups.")
@click.option("--ignore", metavar="KIND,...", multiple=True, help="Not these kinds or groups.")
@click.option("--parts/--no-parts", default=None, help="Whether B is a part file.  [default: by its number of parts]")
@click.option("--git", is_flag=True, help="Take the arguments that git gives a diff command, and end with status 0.")
@click.option("-o", "--output", type=click.Path(), help="Also write both, engraved side by side, to this HTML page.")
@movement_option
@format_option()
def command(
    a: str,
    b: tuple[str, ...],
    only: tuple[str, ...],
    ignore: tuple[str, ...],
    parts: bool | None,
    git: bool,
    output: str | None,
    movement: int | None,
    output_format: str,
) -> None:
    """Say what differs between two versions, or a score and its parts.

    A and B may be in any two formats. Several B are part files, each matched to its part of A.
    Places are those of A. The exit status is 1 if anything differs.
    """
    from notalog.compare import compare
    from notalog.errors import NotalogError

    if git:
        if not (versions := _from_git(a, b)):
            return
        a, b, parts = versions[0], versions[1:], bool(parts)
    try:
        comparison = compare(a, b, only=only, ignore=ignore, parts=parts, movement=movement)
    except NotalogError as error:
        if not (git and error.path):
            raise
        # A failure would end git's whole diff, with the files after this one.
        click.echo(plain(f"{'A' if error.path == a else 'B'} cannot be read: {error.cause}"))
        return
    for score in (comparison.score, *comparison.others):
        tell_of_losses(score)
    if output:
        from notalog.compare import comparison_page
        from notalog.files import write_atomically

        write_atomically(output, comparison_page(comparison), inputs=[a, *b])
    if output_format == "json":
        print_json(comparison.to_json())
    else:
        _print(comparison, b)
    if comparison.differences and not git:
        click.get_current_context().exit(EXIT_FINDINGS)


def _from_git(name: str, rest: tuple[str, ...]) -> tuple[str, ...]:
    """Git gives the name, then file, hash and mode of either version, then a new name if there is one."""
    if len(rest) not in (6, 8):
        raise click.UsageError("--git is for git's diff.NAME.command, which gives seven or nine arguments")
    print_heading(f"{name} (A is the old version, B the new)")
    for file, news in ((rest[0], "added"), (rest[3], "deleted")):
        if file == "/dev/null":
            click.echo(f"The file was {news}.")
            return ()
    return rest[0], rest[3]


def _print(comparison: Comparison, names: tuple[str, ...]) -> None:
    for version, group in groupby(comparison.differences, key=lambda each: each.version):
        if len(names) > 1:
            print_heading(f"B is {names[version]}")
        for each in group:
            if each.kind == "unrelated":
                click.echo(f"{each.message.capitalize()}.")
            else:
                click.echo(plain(f"{comparison.where(each)}: {each.message} [{each.kind}]"))
    if [each.kind for each in comparison.differences] != ["unrelated"]:
        for remark in comparison.remarks:
            click.echo(plain(f"Note: {remark}."))
        count = len(comparison.differences)
        click.echo(f"{tallied(count, 'difference')}." if count else "No differences.")
