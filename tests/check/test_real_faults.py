"""Small, seeded versions of the measurements of checks, and the kinds of fault and false alarm that they showed."""

import difflib
import random

import pytest

from benchmarks.fixed_files import objections, with_faults
from benchmarks.planted_faults import trials
from benchmarks.planting import marks, notes
from notalog.check import check_score, load_profile
from notalog.check.fixing.diff import unified_diff
from notalog.sketch import example_score
from support import SHARED, backup, level, needs_shared, note, score_of

SONG = SHARED / "corpus" / "musicxml" / "lieder" / "Brahms_Nicht_mehr_zu_dir_zu_gehen_lc5846184.mxl"
WHOLE = note("C4", 16)


def found(score, profile="default"):
    return [(finding.rule, finding.severity) for finding in check_score(score, profile)]


@needs_shared
def test_planted_faults_are_found_at_their_bars():
    results = [
        result
        for seed in range(4)
        for group in (marks, notes)
        for result in trials(SONG, random.Random(seed), 1, group)
    ]
    assert len({kind for kind, _, _ in results}) >= 0.7 * len(marks.FAULTS | notes.FAULTS)
    # In so short a song the faults crowd each other, and one can hide the next.
    assert sum(found for _, found, _ in results) >= 0.9 * len(results)


@needs_shared
def test_planted_faults_are_fixed_and_nothing_else_changes(tmp_path):
    path = tmp_path / SONG.name
    path.write_bytes(with_faults(SONG.read_bytes(), random.Random(1), "musicxml"))
    for unsafe in (False, True):
        fixed, wrong = objections(path, unsafe)
        assert (fixed > 0, wrong) == (True, [])


def test_a_bar_that_has_lost_its_rest_is_found_but_not_a_run_of_empty_bars():
    full = [level("p") + WHOLE, WHOLE, WHOLE, WHOLE]
    assert found(score_of(parts=[full, [full[0], "", WHOLE, WHOLE]])) == [("bar-length", "warning")]
    assert found(score_of(parts=[full, [full[0], "", "", WHOLE]])) == []


@pytest.mark.parametrize(("ending", "findings"), [("", 1), ("<forward><duration>4</duration></forward>", 0)])
def test_a_second_voice_may_end_early_only_in_a_gap(ending, findings):
    bar = level("p") + note("G4", 16, "<voice>1</voice>") + backup(16) + note("C4", 12, "<voice>2</voice>") + ending
    assert found(score_of(bar), "critical-edition") == [("short-voice", "info")] * findings
    assert found(score_of(bar)) == []


def test_an_unmarked_singer_is_an_info_unless_the_profile_says_otherwise(tmp_path):
    sung = note("C4", 16, "<lyric><text>Ah</text></lyric>")
    assert found(score_of(parts=[[sung], [level("p") + WHOLE]])) == []
    song = score_of(parts=[[sung, level("f") + sung], [level("p") + WHOLE, WHOLE]])
    assert found(song) == [("missing-initial-dynamic", "info")]
    (tmp_path / "house.toml").write_text('extends = "default"\n[severity]\nmissing-initial-dynamic = "error"')
    assert found(song, load_profile(tmp_path / "house.toml")) == [("missing-initial-dynamic", "error")]


def test_a_stray_percussion_clef_is_one_warning():
    bar = level("p") + note("B4", 8, "<accidental>flat</accidental>") * 2
    findings = found(score_of(bar, attributes="<clef><sign>percussion</sign></clef>"))
    assert sorted(findings) == [*[("sign-against-sound", "info")] * 2, ("stray-percussion-clef", "warning")]


def test_a_level_restated_after_a_hairpin_concerns_only_the_strict_profiles():
    assert found(example_score("p< . !p")) == []
    assert found(example_score("p< . !p"), "critical-edition") == [("contradicted-hairpin", "warning")]


def test_the_diff_by_bars_is_the_diff_of_the_whole():
    before = [f"<measure {line}>\r\n" if line % 10 == 0 else f"line {line}\r\n" for line in range(80)]
    after = [*before[:9], "new\r\n", *before[9:11], *before[12:59], "other\r\n", *before[60:]]
    assert unified_diff("".join(before), "".join(after), "a") == "".join(difflib.unified_diff(before, after, "a", "a"))


def test_both_slurs_are_named_if_either_may_have_lost_its_stop():
    start, stop = (f'<notations><slur type="{role}"/></notations>' for role in ("start", "stop"))
    grace = note("D4", None, start, before="<grace/>")
    findings = check_score(score_of(level("p") + note("C4", 16, start), grace + note("C4", 16, stop)))
    assert {(finding.rule, finding.place.bar) for finding in findings} >= {("unclosed-slur", "1")}
    assert [finding.severity for finding in findings].count("warning") == 1
