"""A run of `check` over files: reviewing each, then applying the baseline and the fixes."""

import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import chain
from typing import Any

from notalog.check import Profile, Review, baseline_entries, review_score
from notalog.check.baseline import Baseline
from notalog.check.finding import joint_key
from notalog.cli.corpus import Run
from notalog.corpus import Job, RunOptions
from notalog.score import Score
from notalog.settings import Settings

File = dict[str, Any]
"""One entry of `files` in the JSON output."""


class Checking:
    def __init__(
        self, profile: Profile, baseline: Baseline | None, fixing: Callable[[File, File], File] | None
    ) -> None:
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
            file = without_accepted(review, self._baseline)
            if self._fixing:
                file = without_accepted(self._fixing(review, file), self._baseline)
            self.failed |= bool(file["error"])
            self.objects |= any(finding["severity"] != "info" for finding in file["findings"])
            yield file


def without_accepted(review: File, baseline: Baseline | None) -> File:
    """As in the output. A run keeps its new places only."""
    file = {key: value for key, value in review.items() if key not in ("entries", "format")}
    if not baseline:
        return file
    matches, kept = iter(baseline.matches(file["path"], review["entries"])), []
    for finding in file["findings"]:
        single = {key: value for key, value in finding.items() if key != "places"}
        if places := [place for place in finding.get("places", [{}]) if not next(matches)]:
            kept.append({**single, **places[0], **(key_of_all(places) if places[1:] else {})})
    return {**file, "findings": kept, "accepted": len(file["findings"]) - len(kept)}


def key_of_all(findings: Sequence[Mapping[str, Any]]) -> dict[str, Any]:
    """One key for findings that are said in one line, with the places that it stands for."""
    places = [place for each in findings for place in each.get("places", [each])]
    return {"key": joint_key([place["key"] for place in places]), "places": places}


def reviewed(score: Score, profile: Profile, settings: Settings) -> File:
    return as_json(score, review_score(score, replace(profile, settings=settings)))


def as_json(score: Score, review: Review) -> File:
    return {
        "findings": [finding.to_json() for finding in review.findings],
        "unchecked": [each._asdict() for each in review.unchecked],
        "entries": list(chain(*baseline_entries(score, review.findings))),
        "format": score.format,
    }


def try_own_rules(profile: Profile, settings: Settings) -> None:
    """A mistake in a user's rule is reported once, not for every file."""
    if settings.rules or profile.options:
        from notalog.sketch import example_score

        with warnings.catch_warnings(action="ignore"):
            reviewed(example_score("p ."), profile, settings)
