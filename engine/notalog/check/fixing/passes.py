"""Fixing until nothing is left to fix, and checking after each pass that the music is still the same."""

from collections.abc import Callable
from dataclasses import dataclass
from os import fspath

from notalog.check.baseline import Baseline
from notalog.check.finding import Finding
from notalog.check.findings import review
from notalog.check.fixing.diff import unified_diff
from notalog.check.fixing.edits import Editor
from notalog.check.profile import Profile, load_profile
from notalog.compiler import FactBase
from notalog.errors import NotalogError, naming
from notalog.files import StrPath, marked_encoding, read_bytes
from notalog.readers import opening
from notalog.readers.musicxml import MUSICXML_ROOTS, Document, open_document
from notalog.readers.xml import is_archive, parse_xml, unpack
from notalog.score import Score
from notalog.writers.splice import Splicer, repacked

# A pass changes each note or direction once, and one fix can uncover another.
_MAX_PASSES = 12


@dataclass(frozen=True)
class Fixed:
    """A file with its repairs made. Nothing has been written yet."""

    path: str
    data: bytes
    """The new content, compressed again if the file was."""
    fixed: list[Finding]
    _before: bytes = b""
    _after: bytes = b""

    def __repr__(self) -> str:
        return f"<Fixed {self.path!r}: {len(self.fixed)} findings>"

    def diff(self) -> str:
        """The change to the XML as a unified diff."""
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
    """Apply the safe fixes, or all, of the findings that `wanted` lets through. None if the file is not MusicXML."""
    profile = profile if isinstance(profile, Profile) else load_profile(profile)
    with naming(path):
        original = read_bytes(path)
        xml = before = unpack(original)[1] if is_archive(original) else original
        if not opening(xml).startswith("<") or parse_xml(xml).tag not in MUSICXML_ROOTS:
            return None

        def fixable(document: Document) -> list[Finding]:
            document.score.path = fspath(path)
            findings = review(FactBase(document.score, profile.settings), profile).findings
            findings = wanted(baseline.unaccepted(document.score, findings) if baseline else findings)
            return [found for found in findings if found.fix == "safe" or (unsafe and found.fix)]

        document, fixed = open_document(xml), []
        pending = fixable(document)
        for _ in range(_MAX_PASSES):
            if not pending:
                break
            splicer = Splicer(xml, document.root)
            editor = Editor(document, splicer)
            tried = [found for found in pending if editor.apply(document.score.part(found.place.part), found._edits)]
            edited = open_document(candidate := splicer.result())
            if _music(edited.score) != _music(document.score):
                raise NotalogError("a fix would have moved a note, so the file was left as it is")
            remaining = fixable(edited)
            left = {_identity(found) for found in remaining}
            gone = [found for found in tried if _identity(found) not in left]
            if not gone:
                break
            xml, document, pending = candidate, edited, remaining
            fixed += gone
        return Fixed(fspath(path), repacked(original, xml) if fixed else original, fixed, before, xml)


def _identity(finding: Finding) -> object:
    """Marks are renumbered when one is removed, so ids cannot be compared from pass to pass."""
    return finding.rule, finding.place, finding.message, len(finding.ids)


def _music(score: Score) -> list[object]:
    return [
        (part.id, note.staff, score.wholes(note.onset), score.wholes(note.duration), note.midi)
        for part in score.parts
        for note in part.notes
    ]
