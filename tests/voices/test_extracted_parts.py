"""Nothing that the players of a staff share is lost when each gets a part."""

from dataclasses import replace

import pytest

from notalog import read_score
from notalog.score import Mark, Tempo
from notalog.score.details import Capo, Group, Metronome, Tremolo
from notalog.voices import assign_voices, extract_voices
from notalog.voices.paper.sketch import staff_sketch
from notalog.voices.practical.symbols import name_of
from support import backup, musicxml, note, score_of, words


def parts_of(score, *modules):
    return extract_voices(score, assign_voices(score, modules)).parts


def sung(text):
    return f"<lyric><text>{text}</text></lyric>"


def test_a_stems_signs_words_and_tremolo_go_to_all_and_a_heads_own_stay():
    signs = "<notations><articulations><accent/></articulations><technical><harmonic/></technical></notations>"
    score = score_of(note("C4", 16, signs + sung("la")) + note("E4", 16, before="<chord/>"))
    low = score.parts[0].notes[0]
    low.tremolo, low.fingerings = Tremolo("single", 3), ("1",)
    upper, lower = (part.notes[0] for part in parts_of(score, "players"))
    assert (upper.signs, upper.fingerings) == (("accent",), ())
    assert (lower.signs, lower.fingerings) == (("accent", "harmonic"), ("1",))
    assert (upper.lyrics, upper.tremolo) == (lower.lyrics, lower.tremolo) == (low.lyrics, low.tremolo)
    assert not score.parts[0].notes[1].signs


def test_a_voice_without_words_sings_those_of_its_staff():
    def bar(upper, lower):
        top = "".join(note("E5", 8, f"<stem>up</stem>{sung(word)}") for word in upper)
        return top + backup(16) + "".join(note("C4", 8, f"<stem>down</stem>{word and sung(word)}") for word in lower)

    parts = parts_of(score_of(bar("ab", ["", ""]), bar("cd", ["x", ""])))
    assert ["".join(each.text for one in part.notes for each in one.lyrics) for part in parts] == ["abcd", "abx"]


@pytest.mark.parametrize(
    ("name", "sketch", "expected"),
    [
        ("3 Trumpets", "C5+E5+G5^ | D5^", ["G5 D5", "E5 D5", "C5 D5"]),
        ("Tromboni I, II, III", "C4+E4+G4^", ["G4", "E4", "C4"]),
        ("Horns 1-4", "C4+G4^ | E5^ C4_ | r C4+E4_", ["G4 E5", "G4 E5 E4", "C4 C4 C4", "C4 C4 C4"]),
        ("Oboes", "C5+E5^ | D5^", ["E5 D5", "C5 D5"]),
        ("Corni in F", "C4+E4+G4+C5^", ["C5", "G4", "E4", "C4"]),
        ("Bass Trombones", "C3+E3^ | " * 10 + "C3+E3+G3^", ["E3 " * 10 + "G3", "C3 " * 10 + "E3 C3"]),
        ("Oboes", "C5^ | D5^", ["C5 D5"]),
        ("Violins", "C5+E5^", ["E5 C5"]),
    ],
)
def test_a_name_tells_the_players(name, sketch, expected):
    score = staff_sketch(sketch)
    score.parts[0].name = name
    assert [" ".join(map(name_of, part.notes)) for part in parts_of(score)] == expected


def test_one_part_takes_the_tempo_and_jumps_of_the_score_but_not_the_other_players_words():
    score = score_of(parts=[[words("Allegro") + note("C5", 8) + words("pizz.") + note("C5", 8)], [note("C3", 16)]])
    top, bottom = score.parts
    top.marks += [Mark("m", "other", 1, 0, "q", metronome=Metronome("quarter", "60")), Mark("j", "fine", 1, top.end)]
    bottom.capos = [Capo(0, 1, 2)]
    score = replace(score, tempos=[Tempo(0, 60)], groups=[Group("P1", "P2")])
    alone = extract_voices(score, assign_voices(score)[1:])
    [part] = alone.parts
    assert [(mark.kind, mark.text) for mark in part.marks] == [("words", "Allegro"), ("other", "q"), ("fine", "")]
    assert (part.capos, alone.groups) == (bottom.capos, [])
    assert [len(part.marks) for part in parts_of(score)] == [4, 0]


def test_the_command_extracts_one_part(run, tmp_path):
    source, target = tmp_path / "in.musicxml", tmp_path / "out.musicxml"
    source.write_text(musicxml(parts=[[note("C5", 16)], [note("C3", 16) + note("G3", 16, before="<chord/>")]]))
    assert run("voices", source, "--extract", "--part", "P2", "--with", "players@P2", "-o", target).exit_code == 0
    assert [name_of(part.notes[0]) for part in read_score(target).parts] == ["G3", "C3"]
    assert run("voices", source, "--extract", "--part", "P3", "-o", target).exit_code == 2
    assert run("voices", source, "--part", "P2", "-o", target).exit_code == 2


@pytest.mark.parametrize(("columns", "shared"), [((50, 90, 130), True), ((10, 50, 90), False)])
def test_a_rest_in_a_column_of_its_own_serves_the_voice_that_the_file_starts_too_soon(columns, shared):
    def line(pitch, stem, places):
        return "".join(note(pitch, 4, f"<stem>{stem}</stem>", attributes=f'default-x="{x}"') for x in places)

    upper = note(None, attributes='default-x="10"') + line("E5", "up", (50, 90, 130))
    [staff] = assign_voices(score_of(upper + backup(16) + line("C4", "down", columns)))
    assert bool(staff.rests["v2"]) == shared
    assert [remark.kind for remark in staff.remarks] == ["starts-early"] * shared
