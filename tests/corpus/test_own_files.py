"""What a run makes of the user's other files: tunings and slow rules."""

import pytest

from support import EXAMPLES, musicxml, notalog_process, note

CHECK = '%*\nname = "slow"\nkind = "check"\nsummary = "Slow."\n*%\n'
ENDLESS = 'n(1..9999) :- {}. finding("slow", "P1", 0, m, none) :- n(A), n(B), n(C), A * B + C < 0.'


@pytest.mark.parametrize("files", [["s.xml"], ["s.xml", "t.xml"]])
def test_the_cache_notices_an_edit_to_any_file_that_was_read(tmp_path, files):
    for name in files:
        (tmp_path / name).write_text(musicxml(note("E4", 16)))
    (tmp_path / "p.toml").write_text('options.off-tuning.tuning = "t.scl@C4"')

    def findings(cents):
        (tmp_path / "t.scl").write_text(f"! t.scl\nTwo steps\n2\n{cents}.0\n2/1\n")
        words = ["--profile", "p.toml", "--select", "off-tuning", "--cache-dir", "cache", "-j1"]
        result = notalog_process("check", *files, *words, cwd=tmp_path)
        assert not result.stderr
        return result.stdout.count("[off-tuning]")

    assert [findings(400), findings(700)] == [0, len(files)]


@pytest.mark.parametrize(
    ("when", "message"),
    [("1 = 1", "notalog: slow.lp: no result within"), ("note(_, _, _, T, _), T > 99", "the rules of slow.lp were")],
)
def test_the_time_limit_stops_a_slow_rule_and_names_it(tmp_path, when, message):
    (tmp_path / "slow.lp").write_text(CHECK + ENDLESS.format(when))
    words = ["--rules", "slow.lp", "--select", "slow", "--timeout", "1.5"]
    result = notalog_process("check", EXAMPLES / "beethoven-op125-joy.musicxml", *words, cwd=tmp_path, timeout=100)
    assert result.returncode == 2 and message in result.stderr
