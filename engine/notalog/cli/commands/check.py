from __future__ import annotations

from typing import TYPE_CHECKING

import click

from notalog.cli import EXIT_FINDINGS, EXIT_UNUSABLE
from notalog.cli.corpus import corpus_options, paths_argument
from notalog.cli.options import format_option, movement_option
from notalog.cli.profiles import profile_options

if TYPE_CHECKING:
    from notalog.check import Profile
    from notalog.corpus import RunOptions


@click.command("check")
@paths_argument
@profile_options
@click.option("--baseline", type=click.Path(readable=False), help="Report only what this file has not accepted.")
@click.option("--write-baseline", type=click.Path(readable=False), help="Accept the present findings into this file.")
@click.option("--fix", is_flag=True, help="Make the safe repairs, in the MusicXML files themselves.")
@click.option(
    "--unsafe-fixes", is_flag=True, help="With --fix or --diff, also repairs that change the music's reading."
)
@click.option("--diff", is_flag=True, help="Show what --fix would change, and change nothing.")
@click.option(
    "--all", "everything", is_flag=True, help="List all findings, not just 5 infos or 50 others per rule and file."
)
@movement_option
@format_option("sarif")
@corpus_options
def command(
    paths: tuple[str, ...],
    profile: Profile,
    baseline: str | None,
    write_baseline: str | None,
    fix: bool,
    unsafe_fixes: bool,
    diff: bool,
    everything: bool,
    movement: int | None,
    output_format: str,
    options: RunOptions,
) -> None:
    """Proofread scores; name each finding's part, bar and beat.

    A PATH is a score or a folder of them. `notalog explain RULE` says why a rule exists and how to satisfy it.
    """
    from notalog.cli.checking import Checking, Fixing
    from notalog.cli.findings import print_findings
    from notalog.errors import NotalogError

    if unsafe_fixes and not (fix or diff):
        raise NotalogError("--unsafe-fixes goes with --fix or --diff")
    if (fix or diff) and "-" in paths:
        raise NotalogError("--fix and --diff need a file, not standard input")
    if (fix or diff) and (write_baseline or movement):
        raise NotalogError("--fix and --diff go with neither --write-baseline nor --movement")
    fixing = Fixing(unsafe=unsafe_fixes, write=not diff) if fix or diff else None
    checking = Checking(profile, baseline or profile.baseline, write_baseline, fixing)
    print_findings(checking.files(paths, movement, options), output_format, profile, everything)
    raise SystemExit(EXIT_UNUSABLE if checking.failed else EXIT_FINDINGS if checking.objects else 0)
