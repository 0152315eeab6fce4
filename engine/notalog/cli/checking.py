"""A run of `check` over files: reviewing each, then applying the baseline and the fixes."""

import warnings
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import chain
from typing import Any, NamedTuple

import click

from notalog.check import Profile, baseline_entries, review_score
from notalog.check.baseline import Baseline
from notalog.cli.accepting import key_of_all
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
    def __init__(self, profile: Profile, baseline: Baseline | None, fixing: Fixing | None = None) -> None:
        self._profile, self._baseline, self._fixing = profile, baseline, fixing
        self.failed = False
        self.objects = False
        """Whether a warning or an error stands."""

    def reviews(self, paths: Sequence[str], movement: int | None, options: RunOptions) -> Iterator[File]:
        """Every finding, and under `entries` what a baseline would hold for each place."""
        # The settings are named on their own so that the runner watches, and can locate, the user's files.
        arguments = {"profile": self._profile, "settings": self._profile.settings}
        inputs = (self._profile.tuning,) if self._profile.tuning else ()
        for outcome in Run(Job(reviewed, arguments, inputs, try_own_rules, movement), paths, options):
            nothing: File = {"findings": [], "unchecked": [], "entries": []}
            yield {"path": outcome.path, "error": outcome.error, **(outcome.value or nothing)}

    def files(self, reviews: Iterable[File]) -> Iterator[File]:
        for review in reviews:
            file = self.without_accepted(review)
            if self._fixing:
                self._fix(file, self._fixing)
            self.failed |= bool(file["error"])
            self.objects |= any(finding["severity"] != "info" for finding in file["findings"])
            yield file

    def without_accepted(self, review: File) -> File:
        """A run keeps its new places only."""
        file = {key: value for key, value in review.items() if key != "entries"}
        if not self._baseline:
            return file
        matches, kept = iter(self._baseline.matches(file["path"], review["entries"])), []
        for finding in file["findings"]:
            single = {key: value for key, value in finding.items() if key != "places"}
            if places := [place for place in finding.get("places", [{}]) if not next(matches)]:
                kept.append({**single, **places[0], **(key_of_all(places) if places[1:] else {})})
        return {**file, "findings": kept, "accepted": len(file["findings"]) - len(kept)}

    def _fix(self, file: File, fixing: Fixing) -> None:
        from notalog.check.fixing import fix_file

        path, file["fixed"] = file["path"], []
        if not any(finding["fix"] == "safe" or (finding["fix"] and fixing.unsafe) for finding in file["findings"]):
            return
        try:
            result = fix_file(path, self._profile, unsafe=fixing.unsafe, baseline=self._baseline)
            if result is None or not result.fixed:
                return
            if fixing.write:
                write_atomically(path, result.data)
                review = reviewed(read_score(path), self._profile, self._profile.settings)
                file.update(self.without_accepted({**file, **review}))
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
        "entries": list(chain(*baseline_entries(score, findings))),
    }


def try_own_rules(profile: Profile, settings: Settings) -> None:
    """A mistake in a user's rule is reported once, not for every file."""
    if settings.rules or profile.options:
        from notalog.sketch import example_score

        with warnings.catch_warnings(action="ignore"):
            reviewed(example_score("p ."), profile, settings)
