"""Real playing, on the synthetic study in facts/timing and on small match files written here."""

from fractions import Fraction
from itertools import pairwise

import mido
import pytest
from pytest import approx

from notalog import NotalogError
from notalog.load import read_score
from notalog.perform import perform
from notalog.timing import (
    Level,
    TimingWarning,
    check,
    extract,
    levels,
    plain_performance,
    read_performance,
    scale,
    scale_intervoice,
    transfer,
    write_performance,
)
from notalog.timing.files import parse_performance
from support import EXAMPLES, ROOT

FOLDER = ROOT / "facts" / "timing"
SCORE = read_score(FOLDER / "study.musicxml")
A, B = read_performance(FOLDER / "study-a.match"), read_performance(FOLDER / "study-b.match", SCORE)


def match(*lines, metre="4/4"):
    """One tick is a millisecond."""
    head = "info(matchFileVersion,1.0.0).\ninfo(midiClockUnits,500).\ninfo(midiClockRate,500000).\n"
    return parse_performance(f"{head}scoreprop(timeSignature,{metre},1:1,0,0.0).\n" + "\n".join(lines))


def line(place, beats, onset, length=400, step="C", duration="1/4", attributes="v1,staff1"):
    pitch = 60 + "C D EF G A B".index(step)
    played = "deletion" if onset is None else f"note(p,{pitch},{onset},{onset + length},64,0,0)"
    return f"snote(n,[{step},n],4,{place},{duration},{beats},{beats},[{attributes}])-{played}."


def quarters(*onsets, **options):
    return [line(f"{at // 4 + 1}:{at % 4 + 1},0", at, onset, **options) for at, onset in enumerate(onsets)]


def onsets(performance):
    return [note.onset for note in performance.notes]


def values(performance, expression, level):
    return [point.value for section in extract(performance, expression, level).sections for point in section.points]


def counts(performance):
    return {(name, kind): count for name, kind, count in levels(performance)}


def test_both_versions_give_the_levels_of_the_score():
    expected = {
        ("bars", "S"): 1, ("bar", "S"): 4, ("beat", "S"): 10, ("chord", "P"): 10, ("melody", "S"): 1,
        ("accompaniment", "S"): 1, ("bar", "P"): 4, ("voice", "S"): 8,
        ("appoggiatura", "APPOG"): 1, ("acciaccatura", "ACCIA"): 1,
    }  # fmt: skip
    assert counts(B) == counts(read_performance(FOLDER / "study-a.match", SCORE)) == expected
    assert counts(A)["acciaccatura", "ACCIA"] == 2


def test_a_file_without_voices_has_metre_and_says_how_to_get_more():
    bare = read_performance(FOLDER / "study-b.match")
    with pytest.raises(NotalogError, match=r"study-b.match: unknown level 'melody'; choose from bars, bar, .*--score"):
        scale(bare, "tempo", "melody", 2)


def test_the_melody_is_the_top_of_the_first_voice_even_where_that_is_omitted():
    upper = quarters(0, None, 2000, step="G", attributes="v2,staff1")
    lower = quarters(10, 1010, 2010, step="E", attributes="v2,staff1")
    bass = quarters(20, 1020, 2020, step="B", attributes="v1,staff2")
    assert values(match(*upper, *lower, *bass), "tempo", "melody") == [0, None, 2]


def test_six_eight_has_two_beats_and_an_upbeat_counts_from_the_barline():
    upbeat = [line(f"0:1,{at}/8", at - 4, 300 * at, duration="1/8") for at in range(4)]
    # As in the Vienna corpus, the beat of the position counts quarters.
    bar = [line(f"1:{at // 2 + 1},{at % 2}/8", at, 1200 + 300 * at, duration="1/8") for at in range(6)]
    performance = match(*upbeat, *bar, metre="6/8")
    assert [len(section.points) for section in extract(performance, "tempo", "beat").sections] == [1, 3, 3, 3]
    assert check(performance) == []


def test_score_time_follows_a_change_of_metre():
    eighths = [line(f"2:{at + 1},0", 4 + at, 4000 + 900 * at, duration="1/8") for at in range(3)]
    performance = match(*quarters(0, 1000, 2000, 3000), "scoreprop(timeSignature,3/8,2:1,0,4.0).", *eighths)
    points = extract(performance, "tempo", "melody").sections[0].points
    assert [point.time for point in points[-3:]] == [1, Fraction(9, 8), Fraction(5, 4)]


def test_a_bar_without_a_downbeat_still_moves():
    performance = match(*quarters(0, 500, 1000, 1500, None, 2500, 3500, 4500, 8000))
    assert onsets(scale(performance, "tempo", "bars", 0)) == approx([0, 1, 2, 3, 5, 5 + 6 / 11, 5 + 12 / 11, 8])


def test_offsets_pedal_and_extra_notes_follow():
    extra = "insertion-note(x,70,250,500,20,0,0)."
    after = scale(match(*quarters(0, 500, 2000), extra, "sustain(1250,127).", "soft(3000,5)."), "tempo", "beat", 0)
    assert onsets(after) == approx([0, 0.5, 2, 0.25])
    after = scale(match(*quarters(0, 500, 2000), extra, "sustain(1250,127).", "soft(3000,5)."), "tempo", "bar", 0)
    assert [note[:2] for note in after.notes] == [approx(each) for each in [(0, 0.8), (1, 19 / 15), (2, 2.4), (0.5, 1)]]
    assert after.pedal == ((approx(1.5), 64, 127), (3, 67, 5))


def test_a_long_note_is_measured_against_its_written_end():
    held = line("1:1,0", 0, 0, 1800, step="G", duration="1/2", attributes="v2")
    performance = match(*quarters(0, 200, 2000), held, line("1:3,0", 2, 2000, step="G", attributes="v2"))
    assert scale(performance, "tempo", "bar", 0).notes[3].offset == approx(1.8)


@pytest.mark.parametrize(("third", "cause"), [(500, "both fall at 0.500"), (450, "0.500 s is written before")])
def test_equal_and_swapped_onsets_are_reported_and_follow_their_neighbours(third, cause):
    performance = match(*quarters(0, 500, third, 3500, 4000))
    (breach,) = check(performance)
    assert (breach.bar, breach.beat, breach.rule) == ("1", 2, "sequence-order") and cause in breach.message
    assert scale(performance, "tempo", "melody", 1) == performance
    even = onsets(scale(performance, "tempo", "melody", 0))
    assert (even[0], even[3], even[4]) == approx((0, 3, 4)) and 1 <= even[2] <= even[1] < 3


def test_an_overlong_bar_and_a_conflicting_position_are_named_and_lose_nothing():
    later = [line("1:5,0", 4, 4500), line("2:1,0", 5, 5000), line("2:2,0", 6, 6000), line("1:1,0", 2.5, 2250, step="D")]
    performance = match(*quarters(0, 1000, 2000, 2500), *later)
    assert [(each.rule, each.bar) for each in check(performance)] == [
        ("overlong-bar", "1"),
        ("conflicting-position", "1"),
    ]
    assert "line 12" in check(performance)[1].message
    assert onsets(scale(performance, "tempo", "bar", 0)) == approx([0, 1, 2, 3, 4, 5, 6, 2.5])


@pytest.mark.parametrize("beats", [2, 5, 100])
def test_one_wrong_position_is_outvoted(beats):
    performance = match(*quarters(*range(0, 8000, 1000)), line("1:2,0", beats, 1010, step="D"))
    assert [breach.rule for breach in check(performance)] == ["conflicting-position"]


def test_bar_numbers_may_come_again():
    lines = [line(f"{at % 2 + 1}:1,0", 4 * at, 1000 * at * at, duration="1") for at in range(4)]
    assert onsets(scale(match(*lines), "tempo", "bars", 0)) == approx([0, 3, 6, 9])


def test_bars_confine_a_level():
    after = scale(A, "tempo", Level("melody", bars="2-3"), 0)
    old, new = (values(each, "tempo", "melody") for each in (A, after))
    assert new[:5] == old[:5] and new[-1] == old[-1]
    assert new[5] - new[4] == approx((old[-1] - old[4]) / 6)


def test_a_part_moves_alone_unless_the_others_are_its_background():
    left = Level("bar", part="staff2")
    alone = scale(A, "tempo", left, 0)
    assert values(alone, "tempo", "melody") == values(A, "tempo", "melody")
    assert values(alone, "tempo", "accompaniment") != values(A, "tempo", "accompaniment")
    along = scale(A, "tempo", left, 0, background=Level("others", part="staff2"))
    assert values(along, "tempo", "melody") != values(A, "tempo", "melody")
    with pytest.raises(NotalogError, match="unknown part 'oboe'; choose from P1, Piano, staff1, staff2, v1, v5"):
        scale(B, "tempo", Level("bar", part="oboe"), 0)


def test_removing_the_melodys_lead_puts_the_accompaniment_on_it():
    after = scale_intervoice(A, "asynchrony", "melody", "accompaniment", 0)
    melody, rest = (dict(extract(after, "tempo", name).sections[0].known()) for name in ("melody", "accompaniment"))
    assert values(after, "tempo", "melody") == values(A, "tempo", "melody")
    assert len(shared := melody.keys() & rest.keys()) == 9
    assert [rest[time] for time in shared] == approx([melody[time] for time in shared])


@pytest.mark.parametrize("level", ["bars", "bar", "melody"])
def test_one_pianist_takes_anothers_tempo_and_keeps_the_rest(level):
    after = transfer(A, "tempo", level, onto=B)
    assert values(after, "tempo", level) == approx(values(A, "tempo", level))
    assert [note[2:] for note in after.notes] == [note[2:] for note in B.notes]
    bass, bars = values(after, "tempo", "accompaniment"), values(after, "tempo", "bars")
    assert bass[-1] == approx(bars[-1], abs=0.05) and after.pedal[-2].time == approx(bars[-1], abs=0.2)


def test_a_transfer_to_some_bars_fits_into_them():
    after = transfer(A, "tempo", Level("bar", bars="2"), onto=B)
    old, new, given = (values(each, "tempo", "bar") for each in (B, after, A))
    assert new[:4] + new[6:] == approx(old[:4] + old[6:])
    assert (new[4] - new[3]) / (new[6] - new[3]) == approx((given[4] - given[3]) / (given[6] - given[3]))


def test_the_accompaniment_follows_a_melody_transferred_in_some_bars():
    after = transfer(A, "tempo", Level("melody", bars="2"), onto=B)
    old, new = (values(each, "tempo", "accompaniment") for each in (B, after))
    assert new[:3] + new[6:] == approx(old[:3] + old[6:])
    assert new[4] != approx(old[4], abs=0.02) and new[4] == approx(values(after, "tempo", "melody")[5], abs=0.02)


def test_chords_take_anothers_spread_in_their_own_place():
    after = transfer(A, "asynchrony", "chord", onto=B)
    given, own, new = (extract(each, "asynchrony", "chord").sections[-1] for each in (A, B, after))
    assert new.origin() == approx(own.origin())
    spreads = [{point.label: point.value - each.origin() for point in each.points} for each in (given, new)]
    assert spreads[1] == approx(spreads[0])


@pytest.mark.parametrize("source", [A, B], ids=["1.0.0", "5.0"])
def test_the_plain_score_takes_a_pianists_tempo_and_the_dynamics_of_perform(source):
    plain = plain_performance(source, SCORE)
    assert values(plain, "tempo", "bars") == approx([0, 1.8, 3.6, 5.4])
    after = transfer(source, "tempo", "bar", onto=plain)
    assert values(after, "tempo", "bar") == approx(values(source, "tempo", "bar"))
    velocities = {line.id.split("-")[0]: round(127 * after.notes[line.played].dynamic) for line in after._match.written}
    assert velocities == {name: note.velocity for name, note in perform(SCORE).notes.items()}
    assert len(after.notes) == 32 and len(after.pedal) == len(source.pedal)
    chords = extract(after, "asynchrony", "chord").sections
    assert all(len({point.value for point in chord.points}) == 1 for chord in chords)


def test_another_piece_is_questioned():
    with pytest.warns(TimingWarning, match="another piece"):
        transfer(A, "tempo", "bar", onto=match(*quarters(0, 1000, 2000)))
    with pytest.raises(NotalogError, match="not the score of this performance"):
        read_performance(FOLDER / "study-a.match", read_score(EXAMPLES / "beethoven-op125-joy.musicxml"))


@pytest.mark.parametrize("before", [A, B], ids=["1.0.0", "5.0"])
def test_a_match_file_comes_back_with_only_its_times_changed(tmp_path, before):
    after = scale(before, "tempo", "bar", 2)
    write_performance(after, tmp_path / "out.match")
    again = read_performance(tmp_path / "out.match")
    assert list(again.notes) == [approx(note, abs=6e-4) for note in after.notes]
    assert list(again.pedal) == [approx(event, abs=6e-4) for event in after.pedal]
    assert again._match.written == before._match.written


def test_midi_lets_a_key_up_before_striking_it_again(tmp_path):
    write_performance(match(*quarters(0, 500, 500, length=900), "sustain(20,100)."), tmp_path / "out.mid")
    messages = [message for message in mido.MidiFile(tmp_path / "out.mid") if not message.is_meta]
    assert (messages[1].control, messages[1].value, messages[1].time) == (64, 100, approx(0.02))
    keys = [message.type for message in messages if message.type != "control_change"]
    assert len(keys) == 6 and all(one != other for one, other in pairwise(keys))


def test_what_moves_before_the_start_delays_the_file(tmp_path):
    grace = line("1:1,0", 0, 0, 50, step="D", duration="0", attributes="v1,grace")
    after = scale(match(grace, *quarters(100, 1000)), "asynchrony", "acciaccatura", 3)
    with pytest.warns(TimingWarning, match="0.200 s later"):
        write_performance(after, tmp_path / "out.match")
    assert onsets(read_performance(tmp_path / "out.match")) == approx([0, 0.3, 1.2])
