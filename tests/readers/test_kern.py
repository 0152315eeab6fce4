"""Humdrum kern."""

import pytest

from format_cases import guesses, heads, kern, kern_file, links, pitches, spans
from notalog import NotalogError
from notalog.load import parse_score


def with_dynamics(*tokens):
    return kern("**kern | **dynam ;;" + "".join(f"4c | {token} ;;" for token in tokens) + "*- | *-")


def test_durations_and_pitches():
    score = kern("**kern ;; 0CC ;; 4.c#L ;; 8qd ;; 12ee- ;; 3%2Bn ;; *-")
    assert heads(score) == "0:2:36 2:3/8:61 19/8:0:62 19/8:1/12:75 59/24:2/3:59"
    assert [(note.value, note.tuplet) for note in score.parts[0].notes[3:]] == [("eighth", (3, 2)), ("whole", (3, 2))]


def test_a_rescaled_value_still_adds_up():
    [note] = kern("**kern ;; *rscale:2 ;; 40c ;; *-").parts[0].notes
    assert (note.value, note.tuplet) == ("16th", (5, 2))


def test_spines_split_exchange_and_join():
    score = kern(
        "**kern | **kern ;; *Icello | *Iflt ;; 4C | 4c ;; * | *^ ;; 2D | 4e | 2d ;; *x | *x | * ;; 4f | . | . ;;"
        "*x | *x | * ;; * | *v | *v ;; 4E | 4g ;; *- | *-"
    )
    assert [part.name for part in score.parts] == ["Flute", "Cello"]
    assert heads(score) == "0:1/4:60 1/4:1/4:64 1/4:1/2:62 1/2:1/4:65 3/4:1/4:67"
    assert [note.voice for note in score.parts[0].notes] == ["1", "1", "2", "1", "1"]
    assert (pitches(score, 1), guesses(score)) == ([48, 50, 52], [])


def test_a_spine_added_midway():
    score = kern("**kern ;; 4C ;; *+ ;; * | **kern ;; 4D | 4d ;; *- | *-")
    assert heads(score) == "1/4:1/4:62"


@pytest.mark.parametrize(
    ("tokens", "wedges", "marks"),
    [
        (["p<", ".", "[ sf >", "]"], [("cresc", "0", "1/2"), ("dim", "1/2", "3/4")], ["p", "sf"]),
        ([".", "<[", "."], [("cresc", "1/4", "1/2")], []),
        (["<", "(", "[[", "."], [("cresc", "0", "3/4")], []),
        ([">", ")", "pp"], [("dim", "0", "1/2")], ["pp"]),
        ([">", "p", *"." * 40, "]"], [], ["dim.", "p"]),
        (["<", "f", "<", "["], [("cresc", "1/2", "3/4")], ["cresc.", "f"]),
    ],
)
def test_dynamics(tokens, wedges, marks):
    score = with_dynamics(*tokens)
    assert spans(score, score.parts[0].wedges) == wedges
    assert [mark.text for mark in score.parts[0].marks] == marks


def test_an_end_without_a_start_is_reported():
    assert guesses(with_dynamics("p", "]")) == ["missing_start"]


def test_marks_between_two_notes_share_the_time():
    score = kern("**kern | **dynam ;; 2.c | < ;; . | [> ;; . | ] ;; 4d | . ;; *- | *-")
    assert spans(score, score.parts[0].wedges) == [("cresc", "0", "1/4"), ("dim", "1/4", "1/2")]


def test_a_hairpin_printed_as_a_word_keeps_its_extent():
    score = kern("**kern | **dynam ;; ! | !LO:HP:t=cres. ;; 4c | < ;; 4d | [ ;; *- | *-")
    assert (spans(score, score.parts[0].marks), score.parts[0].wedges) == ([("cres.", "0", "1/4")], [])


@pytest.mark.parametrize(
    ("labels", "staves"),
    [
        ("*part1 | *part1", [2]),
        ("*Ipiano | *Ipiano", [2]),
        ("*clefF4 | *clefG2", [2]),
        ("*staff1 | *staff1", [1]),
        ("*Ivioln | *Ivioln", [1, 1]),
        ("*part2 | *part1", [1, 1]),
    ],
)
def test_which_spines_make_a_part(labels, staves):
    assert [part.staves for part in kern(f"**kern | **kern ;; {labels} ;; 4C | 4c ;; *- | *-").parts] == staves


def test_beams_stems_ties_and_slurs():
    score = kern("**kern ;; (8.c/L ;; &(16d\\Jk) ;; [4e [4g ;; 4e_ 4g] ;; 4e]&) ;; *-")
    first, second = score.parts[0].notes[:2]
    assert (first.stem, second.stem, second.beam, score.parts[0].notes[2].beam) == ("up", "down", first.id, None)
    assert (links(score, "tie"), links(score, "slur")) == ([(2, 4), (3, 5), (4, 6)], [(0, 1), (1, 6)])


def test_printed_accidentals_follow_from_key_and_bar():
    score = kern("**kern ;; *k[f#] ;; 4f# ;; 4f ;; 4f ;; [4c# ;; =2 ;; 4c#] ;; 4c# ;; 4f#X ;; *-")
    assert [note.accidental for note in score.parts[0].notes] == [
        None,
        "natural",
        None,
        "sharp",
        None,
        "sharp",
        "sharp",
    ]


def test_a_transposing_instrument_is_encoded_as_it_sounds():
    part = kern("**kern ;; *k[b-] ;; *ITrd1c2 ;; 4e ;; *-").parts[0]
    assert (part.notes[0].midi, part.notes[0].pitch, part.keys[0].fifths) == (64, ("F", 1, 4), 1)


def test_bars_repeats_and_endings():
    score = kern(
        "**kern ;; *M2/4 ;; *>A ;; 4c ;; =1!|: ;; 2c ;; =2 ;; *>A1 ;; 4c ;; =:|! ;; *>B ;; 4c ;; =3 ;; 2c ;; == ;; *-"
    )
    assert [(b.label, b.implicit, b.repeat_start, b.repeat_times, b.voltas) for b in score.parts[0].bars] == [
        ("0", True, False, 0, ()),
        ("1", False, True, 0, ()),
        ("2", False, False, 2, (1,)),
        ("2", True, False, 0, ()),
        ("3", False, False, 0, ()),
    ]


def test_lyrics_in_a_legacy_encoding():
    text = kern_file("**kern | **text ;; 4c | schö- ;; 4d | -ne ;; *- | *-").decode()
    score = parse_score(text.encode("latin-1"))
    assert [note.lyrics for note in score.parts[0].notes] == [(("1", "schö", "begin"),), (("1", "ne", "end"),)]
    assert guesses(score) == ["legacy_encoding"]


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        ("**kern | **kern ;; 4c ;; *- | *-", "ragged_line"),
        ("**kern | **kern ;; 4c | 2e ;; 4d | 4f ;; *- | *-", "spines_disagree"),
        ("**kern | **kern ;; 2c | 4e ;; . | . ;; 4d | 4f ;; *- | *-", "spines_disagree"),
        ("**kern ;; 4c", "cut_short"),
        ("**kern ;; c ;; *-", "missing_value"),
        ("**kern ;; 4c ;; ?! ;; *-", "unreadable_token"),
        ("**kern | **root ;; 4c | C ;; *- | *-", "unread_spine"),
    ],
)
def test_faults_are_reported(text, doubt):
    assert guesses(kern(text)) == [doubt]


def test_a_file_without_kern_is_refused():
    with pytest.raises(NotalogError, match=r"no \*\*kern spine, only \*\*mens"):
        kern("**mens ;; sc ;; *-")


def visits(score):
    return [
        (visit.variant, visit.label, score.wholes(visit.onset), score.wholes(visit.end)) for visit in score.expansion
    ]


def test_expansion_lists():
    score = kern("**kern ;; *>[A,B,A] ;; *>norep[A,B] ;; 1c ;; *>A ;; =2 ;; 1d ;; =3 ;; *>B ;; 0e ;; *-")
    assert [section.label for section in score.sections] == ["A", "B"]
    assert visits(score)[:4] == [("", "", 0, 1), ("", "A", 1, 2), ("", "B", 2, 4), ("", "A", 1, 2)]
    assert visits(score)[4:] == [("norep", "", 0, 1), ("norep", "A", 1, 2), ("norep", "B", 2, 4)]


def test_a_list_that_names_no_section_is_not_used():
    score = kern("**kern ;; *>[A,C] ;; *>A ;; 1c ;; *-")
    assert (score.expansion, guesses(score)) == ([], ["unusable_expansion"])


def marks(score, part=0):
    return [(mark.kind, mark.text, str(score.wholes(mark.onset))) for mark in score.parts[part].marks]


def test_z_is_a_sforzando_and_counts_once():
    score = kern("**kern | **dynam ;; 4cz 4ez | . ;; 4dzz | . ;; 4ez | sf ;; *- | *-")
    assert marks(score) == [("dynamic", "sf", "0"), ("dynamic", "sfz", "1/4"), ("dynamic", "sf", "1/2")]
    assert not any(note.signs for note in score.parts[0].notes)


def test_of_spines_on_one_staff_the_upper_is_the_first_voice_with_its_stems_up():
    score = kern("**kern | **kern ;; *staff1 | *staff1 ;; 4c | 4g ;; * | *^ ;; 4d/ | 4a | 4f ;; *- | *- | *-")
    assert [(note.voice, note.stem) for note in score.parts[0].notes] == [
        ("2", "down"),
        ("1", "up"),
        ("2", "up"),
        ("1", "up"),
        ("3", None),
    ]


def test_a_spine_that_moves_to_another_staff_stays_one_voice():
    score = kern(
        "**kern | **kern ;; *Ipiano | *Ipiano ;; *staff2 | *staff1 ;; 2C | 4c ;; * | *staff2 ;; . | 4G ;; *- | *-"
    )
    assert [(note.staff, note.voice) for note in score.parts[0].notes] == [(2, "5"), (1, "1"), (2, "1")]


def test_words_belong_to_their_own_spine_on_a_shared_staff():
    score = kern(
        "**kern | **text | **kern | **text ;; *staff1 | * | *staff1 | * ;; 4c | low_ | 4g | high ;; *- | *- | *- | *-"
    )
    assert [(note.lyrics[0].text, note.extenders) for note in score.parts[0].notes] == [("low", ("1",)), ("high", ())]


def test_parts_in_different_metres_have_their_own_bars():
    score = kern(
        "**kern | **kern ;; *M3/4 | *M2/4 ;; =1 | =1 ;; 2.C | 2c ;; . | =2 ;; . | 2d ;; =2 | . ;; 2.D | . ;; . | =3 ;;"
        ". | 2e ;; == | == ;; *- | *-"
    )
    assert [[str(score.wholes(bar.end)) for bar in part.bars] for part in score.parts] == [
        ["1/2", "1", "3/2"],
        ["3/4", "3/2"],
    ]
    assert (heads(score), guesses(score)) == ("0:1/2:60 1/2:1/2:62 1:1/2:64", [])


def test_a_note_of_all_spines_may_sound_over_a_barline():
    score = kern("**kern ;; *M2/2 ;; =1 ;; 0c ;; =2 ;; . ;; =3 ;; 1d ;; *-")
    assert [(bar.label, score.wholes(bar.filled)) for bar in score.parts[0].bars] == [("1", 1), ("2", 1), ("3", 1)]


@pytest.mark.parametrize(
    ("token", "style"),
    [("==", "light-heavy"), ("==||", "light-light"), ('=2"', "dotted"), ("=2!|:", None), ("=2;", None)],
)
def test_barline_styles(token, style):
    score = kern(f"**kern ;; 1c ;; {token} ;; 1d ;; *-")
    assert (score.parts[0].bars[0].barline, marks(score)) == (style, [("other", "fermata", "1")] * (";" in token))


def test_breaks_and_bars_printed_as_repeats():
    score = kern(
        "**kern ;; *M1/4 ;; 4c ;; !!LO:LB:g=z ;; =2 ;; *rep ;; 4c ;; *Xrep ;; =3 ;; !!pagebreak:original ;; 4d ;; *-"
    )
    assert [(bar.starts, bar.repeats_bars) for bar in score.parts[0].bars] == [(None, 0), ("system", 1), ("page", 0)]


def test_signatures_as_printed():
    score = kern("**kern ;; *M2/4 ;; 2c ;; *met(O|) ;; *M3/1 ;; 0.c ;; *M3+2/8 ;; 2c ;; 8c ;; *M2/4 ;; 2c ;; *-")
    assert [each[1:] for each in score.parts[0].signatures] == [(0, 3, 1, "O|"), (0, 5, 8, "3+2/8"), (0, 2, 4, "2/4")]


def test_each_staff_of_a_part_may_have_its_metre():
    part = kern("**kern | **kern ;; *Ipiano | *Ipiano ;; *M6/8 | *M3/4 ;; 2.C | 2.c ;; *- | *-").parts[0]
    assert (part.metres, part.signatures) == ([(0, 3, 4)], [(0, 1, 3, 4, "3/4"), (0, 2, 6, 8, "6/8")])


@pytest.mark.parametrize(
    ("tokens", "beams"),
    [
        ("8.cL 16dJk", ["begin", "end/backward hook"]),
        ("16cLK 8d 16eJk", ["begin/forward hook", "continue", "end/backward hook"]),
        ("16cL 16dJ", ["begin/begin", "end/end"]),
        ("16cLL 16dJ 16eL 16fJJ", ["begin/begin", "continue/end", "continue/begin", "end/end"]),
        ("8cL 8d 4e", ["begin", "continue", ""]),
    ],
)
def test_each_beam(tokens, beams):
    score = kern(f"**kern ;; {' ;; '.join(tokens.split())} ;; *-")
    assert ["/".join(note.beams) for note in score.parts[0].notes] == beams


def test_a_tuplet_ends_where_it_adds_up():
    notes = kern("**kern ;; 12.c ;; 24d ;; 12e ;; *Xtuplet ;; 6f ;; 12g ;; 12a ;; 4b ;; *-").parts[0].notes
    ends = [(place, end.role, end.shown) for place, note in enumerate(notes) for end in note.tuplet_ends]
    assert ends == [(0, "start", ""), (2, "stop", ""), (3, "start", "none"), (4, "stop", "")]


def test_editorial_cautionary_and_hidden_accidentals():
    score = kern(
        "**kern ;; 4f#i ;; 4f#X ;; 4gn ;; 4b-y ;; [4an ;; 4an] ;; *- ;; !!!RDF**kern: i = editorial accidental, paren"
    )
    assert [(note.accidental, *note.accidental_styles) for note in score.parts[0].notes] == [
        ("sharp", "editorial", "parentheses"),
        ("sharp", "cautionary"),
        ("natural", "cautionary"),
        (None, "hidden"),
        ("natural", "cautionary"),
        (None,),
    ]


@pytest.mark.parametrize(
    ("token", "sign", "accidentals"),
    [
        ("4eT", "trill-mark", [("sharp", "above")]),
        ("4et", "trill-mark", []),
        ("4dw", "mordent", [("sharp", "below")]),
        ("4csSsS", "turn", [("flat", "above"), ("flat", "below")]),
        ("4cs", "spiccato", []),
    ],
)
def test_the_letter_of_an_ornament_gives_its_accidentals(token, sign, accidentals):
    [note] = kern(f"**kern ;; {token} ;; *-").parts[0].notes
    assert (note.signs, list(note.ornament_accidentals)) == ((sign,), accidentals)


@pytest.mark.parametrize(
    ("tokens", "slurs"),
    [
        ("&(4c&) 4d &(4e&)", [(0, 0), (2, 2)]),
        ("(4c (4d) 4e)", [(0, 1), (1, 2)]),
        ("(4c &(4d&))", [(0, 1), (1, 1)]),
        ("(4c) 4d)", [(0, 1), (None, 0)]),
    ],
)
def test_both_ends_of_a_slur_on_one_note(tokens, slurs):
    assert links(kern(f"**kern ;; {' ;; '.join(tokens.split())} ;; *-"), "slur") == slurs


def test_lines_that_are_dashed_hidden_or_left_to_ring():
    part = kern("**kern ;; !LO:S:dash ;; (4cH ;; [y4dh) ;; 4d] ;; !LO:T:lv ;; [4e ;; *-").parts[0]
    assert [(link.kind, link.style, link.visible) for link in part.links] == [
        ("tie", "solid", False),
        ("slur", "dashed", True),
        ("slide", "solid", True),
    ]
    assert part.notes[3].signs == ("let-ring",)


def test_notes_without_pitch():
    assert [note.signs for note in kern("**kern ;; 4 ;; 4eR ;; 4etR ;; *-").parts[0].notes] == [
        ("unpitched",),
        ("unpitched",),
        ("trill-mark",),
    ]


def test_a_hairpin_sign_may_be_a_word_or_hidden():
    score = with_dynamics("<X", "[", ">yy", "]yy")
    assert (spans(score, score.parts[0].marks), guesses(score)) == ([("cresc.", "0", "1/4")], [])
    assert [wedge.visible for wedge in score.parts[0].wedges] == [False]


def test_each_half_of_a_split_spine_has_its_own_hairpin():
    score = kern(
        "**kern | **dynam ;; * | *^ ;; 4c | < | . ;; 4c | . | < ;; 4c | [ | . ;; * | *v | *v ;; 4c | [ ;; *- | *-"
    )
    assert spans(score, score.parts[0].wedges) == [("cresc", "0", "1/2"), ("cresc", "1/4", "3/4")]


def test_chord_symbols_fingerings_and_metronome_marks():
    part = kern(
        "**kern | **mxhm | **fing ;; !!!OMD: [quarter-dot]=50 ;; 4c 4e | B- dominant/D | 1 3 ;; *- | *- | *-"
    ).parts[0]
    tempo, chord = part.marks
    assert (tempo.metronome, part.notes[0].fingerings) == (("quarter.", "50"), ("1", "3"))
    assert (chord.text, chord.harmony) == ("Bb7/D", ("B", -1, "dominant", "7", "D", 0))


def test_instruments_groups_and_credits():
    score = kern(
        "!!!YEC: CC0 ;; !!!ODT: 1801 ;; !!!system-decoration: [(s1,s2)]s3 ;; **kern | **kern | **kern ;;"
        "*staff3 | *staff2 | *staff1 ;; *Icello | *Ioboe | *Iflt ;; * | * | *I'Fl. ;; 1C | 1c | 1g ;;"
        "* | * | *Ipicco ;; 1C | 1c | 1gg ;; *- | *- | *-"
    )
    flute = score.parts[0]
    assert (score.rights, score.date, score.groups) == ("CC0", "1801", [("P1", "P2", "bracket", "")])
    assert flute.abbreviation == "Fl."
    assert [(score.wholes(each.onset), each.program) for each in flute.instruments] == [(0, 73), (1, 72)]


def test_what_is_not_read_is_told_once_in_a_file():
    piece = "**kern ;; *Xtremolo ;; *lig ;; 4c ;; *Xlig ;; *novel3 ;; 4dU ;; *- ;;"
    told = [(guess.kind, guess.detail) for guess in kern(piece * 2).parts[0].guesses]
    assert told == [
        ("not_read", what) for what in ("ligature brackets", "the interpretation *novel", "the sign U, con sordino")
    ]


@pytest.mark.parametrize(("limit", "cause"), [("MAX_BARS", "2 bars"), ("MAX_NOTES", "2 notes")])
def test_too_much_is_refused_before_a_note_is_read(monkeypatch, limit, cause):
    monkeypatch.setattr(f"notalog.limits.{limit}", 2)
    monkeypatch.setattr("notalog.readers.kern.document.Piece", None)
    with pytest.raises(NotalogError, match=cause):
        kern("**kern ;;" + "1c ;; = ;;" * 3 + "*-")


def test_a_sign_that_is_hidden_on_purpose_says_so():
    [part] = parse_score(b"**kern\n4c#y\n4d#\n4ey\n*-\n").parts
    assert [(each.accidental, each.accidental_styles) for each in part.notes] == [
        (None, ("hidden",)),
        ("sharp", ()),
        (None, ()),
    ]


def test_hyphens_count_inside_an_editors_brackets():
    score = kern("**kern | **text ;; 4c | [[De-]] ;; 4d | (-o- ;; 4e | -rum) ;; 4f | [[-us]] ;; *- | *-")
    sung = [note.lyrics[0][1:] for note in score.parts[0].notes]
    assert sung == [("[[De]]", "begin"), ("(o", "middle"), ("rum)", "end"), ("[[us]]", "end")]
