from __future__ import annotations

import sys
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
@click.option(
    "--accept",
    metavar="FINDING",
    multiple=True,
    help="Never report this again: a key, RULE@BAR, RULE@PART:BARS, or all in a file that the report page exported.",
)
@click.option("--reason", metavar="TEXT", help="Why, to be kept with what is accepted.")
@click.option("--keys/--no-keys", default=None, help="Show each finding's key.  [default: on a terminal]")
@click.option(
    "--baseline",
    type=click.Path(readable=False),
    help="The file of accepted findings.  [default: the profile's, else the nearest notalog-baseline.json]",
)
@click.option("--no-baseline", is_flag=True, help="Report accepted findings too.")
@click.option("--write-baseline", type=click.Path(readable=False), help="Accept all present findings into this file.")
@click.option("--fix", is_flag=True, help="Make the safe repairs, in the MusicXML, kern or MEI files.")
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
    accept: tuple[str, ...],
    reason: str | None,
    keys: bool | None,
    baseline: str | None,
    no_baseline: bool,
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
    from notalog.check.baseline import PROJECT_BASELINE, Baseline, project_baseline
    from notalog.cli.accepting import Accepting
    from notalog.cli.checking import Checking, Fixing
    from notalog.cli.findings import across_parts, print_findings
    from notalog.cli.output import counted, plain
    from notalog.errors import NotalogError

    if unsafe_fixes and not (fix or diff):
        raise NotalogError("--unsafe-fixes goes with --fix or --diff")
    if (fix or diff) and "-" in paths:
        raise NotalogError("--fix and --diff need a file, not standard input")
    if (fix or diff) and (write_baseline or movement):
        raise NotalogError("--fix and --diff go with neither --write-baseline nor --movement")
    fixing = Fixing(unsafe=unsafe_fixes, write=not diff) if fix or diff else None
    if reason and not (accept or write_baseline):
        raise NotalogError("--reason goes with --accept or --write-baseline")
    if accept and (write_baseline or no_baseline or fixing):
        raise NotalogError("--accept goes with none of --write-baseline, --no-baseline, --fix and --diff")
    path = write_baseline or (None if no_baseline else baseline or profile.baseline or project_baseline())
    path = path or (PROJECT_BASELINE if accept else None)
    accepted = Baseline(path, create=bool(accept or write_baseline)) if path else None
    checking = Checking(profile, accepted, fixing)
    reviews = checking.reviews(paths, movement, options)
    if accepted and (accept or write_baseline):
        accepting, done = Accepting(accepted, accept, reason), list(reviews)
        for file in (each for each in done if not each["error"]):
            if write_baseline:
                accepted.replace(file["path"], file["entries"], reason)
                continue
            shown = [file["findings"], checking.without_accepted(file)["findings"]]
            lines = [each["line_key"] for findings in shown for each in across_parts(findings)]
            accepting.choose(file["path"], [*shown[0], *shown[1], *lines], file["entries"])
        accepting.confirm()
        accepted.save()
        if accept:
            click.echo(plain(f"notalog: accepted {counted(accepting.count, 'finding')} in {path}"), err=True)
        reviews = iter(done)
    print_findings(
        checking.files(reviews), output_format, profile, everything, sys.stdout.isatty() if keys is None else keys
    )
    raise SystemExit(EXIT_UNUSABLE if checking.failed else EXIT_FINDINGS if checking.objects else 0)
