"""What each kind of change is called, and what is no change at all."""

import pytest

from notalog import NotalogError
from notalog.compare import compare
from notalog.compare.results import kinds_named
from support import EXAMPLES, backup, direction, level, musicxml, note, score_of, wedge, words

TUNE = ["C4 D4 E4 F4", "G4 A4 G4 E4", "F4 D4 B3 G3", "C4 E4 G4 C5", "B4 G4 A4 F4", "E4 C4 D4 C4"]
UP_A_TONE = ["D4 E4 F#4 G4", "A4 B4 A4 F#4", "G4 E4 C#4 A3", "D4 F#4 A4 D5", "C#5 A4 B4 G4", "F#4 D4 E4 D4"]
BASS = ["C3:8 G2:8", "E3:12 C3", "D3:8 G2:8", "A2:6 B2:2 C3:8", "G3:8 F3:8", "G3 G2 C3:8"]
SIGNS = {
    "(": '<slur type="start"/>',
    ")": '<slur type="stop"/>',
    "[": '<tied type="start"/>',
    "]": '<tied type="stop"/>',
    ".": "<articulations><staccato/></articulations>",
}
IN_B_FLAT = "<key><fifths>2</fifths></key><transpose><diatonic>-1</diatonic><chromatic>-2</chromatic></transpose>"


def bar(text):
    """`C4:8(.` is a half note with a slur's start and a staccato, `+E4` joins a chord, and `r` is a rest."""
    if "<" in text:
        return text
    written = ""
    for word in text.split():
        pitch, _, length = word.strip("+()[].").partition(":")
        signs = "".join(SIGNS.get(letter, "") for letter in word)
        chord, extra = "<chord/>" * (word[0] == "+"), f"<notations>{signs}</notations>" * bool(signs)
        written += note(None if pitch == "r" else pitch, int(length or 4), extra, before=chord)
    return written


def score(*parts, **options):
    return score_of(parts=[list(map(bar, part)) for part in parts], **options)


def said(a, b, **options):
    a, b = (score(each) if isinstance(each, list) and isinstance(each[0], str) else each for each in (a, b))
    return [(each.kind, each.place.bar, each.message) for each in compare(a, b, **options).differences]


def with_bars(*texts, at=2):
    return [*TUNE[: at - 1], *texts, *TUNE[at - 1 + len(texts) :]]


@pytest.mark.parametrize(
    ("ours", "theirs", "kind", "message"),
    [
        ("F#4 A4 G4 E4", "F4 A4 G4 E4", "accidental", "F sharp in A, F natural in B"),
        ("F#4 A4 F#4 E4", "F4 A4 F4 E4", "accidental", "F sharp in A, F natural in B, here and later in the bar"),
        ("F#4 A4 G4 E4", "Gb4 A4 G4 E4", "spelling", "F sharp in A is spelt G flat in B"),
        ("G4:8[ G4:8]", "A4:8[ A4:8]", "pitch", "G4 in A, A4 in B"),
        ("G4:8[ G4:8]", "G4:8[ A4:8]", "pitch", "G4 in A, A4 in B"),
        ("G4 A4 G4 E4", "G5 A5 G5 E5", "pitch", "4 notes from beat 1 to beat 4 are an octave higher in B"),
        ("G4 A4 G4 E4", "G4 G4 A4 E4", "pitch", "A4, G4 in A, G4, A4 in B"),
        ("G4( A4 G4) E4", "G4 A4 G4 E4", "slur", "a slur from beat 1 to beat 3 is missing in B"),
        ("G4( A4 G4) E4", "G4( A4 G4 E4)", "slur", "a slur that starts on beat 1 ends on beat 3 in A, on beat 4 in B"),
        ("G4( A4 G4) E4", "G4( A4 G4 E4", "slur", "a slur has no end in B"),
        ("G4:8 G4:8", "G4:8[ G4:8]", "tie", "a tie on G4 is missing in A"),
        ("G4. A4. G4. E4", "G4 A4 G4 E4", "articulation", "3 articulation marks (a staccato) from beat 1 to beat 3"),
        ("G4:6 A4:2( G4. E4)", "G4 A4:2( G4. E4)", "rhythm", "G4 is a dotted quarter in A, a quarter in B"),
        ("G4:6 A4:2 G4:8", "G4 A4 G4:8", "rhythm", "A has G4 (a dotted quarter), A4 (an eighth); B has G4"),
        ("G4 A4. G4 E4", "G4 r G4 E4", "note", "A4 (a quarter) is missing in B"),
        ("G4:8[ G4:8]", "r:8 G4:8]", "note", "G4 (a half note) is missing in B"),
        ("G4 A4 G4 E4", "G4 G4 E4", "note", "A4 (a quarter) is missing in B"),
        ("G4 A4 G4 E4", "r:16", "note", "4 notes from beat 1 to beat 4 are missing in B: G4, A4, G4, E4"),
        ("G4:12 E4", "G4:8[ G4] E4", "notation", "G4 lasts as long in both, but is written with other ties"),
        ("G4:8 r:8", "G4:8 r r", "rest", "the rests are written otherwise from beat 3 to beat 4"),
        ("G4 A4 G4 E4", "C5:2 D5:2 B3:2 F4:2 D4:2 B4:2 C4:2 F5:2", "passage", "the notes are quite different"),
        ("G4:16", note("G4", 16, attributes='print-object="no"'), "head", "G4 has its head drawn otherwise in B"),
        (
            "G4:16",
            bar("G4:16") + backup(4) + note("A4", attributes='print-object="no"'),
            "notation",
            "only B has a hid",
        ),
        (level("p") + bar("G4:16"), level("f") + bar("G4:16"), "dynamic", "p in A, f in B"),
        (words("cresc.") + bar("G4:16"), wedge("<") + bar("G4:16") + wedge("!"), "hairpin", "“cresc.” in A, a cresc"),
    ],
)
def test_one_change_is_one_difference(ours, theirs, kind, message):
    [found] = said(with_bars(ours), with_bars(theirs))
    assert found[:2] == (kind, "2")
    assert found[2].startswith(message)
    assert [each[0] for each in said(with_bars(theirs), with_bars(ours))] == [kind]


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [
        ("C4:16. +E4:16", "E4:16 +C4:16."),
        ("C4:16. +E4:16", bar("E4:16.") + backup(16) + note("C4", 16, f"<notations>{SIGNS['.']}</notations>")),
        (words("p dolce") + bar("G4:16"), level("p") + words("Dolce.") + bar("G4:16")),
        ("r:16", "<forward><duration>16</duration></forward>"),
    ],
)
def test_another_encoding_is_no_difference(ours, theirs):
    assert said(with_bars(ours), with_bars(theirs)) == []


def test_divisions_do_not_count():
    assert said(score(["C4 D4 E4:8"]), score(["C4:7 D4:7 E4:14"], divisions=7)) == []


@pytest.mark.parametrize("suffix", ["abc", "krn", "mei", "musicxml"])
def test_one_piece_in_any_two_formats_is_the_same(suffix):
    assert said(EXAMPLES / "beethoven-op13-adagio.musicxml", EXAMPLES / f"beethoven-op13-adagio.{suffix}") == []


def test_another_key_is_said_once_and_hides_no_wrong_note():
    theirs = score([*UP_A_TONE[:5], "F#4 D4 E4 E4"], attributes="<key><fifths>2</fifths></key>")
    assert said(TUNE, theirs) == [
        ("transposition", "1", "B sounds a major second higher throughout"),
        ("pitch", "6", "C4 in A, E4 in B, where D4 would match"),
    ]


def test_a_key_signature_accounts_for_the_notes_that_follow_it():
    theirs = score([each.replace("F", "F#") for each in TUNE], attributes="<key><fifths>1</fifths></key>")
    assert said(TUNE, theirs) == [("key", "1", "no sharps or flats in A, a key signature of 1 sharp in B")]


def test_bars_added_to_all_parts_are_one_difference_even_at_the_start():
    [found] = compare(score(TUNE, BASS), score(["r:16", "G4:16", *TUNE], ["r:16", "r:16", *BASS])).differences
    assert (found.kind, found.place.bar, found.parts) == ("bar", "1", ("P1", "P2"))
    assert found.message == "B has 2 bars more before this one: its bars 1 to 2"


def test_a_lost_barline_moves_no_notes():
    assert said(TUNE, [TUNE[0], f"{TUNE[1]} {TUNE[2]}", *TUNE[3:]]) == [
        ("barline", "2", "the barline after this bar is missing in B")
    ]


def test_a_long_piece_in_bars_of_twice_the_length_is_one_difference():
    doubled = [f"{first} {second}" for first, second in zip(TUNE[::2], TUNE[1::2], strict=True)]
    assert said(TUNE * 20, doubled * 20) == [
        ("barline", "1", "B has half as many bars for the same music, up to bar 120")
    ]


def test_a_slur_reaches_to_the_bar_of_its_end():
    [found] = compare(score(with_bars("G4:16(", "F4:16)")), score(with_bars("G4:16", "F4:16"))).differences
    assert (found.place.bar, found.last_bar) == ("2", "3")
    assert found.message == "a slur from beat 1 to beat 1 of bar 3 is missing in B"


def test_parts_are_matched_by_their_music():
    assert said(score(TUNE, BASS), score(BASS, TUNE)) == []
    assert said(score(TUNE, BASS), score(BASS)) == [("part", "1", "the part Part 1 is missing in B")]


def test_two_players_on_one_staff_answer_to_two_parts():
    together = [
        bar(upper) + backup(16) + bar(lower).replace("</note>", "<voice>2</voice></note>")
        for upper, lower in zip(TUNE, BASS, strict=True)
    ]
    wrong = score([*BASS[:5], "G3 A2 C3:8"])
    assert said(together, score(TUNE, BASS)) == []
    assert said(together, [score(TUNE), wrong]) == [("pitch", "6", "G2 in A, A2 in B")]


def multi_rest(count):
    return f"<attributes><measure-style><multiple-rest>{count}</multiple-rest></measure-style></attributes>" + bar(
        "r:16"
    )


def test_part_files_may_transpose_count_rests_and_repeat_the_tempo():
    rests, tempo = ["r:16"] * 3, words("Allegro") + direction("<rehearsal>A</rehearsal>")
    full = score([tempo + bar(BASS[0]), *BASS[1:3], *BASS], [*rests, *TUNE])
    bass = score([tempo + bar(BASS[0]), *BASS[1:3], *BASS])

    def clarinet(count, start=tempo):
        return score([start + multi_rest(count), *UP_A_TONE], attributes=IN_B_FLAT)

    assert said(full, [clarinet(3), bass]) == []
    [short] = compare(full, [bass, clarinet(2)]).differences
    assert (short.kind, short.place.part, short.version) == ("bar", "P2", 1)
    assert said(full, [bass, clarinet(3, words("Allegro"))]) == [
        ("rehearsal", "1", "the rehearsal mark A is missing in B")
    ]
    cut_out = compare(full, [bass, clarinet(3, "")])
    assert not cut_out.differences
    assert any("none of the tempo marks" in remark for remark in cut_out.remarks)
    assert compare(full, bass, parts=True).remarks == ["no file is given for Part 2"]


def test_an_ending_over_the_top_part_counts_for_all():
    ending = '<barline location="left"><ending number="1" type="start"/></barline>'
    upper, lower = ([*part[:5], ending + bar(part[5])] for part in (TUNE, BASS))
    assert said(score(upper, BASS), score(upper, lower)) == []
    assert said(score(upper, BASS), score(TUNE, BASS)) == [("repeat", "6", "the bracket of ending 1 is missing in B")]


def test_a_family_that_one_version_lacks_is_said_once():
    dotted = [each.replace(" ", ". ", 2) for each in TUNE]
    assert said(dotted, TUNE) == [("articulation", "1", "B has none of the 12 articulation marks of A")]


def test_unrelated_scores_get_one_entry_whatever_is_asked():
    files = EXAMPLES / "beethoven-op13-adagio.krn", EXAMPLES / "beethoven-op125-joy.musicxml"
    assert [each[0] for each in said(*files)] == [each[0] for each in said(*files, only="slur")] == ["unrelated"]


def test_kinds_are_chosen_by_name_or_group():
    a, b = with_bars("F#4( A4 G4) E4"), with_bars("F4 A4 G4 E4")
    assert [each[0] for each in said(a, b, only="notes")] == ["accidental"]
    assert [each[0] for each in said(a, b, ignore=["accidental,tie"])] == ["slur"]
    with pytest.raises(NotalogError, match="unknown kind 'slurr'; did you mean slur"):
        kinds_named("slurr")


def test_bytes_and_empty_scores_can_be_compared():
    assert said(musicxml("").encode(), musicxml("").encode()) == []
    assert [each[0] for each in said(musicxml("").encode(), musicxml(bar("C4:16")).encode())] == ["note"]
