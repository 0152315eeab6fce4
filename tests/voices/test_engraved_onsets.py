"""Verovio draws each note of a written file at its onset."""

import pytest
import verovio

from notalog import Settings, read_score
from notalog.voices import write_voices
from support import backup, musicxml, note

CLEF = "<attributes><clef><sign>F</sign><line>4</line></clef></attributes>"
TRIPLET = "<time-modification><actual-notes>3</actual-notes><normal-notes>2</normal-notes></time-modification>"


def head(name, voice, duration=24, value="quarter", bracket=None):
    looks = f"<voice>{voice}</voice><type>{value}</type>{TRIPLET * (duration % 3 > 0)}"
    looks += f'<notations><tuplet type="{bracket}"/></notations>' if bracket else ""
    return note("E5" if voice == 1 else "C4", duration, looks, attributes=f'id="{name}"')


def forward(duration):
    return f"<forward><duration>{duration}</duration></forward>"


UPPER = head("u", 1, 96, "whole") + backup(96)
BARS = {
    "a gap in a triplet": UPPER + forward(16) + head("a", 2, 16) + head("b", 2, 16, bracket="stop") + head("c", 2),
    "a gap before a clef": UPPER + forward(24) + CLEF + head("a", 2) + forward(24) + head("b", 2),
    "a triplet in two voices": head("a", 1, 16, bracket="start")
    + head("b", 2, 16)
    + head("c", 1, 16, bracket="stop")
    + head("d", 1)
    + head("e", 2),
    "no bracket": "".join(head(name, 1, 16) for name in "abc") + head("d", 1, 48, "half"),
}
ROUNDED = (
    head("a", 1, 341, "eighth", "start")
    + forward(1)
    + head("b", 1, 341, "eighth")
    + head("c", 1, 341, "eighth", "stop")
    + head("d", 1, 3072, "half").replace("</type>", "</type><dot/>")
)


@pytest.mark.parametrize(
    ("bar", "divisions"), [*((bar, 24) for bar in BARS.values()), (ROUNDED, 1024)], ids=[*BARS, "rounded"]
)
def test_notes_are_drawn_where_they_sound(bar, divisions, tmp_path):
    source, target = tmp_path / "in.musicxml", tmp_path / "out.musicxml"
    source.write_text(musicxml(bar, divisions=divisions))
    score = write_voices(source, target, settings=Settings(voices="file")).score
    onsets = {each.id: 4 * each.onset / score.resolution for each in score.parts[0].notes}
    toolkit = verovio.toolkit()
    toolkit.loadData(target.read_text())
    drawn = {name: moment["qstamp"] for moment in toolkit.renderToTimemap() for name in moment.get("on", ())}
    assert drawn == pytest.approx(onsets, abs=0.01)
    again = read_score(target)
    assert {each.id: 4 * each.onset / again.resolution for each in again.parts[0].notes} == pytest.approx(
        onsets, abs=0.01
    )
    assert not any(rest.visible for rest in again.parts[0].rests)
