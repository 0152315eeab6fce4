from __future__ import annotations

import sys
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import click

from notalog.cli import EXIT_FINDINGS, EXIT_UNUSABLE
from notalog.cli.corpus import corpus_options, paths_argument
from notalog.cli.options import format_option, movement_option
from notalog.cli.output import OutputFile, plain
from notalog.cli.profiles import baseline_option, profile_options
from notalog.errors import NotalogError

if TYPE_CHECKING:
    from collections.abc import Sequence

    from notalog.check import Profile
    from notalog.corpus import RunOptions
    from notalog.files import StrPath

_SCORE_FILE = OutputFile(".musicxml", ".xml", ".mxl", ".mscz", ".mscx")
_NEEDS = {
    "unsafe_fixes": ("fix", "diff"),
    "reason": ("accept", "write_baseline"),
    "overwrite": ("annotate", "remove_annotations"),
}
_EXCLUDES = {
    "fix": ("write_baseline", "movement", "accept", "watch"),
    "diff": ("write_baseline", "movement", "accept", "annotate"),
    "accept": ("write_baseline", "no_baseline"),
    "baseline": ("no_baseline",),
    "watch": ("accept", "write_baseline", "overwrite"),
    "remove_annotations": ("annotate", "fix", "diff", "accept", "write_baseline", "watch"),
}


@click.command("check")
@paths_argument
@profile_options
@click.option(
    "--annotate",
    type=_SCORE_FILE,
    metavar="OUT",
    help="Write a copy with the findings on it: MusicXML, or a MuseScore file if it was one.",
)
@click.option("--remove-annotations", type=_SCORE_FILE, metavar="OUT", help="Write a copy without them again.")
@click.option("--overwrite", is_flag=True, help="Let OUT be the score itself.")
@click.option(
    "--accept",
    metavar="FINDING",
    multiple=True,
    help="Never report this again: a key, RULE@BAR, RULE@PART:BARS, or all in a file that the report page exported.",
)
@click.option("--reason", metavar="TEXT", help="Why, to be kept with what is accepted.")
@click.option("--keys/--no-keys", default=None, help="Show each finding's key.  [default: on a terminal]")
@baseline_option
@click.option("--no-baseline", is_flag=True, help="Report accepted findings too.")
@click.option("--write-baseline", type=click.Path(readable=False), help="Accept all present findings into this file.")
@click.option("--fix", is_flag=True, help="Make the safe repairs, in the MusicXML, kern or MEI files themselves.")
@click.option(
    "--unsafe-fixes", is_flag=True, help="With --fix or --diff, also repairs that change the music's reading."
)
@click.option("--diff", is_flag=True, help="Show what --fix would change, and change nothing.")
@click.option("--watch", is_flag=True, help="Check each file again when it is saved, until Ctrl-C.")
@click.option(
    "--all", "everything", is_flag=True, help="List all findings, not just 5 infos or 50 others per rule and file."
)
@movement_option
@format_option("sarif")
@corpus_options
def command(paths: tuple[str, ...], **arguments: Any) -> None:
    """Proofread scores; name each finding's part, bar and beat.

    A PATH is a score or a folder of them. `notalog explain RULE` says why a rule exists and how to satisfy it.
    """
    _refuse_misfits(paths, {name for name, value in arguments.items() if value})
    call = _Call(**arguments)
    if call.remove_annotations:
        call.write_copy(paths[0], call.remove_annotations, [])
    elif call.watch:
        call.keep_checking(paths)
    else:
        raise SystemExit(call.check(paths))


def _refuse_misfits(paths: Sequence[str], given: set[str]) -> None:
    from notalog.corpus.discovery import is_folder

    def flag(name: str) -> str:
        return "--" + name.replace("_", "-")

    for name in sorted(given):
        if name in _NEEDS and given.isdisjoint(_NEEDS[name]):
            raise NotalogError(f"{flag(name)} goes with {' or '.join(map(flag, _NEEDS[name]))}")
        for other in sorted(given.intersection(_EXCLUDES.get(name, ()))):
            raise NotalogError(f"{flag(name)} does not go with {flag(other)}")
        if name in ("fix", "diff", "watch", *_NEEDS["overwrite"]) and "-" in paths:
            raise NotalogError(f"{flag(name)} needs a file, not standard input")
        if name in _NEEDS["overwrite"] and (paths[1:] or is_folder(paths[0])):
            raise NotalogError(f"{flag(name)} takes one score at a time")


@dataclass(frozen=True)
class _Call:
    profile: Profile
    annotate: str | None
    remove_annotations: str | None
    overwrite: bool
    accept: tuple[str, ...]
    reason: str | None
    keys: bool | None
    baseline: str | None
    no_baseline: bool
    write_baseline: str | None
    fix: bool
    unsafe_fixes: bool
    diff: bool
    watch: bool
    everything: bool
    movement: int | None
    output_format: str
    options: RunOptions

    def baseline_path(self) -> StrPath | None:
        from notalog.check.baseline import PROJECT_BASELINE, project_baseline

        usual = None if self.no_baseline else self.baseline or self.profile.baseline or project_baseline()
        return self.write_baseline or usual or (PROJECT_BASELINE if self.accept else None)

    def check(self, paths: Sequence[str]) -> int:
        """Returns the exit status. Files are written before anything is printed, so a closed pipe loses none."""
        from contextlib import nullcontext

        from notalog.check.baseline import Baseline
        from notalog.cli.checking.accepting import accept_all, accept_named
        from notalog.cli.checking.fixing import Fixing
        from notalog.cli.checking.reviewing import Checking
        from notalog.cli.wording.findings import print_findings

        path = self.baseline_path()
        baseline = Baseline(path, create=bool(self.accept or self.write_baseline)) if path else None
        fixing = Fixing(self.profile, baseline, unsafe=self.unsafe_fixes, write=not self.diff)
        checking = Checking(self.profile, baseline, fixing if self.fix or self.diff else None)
        reviews = checking.reviews(paths, self.movement, self.options)
        if baseline and self.write_baseline:
            reviews = accept_all(baseline, reviews, self.reason)
        elif baseline and self.accept:
            reviews = accept_named(baseline, reviews, self.accept, self.reason)
        with fixing.accounting() if self.fix else nullcontext():
            files = checking.files(reviews)
            if self.annotate:
                [file] = files
                if not file["error"]:
                    self.write_copy(paths[0], self.annotate, file["findings"])
                files = iter([file])
            keys = sys.stdout.isatty() if self.keys is None else self.keys
            print_findings(files, self.output_format, self.profile, self.everything, keys)
        return EXIT_UNUSABLE if checking.failed else EXIT_FINDINGS if checking.objects else 0

    def write_copy(self, score: str, output: str, findings: list[dict[str, Any]]) -> None:
        from pathlib import Path

        from notalog.check.annotating import annotate
        from notalog.files import write_atomically

        if Path(output).exists() and Path(score).exists() and Path(output).samefile(score):
            if not self.overwrite:
                raise NotalogError("this is an input file; choose another name, or add --overwrite", output)
            from notalog.load import read_score

            if read_score(score).format not in ("musicxml", "musescore"):
                raise NotalogError("its copy would be MusicXML, which may not replace it; choose another name", output)
        data = annotate(score, findings, suffix=Path(output).suffix, movement=self.movement)
        own = (self.profile.tuning, *self.profile.settings.rules, *self.profile.settings.lexicons)
        write_atomically(output, data, inputs=[self.baseline_path(), *own, *self.accept])

    def keep_checking(self, paths: Sequence[str]) -> None:
        import time

        from notalog.cli.checking.watching import saved_scores

        for number, saved in enumerate(saved_scores(paths, self.baseline_path)):
            if number:
                click.echo(f"\nnotalog: saved at {time.strftime('%H:%M:%S')}", err=True)
            try:
                self.check(saved)
            except NotalogError as error:
                if not number:
                    raise
                click.echo(plain(f"notalog: {error}"), err=True)
            if not number:
                click.echo("notalog: watching; Ctrl-C ends it", err=True)
