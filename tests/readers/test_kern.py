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
