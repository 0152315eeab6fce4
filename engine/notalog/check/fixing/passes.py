"""Fixing until nothing is left to fix, and checking after each pass that the music is still the same."""

from collections.abc import Callable, Set
from dataclasses import dataclass, field
from os import fspath

from notalog.check.baseline import Baseline
from notalog.check.finding import Finding, in_runs
from notalog.check.findings import Review, review
from notalog.check.fixing.diff import unified_diff
from notalog.check.fixing.edits import Editor, Unfit
from notalog.check.fixing.opening import open_editor
from notalog.check.profile import Profile, load_profile
from notalog.compiler import FactBase
from notalog.errors import naming
from notalog.files import StrPath, marked_encoding, read_bytes
from notalog.readers.archive import unpack
from notalog.score import Score
from notalog.writers.archive import repacked

# A pass changes each note or direction once, and one fix can uncover another.
_MAX_PASSES = 24


@dataclass(frozen=True)
class Fixed:
    """A file with its repairs made. Nothing has been written yet."""

    path: str
    data: bytes
    """The new content, compressed again if the file was."""
    fixed: list[Finding]
    _before: bytes = b""
    _after: bytes = b""
    unfixed: list[Finding] = field(default_factory=list)
    """Their repairs do not fit the way the file writes the place, or would have changed a note."""
    _outcome: tuple[Score, Review] | None = field(default=None, compare=False)

    def __repr__(self) -> str:
        return f"<Fixed {self.path!r}: {len(self.fixed)} findings>"

    def diff(self) -> str:
        """The change to the text as a unified diff."""
        before, after = (xml.decode(marked_encoding(xml) or "utf-8", "replace") for xml in (self._before, self._after))
        return unified_diff(before, after, self.path)


def fix_file(
    path: StrPath,
    profile: Profile | StrPath = "default",
    *,
    unsafe: bool = False,
    wanted: Callable[[list[Finding]], list[Finding]] = list,
    baseline: Baseline | None = None,
) -> Fixed | None:
    """Apply the safe fixes, or all, of the findings that `wanted` lets through and the baseline has not accepted.

    None unless the file is MusicXML, kern or MEI.
    """
    profile = profile if isinstance(profile, Profile) else load_profile(profile)

    def reviewed(editor: Editor) -> tuple[Review, list[Finding]]:
        editor.score.path = fspath(path)
        result = review(FactBase(editor.score, profile.settings), profile)
        findings = wanted(baseline.unaccepted(editor.score, result.findings) if baseline else result.findings)
        return result, [found for found in findings if found.fix == "safe" or (unsafe and found.fix)]

    with naming(path):
        original = read_bytes(path)
        member, before, _ = unpack(original)
        if member.endswith(".mscx"):
            return None
        text = before
        if (editor := open_editor(text)) is None:
            return None
        (result, pending), fixed = reviewed(editor), []
        candidates = pending
        for _ in range(_MAX_PASSES):
            if not (attempt := _harmless(editor, candidates)):
                break
            tried, candidate, edited = attempt
            later, remaining = reviewed(edited)
            left = {_identity(found) for found in remaining}
            if idle := {id(found) for found in tried if _identity(found) in left}:
                # An edit that does not remove its finding must not stay in the file.
                candidates = [found for found in candidates if id(found) not in idle]
                continue
            text, editor, result, pending, candidates = candidate, edited, later, remaining, remaining
            fixed += tried
        outcome = editor.score, Review(in_runs(editor.score, result.findings), result.unchecked)
        return Fixed(
            fspath(path), repacked(original, text) if fixed else original, fixed, before, text, pending, outcome
        )


_Attempt = tuple[list[Finding], bytes, Editor]


def _harmless(editor: Editor, findings: list[Finding]) -> _Attempt | None:
    """As many of the repairs as leave the notes alone. The culprits are found by halving."""

    def sound(some: list[Finding]) -> list[Finding]:
        return some if _attempt(editor, some) else halves(some)

    def halves(some: list[Finding]) -> list[Finding]:
        return sound(some[: len(some) // 2]) + sound(some[len(some) // 2 :]) if some[1:] else []

    fitting = [each for each in findings if _apply(editor, [each])]
    return _attempt(editor, fitting) or _attempt(editor, halves(fitting))


def _apply(editor: Editor, findings: list[Finding]) -> list[Finding]:
    editor.reset()
    try:
        return [each for each in findings if editor.apply(editor.score.part(each.place.part), each._edits)]
    except Unfit:
        return []


def _attempt(editor: Editor, findings: list[Finding]) -> _Attempt | None:
    if not (tried := _apply(editor, findings)):
        return None
    edited = open_editor(text := editor.result())
    return (tried, text, edited) if edited and _music(edited.score) == _music(editor.score, editor.removed) else None


def _identity(finding: Finding) -> object:
    """Marks are renumbered when one is removed, so ids cannot be compared from pass to pass."""
    return finding.rule, finding.place, finding.message, len(finding.ids)


def _music(score: Score, without: Set[str] = frozenset()) -> list[object]:
    return [
        (part.id, note.staff, score.wholes(note.onset), score.wholes(note.duration), note.midi)
        for part in score.parts
        for note in part.notes
        if note.id not in without
    ]
