"""A run of `check` over files: reviewing each, then applying the baseline and the fixes."""

import warnings
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import compress
from typing import Any, NamedTuple

import click

from notalog.check import Finding, Profile, review_score
from notalog.check.baseline import Baseline
from notalog.cli.corpus import Run
from notalog.cli.output import plain
from notalog.corpus import Job, RunOptions
from notalog.errors import NotalogError
from notalog.files import write_atomically
from notalog.load import read_score
from notalog.score import Score
from notalog.settings import Settings

File = dict[str, Any]
"""One entry of `files` in the JSON output."""


class Fixing(NamedTuple):
    unsafe: bool
    write: bool
    """Otherwise the change is only shown."""


class Checking:
    def __init__(self, profile: Profile, baseline: str | None, new_baseline: str | None, fixing: Fixing | None) -> None:
        self._profile, self._fixing, self._accepting = profile, fixing, bool(new_baseline)
        path = new_baseline or baseline
        self._baseline = Baseline(path, create=self._accepting) if path else None
        self.failed = False
        self.objects = False
        """Whether a warning or an error stands."""

    def files(self, paths: Sequence[str], movement: int | None, options: RunOptions) -> Iterator[File]:
        # The settings are named on their own so that the runner watches, and can locate, the user's files.
        arguments = {"profile": self._profile, "settings": self._profile.settings}
        inputs = (self._profile.tuning,) if self._profile.tuning else ()
        for outcome in Run(Job(reviewed, arguments, inputs, try_own_rules, movement), paths, options):
            file = {
                "path": outcome.path,
                "error": outcome.error,
                **(outcome.value or {"findings": [], "unchecked": []}),
            }
            if self._baseline and self._accepting and not outcome.error:
                self._baseline.accept(outcome.path, file["findings"])
            self._hide_accepted(file)
            if self._fixing:
                self._fix(file, self._fixing)
            self.failed |= bool(file["error"])
            self.objects |= any(finding["severity"] != "info" for finding in file["findings"])
            yield file
        if self._baseline and self._accepting:
            self._baseline.save()

    def _hide_accepted(self, file: File) -> None:
        if self._baseline:
            file["findings"], file["accepted"] = self._baseline.unaccepted(file["path"], file["findings"])

    def _fix(self, file: File, fixing: Fixing) -> None:
        from notalog.check.fixing import fix_file

        def unaccepted(findings: list[Finding]) -> list[Finding]:
            entries = (finding.to_json() for finding in findings)
            return list(compress(findings, self._baseline.is_new(path, entries))) if self._baseline else findings

        path, file["fixed"] = file["path"], []
        if not any(finding["fix"] == "safe" or (finding["fix"] and fixing.unsafe) for finding in file["findings"]):
            return
        try:
            result = fix_file(path, self._profile, unsafe=fixing.unsafe, wanted=unaccepted)
            if result is None or not result.fixed:
                return
            if fixing.write:
                write_atomically(path, result.data)
                file.update(reviewed(read_score(path), self._profile, self._profile.settings))
                self._hide_accepted(file)
            else:
                file["diff"] = result.diff()
            file["fixed"] = [finding.to_json() for finding in result.fixed]
        except NotalogError as error:
            file["error"] = str(error)
            click.echo(plain(f"notalog: {error}"), err=True)


def reviewed(score: Score, profile: Profile, settings: Settings) -> dict[str, object]:
    findings, unchecked = review_score(score, replace(profile, settings=settings))
    return {
        "findings": [finding.to_json() for finding in findings],
        "unchecked": [each._asdict() for each in unchecked],
    }


def try_own_rules(profile: Profile, settings: Settings) -> None:
    """A mistake in a user's rule is reported once, not for every file."""
    if settings.rules or profile.options:
        from notalog.sketch import example_score

        with warnings.catch_warnings(action="ignore"):
            reviewed(example_score("p ."), profile, settings)
