"""Every real MusicXML file is read and analysed, and partitura finds the same notes in it."""

import pytest

from benchmarks.cross_check import disagreements
from notalog import NotalogError, read_score
from notalog.dynamics import analyse
from support import SHARED, corpus, needs_shared

MALFORMED = "32ad-Notations5.musicxml"


@pytest.mark.parametrize("path", corpus("musicxml/*/*", "musicxml-testsuite/*l"))
def test_every_line_gets_an_analysis(path):
    if path.name == MALFORMED:
        with pytest.raises(NotalogError, match=f"{MALFORMED}: line 141: not well-formed XML"):
            read_score(path)
        return
    score = read_score(path)
    analyses = analyse(score)
    assert {analysis.line.part.id for analysis in analyses} == {part.id for part in score.parts}
    assert [layer.refusal for analysis in analyses for layer in analysis.layers() if layer.refusal] == []


@needs_shared
@pytest.mark.parametrize(
    "pattern", ["lieder/Webern*", "lieder/Brahms*", "asap/Bach_Fugue_bwv_846*", "asap/Ravel*", "asap/Chopin_Etudes*"]
)
def test_onsets_and_pitches_agree_with_partitura(pattern):
    """A sample; tests/benchmarks/cross_check.py covers the whole corpus."""
    results = [disagreements(path) for path in (SHARED / "corpus" / "musicxml").glob(pattern)]
    assert results
    assert [differing for differing, _ in results if differing] == []
