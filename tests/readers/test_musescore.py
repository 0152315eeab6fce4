"""MuseScore's own files: small ones written here, and the shared ones against their exports."""

import random
import re
import zipfile
from collections import Counter
from fractions import Fraction

import pytest

from benchmarks.cross_check_musescore import contents
from format_cases import archive, damaged
from notalog import limits, read_score
from notalog.errors import NotalogError
from notalog.load import parse_score, score_facts
from notalog.readers.musescore import read_musescore
from notalog.readers.musescore.harmony import chord_kind
from notalog.readers.xml import parse_xml
from notalog.score import Pitch
from support import EXAMPLES, corpus, needs_shared, schema_errors

ADAGIO = EXAMPLES / "beethoven-op13-adagio.mscx"
CLARINET = "<transposeDiatonic>-1</transposeDiatonic><transposeChromatic>-2</transposeChromatic>"


def tags(**children):
    return "".join(f"<{name}>{text}</{name}>" for name, text in children.items())


def head(name, extra=""):
    """A head by its sounding pitch, such as F#4."""
    alter = name.count("#") - name.count("b")
    midi = Pitch(name[0], alter, int(name[-1])).midi
    return tags(Note=extra + tags(pitch=midi, tpc=13 + "FCGDAEB".index(name[0]) + 7 * alter))


def chord(names="C4", value="quarter", extra="", *, on_head=""):
    return tags(Chord=tags(durationType=value) + extra + "".join(head(name, on_head) for name in names.split()))


def rest(value="measure"):
    return tags(Rest=tags(durationType=value))


def metre(beats, unit, **more):
    return tags(TimeSig=tags(sigN=beats, sigD=unit, **more))


def line(kind, content="", **distance):
    return f'<Spanner type="{kind}">{tags(**{kind: content})}{tags(next=tags(location=tags(**distance)))}</Spanner>'


def move(fractions):
    return tags(location=tags(fractions=fractions))


def bar(*voices, extra="", length=""):
    return f"<Measure{length and f' len={length!r}'}>{extra}{''.join(tags(voice=each) for each in voices)}</Measure>"


def mscx(*staves, version="4.20", instrument="", style="", kind="pitched", after=""):
    """One part. Each staff is its bars, or the one voice of its one bar."""
    definitions = f'<Staff><StaffType group="{kind}"/></Staff>' * len(staves)
    part = tags(Part=definitions + tags(Instrument=tags(longName="Player") + instrument))
    music = "".join(tags(Staff=each if each.startswith("<Measure") else bar(each)) for each in staves)
    score = tags(Score=tags(Division=480, Style=style) + part + music + after)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n<museScore version="{version}">{score}</museScore>\n'.encode()


def read(*staves, **options):
    score = parse_score(mscx(*staves, **options))
    return score, score.parts[0]


def timed(score, items):
    return [f"{score.wholes(item.onset)}-{score.wholes(item.end)}" for item in items]


def links(part):
    index = {note.id: place for place, note in enumerate(part.notes)}
    return [(link.kind, index.get(link.start), index.get(link.end)) for link in part.links]


def test_the_example_is_the_passage_that_the_other_formats_hold():
    ours, theirs = read_score(ADAGIO), read_score(ADAGIO.with_suffix(".musicxml"))
    assert ours.format == "musescore"
    for column in ("heads", "hairpins"):
        assert contents(ours)[column] == contents(theirs)[column] != {}
    lines = ADAGIO.read_text().splitlines()
    [part] = ours.parts
    for items, tag in ((part.notes, "<Note>"), (part.wedges, "<HairPin>"), (part.bars, "<Measure")):
        assert all(tag in lines[item.line - 1] for item in items)


@pytest.mark.parametrize("path", corpus("musescore/v2-lc50*7.mscx", "musescore/v3-*7*.mscx", "musescore/v4-lc*.mscz"))
def test_a_file_agrees_with_its_export(path):
    ours, theirs = contents(read_score(path)), contents(read_score(path.with_suffix(".mxl")))
    unclosed = {key[:3] for key in theirs["hairpins"] if key[3] is None}  # A fault of the export.
    for found in (ours, theirs):
        found["hairpins"] = Counter({key: count for key, count in found["hairpins"].items() if key[:3] not in unclosed})
    for column, share in (("heads", 0.995), ("hairpins", 0.95), ("stems", 0.9), ("beams", 0.9)):
        assert (ours[column] & theirs[column]).total() >= share * max(ours[column].total(), theirs[column].total())


def test_voices_gaps_and_notes_on_the_other_staff():
    lower = bar(chord("C3", "half") + chord("G4", "half", tags(staffMove=-1)), move("1/4") + chord("C2"))
    score, part = read(bar(rest()), lower)
    assert [(note.staff, note.voice) for note in part.notes] == [(2, "5"), (1, "5"), (2, "6")]
    assert timed(score, part.notes) == ["0-1/2", "1/2-1", "1/4-1/2"]
    assert (part.bars[0].gaps, part.rests[0].signs) == ((2,), ("whole-bar",))


@pytest.mark.parametrize("count", [3, 7, 17])
def test_nested_tuplets_are_exact(count):
    def tuplet(actual, normal, inside):
        return tags(Tuplet=tags(normalNotes=normal, actualNotes=actual)) + inside + "<endTuplet/>"

    inner = tuplet(count, 2, chord(value="eighth") * count)
    score, part = read(tuplet(3, 2, inner + chord() * 2) + chord(value="half"))
    assert score.wholes(part.notes[0].duration) == Fraction(1, 6 * count)
    assert timed(score, part.notes[-2:]) == ["1/3-1/2", "1/2-1"]
    assert [end[:4] for end in part.notes[0].tuplet_ends] == [("start", 1, 3, 2), ("start", 2, count, 2)]


def test_grace_notes_after_a_chord_are_stored_before_it_and_backwards():
    graces = chord("D4", "eighth", "<acciaccatura/>" + line("Slur"))
    graces += "".join(chord(name, "16th", "<grace16after/>") for name in ("G4", "F4"))
    score, part = read(graces + chord("E4", "half") + chord("C4", "half"))
    found = {note.pitch.step: (str(score.wholes(note.onset)), note.grace) for note in part.notes}
    assert found == {"D": ("0", 1), "E": ("0", 0), "F": ("1/2", 1), "G": ("1/2", 2), "C": ("1/2", 0)}
    assert (part.notes[0].signs, links(part)) == (("slash",), [("slur", 0, 3)])


def test_ties_find_their_pitch_in_another_chord_and_voice():
    tied = chord("E4", "whole", on_head=line("Tie", measures=1, voices=1, notes=1))
    _, part = read(bar(tied) + bar(chord("E4", "whole"), chord("C4 E4", "whole")))
    assert links(part) == [("tie", 0, 3)]


def test_a_slur_that_has_lost_its_end_is_left_out_as_musescore_does():
    _, part = read(chord(extra=line("Slur", fractions="1/8")) * 4)
    assert (part.links, [guess.kind for guess in part.guesses]) == ([], ["not_read"])


def test_ticks_that_version_2_has_rounded_stay_on_the_barline():
    bars = tags(Measure=chord("C4", "whole")) + tags(Measure=tags(tick=1922) + chord("C4", "whole", tags(track=1)))
    score, part = read(bars, version="2.06")
    assert timed(score, part.notes) == ["0-1", "1-2"]


def test_version_2_counts_ticks_and_names_the_ends_of_its_lines():
    second = tags(track=1)
    music = '<Slur id="2"/><HairPin id="3"><subtype>1</subtype></HairPin>'
    music += '<Tuplet id="1"><normalNotes>4</normalNotes><actualNotes>7</actualNotes></Tuplet>'
    music += chord("C5", "eighth", '<Tuplet>1</Tuplet><Slur type="start" id="2"/>')
    music += tags(tick=137) + chord("D5", "eighth", "<Tuplet>1</Tuplet>") * 6 + '<endSpanner id="3"/>'
    music += chord("E5", "half", '<Slur type="stop" id="2"/>', on_head='<Tie id="4"/>')
    music += tags(tick=960) + chord("C4", "half", second + tags(Articulation=tags(subtype="sforzato")))
    ending = chord("E5", "whole", on_head='<endSpanner id="4"/>')
    score, part = read(tags(Measure=music) + tags(Measure=ending), version="2.06")
    assert timed(score, [*part.notes[1::6], part.notes[8], *part.wedges]) == ["1/14-1/7", "1/2-1", "1/2-1", "0-1/2"]
    assert sorted(links(part)) == [("slur", 0, 7), ("tie", 7, 9)]
    assert (part.notes[8].voice, part.notes[8].signs, part.wedges[0].kind) == ("2", ("accent",), "dim")


@pytest.mark.parametrize(
    ("options", "key", "sign"),
    [
        ({"version": "3.02"}, tags(accidental=2), "accidentalSharp"),
        ({"version": "3.02", "style": tags(concertPitch=1)}, "", "accidentalSharp"),
        ({"version": "4.20"}, tags(concertKey=0, actualKey=2), "accidentalSharp"),
        ({"version": "4.20", "style": tags(concertPitch=1)}, tags(concertKey=0), "accidentalSharp"),
    ],
)
def test_a_transposing_part_is_read_as_its_player_sees_it(options, key, sign):
    music = (key and tags(KeySig=key)) + chord("E4", "half", on_head=tags(tpc2=20))
    music += chord("F#4", "half", on_head=tags(tpc2=22, Accidental=tags(subtype=sign)))
    _, part = read(music, instrument=CLARINET, **options)
    assert [(*note.pitch, note.midi, note.accidental) for note in part.notes] == [
        ("F", 1, 4, 64, None),
        ("G", 1, 4, 66, "sharp"),
    ]
    assert ([key.fifths for key in part.keys], part.transpositions) == ([2], [(0, 0, -1, -2)])


def test_version_4_keeps_concert_pitch_in_its_style_sheet():
    score = mscx(chord("Bb4", "whole", on_head=tags(Accidental=tags(subtype="accidentalFlat"))), instrument=CLARINET)
    members = {"score_style.mss": tags(concertPitch=1), "Excerpts/a/a.mscx": mscx(rest()), "s.mscx": score}
    [part] = parse_score(archive(members)).parts
    assert (part.notes[0].pitch, part.notes[0].accidental, part.keys[0].fifths) == (("C", 0, 5), "natural", 2)


def test_a_change_of_instrument_holds_from_its_time_in_every_voice():
    change = tags(InstrumentChange=tags(text="Cl.", Instrument=CLARINET + '<Channel><program value="71"/></Channel>'))
    _, part = read(bar(chord("C5", "half") + change + chord("C5", "half"), chord("C4", "whole")))
    assert [(note.pitch.step, note.midi) for note in part.notes] == [("C", 72), ("D", 72), ("C", 60)]
    assert [each.program for each in part.instruments] == [-1, 71]


def test_an_ottava_moves_the_notes_under_it_but_not_their_stems():
    _, part = read(line("Ottava", tags(subtype="8va"), fractions="1/2") + chord("E4", "half") * 2)
    assert [(note.pitch.octave, note.midi, note.stem) for note in part.notes] == [(5, 76, "up"), (4, 64, "up")]


def test_a_microtonal_sign_holds_through_its_bar():
    sign = tags(Accidental=tags(subtype="accidentalQuarterToneSharpStein"))
    _, part = read(bar(chord("F4", "half", on_head=sign) + chord("F4", "half")) + bar(chord("F4", "whole")))
    assert [note.midi for note in part.notes] == [65.5, 65.5, 65]


def test_drums_and_tablature():
    kit = tags(useDrumset=1) + f'<Drum pitch="42">{tags(head="cross", line=-1)}</Drum>'
    _, drums = read(chord("F#2", "whole"), instrument=kit, kind="percussion")
    hit = drums.notes[0]
    assert (hit.pitch, hit.midi, hit.shape, hit.signs) == (("G", 0, 5), 42, "x", ("unpitched",))
    assert (drums.instruments[0].channel, drums.clefs[0].sign) == (10, "percussion")
    strings = tags(StringData=tags(string=55) + tags(string=62))
    capo = tags(Capo=tags(fretPosition=2, text="Capo 2"))
    _, tab = read(capo + chord("A3", "whole", on_head=tags(fret=0, string=1)), instrument=strings, kind="tablature")
    assert (tab.notes[0].string, tab.notes[0].fret, tab.capos) == (2, 0, [(0, 1, 2)])
    assert [string[2:] for string in tab.strings] == [(1, 62), (2, 55)]


def test_hairpins_words_and_tempo():
    music = tags(Tempo=tags(tempo=1.5, text="Vivo <sym>metNoteQuarterUp</sym><sym>metAugmentationDot</sym> = 60"))
    music += tags(Dynamic=tags(subtype="other-dynamics", text="più <sym>dynamicForte</sym>"))
    music += line("HairPin", tags(subtype=0, hairpinCircledTip=1), fractions="1/2") + chord(value="half")
    music += line("HairPin", tags(subtype=3), measures=1, fractions="-1/2")
    music += line("Pedal", fractions="1/4") + line("HairPin", tags(visible=0), measures=9) + chord(value="half")
    score, part = read(music)
    assert [(mark.kind, mark.text, mark.end and str(score.wholes(mark.end))) for mark in part.marks] == [
        ("other", "metronome quarter. 60", None),
        ("words", "Vivo", None),
        ("dynamic", "più f", None),
        ("words", "dim.", "1"),
        ("pedal", "", "3/4"),
    ]
    assert score.tempos == [(0, 90)]
    assert [(wedge.niente, wedge.visible) for wedge in part.wedges] == [(True, True), (False, False)]
    assert [guess.kind for guess in part.guesses] == ["missing_stop"]


def test_bar_numbers_repeats_and_jumps():
    def marker(label):
        return tags(Marker=tags(label=label))

    jump = tags(Jump=tags(text="D.S. al Coda", jumpTo="segno", playUntil="coda", continueAt="codab", playRepeats=1))
    bars = bar(metre(3, 4) + rest(), extra=tags(irregular=1), length="1/4")
    bars += bar(rest(), extra="<startRepeat/>" + marker("segno") + marker("coda"))
    bars += bar(line("Volta", tags(endings="1, 2"), measures=1) + rest(), extra=tags(endRepeat=3))
    bars += bar(rest(), extra=tags(irregular=1, LayoutBreak=tags(subtype="page")) + jump)
    bars += bar(rest(), extra=tags(noOffset=10, LayoutBreak=tags(subtype="section")) + marker("codab")) + bar(rest())
    score, part = read(bars)
    assert [each.label for each in part.bars] == ["0", "1", "2", "X1", "13", "1"]
    assert [each.starts for each in part.bars[3:]] == [None, "page", "system"]
    third = part.bars[2]
    assert part.bars[1].repeat_start and (third.voltas, third.repeat_times, third.repeat_after_jump) == (
        (1, 2),
        3,
        True,
    )
    assert [(mark.kind, mark.text, str(score.wholes(mark.onset))) for mark in part.marks if mark.kind != "words"] == [
        ("segno", "segno", "1/4"),
        ("tocoda", "codab", "1"),
        ("dalsegno", "segno", "5/2"),
        ("coda", "codab", "5/2"),
    ]


def test_a_multi_bar_rest_and_an_excerpt_add_nothing():
    joined = bar(rest(), extra=tags(multiMeasureRest=2), length="8/4")
    excerpt = re.search(r"<Score>.*</Score>", mscx(chord()).decode())[0]
    score, part = read(bar(rest()) + joined + bar(rest()), version="3.02", after=excerpt)
    assert (len(score.parts), [each.multi_rest for each in part.bars], part.notes) == (1, [2, 0], [])


def test_bar_repeats_stand_for_their_notes():
    sign = tags(MeasureRepeat=tags(subtype=2, durationType="measure"))
    bars = bar(tags(Dynamic=tags(subtype="p")) + chord("C4", "whole")) + bar(chord("D4", "whole"))
    bars += bar(sign, extra=tags(measureRepeatCount=1)) + bar(rest(), extra=tags(measureRepeatCount=2))
    score, part = read(bars + bar(tags(RepeatMeasure=tags(durationType="measure"))))
    assert [(note.pitch.step, score.wholes(note.onset)) for note in part.notes] == list(
        zip("CDCDD", range(5), strict=True)
    )
    assert ([each.repeats_bars for each in part.bars], len(part.marks), part.rests) == ([0, 0, 2, 2, 1], 1, [])


def test_a_local_time_signature_fills_the_bar_of_the_others():
    score, part = read(metre(3, 4, stretchN=3, stretchD=2) + chord() * 3, metre(2, 4) + chord() * 2)
    assert timed(score, part.notes) == ["0-1/6", "1/6-1/3", "1/3-1/2", "0-1/4", "1/4-1/2"]
    assert (part.metres, part.signatures) == ([(0, 2, 4)], [(0, 1, 3, 4, "3/4")])


def test_what_hangs_on_notes():
    first = tags(duration="1/4", TremoloTwoChord=tags(subtype="c32"), Lyrics=tags(no=1, ticks_f="1/4", text="ah"))
    marked = tags(Articulation=tags(subtype="articAccentStaccatoBelow"))
    music = chord("C4", "half", first) + chord("E4", "half", tags(duration="1/4"), on_head=tags(Fingering=tags(text=3)))
    music += "<Fermata/>" + chord("G4", "half", marked) + tags(Breath=tags(symbol="caesuraThick"))
    score, part = read(music)
    assert timed(score, part.notes) == ["0-1/4", "1/4-1/2", "1/2-1"]
    assert [note.tremolo for note in part.notes] == [("start", 3), ("stop", 3), None]
    assert (part.notes[0].lyrics, part.notes[0].extenders) == ((("2", "ah", "single"),), ("2",))
    assert part.notes[1].fingerings == ("3",)
    assert set(part.notes[2].signs) == {"accent", "staccato", "fermata", "caesura"}


@pytest.mark.parametrize(
    ("typed", "kind", "degrees"),
    [
        ("", "major", []),
        ("mi7b5", "half-diminished", []),
        ("0", "half-diminished", []),
        ("^7", "major-seventh", []),
        ("M", "major", []),
        ("m(maj7)", "major-minor", []),
        ("-Maj7", "major-minor", []),
        ("o7", "diminished-seventh", []),
        ("madd9", "minor", [("add", 9, 0)]),
        ("7(#5,b9)", "dominant", [("alter", 5, 1), ("add", 9, -1)]),
        ("7sus", "dominant", [("add", 4, 0), ("subtract", 3, 0)]),
        ("69", "major-sixth", [("add", 9, 0)]),
        ("mystic", "other", []),
    ],
)
def test_kinds_of_chord(typed, kind, degrees):
    assert chord_kind(typed) == (kind, tuple(degrees))


@pytest.mark.parametrize(
    "content", [tags(root=12, name="7", base=16), tags(harmonyInfo=tags(root=12, name="7", bass=16))]
)
def test_chord_symbols(content):
    [mark] = read(tags(Harmony=content) + rest())[1].marks
    assert (mark.text, mark.harmony) == ("Bb7/D", ("B", -1, "dominant", "7", "D", 0))


@pytest.mark.parametrize(
    ("signature", "values", "sizes"),
    [
        ((4, 4), "8 8 8 8 8 8 8 8", [4, 4]),
        ((4, 4), "8 8 16 16 16 16 8 16 16 8 8", [2, 4, 3, 2]),
        ((3, 4), "8 8 8 8 8 8", [2, 2, 2]),
        ((6, 8), "8 8 8 16 16 8 8", [3, 4]),
        ((3, 4), "8 8 8:mid 8 8 8:no", [4]),
    ],
)
def test_beams_follow_the_metre_unless_the_user_has_changed_them(signature, values, sizes):
    music = metre(*signature)
    for value, _, mode in (word.partition(":") for word in values.split()):
        music += chord("C4", {"8": "eighth", "16": "16th"}[value], mode and tags(BeamMode=mode))
    beams = [note.beam for note in read(music)[1].notes if note.beam]
    assert [beams.count(beam) for beam in dict.fromkeys(beams)] == sizes


def test_stems_follow_the_user_the_voices_and_the_middle_line():
    first = chord("A4") + chord("B4") + chord("C4", extra=tags(StemDirection="down")) + chord("G5")
    _, part = read(bar(first, move("3/4") + chord("C4")))
    assert [note.stem for note in part.notes] == ["up", "down", "down", "up", "down"]


def test_what_is_not_read_is_said_once_and_layout_is_not():
    music = (tags(Segment=tags(leadingSpace=1)) + chord(on_head="<Bend/>") + "<Hologram/>") * 4
    assert [(guess.kind, guess.detail) for guess in read(music)[1].guesses] == [
        ("not_read", "bends"),
        ("not_read", "<Hologram>"),
    ]


def test_ids_lead_to_their_elements():
    elements = {}
    score = read_musescore(parse_xml(ADAGIO.read_bytes(), keep_layout=True), elements)
    assert score == read_score(ADAGIO)
    [part] = score.parts
    assert [int(elements[note.id].findtext("pitch")) for note in part.notes] == [note.midi for note in part.notes]
    assert {elements[wedge.id].tag for wedge in part.wedges} == {"HairPin"}


@pytest.mark.parametrize(
    "variant",
    [
        lambda text: b"\xef\xbb\xbf" + text.encode(),
        lambda text: text.encode("utf-16"),
        lambda text: text.replace("\n", "\r\n").encode(),
        lambda text: archive({"META-INF/container.xml": "<container/>", "Adagio é.mscx": text}),
        lambda text: archive({"a/a.mscx": text, "__MACOSX/._a.mscx": "junk"}, zipfile.ZIP_STORED),
    ],
)
def test_the_same_file_saved_otherwise(variant):
    assert parse_score(variant(ADAGIO.read_text())) == read_score(ADAGIO)


_BROKEN = {
    "MuseScore 1": mscx(rest(), version="1.14"),
    "newer MuseScore": mscx(rest(), version="5.00"),
    "names no version": mscx(rest(), version=""),
    "truncated or not well-formed": mscx(rest())[:-40],
    ".mscz archive is truncated": archive({"a.mscx": mscx(rest())})[:-30],
    "several scores": archive({"a.mscx": mscx(rest()), "b.mscx": mscx(rest())}),
    "not packed with Deflate": archive({"a.mscx": mscx(rest())}, zipfile.ZIP_BZIP2),
    "no <Score>": b'<museScore version="4.20"><Style/></museScore>',
    "staff 2 has 2 bars": mscx(rest(), bar(rest()) * 2),
    "<durationType>": mscx(chord(value="crotchet")),
    "<pitch> from 0 to 127": mscx(chord().replace("60", "600")),
    "a time signature": mscx(metre(4, 0)),
    "ratio of a tuplet": mscx(tags(Tuplet=tags(actualNotes=0, normalNotes=2))),
    "length of a bar": mscx(bar(rest(), length="0/4")),
    "entity": mscx(tags(StaffText=tags(text="&secret;"))).replace(b"\n", b'\n<!DOCTYPE a [<!ENTITY secret "b">]>', 1),
    "200,000 whole notes": mscx(bar(rest(), length="999999999/1")),
    "256 notes at once": mscx(chord("C4 " * 300)),
    "500 elements": mscx(chord(extra="<Hook/>" * 501)),
    "64 staves": mscx(*[rest()] * 65),
    "nested beyond": mscx(tags(Tuplet=tags(actualNotes=1, normalNotes=1)) * 20),
    "500,000 notes and rests": mscx("<Rest></Rest>" * 500_001),
    "10,000 members": archive({"a.mscx": b"PK\x01\x02" * 10_001}, zipfile.ZIP_STORED),
}


@pytest.mark.parametrize("cause", _BROKEN)
def test_a_file_that_cannot_be_read_names_the_cause(cause, run, tmp_path):
    (path := tmp_path / "a.mscz").write_bytes(_BROKEN[cause])
    result = run("facts", path)
    assert result.exit_code == 2
    assert cause in result.stderr and "a.mscz" in result.stderr


def test_sizes_that_a_small_file_can_claim_are_refused(monkeypatch):
    monkeypatch.setattr("notalog.readers.archive.MAX_FILE_BYTES", 2**20)
    with pytest.raises(NotalogError, match="unpacks to more than"):
        parse_score(archive({"a.mscx": b" " * 2**21}))
    monkeypatch.setattr(limits, "MAX_NOTES", 50)
    with pytest.raises(NotalogError, match="50 notes and rests"):
        read(bar(chord() * 4) + bar("<RepeatMeasure/>") * 20)


def _rich(version):
    music = metre(3, 4) + tags(KeySig=tags(accidental=2), Tempo=tags(tempo=2, text="♩ = 120"), Harmony=tags(root=14))
    music += line("Ottava", tags(subtype="8va"), measures=1) + line("Volta", tags(endings=1), measures=1)
    music += tags(Tuplet=tags(normalNotes=2, actualNotes=3)) + chord("D4", "16th", "<grace16/>")
    music += chord("C4 E4", "eighth", line("Slur", fractions="1/4") + tags(Arpeggio=tags(span=2))) * 3 + "<endTuplet/>"
    music += chord("G4", "half", tags(dots=0), on_head=line("Tie", measures=1, fractions="-1/4"))
    bars = bar(music, move("1/4") + chord(extra=tags(staffMove=1))) + bar("<RepeatMeasure/>", extra=tags(endRepeat=2))
    text = mscx(bars, bar(rest()) * 2, instrument=CLARINET, version=version, style=tags(concertPitch=1)).decode()
    if version < "3":
        text = re.sub("</?voice>", "", text).replace(move("1/4"), tags(tick=480))
    return re.sub(r"(</\w+>)", "\\1\n", text)


@pytest.mark.parametrize("source", ["2.06", "4.20", "example"])
def test_damage_gives_a_score_or_a_clear_error(source):
    text, cases, good = ADAGIO.read_text() if source == "example" else _rich(source), 150, 0
    for seed in range(cases):
        try:
            score = parse_score(damaged(text, seed).encode())
            good += "part(" in score_facts(score)
        except NotalogError:
            continue
        ids = [item.id for part in score.parts for item in (*part.notes, *part.rests, *part.marks, *part.wedges)]
        assert len(ids) == len(set(ids)), seed
    assert good > cases / 5


def test_a_damaged_archive_gives_its_score_or_a_clear_error():
    whole, refused = archive({"a.mscx": mscx(chord(value="whole"))}), 0
    for seed in range(200):
        data, chance = bytearray(whole), random.Random(seed)
        data[chance.randrange(len(data))] = chance.randrange(256)
        try:
            assert parse_score(bytes(data)).parts[0].notes[0].midi == 60
        except NotalogError:
            refused += 1
    assert refused > 100


@needs_shared
def test_commands_that_write_leave_the_file_alone(run, tmp_path):
    container = '<container><rootfiles><rootfile full-path="a.mscx"/></rootfiles></container>'
    original = archive({"META-INF/container.xml": container, "a.mscx": ADAGIO.read_text()})
    (path := tmp_path / "a.mscz").write_bytes(original)
    run("check", path, "--fix")
    for name, *words in (("voices",), ("notate", "--style", "19edo")):
        assert run(name, path, *words, "-o", tmp_path / "out.musicxml").exit_code == 0
        written = (tmp_path / "out.musicxml").read_bytes()
        assert not schema_errors(written)
        assert len(parse_score(written).parts[0].notes) == len(read_score(path).parts[0].notes)
    assert path.read_bytes() == original
