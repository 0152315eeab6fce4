"""ABC, above all what Verovio alone gets wrong. Each call starts Verovio, so the cases are tunes of one file."""

import pytest

from format_cases import guesses, heads, links, pitches, spans
from notalog.load import read_movements

TUNES = {
    "lengths": "[CE]2 (3:2:2D2E | F>G A5/2 B/2",
    "accidentals": "[K:D] F =F f F- | F F [K:Edor] c [K:Bb] B |",
    "hairpins": "!p!!<(!C D !<)!!diminuendo(!E F !diminuendo)!|",
    "unclosed": "!<(!C D E F |",
    "voltas": "|: C4 |1 D4 | E4 :|2 F4 |] Z2 |",
    "voices": 'V:1 name="Flute"\nc4 & e2 g2 |\nV:2 clef=bass transpose=-12\nC4 |\nV:1\nd4 |',
    "lyrics": "C/D/ {g}(E F) G |\nw: Ky-ri-e e-lei",
    "verses": "C D E F | G A B2 |\nw: one * two | three_ four~more\nw: ei-ns",
    "long": "(C4 | D4) | E4 |" * 50,
    "wrapped": "[C2\nE2] G\n2 |",
    "odd": "!wobble!C D ? E F |",
    "empty": "",
}


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    path = tmp_path_factory.mktemp("abc") / "tunes.txt"
    numbered = (
        f"X:{n}\nT:{name}\nK:C\n{body}\n\nA note in prose.\n" for n, (name, body) in enumerate(TUNES.items(), 1)
    )
    path.write_text("Some tunes\nM:4/4\nL:1/4\n\n" + "".join(numbered))
    return path


@pytest.fixture(scope="module")
def tunes(path):
    return {score.title: score for score in read_movements(path)}


def test_lengths_of_chords_tuplets_and_tied_notes(tunes):
    assert heads(tunes["lengths"]) == (
        "0:1/2:60 0:1/2:64 1/2:1/3:62 5/6:1/6:64 1:3/8:65 11/8:1/8:67 3/2:1/2:69 2:1/8:69 17/8:1/8:71"
    )
    assert links(tunes["lengths"], "tie") == [(6, 7)]


def test_accidentals_and_keys(tunes):
    assert pitches(tunes["accidentals"]) == [66, 65, 78, 65, 65, 66, 73, 70]


def test_hairpins_are_put_back(tunes):
    score = tunes["hairpins"]
    assert spans(score, score.parts[0].wedges) == [("cresc", "0", "1/2"), ("dim", "1/2", "1")]
    assert (guesses(score), guesses(tunes["unclosed"])) == ([], ["missing_stop"])


def test_voltas(tunes):
    bars = tunes["voltas"].parts[0].bars
    assert [bar.voltas for bar in bars] == [(), (1,), (1,), (2,), (), ()]
    assert (bars[0].repeat_start, bars[2].repeat_times) == (True, 2)


def test_voices_are_parts_and_overlays_are_voices(tunes):
    score = tunes["voices"]
    assert (score.parts[0].name, heads(score)) == ("Flute", "0:1:72 0:1/2:76 1/2:1/2:79 1:1:74")
    assert (pitches(score, 1), [clef.sign for clef in score.parts[1].clefs]) == ([48], ["F"])


def test_lyrics_beams_graces_and_slurs(tunes):
    notes = tunes["lyrics"].parts[0].notes
    assert [lyric[1:] for note in notes for lyric in note.lyrics] == [
        ("Ky", "begin"), ("ri", "middle"), ("e", "end"), ("e", "begin"), ("lei", "end")
    ]  # fmt: skip
    assert (notes[1].beam, notes[2].grace, notes[2].lyrics) == (notes[0].id, 1, ())
    assert links(tunes["lyrics"], "slur") == [(3, 4)]


def test_verses_with_skips(tunes):
    texts = [[lyric.text for lyric in note.lyrics] for note in tunes["verses"].parts[0].notes]
    assert texts == [["one", "ei"], ["ns"], ["two"], [], ["three"], [], ["four more"]]


def test_a_long_tune_keeps_every_slur(tunes):
    assert links(tunes["long"], "slur") == [(start, start + 1) for start in range(0, 150, 3)]


def test_a_line_wrapped_within_a_note(tunes):
    assert heads(tunes["wrapped"]) == "0:1/2:60 0:1/2:64 1/2:1/2:67"


def test_notes_know_their_source_line(path, tunes):
    assert path.read_text().split("\n")[tunes["voices"].parts[0].notes[-1].line - 1] == "d4 |"


def test_losses_reach_the_user(run, path, tunes):
    assert sorted(guesses(tunes["odd"])) == ["converter", "unreadable_token"]
    result = run("facts", path)
    assert "Decoration wobble not supported" in result.stderr
    assert "the tune X:12 (it has no notes) was left out" in result.stderr
