"""MIDI and SVG, read back by other means."""

import io

import mido
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree

from notalog.notation import notate
from notation.helpers import save, sounding
from support import EXAMPLES

SVG = {"s": "http://www.w3.org/2000/svg"}
REPEAT = '<barline location="right"><repeat direction="backward"/></barline>'


def heard(data):
    """(seconds, pitch) of each note, as a synthesiser would play them. No sounding note may be bent."""
    bends, down, found, time = {}, set(), [], 0
    for message in mido.MidiFile(file=io.BytesIO(data)):
        time += message.time
        if message.type == "pitchwheel":
            assert message.channel not in {channel for channel, _ in down}
            bends[message.channel] = 2 * message.pitch / 8192
        elif message.type == "note_on":
            down.add((message.channel, message.note))
            found.append((round(time, 3), message.note + bends.get(message.channel, 0)))
        elif message.type == "note_off":
            down.remove((message.channel, message.note))
    return sorted(found)


@settings(max_examples=10)
@given(st.lists(st.lists(st.integers(3000, 9000), min_size=1, max_size=6, unique=True), min_size=4, max_size=8))
def test_midi_sounds_the_true_pitches_of_chords(tmp_path, chords):
    music = "".join(sounding(c / 100, before="<chord/>" * bool(n)) for chord in chords for n, c in enumerate(chord))
    found = heard(notate(save(tmp_path, music), "bp-t").midi())
    assert [pitch for _, pitch in found] == pytest.approx(
        [c / 100 for chord in chords for c in sorted(chord)], abs=1.3e-4
    )


def test_midi_plays_repeats_and_puts_drums_on_their_channel(tmp_path):
    data = notate(save(tmp_path, sounding(38, 16) + REPEAT), "percussion").midi()
    assert [pitch for _, pitch in heard(data)] == [38, 38]
    assert {each.channel for each in mido.MidiFile(file=io.BytesIO(data)) if each.type == "note_on"} == {9}


def test_more_bends_than_channels_are_announced(tmp_path):
    cluster = "".join(sounding(50 + n * 1.01, before="<chord/>" * bool(n)) for n in range(17))
    with pytest.warns(UserWarning, match="17 channels are needed at once"):
        notate(save(tmp_path, cluster), "cents").midi()


def page(notation):
    [text], warnings = notation.svg()
    assert warnings == []
    return etree.fromstring(text.encode())


def test_every_glyph_of_an_accidental_is_drawn(tmp_path):
    (tmp_path / "list.txt").write_text("75/49 1/1 13/8")
    root = page(notate(tmp_path / "list.txt", "just"))

    def glyphs(name):
        uses = root.xpath(f"//s:g[@id='{name}']/s:g[@class='accid']/s:use/@*[local-name()='href']", namespaces=SVG)
        drawn = [root.xpath(f"//s:defs/s:g[@id='{use[1:]}']", namespaces=SVG)[0] for use in uses]
        return [(each.get("class"), len(each)) for each in drawn]

    assert glyphs("n1") == [("accidentalDoubleSharpTwoArrowsDown accidentalRaiseTwoSeptimalCommas", 2)]
    assert (glyphs("n2"), glyphs("n3")) == ([], [("accidentalLowerOneTridecimalQuartertone", 1)])


def test_six_lines_a_letter_clef_and_the_ids():
    root = page(notate(EXAMPLES / "bohlen-pierce-joy.musicxml", "bp-t"))
    staff = root.find(".//s:g[@class='staff']", SVG)
    assert (len(staff.findall("s:path", SVG)), staff.findtext("s:g[@class='clef']/s:text", namespaces=SVG)) == (6, "T")
    assert root.xpath("//s:g[@class='note']/@id", namespaces=SVG) == [f"n{number}" for number in range(1, 16)]


def test_tablature_shows_frets_on_notes_that_have_other_signs(tmp_path):
    held = sounding(69, 16, extra="<type>whole</type><notations><fermata/></notations>")
    root = page(notate(save(tmp_path, held), "guitar-tab"))
    assert "".join(root.xpath("//s:g[@id='n1']//text()", namespaces=SVG)).split() == ["5"]


def test_the_six_heads_of_percussion_differ(tmp_path):
    root = page(notate(save(tmp_path, "".join(sounding(key) for key in (38, 37, 40, 46, 53, 56))), "percussion"))
    heads = root.xpath("//s:g[@class='notehead']/*/@*[local-name()='href' or name()='d']", namespaces=SVG)
    assert len(set(heads)) == 6
