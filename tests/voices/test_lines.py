"""Lines follow the file's voices where those are sound."""

import subprocess
import sys
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from notalog import NotalogError, Settings, read_score
from notalog.compiler import FactBase
from notalog.load import parse_score
from notalog.voices import assign_voices
from notalog.voices.events import end_of, top_of
from notalog.voices.facts import provide
from notalog.voices.lines import lines_of
from notalog.voices.practical.symbols import name_of
from support import ROOT, backup, corpus, note, score_of

CROSSING = b"**kern\t**kern\n*staff1\t*staff1\n*M4/4\t*M4/4\n=1\t=1\n4d\t4b\n4cc\t4a\n4f\t4g\n4dd\t4f\n==\t==\n*-\t*-\n"


def voice(number, pitches, stem=None, staff=None, length=8):
    tags = {"voice": number, "stem": stem, "staff": staff}
    extra = "".join(f"<{tag}>{value}</{tag}>" for tag, value in tags.items() if value)
    return "".join(note(pitch, length, extra) for pitch in pitches.split())


def lines(score, source="auto"):
    found = lines_of(FactBase(score, Settings(voices=source)))
    return {(line.staff, line.number): " ".join(map(name_of, line.items)) for line in found}


def test_sound_numbers_hold_against_the_page_unless_it_is_chosen():
    one, two = voice(1, "E5", "up") + voice(1, "D4", "down"), voice(2, "C4", "down") + voice(2, "F5", "up")
    score = score_of(one + backup(16) + two)
    assert lines(score) == lines(score, "file") == {(1, 1): "E5 D4", (1, 2): "C4 F5"}
    assert lines(score, "page") == {(1, 1): "E5 F5", (1, 2): "C4 D4"}
    assert assign_voices(score) == assign_voices(score, settings=Settings(voices="page"))
    assert assign_voices(score) != assign_voices(score, settings=Settings(voices="file"))


@pytest.mark.parametrize("wrong", [2, None])
def test_only_the_broken_bar_is_read_from_the_page(wrong):
    sound = voice(2, "E5 F5", "up") + backup(16) + voice(1, "C4 D4", "down")
    broken = voice(2, "G5 A5", "up") + backup(16) + voice(wrong, "E4 F4", "down")
    odd = voice(2, "B3 A3", "down") + backup(16) + voice(1, "C5 D5", "up")
    assert lines(score_of(sound, broken, odd)) == {(1, 1): "C4 D4 E4 F4 C5 D5", (1, 2): "E5 F5 G5 A5 B3 A3"}


def test_the_file_can_be_followed_where_it_is_broken():
    score = score_of(voice(1, "G5 A5", "up") + backup(16) + voice(1, "E4 F4", "down"))
    assert lines(score) == {(1, 1): "G5 A5", (1, 2): "E4 F4"}
    assert lines(score, "file") == {(1, 1): "G5 E4 A5 F4"}


def test_a_voice_that_crosses_staves_is_one_line_unless_each_staff_counts_from_one():
    two = {"attributes": "<staves>2</staves>"}
    crossing = voice(5, "C3 G3 C4", staff=2, length=4) + voice(5, "E4", staff=1, length=4)
    assert lines(score_of(voice(1, "C5 D5", staff=1) + backup(16) + crossing, **two)) == {
        (1, 1): "C5 D5",
        (2, 1): "C3 G3 C4 E4",
    }
    bar = voice(1, "C5 D5", staff=1) + backup(16) + voice(1, "C3 D3", staff=2)
    assert lines(score_of(bar, bar, **two), "file") == {(1, 1): "C5 D5 C5 D5", (2, 1): "C3 D3 C3 D3"}


@pytest.mark.parametrize("textures", ["1121", "2212"])
def test_numbers_that_are_counted_afresh_in_each_bar_do_not_lead_to_another_staff(textures):
    upper = voice(1, "E5 F5", "up", 1) + backup(16)
    bars = {
        "1": upper + voice(2, "C3 D3", staff=2),
        "2": upper + voice(2, "G4 A4", "down", 1) + backup(16) + voice(3, "C3 D3", staff=2),
    }
    assert lines(score_of(*map(bars.get, textures), attributes="<staves>2</staves>")) == {
        (1, 1): " ".join(["E5 F5"] * 4),
        (1, 2): " ".join(["G4 A4"] * textures.count("2")),
        (2, 1): " ".join(["C3 D3"] * 4),
    }


def test_events_hold_chords_from_the_top_graces_in_order_and_what_is_hidden():
    graces = note("A4", None, before="<grace/>") + note("G4", None, before="<grace/>")
    hidden = note("D4", attributes='print-object="no"') + note(None, attributes='print-object="no"')
    score = score_of(note(None) + graces + note("C4") + note("E4", before="<chord/>") + hidden)
    for source in ("auto", "page"):
        [line] = lines_of(FactBase(score, Settings(voices=source)))
        assert " ".join(map(name_of, line.items)) == "rest A4 G4 E4 C4 D4 rest"
        assert len(line.events) == 6


def test_spines_are_the_voices_of_facts_and_of_the_listing():
    score = parse_score(CROSSING)
    names = {each.id: name_of(each) for each in score.parts[0].notes}
    steps = {
        tuple(names[each] for each in row.split('"')[1::2]) for row in provide(FactBase(score), "voice_next").split()
    }
    assert steps == {*pairwise(["D4", "C5", "F4", "D5"]), *pairwise(["B4", "A4", "G4", "F4"])}
    [staff] = assign_voices(score, reasons=True)
    assert {" ".join(map(names.get, ids)) for ids in staff.voices.values()} == {"D4 C5 F4 D5", "B4 A4 G4 F4"}
    assert {link.reason for link in staff.links} == {"file"}


def test_players_on_one_stem_keep_their_own_voices_in_the_facts():
    score = score_of("".join(voice(1, low) + note(high, 8, before="<chord/>") for low, high in (["C4", "G4"],) * 2))
    score.parts[0].name = "2 Oboi"
    assert len(provide(FactBase(score), "voice_next").split()) == 2


def test_sound_voices_do_not_load_the_page_reader():
    code = (
        "import sys; from notalog.load import parse_score; from notalog.compiler import FactBase;"
        f"from notalog.voices.lines import lines_of; assert len(lines_of(FactBase(parse_score({CROSSING})))) == 2;"
        "assert not [name for name in sys.modules if 'voices.practical' in name]"
    )
    subprocess.run([sys.executable, "-c", code], cwd=ROOT / "engine", check=True)


def test_bad_choices_are_refused():
    with pytest.raises(NotalogError, match="auto, file, page"):
        Settings(voices="ear")
    with pytest.raises(NotalogError, match="--voices file"):
        assign_voices(parse_score(CROSSING), ["keep-stems=0"], settings=Settings(voices="file"))


STEMS = st.tuples(st.sampled_from([None, 1, 2, 5]), st.sampled_from("CEG"), st.integers(1, 2), st.booleans())


@settings(max_examples=40, deadline=None, derandomize=True)
@given(st.lists(st.lists(st.lists(STEMS, min_size=2, max_size=2), min_size=1, max_size=3), min_size=1, max_size=3))
def test_whatever_the_numbers_each_note_is_in_one_line_that_never_overlaps_itself(bars):
    def written(number, step, staff, hidden):
        return voice(number, f"{step}4", staff=staff).replace(
            "<note ", '<note print-object="no"' if hidden else "<note "
        )

    texts = (backup(16).join("".join(written(*stem) for stem in layer) for layer in bar) for bar in bars)
    score = score_of(*texts, attributes="<staves>2</staves>")
    found = lines_of(FactBase(score))
    assert sorted(item.id for line in found for item in line.items) == sorted(each.id for each in score.parts[0].notes)
    assert all(end_of(one) <= top_of(other).onset for line in found for one, other in pairwise(line.events))


@pytest.mark.parametrize("path", corpus("musicxml/asap/Bach_Fugue*"))
def test_a_fugue_keeps_its_encoded_voices(path):
    assert all(len({item.voice for item in line.items}) == 1 for line in lines_of(FactBase(read_score(path))))
