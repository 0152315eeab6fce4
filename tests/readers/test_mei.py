"""MEI: what its many ways of saying one thing come to."""

import pytest

from format_cases import guesses, heads, links, mdiv, mei, mei_file, notes, pitches, spans, staff
from notalog import NotalogError
from notalog.load import parse_score

SCALE = staff(notes("c4:4,xml:id=c d4:4,xml:id=d e4:4,xml:id=e f4:4,xml:id=f"))
IN_G = 'meter.count="4" meter.unit="4" keysig="1s"'
THIRDS = "0:1/12:60 1/12:1/12:62 1/6:1/12:64"


@pytest.mark.parametrize(
    ("anchors", "start", "end", "doubts"),
    [
        ('tstamp="2" tstamp2="1m+3"', "1/4", "3/2", []),
        ('tstamp="0" tstamp2="5"', "0", "1", []),
        ('tstamp="1.333" tstamp2="0m+2.67"', "1/12", "5/12", []),
        ('tstamp="1.1" tstamp2="0m+2.125"', "1/40", "9/32", []),
        ('startid="#d" endid="#f" tstamp="1"', "1/4", "3/4", []),
        ('startid="#d" endid="#d"', "1/4", "1/2", []),
        ('tstamp="1" dur="2"', "0", "1/2", []),
        ('tstamp="3" tstamp2="2"', "1/2", "5/4", ["end_in_next_bar"]),
        ('tstamp="1" tstamp2="7m+1"', "0", "2", ["outside_bar"]),
        ('tstamp="2"', "1/4", None, ["missing_stop"]),
        ('startid="#nowhere" tstamp2="3"', "0", "1/2", ["unknown_reference"]),
    ],
)
def test_hairpins_by_beat_or_by_note(anchors, start, end, doubts):
    score = mei(f'{SCALE}<hairpin form="cres" staff="1" {anchors}/>', staff("<mRest/>"))
    assert spans(score, score.parts[0].wedges) == [("cresc", start, end)]
    assert guesses(score) == doubts


def test_an_end_before_the_start_is_a_length_in_a_file_converted_from_2012():
    hairpins = (f'<hairpin form="cres" tstamp="{start}" tstamp2="{end}"/>' for start, end in ((1, 2), (3, 1), (4, 2)))
    tool = "<appInfo><application><name>mei2012To2013.xsl</name></application></appInfo>"
    data = mei_file(mdiv(SCALE + "".join(hairpins), staff("<mRest/>")))
    score = parse_score(
        data.replace(b"<music>", f"<meiHead><encodingDesc>{tool}</encodingDesc></meiHead><music>".encode())
    )
    assert [end for _, _, end in spans(score, score.parts[0].wedges)] == ["1/4", "3/4", "5/4"]
    assert guesses(score) == ["end_as_length", "end_in_next_bar"]


@pytest.mark.parametrize("beat", [1, 4])
def test_an_upbeat_is_counted_from_either_end(beat):
    score = mei(staff(notes("g3:4")) + f'<dynam tstamp="{beat}"><rend>p</rend> dolce</dynam>', SCALE)
    assert spans(score, score.parts[0].marks) == [("p dolce", "0", None)]
    assert [bar.label for bar in score.parts[0].bars] == ["0", "1"]


def test_pitch_follows_key_signs_and_ties():
    first = staff(notes("f4:4 f4:4,accid=n f5:4 f4:4,tie=i"))
    score = mei(first, staff(notes("f4:4,tie=t f4:4 c4:4,accid.ges=s c4:4")), definition=IN_G)
    assert pitches(score) == [66, 65, 78, 65, 65, 66, 61, 60]


def test_a_sign_holds_for_the_other_voice_from_its_time_on():
    assert pitches(mei(staff(notes("c4:4 e4:4 c4:2"), '<space dur="4"/>' + notes("c4:4,accid=s")))) == [60, 64, 61, 61]


@pytest.mark.parametrize(
    "definition",
    [
        '<staffDef n="1" key.sig="2f" trans.semi="-2" trans.diat="-1"/>',
        '<staffDef n="1" keysig="2f" trans.semi="-2"/>',
        '<staffDef n="1" trans.semi="-2"><keySig sig="2f"/></staffDef>',
    ],
)
def test_keys_of_every_version_with_a_transposition(definition):
    part = mei(staff(notes("b4:1")), staves=f"<staffGrp>{definition}</staffGrp>").parts[0]
    assert (part.notes[0].pitch, part.notes[0].midi, part.transpositions) == (("B", -1, 4), 68, [(0, 0, -1, -2)])


def test_a_change_of_key_that_lost_its_signature():
    bars = staff(notes("f4:1,accid.ges=s")), '<scoreDef key.mode="major"/>', staff(notes("f4:1"))
    score = mei(*bars, definition=IN_G)
    assert (pitches(score), guesses(score)) == ([66, 65], ["key_without_signature"])


@pytest.mark.parametrize("stated", ["", ",oct.ges=5"])
def test_an_ottava_moves_its_notes_once(stated):
    line = '<octave staff="1" dis="8" dis.place="above" tstamp="1" tstamp2="0m+1"/>'
    assert pitches(mei(staff(notes(f"c4:2{stated} c4:2")) + line)) == [72, 60]


@pytest.mark.parametrize(
    ("layer", "span"),
    [
        (f'<tuplet num="3" numbase="2">{notes("c4:8 d4:8 e4:8")}</tuplet>', ""),
        (notes("c4:8,xml:id=a d4:8 e4:8,xml:id=b"), '<tupletSpan num="3" numbase="2" startid="#a" endid="#b"/>'),
        (notes("c4:8,tuplet=i1 d4:8,tuplet=m1 e4:8,tuplet=t1"), ""),
        (
            f'<tuplet num="3" numbase="2">{notes("c4:8,xml:id=a d4:8 e4:8,xml:id=b")}</tuplet>',
            '<tupletSpan num="3" numbase="2" plist="#a #b"/>',
        ),
    ],
)
def test_triplets(layer, span):
    assert heads(mei(staff(layer + notes("f4:4")) + span)) == f"{THIRDS} 1/4:1/4:65"


def test_unmarked_triplets_that_just_fill_the_bar():
    score = mei(staff(f"<beam>{notes('c4:8 d4:8 e4:8')}</beam>{notes('f4:4 g4:2')}", notes("c3:1")))
    assert heads(score).startswith(THIRDS)
    assert guesses(score) == ["unknown_tuplet"]


def test_the_gestural_value_outranks_the_printed_one():
    assert heads(mei(staff(notes("c4:4,dots=1,dur.ges=8 d4:4,dots=1,dots.ges=0")))) == "0:1/8:60 1/8:1/4:62"


def test_variants_give_one_reading():
    c, d = notes("c4:2"), notes("d4:2")
    edited = f"<app><rdg>{c}</rdg><lem>{d}</lem></app><choice><sic>{d}</sic><corr>{c}</corr></choice><del>{d}</del>"
    score = mei(staff(edited), staff(f"<app><rdg>{c}</rdg><rdg>{d}</rdg></app>"))
    assert (pitches(score), guesses(score)) == ([62, 60, 60], ["other_reading"])


@pytest.mark.parametrize("again", ['<measure copyof="#m"/>', staff("<mRpt/>")])
def test_a_repeated_bar_is_written_out(again):
    score = mei(f'<measure xml:id="m">{SCALE}</measure>', again)
    assert pitches(score) == [60, 62, 64, 65] * 2
    assert len({note.id for note in score.parts[0].notes}) == 8


def test_a_copied_slur_joins_the_copied_notes():
    score = mei(f'<measure xml:id="m">{SCALE}<slur startid="#c" endid="#e"/></measure>', '<measure copyof="#m"/>')
    assert links(score, "slur") == [(0, 2), (4, 6)]


def test_repeats_of_beats_half_bars_and_two_bars():
    bars = staff(notes("c4:4") + "<beatRpt/><halfmRpt/>"), staff(notes("d4:1")), staff("<mRpt2/>"), staff("<mSpace/>")
    assert pitches(mei(*bars)) == [60, 60, 60, 60, 62] * 2


def test_a_rest_of_several_bars():
    part = mei(staff('<multiRest num="3"/>'), SCALE).parts[0]
    assert ([bar.label for bar in part.bars], len(part.rests)) == (["1", "2", "3", "4"], 3)


def test_what_is_said_twice_counts_once():
    layer = notes("c4:2,xml:id=a,tie=i,slur=i1 c4:2,xml:id=b,tie=t,slur=t1")
    score = mei(staff(layer) + '<tie startid="#a" endid="#b"/><slur startid="#a" endid="#b"/>')
    assert links(score, "tie") == links(score, "slur") == [(0, 1)]


@pytest.mark.parametrize(("labels", "staves"), [(("", ""), [2]), (("Violin I", "Violin II"), [1, 1])])
def test_a_brace_joins_staves_without_names_of_their_own(labels, staves):
    group = "".join(f'<staffDef n="{n}" label="{label}"/>' for n, label in enumerate(labels, 1))
    score = mei(
        SCALE + '<dynam staff="1 2" tstamp="1">p</dynam>', staves=f'<staffGrp symbol="brace">{group}</staffGrp>'
    )
    assert [(part.staves, len(part.marks)) for part in score.parts] == [(count, 1) for count in staves]


def test_repeat_signs_and_endings():
    bar = staff("<mRest/>")
    endings = f'<ending n="1-2"><measure right="rptend">{bar}</measure></ending>'
    bars = mei(f'<measure right="rptstart">{bar}</measure>', bar, endings).parts[0].bars
    assert [(b.repeat_start, b.repeat_times, b.voltas) for b in bars] == [
        (False, 0, ()),
        (True, 0, ()),
        (False, 2, (1, 2)),
    ]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (mei_file("<mdiv><score><scoreDef/></score></mdiv>"), "holds no music"),
        (mei_file(mdiv(staff(notes("c4:brevis")))), "line 2: this is MEI for mensural"),
        (mei_file(mdiv(staff(notes("h4:4")))), "line 2: <note> has no valid pname"),
        (mei_file(mdiv(staff(notes("c4:3")))), "no note value"),
        (mei_file(mdiv(staff('<beam xml:id="a"><beam copyof="#a"/></beam>'))), "copy of itself"),
    ],
)
def test_refusals(data, cause):
    with pytest.raises(NotalogError, match=cause):
        parse_score(data)


def test_a_space_is_a_gap_on_purpose():
    score = mei(staff(notes("c4:2") + '<space dur="2"/>'), staff(notes("c4:1")))
    assert [bar.gaps for bar in score.parts[0].bars] == [(1,), ()]


def test_ids_that_are_repeated_or_start_with_a_digit_are_read():
    score = mei(staff(notes("c4:4,xml:id=1 d4:4,xml:id=a e4:2,xml:id=a")))
    assert [note.id for note in score.parts[0].notes] == ["1", "a", "n3"]
    assert [guess.kind for guess in score.parts[0].guesses] == ["repeated_id"]


def test_repeated_ids_do_not_hide_that_a_file_is_cut_short():
    data = mei_file(mdiv(*[staff(notes("c4:1,xml:id=a"))] * 200))
    with pytest.raises(NotalogError, match="truncated"):
        parse_score(data[:-30])


def test_an_expansion_orders_its_own_section():
    bar = f"<measure>{SCALE}</measure>"
    inner = f'<section xml:id="A">{bar}</section><app><lem xml:id="B">{bar}</lem></app>'
    lists = '<expansion plist="#A #B #A"/><expansion type="norep" plist="#A #B"/>'
    score = mei(f"{bar}<section>{lists}{inner}</section>{bar}")
    played = [(visit.variant, score.wholes(visit.onset)) for visit in score.expansion]
    assert played == [("", time) for time in (0, 1, 2, 1, 3)] + [("norep", time) for time in range(4)]
    assert [section.label for section in score.sections] == ["A", "B"]


def test_repeat_signs_within_a_layer():
    layer = notes("c4:2") + '<barLine form="rptboth"/>' + notes("d4:2") + '<barLine form="rptend"/>'
    score = mei(staff(layer, layer))
    assert [(mark.kind, mark.text, score.wholes(mark.onset)) for mark in score.parts[0].marks] == [
        ("repeat_end", "2", 0.5),
        ("repeat_start", "", 0.5),
    ]
    assert score.parts[0].bars[0].repeat_times == 2


def defs(*labels, **attributes):
    inner = "".join(f'<staffDef n="{n}" label="{label}"/>' for n, label in enumerate(labels, 1))
    return f"<staffGrp {' '.join(f'{k}={v!r}' for k, v in attributes.items())}>{inner}</staffGrp>"


def whole_notes(count):
    return "".join(staff(notes("c4:1"), n=n) for n in range(1, count + 1))


@pytest.mark.parametrize(
    ("later", "count", "parts"),
    [
        (defs("", "", ""), 3, [("Voice", 2), ("Piano", 4)]),
        ("", 3, [("Voice", 2), ("Piano", 4)]),
        (defs(""), 1, [("Voice", 2), ("Piano", 2)]),
        (defs("", "", symbol="brace"), 2, [("Voice", 1), ("Piano", 2), ("", 2)]),
    ],
)
def test_nameless_staves_of_a_later_movement_keep_their_players(later, count, parts):
    piano = '<staffGrp symbol="brace" label="Piano"><staffDef n="2"/><staffDef n="3"/></staffGrp>'
    first = mdiv(whole_notes(3), staves=f'<staffGrp><staffDef n="1" label="Voice"/>{piano}</staffGrp>')
    score = parse_score(mei_file(first, mdiv(whole_notes(count), staves=later)))
    assert [(part.name, len(part.notes)) for part in score.parts] == parts


def test_a_staff_that_no_bar_has_is_a_part_only_if_it_has_a_name():
    assert [part.name for part in mei(SCALE, staves=defs("Flute", "", "Tuba")).parts] == ["Flute", "Tuba"]


def test_those_who_rest_do_not_overfill_a_bar():
    score = mei(staff(notes("c4:1 c4:4")) + staff("<mRest/>", n=2), staves=defs("A", "B", "C"))
    assert [score.wholes(part.bars[0].filled) for part in score.parts] == [1.25, 1, 1]
    assert score.wholes(score.parts[1].rests[0].duration) == 1


def test_a_lone_rest_without_a_value_is_as_long_as_the_upbeat():
    score = mei(staff("<rest/>") + staff(notes("c4:8"), n=2), staves=defs("A", "B"))
    assert (score.wholes(score.end), guesses(score)) == (0.125, ["missing_value"])


def old(version, bar):
    data = mei_file(mdiv(bar, definition='meter.count="2" meter.unit="4" ppq="6"'))
    return parse_score(data.replace(b"<mei ", f'<mei meiversion="{version}" '.encode()))


@pytest.mark.parametrize(("version", "unit"), [("2012", ""), ("2013", "p"), ("2.1.1", ""), ("3.0.0", "p")])
def test_early_versions_count_pulses(version, unit):
    triplet = notes(f"c4:8,dur.ges=2{unit} d4:8,dur.ges=2{unit} e4:8,dur.ges=2{unit}")
    score = old(version, staff(f'{triplet}<space dur.ges="2{unit}"/>{notes(f"f4:4,dur.ges=4{unit}")}'))
    assert (heads(score), score.parts[0].notes[0].tuplet) == (f"{THIRDS} 1/3:1/6:65", (3, 2))


def test_pulses_that_do_not_fill_the_bar_are_only_the_performance():
    assert heads(old("2012", staff(notes("c4:4,dur.ges=2 d4:4,dur.ges=4")))) == "0:1/4:60 1/4:1/4:62"


def test_the_names_and_line_ends_of_early_versions():
    score = old("2010-05", staff("<mrest/>") + '<hairpin form="cres" staff="1" tstamp="1" dur="0m+2"/>')
    assert (spans(score, score.parts[0].wedges), len(score.parts[0].rests)) == ([("cresc", "0", "1/4")], 1)


@pytest.mark.parametrize("spanned", [True, False])
def test_nested_tuplets_of_one_ratio(spanned):
    first, inner, last = notes("c4:4,xml:id=a"), notes("d4:8,xml:id=b e4:8 f4:8,xml:id=c"), notes("g4:4,xml:id=d")
    span, tuplet = (
        '<tupletSpan num="3" numbase="2" startid="#{}" endid="#{}"/>',
        '<tuplet num="3" numbase="2">{}</tuplet>',
    )
    if spanned:
        score = mei(staff(first + inner + last) + span.format(*"bc") + span.format(*"ad") + span.format(*"ad"))
    else:
        score = mei(staff(tuplet.format(first + tuplet.format(inner) + last)))
    assert heads(score) == "0:1/6:60 1/6:1/18:62 2/9:1/18:64 5/18:1/18:65 1/3:1/6:67"
    ends = [end[:2] for note in score.parts[0].notes for end in note.tuplet_ends]
    assert ends == [("start", 1), ("start", 2), ("stop", 2), ("stop", 1)]


def test_secondary_beams_break_where_the_file_says():
    part = mei(staff(f"<beam>{notes('c4:16 d4:16,breaksec=1 e4:16 f4:16')}</beam>")).parts[0]
    assert [note.beams[1] for note in part.notes] == ["begin", "end", "begin", "end"]


@pytest.mark.parametrize(
    ("layer", "tremolos"),
    [
        (notes("c4:2,stem.mod=2slash"), [("single", 2)]),
        (f'<bTrem unitdur="32">{notes("c4:8")}</bTrem>', [("single", 2)]),
        (f'<bTrem form="unmeas">{notes("c4:2,stem.mod=3slash")}</bTrem>', [("unmeasured", 3)]),
        (f'<fTrem beams="2">{notes("c4:2 e4:2")}</fTrem>', [("start", 2), ("stop", 2)]),
    ],
)
def test_tremolos(layer, tremolos):
    assert [note.tremolo for note in mei(staff(layer)).parts[0].notes] == tremolos


@pytest.mark.parametrize(
    ("signature", "printed"),
    [
        ('<meterSig sym="cut"/>', (2, 2, "C|")),
        ('<meterSig count="3 + 2" unit="8"/>', (5, 8, "3+2/8")),
        ('<meterSig count="3" unit="4" form="invis"/>', (3, 4, "")),
        ('<meterSig count="3" unit="1"/><mensur sign="O" slash="1"/>', (3, 1, "O|")),
        (
            '<meterSigGrp func="mixed"><meterSig count="3" unit="8"/><meterSig count="2" unit="4"/></meterSigGrp>',
            (7, 8, "3/8+2/4"),
        ),
    ],
)
def test_signatures_as_printed(signature, printed):
    part = mei(staff("<mRest/>"), definition="", staves=f'<staffDef n="1">{signature}</staffDef>').parts[0]
    assert (part.signatures, part.metres) == ([(0, 0, *printed)], [(0, *printed[:2])])


@pytest.mark.parametrize(("function", "beats"), [("alternating", [3, 2, 3]), ("interchanging", [3, 2])])
def test_metres_that_take_turns(function, beats):
    group = f'<meterSigGrp func="{function}"><meterSig count="3" unit="4"/><meterSig count="2" unit="4"/></meterSigGrp>'
    bars = staff(notes("c4:2,dots=1")), staff(notes("c4:2")), staff(notes("c4:2"))
    assert [metre.beats for metre in mei(*bars, staves=f'<staffDef n="1">{group}</staffDef>').parts[0].metres] == beats


def test_a_barline_of_one_staff_ends_its_bar_and_its_accidentals():
    staves = '<staffGrp><staffDef n="1" meter.count="2"/><staffDef n="2"/></staffGrp>'
    score = mei(staff(notes("f4:2,accid=s") + "<barLine/>" + notes("f4:2")) + staff(notes("c4:1"), n=2), staves=staves)
    assert (pitches(score), [len(part.bars) for part in score.parts]) == ([66, 65], [2, 1])


def test_played_pitches_and_key_signs_placed_by_line():
    key = '<staffDef n="1" clef.shape="F"><keySig><keyAccid accid="f" loc="2"/></keySig></staffDef>'
    score = mei(staff(notes("b2:2 c3:2,pname.ges=d,accid.ges=f")), staves=key)
    assert (pitches(score), score.parts[0].notes[1].pitch) == ([46, 49], ("C", 0, 3))


def test_coll_ottava_doubles_and_does_not_move():
    score = mei(SCALE + '<octave dis="8" dis.place="below" coll="coll" startid="#c" endid="#d"/>')
    assert (pitches(score)[0], score.parts[0].doublings) == (60, [(0, 1, -1, score.resolution // 2)])


@pytest.mark.parametrize(("layer", "silent"), [("c4:2,vel=0 d4:2", 1), ("c4:2,vel=0 d4:2,vel=0", 0)])
def test_no_velocity_silences_a_note_unless_most_have_it(layer, silent):
    assert sum("cue" in note.signs for note in mei(staff(notes(layer))).parts[0].notes) == silent


def test_what_a_note_carries():
    edited = (
        '<note xml:id="a" pname="f" oct="4" dur="2" gliss="i"><accid accid="s" func="edit" enclose="brack"/></note>'
    )
    events = '<trill startid="#a" accidupper="f"/><fing startid="#a">2</fing>'
    score = mei(staff(notes("e4:8,grace=acc,grace.time=50%") + edited + notes("c5:2,gliss=t")) + events)
    grace, note, _ = score.parts[0].notes
    assert (grace.grace_time, note.accidental_styles) == (("following", 50), ("editorial", "bracket"))
    assert (note.ornament_accidentals, note.fingerings) == ((("flat", "above"),), ("2",))
    assert links(score, "slide") == [(1, 2)]


def test_heads_of_one_chord_may_differ_in_length():
    assert heads(mei(staff(f"<chord>{notes('c4:4 e4:4,dots=1')}</chord>"))) == "0:1/4:60 0:3/8:64"


def test_verses_outrank_the_shorthand_for_them():
    both = '<note pname="c" oct="4" dur="2" syl="Am//Ich"><verse n="1"><syl con="u">Am</syl></verse></note>'
    first, second = mei(staff(both + notes("d4:2,syl=Brun-//muss"))).parts[0].notes
    assert (first.lyrics, first.extenders) == ((("1", "Am", "single"),), ("1",))
    assert second.lyrics == (("1", "Brun", "begin"), ("2", "muss", "single"))


def test_breaks_repeated_bars_and_long_rests():
    bars = mei(f"<measure>{SCALE}</measure><pb/>", staff("<mRpt/>"), staff('<multiRest num="2"/>')).parts[0].bars
    assert [(bar.starts, bar.repeats_bars, bar.multi_rest) for bar in bars] == [
        (None, 0, 0),
        ("page", 1, 0),
        (None, 0, 2),
        (None, 0, 0),
    ]


def test_metronome_marks_and_harp_pedals():
    tempo, harp = (
        mei(SCALE + '<tempo mm="50" mm.unit="4" mm.dots="1"/><harpPedal tstamp="1" c="s" b="f"/>').parts[0].marks
    )
    assert (tempo.metronome, harp.harp_pedals[:3]) == (("quarter.", "50"), (("D", 0), ("C", 1), ("B", -1)))


@pytest.mark.parametrize("said", ['midi.instrnum="40"', 'midi.instrnum="41o"', 'midi.instrname="Violin"'])
def test_programs(said):
    part = mei(SCALE, staves=f'<staffDef n="1"><instrDef {said} midi.channel="2"/></staffDef>').parts[0]
    assert (part.program, part.instruments[0][3:]) == (40, (40, 3))


def test_chord_symbols_have_a_structure_and_figures_none():
    symbol, figures = (
        mei(SCALE + '<harm tstamp="1">F♯m7/A</harm><harm tstamp="2"><fb><f>6</f></fb></harm>').parts[0].marks
    )
    assert (symbol.harmony, figures.harmony) == (("F", 1, "minor-seventh", "m7", "A", 0), None)


def test_groups_and_credits():
    head = (
        "<meiHead><fileDesc><pubStmt><availability><useRestrict>CC0</useRestrict></availability></pubStmt></fileDesc>"
        '<workList><work><lyricist>Heine</lyricist><creation><date isodate="1840"/></creation></work></workList>'
        "</meiHead>"
    )
    data = mei_file(mdiv(whole_notes(2), staves=defs("A", "B", symbol="bracket")))
    score = parse_score(data.replace(b"<music>", f"{head}<music>".encode()))
    assert (score.rights, score.lyricist, score.date) == ("CC0", "Heine", "1840")
    assert score.groups == [("P1", "P2", "bracket", "")]


def test_what_is_not_read_is_told_once_in_a_file():
    movement = mdiv(staff(notes("c4:2,vel=64 c4:2,vel=64") + "<custos/>"))
    score = parse_score(mei_file(movement, movement))
    assert sorted(guess.detail for guess in score.parts[0].guesses) == ["custodes", "velocities on its notes"]


@pytest.mark.parametrize(("limit", "cause"), [("MAX_BARS", "2 bars"), ("MAX_NOTES", "2 notes")])
def test_too_much_is_refused_before_a_note_is_read(monkeypatch, limit, cause):
    monkeypatch.setattr(f"notalog.limits.{limit}", 2)
    monkeypatch.setattr("notalog.readers.mei.document.Measures", None)
    with pytest.raises(NotalogError, match=cause):
        mei(SCALE, SCALE, SCALE)
