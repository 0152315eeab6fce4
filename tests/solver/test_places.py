"""Every command takes the same places."""

import pytest

from notalog.solver.chain import spans
from support import musicxml, note, score_of

BARS = [note(duration=4) * 4] * 3


@pytest.mark.parametrize(
    ("place", "quarters"), [("1", (0, 4)), ("1~2", (8, 12)), ("P1:2-1~2", (4, 12)), ("1/3-2", (2, 8))]
)
def test_a_place_may_name_a_beat_or_the_second_bar_of_a_name(place, quarters):
    score = score_of(*BARS)
    score.parts[0].bars[2].label = "1"
    [(start, end)] = spans(score, place).values()
    quarter = score.resolution // 4
    assert (start, min(end, score.end)) == tuple(each * quarter for each in quarters)


@pytest.mark.parametrize("command", ["voices", "dynamics", "properties"])
def test_bars_takes_them(run, tmp_path, command):
    path = tmp_path / "twice.musicxml"
    path.write_text(musicxml(*BARS).replace('measure number="3"', 'measure number="1"'))
    assert run(command, str(path), "--bars", "1~2").exit_code == 0
    assert "no bar '1~3'" in run(command, str(path), "--bars", "1~3").stderr
