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
