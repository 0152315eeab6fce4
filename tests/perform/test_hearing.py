"""What the MIDI file says about loudness. Times are in sixteenths."""

import csv
import io
from itertools import pairwise

import pytest
from lxml import etree

from dynamics_cases import given_lines
from hearing import tracks, verdicts
from notalog import NotalogError, read_score
from notalog.load import parse_score
from notalog.perform import perform, read_loudness, to_csv, to_svg
from notalog.sketch import example_score
from support import EXAMPLES, backup, corpus, direction, level, note, score_of, wedge

USUAL = read_loudness().levels
QUARTER, WHOLE = note(), note(duration=16)


def heard(score, *modules, **options):
    [track] = tracks(perform(example_score(score) if isinstance(score, str) else score, modules, **options))
    return track


def contour(values):
    return "".join("<" if one < other else ">" if one > other else "=" for one, other in pairwise(values))


@given_lines(40, analysable=True)
def test_every_hairpin_is_heard_in_its_direction(batch):
    for modules in ([], ["m1"], ["simile"], ["reparat.local"]):
        assert {verdict for *_, verdict in verdicts(perform(batch[1], modules))} <= {"heard"}


@given_lines(50, analysable=False)
def test_every_inner_hairpin_is_heard_too(batch):
    found = verdicts(perform(batch[1]))
    assert {verdict for kind, _, verdict in found if kind == "plain"} <= {"heard"}


@pytest.mark.parametrize("path", corpus("musicxml/lieder/Holmes*", "musicxml/asap/Chopin_Sonata_2_1st*"))
def test_hairpins_of_real_scores_are_heard(path):
    found = verdicts(perform(read_score(path), repeats=False))
    assert {verdict for kind, means, verdict in found if (kind, means) == ("plain", "expression")} == {"heard"}


@pytest.mark.parametrize("count", [2, 11, 12, 40, 100])
def test_any_number_of_hairpins_share_one_gap(count):
    rising, falling = heard("p<" + " !<" * (count - 1) + " !mp"), heard("mp>" + " !>" * (count - 1) + " !p")
    assert (contour(rising.velocities), contour(falling.velocities)) == ("<" * count, ">" * count)
    if count <= 12:
        assert (rising.velocities[0], rising.velocities[-1]) == (USUAL["p"], USUAL["mp"])


def test_more_hairpins_than_midi_has_steps_start_again_and_are_still_heard():
    assert set(verdicts(perform(example_score("p< . " + "!< . " * 150 + "!mp")))) >= {("plain", "expression", "heard")}
    assert contour(heard("p> ! " + "> ! " * 150).velocities)[::2] == ">" * 151


def test_a_crescendo_into_a_softer_level_rises_and_then_drops_at_once():
    track = heard("f< . . !p")
    assert (contour(track.velocities), track.velocities[-1]) == ("<<>", USUAL["p"])
    assert track.expression_before(12) > track.expression_at(0) > track.expression_at(12)


def test_a_hairpin_of_one_voice_takes_the_level_of_the_staff_as_its_target():
    upper = level("p") + wedge("<", voice=1) + note("E5", 4, "<voice>1</voice>") * 4 + wedge("!", voice=1)
    score = score_of(upper + backup(16) + note("C4", 16, "<voice>2</voice>"), level("f") + WHOLE)
    [curve] = perform(score).curves
    assert [(swell.last, swell.inferred) for swell in curve.swells] == [(USUAL["f"], False)]


def test_the_level_falls_steadily_beneath_accents_at_both_ends():
    performance = perform(example_score("ppp+sf> . . . !sf"))
    notes = list(performance.notes.values())
    assert contour([each.loudness for each in notes]) == ">>>>"
    assert contour(tracks(performance)[0].velocities) == ">>><"
    assert [each.velocity > each.loudness + 10 for each in notes] == [True, False, False, False, True]


def test_fp_is_struck_forte_and_stays_piano():
    assert heard("fp .").velocities == [USUAL["f"], USUAL["p"]]


def test_a_diminuendo_without_a_target_is_audible_and_marked_as_inferred():
    performance = perform(example_score("mf> . ! ."))
    assert tracks(performance)[0].velocities == [76, 70, 64, 64]
    assert [row["inferred"] for row in csv.DictReader(io.StringIO(to_csv(performance)))] == ["false", *["true"] * 3]
    assert perform(example_score("mf> . ! ."), ["reparat.local"]).curves[0].swells[0].inferred


def test_levels_inside_one_long_hairpin_are_waypoints():
    velocities = heard("pp< . p . f . !ff").velocities
    assert (contour(velocities), velocities[::2]) == ("<" * 6, [USUAL[name] for name in ("pp", "p", "f", "ff")])


def test_hairpins_in_a_repeated_section_play_on_each_pass():
    bar = level("p") + wedge("<") + QUARTER * 4 + wedge("!") + '<barline><repeat direction="backward"/></barline>'
    track = heard(score_of(bar))
    assert contour(track.velocities) == "<<<><<<"
    assert track.expression_before(32) == track.expression_before(16) > track.expression_at(16)


def test_a_hairpin_that_is_never_closed_plays_to_the_next_level():
    assert contour(heard("p< . . f .").velocities) == "<<<="


def test_two_hairpins_on_one_whole_note_swell_and_fade():
    marks = wedge("<") + wedge("!", offset=8) + wedge(">", 2, offset=8) + wedge("!", 2, offset=16)
    track = heard(score_of(level("p") + marks + WHOLE))
    assert (len(track.notes), contour([track.expression_at(time) for time in (0, 4, 8, 12, 16)])) == (1, "<<>>")


def test_opposed_hairpins_over_the_same_events_are_heard_in_turn():
    assert contour(heard("p<> . . . !!").velocities) == "<<>>"


def test_one_direction_stops_a_hairpin_and_starts_the_next():
    turn = direction('<wedge type="stop"/>', '<wedge type="diminuendo"/>')
    bar = level("p") + wedge("<") + QUARTER + turn + QUARTER + wedge("!") + QUARTER
    assert contour(heard(score_of(bar)).velocities) == "<>"


def test_a_kern_hairpin_on_one_note_spans_it():
    score = parse_score(b"**kern\t**dynam\n*M4/4\t*\n2c\tp\n2d\t<[\n*-\t*-\n")
    track, half = heard(score), score.resolution // 2
    assert track.expression_at(0) == track.expression_at(half) < track.expression_before(2 * half)


def test_niente_fades_to_silence_and_what_follows_is_heard():
    track = heard("mf> . !niente . .")
    assert (track.expression_before(8), contour(track.velocities)) == (0, ">><=")
    assert (track.velocities[2:], track.expression_at(8) > 60) == ([20, USUAL["pp"], USUAL["pp"]], True)


def test_a_crescendo_from_niente_rises_out_of_silence():
    track = heard("niente< . ! .")
    assert (track.expression_at(0), track.velocities[-1]) == (0, USUAL["ppp"])


@pytest.mark.parametrize("start", ["p", "ppp", "pppppp", "niente"])
def test_a_long_run_of_diminuendos_stays_audible(start):
    track = heard(start + ">" + " !>" * 29 + " ! . .")
    assert contour(track.velocities) == ">" * 30 + "=="
    assert min(track.velocities) >= 20
    assert min(value for _, value in track.expression) >= 48


def test_accents_riding_on_a_crescendo_do_not_turn_it_round():
    velocities = heard("p< " + "> ! " * 6 + "!f").velocities
    assert (contour(velocities[1:13])[::2], contour(velocities[1:13:2])) == (">" * 6, "<" * 5)


def test_simile_keeps_chopins_passage_piano():
    score = read_score(EXAMPLES / "chopin-op35-bars-85-90.musicxml")
    plain, simile = ([swell.first for swell in perform(score, each).curves[0].swells] for each in ([], ["simile"]))
    assert (contour(plain), simile) == (">" * 10, [USUAL["p"]] * 11)


def test_a_module_that_cannot_apply_is_left_out_with_a_warning():
    performance = perform(example_score(". p"), ["reparatInit.eco"])
    assert tracks(performance)[0].velocities == [USUAL["mf"], USUAL["p"]]
    assert "played without reparatInit.eco" in performance.warnings[0]


def test_each_line_loses_only_the_module_that_cannot_apply_to_it():
    swell = wedge("<") + QUARTER + wedge("!") + QUARTER
    score = score_of(parts=[[QUARTER + swell], [QUARTER + level("p") + swell + swell]])
    performance = perform(score, ["simile", "reparatInit.eco"])
    assert len(performance.warnings) == 3
    assert [repair.module for repair in performance.curves[1].analysis.repairs] == ["simile", "reparatInit.norma"]


def test_a_map_of_some_levels_moves_the_others_out_of_their_way():
    assert heard("pp p mp f", loudness=read_loudness(levels={"p": 90, "f": 99})).velocities == [71, 90, 93, 99]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("[levels]\nloud = 3", "unknown level 'loud'; choose from niente"),
        ("[levels]\np = 200", "from 1 to 127"),
        ("[levels]\np = 90\nf = 80", "f = 80 must be louder than p = 90"),
        ("version = 2", "version 1 only"),
        ("p = 3", r"choose from \[levels\]"),
    ],
)
def test_a_bad_map_says_what_is_allowed(tmp_path, text, cause):
    (tmp_path / "map.toml").write_text(text)
    with pytest.raises(NotalogError, match=f"map.toml: .*{cause}"):
        read_loudness(tmp_path / "map.toml")


def test_text_from_a_score_stays_text():
    score = example_score("p< !f")
    score.title, score.parts[0].name, score.parts[0].bars[0].label = "<b>&\x01", "Flöte ♭", "=1+1"
    performance = perform(score)
    assert etree.fromstring(to_svg(performance).encode()).findtext("{*}title") == "<b>& "
    assert ",'=1+1," in to_csv(performance)
    assert tracks(performance)[0].name == "Flöte ♭"


def test_the_command_writes_each_format_but_never_its_input(run, tmp_path):
    source = tmp_path / "score"
    source.write_text((EXAMPLES / "opposed-hairpins.lp").read_text())
    outputs = [tmp_path / f"out.{suffix}" for suffix in ("mid", "csv", "svg")]
    assert run("perform", source, *(word for output in outputs for word in ("-o", output))).exit_code == 0
    assert [output.read_bytes()[:4] for output in outputs] == [b"MThd", b"id,p", b"<svg"]
    assert "is an input file" in run("perform", source, "-o", source).stderr
    assert "choose from .mid" in run("perform", source, "-o", tmp_path / "out.wav").stderr


@pytest.mark.parametrize(
    ("sketch", "sign"), [("p< . " + "!< . " * 11 + "!mp", "<"), ("mp> . " + "!> . " * 11 + "!p", ">")]
)
def test_the_slightest_hairpin_shows_between_the_two_notes_under_it(sketch, sign):
    assert contour(heard(sketch).velocities)[::2] == sign * 12


@pytest.mark.parametrize(("times", "notes", "cause"), [(20_000, 1, "jump more often"), (9_000, 80, "more notes")])
def test_endless_repeats_are_refused(times, notes, cause):
    score = score_of(QUARTER * notes + f'<barline><repeat direction="backward" times="{times}"/></barline>')
    with pytest.raises(NotalogError, match=cause):
        perform(score)
    assert len(heard(score, repeats=False).notes) == notes


def test_a_gamma_of_hundreds_of_digits_is_refused():
    with pytest.raises(NotalogError, match="at most 40 characters"):
        perform(example_score("p< !> . !f"), gamma="9" * 400)


def test_the_analyses_may_be_named_as_in_the_paper():
    assert heard("p< !> . !f", "evalV", "evalDdq").velocities == heard("p< !> . !f").velocities
