"""ABC, by the sections of its standard, and as old collections write it."""

import random
import shutil
from fractions import Fraction

import pytest

from benchmarks.cross_check_abc import played, struck, unmatched
from format_cases import guesses, heads, links, pitches, spans
from notalog.form import playing_order
from notalog.load import parse_score, read_movements
from notalog.score.details import Degree, Group, Harmony, Metronome, Tremolo, TupletEnd


def abc(body, header="", key="C"):
    return parse_score(f"X:1\nM:4/4\nL:1/4\n{header}{chr(10) * bool(header)}K:{key}\n{body}\n".encode())


def part(body, header="", key="C"):
    return abc(body, header, key).parts[0]


def in_play(score):
    notes = score.parts[0].notes
    return "".join(n.pitch.step for each in playing_order(score) for n in notes if each.start <= n.onset < each.end)


def test_lengths_of_chords_tuplets_and_tied_notes():
    score = abc("[CE]2 (3:2:2D2E | F>G A5/2 B/2")
    assert heads(score) == (
        "0:1/2:60 0:1/2:64 1/2:1/3:62 5/6:1/6:64 1:3/8:65 11/8:1/8:67 3/2:1/2:69 2:1/8:69 17/8:1/8:71"
    )
    assert links(score, "tie") == [(6, 7)]


@pytest.mark.parametrize(("metre", "length"), [("2/4", "1/16"), ("3/4", "1/8"), ("C|", "1/8"), ("none", "1/8")])
def test_the_unit_length_follows_from_the_first_metre(metre, length):
    score = parse_score(f"X:1\nM:{metre}\nK:C\nC[M:2/8]C".encode())
    assert [str(score.wholes(note.duration)) for note in score.parts[0].notes] == [length] * 2


@pytest.mark.parametrize(
    ("key", "body", "expected"),
    [
        ("D", "F =F f F- | F F [K:Edor] c [K:Bb] B |", [66, 65, 78, 65, 65, 66, 73, 70]),
        ("Dmaj=c", "F C", [66, 60]),
        ("Am^g", "G F", [68, 65]),
        ("D exp _b", "F B", [65, 70]),
        ("F# Minor", "G D", [68, 62]),
        ("C", "^/C _3/2D ^3/4E E", [60.5, 60.5, 64.75, 64.75]),
        ("C", "|: C2 ^G2- |1 G4 :|2 G4 |]", [60, 68, 68, 68]),
        ("C", "C4|[K:C transpose=-2]C4|[K:t=3]C4", [60, 58, 63]),
        ("C clef=treble-8", "C [K:octave=1] C [K:clef=treble] C", [48, 60, 72]),
        ("C", "V:1\nC4|\nV:1 clef=bass octave=-2\nC4|", [60, 36]),
        ("C", "%%MIDI transpose -24\nC", [36]),
        ("C -8va", "%%MIDI transpose -12\nC", [48]),
        ("G", "%%propagate-accidentals not\n^C C =F F|^C- C", [61, 60, 65, 66, 61, 61]),
    ],
)
def test_pitches(key, body, expected):
    score = abc(body, key=key)
    assert (pitches(score), guesses(score)) == (expected, [])


def test_middle_moves_the_print_and_not_the_sound():
    found = part("d", key="C clef=bass middle=d transpose=-24")
    assert (found.notes[0].pitch, found.notes[0].midi, found.transpositions) == (("D", 0, 3), 50, [])


def test_accidentals_reach_all_octaves_only_where_the_file_says_so():
    tune = "X:1\n{}K:C\n^C c|\n\n"
    book = tune.format("%%propagate-accidentals pitch\n") + tune.format("")
    assert pitches(parse_score(book.encode())) == [61, 73, 61, 72]
    assert pitches(parse_score(f"%abc-2.1\n{tune.format('')}".encode())) == [61, 73]


def test_hairpins():
    score = abc("!p!!<(!C D !<)!!diminuendo(!E F !diminuendo)!|")
    assert spans(score, score.parts[0].wedges) == [("cresc", "0", "1/2"), ("dim", "1/2", "1")]
    assert [guesses(each) for each in (score, abc("!<(!C"), abc("C!>)!"))] == [[], ["missing_stop"], ["missing_start"]]


def test_voltas_and_rests_of_several_bars():
    found = part("|: C4 |1 D4 | E4 :|2 F4 |] Z2 | X |")
    assert [bar.voltas for bar in found.bars] == [(), (1,), (1,), (2,), (), (), ()]
    assert [bar.multi_rest for bar in found.bars] == [0, 0, 0, 0, 2, 0, 0]
    assert [rest.visible for rest in found.rests] == [True, True, False]


@pytest.mark.parametrize(
    ("body", "order", "expected"),
    [
        ("|::C4::|D4|]", "", "CCCD"),
        ("C4::D4:|", "", "CCDD"),
        ("C4||D4:|", "", "CDD"),
        ("|:C4||D4:|", "", "CDCD"),
        ("|:C4|[1,3 D4:|[2 E4:|[4 F4|]", "", "CDCECDCF"),
        ("|:C2 [1 D2:|[2 E2|]", "", "CDCE"),
        ("|:C4|1 D4:|2 E4|F4|G4:|", "", "CDCEFGFG"),
        ("C4|!fine!D4|!D.C.!E4|]", "", "CDECD"),
        ("C4|D4!fine!|E4!D.C.!|]", "", "CDECD"),
        ('C4|"Fine"D4|"^D.C."E4|]', "", "CDECD"),
        ("C4|!fine!D3 E|!D.C.!F G A B|]", "", "CDEFGABCD"),
        ("G4|\nP:A\n|:C4:|\nP:B\nD4|]", "P:A.(BA)2B2", "GCCDCCDCCDD"),
    ],
)
def test_order_of_play(body, order, expected):
    assert in_play(abc(body, order)) == expected


def test_sections_and_an_order_that_names_others():
    score = abc("P:A\nC4|\nP:B\nD4|]", "P:ABC")
    assert [(score.wholes(start), score.wholes(end), label) for start, end, label in score.sections] == [
        (0, 1, "A"), (1, 2, "B")
    ]  # fmt: skip
    assert (score.expansion, guesses(score)) == ([], ["order_not_followed"])


def test_ties_at_endings_follow_the_order_of_play():
    assert links(abc("|: C2 G2- |1 G2 D2 :|2 G4 |]"), "tie") == [(1, 2), (None, 4)]
    assert links(abc("|: G2 C2 |1 D2 G2- :|2 G4 |]"), "tie") == [(3, None)]


def test_slurs_and_ties():
    score = abc(".(C D) E.- E | (c (d) e) [C-E] | [CE] (F5/2) z/")
    assert links(score, "slur") == [(0, 1), (4, 5), (5, 6), (11, 12)]
    assert sorted(links(score, "tie")) == [(2, 3), (7, 9), (11, 12)]
    assert [link.start for link in score.parts[0].links if link.style == "dotted"] == ["n3", "n1"]
    assert not any(note.signs for note in score.parts[0].notes)


def test_voices_are_parts_and_overlays_are_voices():
    score = abc('V:1 name="Flute"\nc4 & e2 g2 |\nV:2 name=bass transpose=-12\nC4 |\nV:1\nd4 |')
    assert (score.parts[0].name, heads(score)) == ("Flute", "0:1:72 0:1/2:76 1/2:1/2:79 1:1:74")
    assert (pitches(score, 1), [clef.sign for clef in score.parts[1].clefs]) == ([48], ["G"])


@pytest.mark.parametrize("body", ["c4|d4|\n&& C4|D4|\ne4|", "(&c4|d4&C4|D4&)|e4|"])
def test_an_overlay_of_two_bars(body):
    score = abc(body)
    assert heads(score) == "0:1:72 0:1:60 1:1:74 1:1:62 2:1:76"
    assert [note.voice for note in score.parts[0].notes] == list("12121")


def test_the_score_directive():
    voices = "\n".join(f"[V:{name}]C2 x2|" for name in "SABCD")
    score = abc(voices, 'Q:"Slow"\n%%score [S {(A B) | C}]')
    assert [(each.id, each.name, each.staves) for each in score.parts] == [
        ("P1", "S", 1),
        ("P2", "A", 2),
        ("P3", "D", 1),
    ]
    piano = score.parts[1]
    assert [(note.staff, note.voice) for note in piano.notes] == [(1, "1"), (1, "2"), (2, "5")]
    assert (score.groups, piano.bars[0].gaps, len(piano.marks)) == ([Group("P1", "P2", "bracket")], (1, 2), 1)


def test_lyrics_graces_and_slurs():
    score = abc("C/D/ {g}(E F) G |\nw: Ky-ri-e e-\nA4|\nw:lei")
    notes = score.parts[0].notes
    assert [lyric[1:] for note in notes for lyric in note.lyrics] == [
        ("Ky", "begin"), ("ri", "middle"), ("e", "end"), ("e", "begin"), ("lei", "end")
    ]  # fmt: skip
    assert (notes[2].grace, notes[2].lyrics, links(score, "slur")) == (1, (), [(3, 4)])


def test_verses_with_skips_and_extenders():
    notes = part("C D E F | G A B2 | c4 |\nw: one * two | three_\n+: four~more\nw: ei-ns | | zwei").notes
    texts = [[lyric.text for lyric in note.lyrics] for note in notes]
    assert texts == [["one", "ei"], ["ns"], ["two"], [], ["three"], [], ["four more"], ["zwei"]]
    assert [note.id for note in notes if note.extenders] == ["n5"]


def test_text_escapes():
    score = abc('"^sch\\"on"C D E F|\nw:\\\'et\\\'e f\\"ur &eacute;\\u00e9 gro\\ss', "T:\\vSkoda \\& 5\\% % a comment")
    assert [note.lyrics[0].text for note in score.parts[0].notes] == ["été", "für", "éé", "groß"]
    assert (score.title, score.parts[0].marks[0].text) == ("Škoda & 5%", "schön")


def test_beams_at_all_levels():
    notes = part("C/>D/E//F// G/ A/{gf}B/ | C/z//D// E2 z/F/").notes
    assert [(note.beam, *note.beams) for note in notes] == [
        ("n1", "begin"), ("n1", "continue", "begin"), ("n1", "continue", "continue"), ("n1", "end", "end"), (None,),
        ("n6", "begin"), (None,), (None,), ("n6", "end"),
        ("n10", "begin"), ("n10", "end", "backward hook"), (None,), (None,),
    ]  # fmt: skip


def test_tuplets_within_tuplets():
    notes = part("(3:2:5 C (3D/E/F/ G z2 | (3(3CDE z2|").notes
    assert [note.tuplet for note in notes] == [(3, 2), (9, 4), (9, 4), (9, 4), (3, 2), (3, 2), (3, 2), (3, 2)]
    assert [end for note in notes[:5] for end in note.tuplet_ends] == [
        TupletEnd(role, level, 3, 2) for role, level in (("start", 1), ("start", 2), ("stop", 2), ("stop", 1))
    ]


def test_decorations_on_heads_and_barlines():
    found = part("[!f!C!1!E] !//!D E !trem2!F H| G4 |")
    assert [note.fingerings for note in found.notes[:2]] == [(), ("1",)]
    assert [note.tremolo for note in found.notes[2:5]] == [
        Tremolo("single", 2),
        Tremolo("start", 2),
        Tremolo("stop", 2),
    ]
    assert ([mark.text for mark in found.marks], found.notes[-1].signs) == (["f", "fermata"], ())


def test_symbol_lines_shorthands_and_macros():
    score = abc('WC ~G2 TD | ~c\'3 "^~G2"z |\ns: !p! * * * "Am"', "U:W=!tenuto!\nU:T=!nil!\nm:~G2=G{A}G\nm:~n3=nom")
    found = score.parts[0]
    assert pitches(score) == [60, 67, 69, 67, 62, 84, 86, 83]
    assert ([note.signs for note in found.notes if note.signs], guesses(score)) == ([("tenuto",)], [])
    assert spans(score, found.marks) == [("p", "0", None), ("Am", "1", None), ("~G2", "7/4", None)]


@pytest.mark.parametrize(
    ("text", "harmony", "degrees"),
    [
        ("F#m7b5/A", Harmony("F", 1, "half-diminished", "m7b5", "A"), ()),
        ("Bb/d", Harmony("B", -1, "major", "", "D"), ()),
        ("C7(b9)", Harmony("C", 0, "dominant", "7(b9)"), (Degree("add", 9, -1),)),
        ("D7sus4", Harmony("D", 0, "dominant", "7sus4"), (Degree("subtract", 3, 0), Degree("add", 4, 0))),
        ("G(Em)", Harmony("G", 0, "major"), ()),
        ("Chorus", None, ()),
    ],
)
def test_chord_symbols(text, harmony, degrees):
    [mark] = part(f'"{text}"C').marks
    assert (mark.kind, mark.text, mark.harmony, mark.degrees) == (
        "harmony" if harmony else "words",
        text,
        harmony,
        degrees,
    )


def test_metres_and_tempos():
    score = abc('[M:(2+3)/8][Q:"Fast" 1/4 3/8=40]C2 z/|[M:C|][Q:120]C4|[M:3/4]C3|')
    found = score.parts[0]
    assert [metre[1:] for metre in found.metres] == [(5, 8), (2, 2), (3, 4)]
    assert [signature.text for signature in found.signatures] == ["2+3/8", "C|", "3/4"]
    assert [tempo.quarters_per_minute for tempo in score.tempos] == [100, 120]
    assert [(mark.id, mark.metronome) for mark in found.marks[:2]] == [
        ("m1", None), ("m2", Metronome("quarter+quarter.", "40"))
    ]  # fmt: skip


def test_instruments_and_drums():
    header = "V:1\n%%MIDI program 73\nV:2\n%%MIDI channel 10\n%%MIDI drummap F 36\n%%percmap ^g c-h-h x"
    flute, drums = abc("C2 [I:MIDI voice instrument=41] C2|\nV:2\nF ^g D2|", header).parts
    assert (flute.program, [each.program for each in flute.instruments]) == (73, [73, 40])
    assert [(note.midi, note.shape, note.signs) for note in drums.notes] == [
        (36, None, ("unpitched",)), (42, "x", ("unpitched",)), (62, None, ("unpitched",))
    ]  # fmt: skip


def test_line_breaks():
    body = "C4|\nD4|\\\nE4|$F4|\n%%newpage\nG4|"
    assert [bar.starts for bar in part(body).bars] == [None, "system", None, "system", "page"]
    assert [bar.starts for bar in part(body, "I:linebreak $").bars] == [None, None, None, "system", "page"]


def test_credits():
    header = "C:Words: A. Poet\nC:B. Smith, 1792\nZ:abc-copyright CC0\nZ:me, 2020-01-31\nI:abc-creator pen 1.0"
    score = abc("C4|", header)
    assert (score.composer, score.lyricist, score.date) == ("B. Smith, 1792", "A. Poet", "1792")
    assert (score.rights, score.encoded, score.software) == ("CC0", "2020-01-31", "pen 1.0")


def test_a_line_that_ends_with_a_full_bar_closes_it():
    score = abc("C4 | ^D4\nD4 | E2\nE2 | F4\nG4 | A4\\\nB4|")
    assert [score.wholes(bar.filled) for bar in score.parts[0].bars] == [1, 1, 1, 1, 1, 1, 2]
    assert (pitches(score)[1:3], guesses(score)) == ([63, 62], ["barline_at_line_end"])


@pytest.mark.parametrize(
    ("body", "expected", "doubts"),
    [
        ("[C2\nE2] G\n2 |", "0:1/2:60 0:1/2:64 1/2:1/2:67", []),
        ("C4|\n%%begintext\nA bad face\n\n%%endtext\nD4|]", "0:1:60 1:1:62", ["not_read"]),
        ("C4|]\n\nA note in prose.", "0:1:60", []),
        ("C4|]\n\nA bad face | cafe", "0:1:60", ["not_read"]),
        ("C4|\n\nD4|]", "0:1:60 1:1:62", ["music_after_blank_line"]),
        ("%%staffsep 20\nC2 ? D2|", "0:1/2:60 1/2:1/2:62", ["unreadable_token"]),
    ],
)
def test_what_is_music_and_what_is_not(body, expected, doubts):
    score = abc(body)
    assert (heads(score), guesses(score)) == (expected, doubts)


def test_a_book_tells_each_loss_once_and_a_broken_tune_costs_only_itself(run, tmp_path):
    bodies = ["!wobble!C4|", "", "C,,,,,,4|", "Z9999|" * 11, "!wobble!D4|\nE4|"]
    path = tmp_path / "tunes.txt"
    path.write_text("Tunes\nL:1/4\n\n" + "".join(f"X:{n}\nK:C\n{body}\n\n" for n, body in enumerate(bodies, 1)))
    first, last = read_movements(path)
    assert (guesses(first), guesses(last)) == (["not_read", *["tune_left_out"] * 3], [])
    assert path.read_text().split("\n")[last.parts[0].notes[-1].line - 1] == "E4|"
    assert "the tune X:2 (it has no notes) was left out" in run("facts", path).stderr


def random_bar(chance):
    def head():
        return (
            chance.choice(["", "", "", "^", "_", "="]) + chance.choice("CDEFGABcdefgab") + chance.choice(["", "", ","])
        )

    beats = [
        lambda: f"{head()}2",
        lambda: head() + chance.choice([">", "<", ">>", ""]) + head(),
        lambda: f"(3{head()}{head()}{head()}",
        lambda: f"z/{head()}3/2",
        lambda: f"[C,{chance.choice('EGc')}]2",
        lambda: f"{head()}/{head()}//{head()}//z",
        lambda: "g'-g'",
    ]
    return " ".join(chance.choice(beats)() for _ in range(3))


@pytest.mark.skipif(not shutil.which("abc2midi"), reason="abc2midi is not installed")
@pytest.mark.parametrize("seed", range(20))
def test_random_tunes_sound_as_in_abc2midi(tmp_path, seed):
    chance = random.Random(seed)
    key = chance.choice(["C", "D", "Eb", "F", "Bb"]) + chance.choice(["", "m", "dor", "mix"])
    tune = f"X:1\nM:3/4\nL:1/8\nK:{key}\n" + "|".join(random_bar(chance) for _ in range(12)) + "|]\n"
    score = parse_score(tune.encode())
    assert {score.wholes(bar.filled) for bar in score.parts[0].bars} == {Fraction(3, 4)}
    assert unmatched(struck(score), played(tune, tmp_path)) == ([], 0)


def test_text_keeps_its_joiners_and_a_stray_line_in_the_header_is_told():
    score = abc("C4|", "T:a\u200db\\u0007c\nwrapped from the line above")
    assert (score.title, guesses(score)) == ("a\u200db c", ["not_read"])


def test_a_gap_after_a_full_bar_takes_no_time():
    score = abc("!<(!C4 x!<)![K:G]x| F4|")
    assert (heads(score), spans(score, score.parts[0].wedges)) == ("0:1:60 1:1:66", [("cresc", "0", "1")])


def test_a_repeat_sign_after_an_invisible_barline_closes_the_repeat():
    [part] = parse_score(b"X:1\nM:2/4\nL:1/4\nK:C\nCD |: EF | GA [|]:|\n").parts
    assert [(bar.repeat_start, bar.repeat_times) for bar in part.bars] == [(False, 0), (True, 0), (False, 2)]
