"""Where the paper's prose and its program disagree, in the order of the specification's list."""

import json
from fractions import Fraction

import pytest
from pytest import approx

from notalog import NotalogError
from notalog.timing import (
    Accia,
    Appog,
    Note,
    P,
    Ramp,
    Rest,
    S,
    extract,
    from_tree,
    read_performance,
    scale,
    scale_intervoice,
    scale_map,
    transfer,
)
from support import needs_shared, vectors

QUARTER = Fraction(1, 4)
REST = Rest(QUARTER)


def n(onset, length=0.5, quarters=1):
    return Note(QUARTER * quarters, onset, onset + length)


def onsets(performance):
    return [note.onset for note in performance.notes]


def offsets(performance):
    return [note.offset for note in performance.notes]


def scaled(tree, *arguments, **options):
    return scale(from_tree(tree), *arguments, **options)


@pytest.fixture
def paper(tmp_path):
    def read(name):
        (tmp_path / "tree.json").write_text(json.dumps(vectors("timing-objects.json")[name]))
        return read_performance(tmp_path / "tree.json")

    return read


def test_1_an_inverted_chord_keeps_its_earliest_onset():
    assert onsets(scaled(P("chord", [n(1), n(1.1), n(1.4)]), "asynchrony", "chord", -1)) == approx([1.4, 1.3, 1])


@needs_shared
def test_1_figures_14_and_15_inverted(paper):
    metre = paper("metre")
    bars = ".3 .6 .725 1.175 .675 .9 1.1 1.7 1.725 1.98 2.356 1.625 1.675 1.7 2.5 2.425 2.475 2.505"
    assert onsets(scale(metre, "asynchrony", "bar", -1)) == approx(list(map(float, bars.split())))
    chords = [*onsets(metre)[:11], 1.8, 1.75, 1.725, 2.425, 2.58, 2.53, 2.5]
    assert onsets(scale(metre, "asynchrony", "chord", -1)) == approx(chords)


def test_2_a_p_without_any_onset_is_no_point():
    tree = S("bars", [P("bar", [S("", [REST, n(0.5)]), Rest(2 * QUARTER)]), n(1), n(1.5), n(3)])
    assert onsets(scaled(tree, "tempo", "bars", 0)) == approx([0.5, 1, 2, 3])


def test_3_a_mean_is_over_the_values_that_exist():
    tree = S("line", [S("", [n(0, 1), REST]), S("", [REST]), n(3, 0.5)])
    assert [point.value for point in extract(from_tree(tree), "duration", "line").sections[0].points] == [1, None, 0.5]
    assert offsets(scaled(tree, "duration", "line", 0)) == approx([0.75, 3.75])


@pytest.mark.parametrize(
    ("tree", "expression"),
    [
        (P("x", [n(0, 1), n(0.1, 2)]), "overlap"),
        (S("", [S("x", [REST, REST]), n(1)]), "duration"),
        (S("", [S("x", [REST, REST]), n(1)]), "tempo"),
        (Appog("x", n(0), n(0.1)), "tempo"),
        (S("", [Accia("x", n(0), n(0.1)), REST]), "overlap"),
        (S("", [Accia("x", n(0), n(0.1)), REST]), "proportion"),
    ],
)
def test_4_an_incomplete_section_is_left_unchanged(tree, expression):
    assert scaled(tree, expression, "x", 2) == from_tree(tree)


def test_5_proportion_takes_any_right_context():
    tree = S("line", [n(0, 0.25), P("", [n(0.5, 0.75), n(0.6, 0.7)]), S("", [n(2)])])
    assert offsets(scaled(tree, "tempo", "line", 0, keep="proportion")) == approx([0.5, 1.5, 1.55, 2.5])


def test_6_a_stretch_interpolates_in_the_last_interval():
    bar = P("", [S("melody", [n(0), n(0.5)]), S("bass", [n(0, quarters=Fraction(3, 2)), n(1.25, 0.5, Fraction(1, 2))])])
    assert onsets(scaled(S("", [bar, n(2)]), "tempo", "melody", 0, background="bass")) == approx([0, 1, 0, 1.5, 2])


def test_7_no_onset_is_erased():
    tree = S("line", [n(0), n(0.5), S("", [REST, n(2.5)]), S("", [n(3), n(3.5)]), REST, n(7)])
    assert onsets(scaled(tree, "tempo", "line", 0)) == approx([0, 1, 2.5, 4, 4.5, 7])
    voices = P("", [S("short", [REST, n(1), n(2), REST]), S("long", [n(0), n(1.2), n(2.2), n(3)])])
    assert onsets(transfer(from_tree(voices), "tempo", "short", "long"))[2:] == approx([0, 1, 2, 3])


def test_8_a_p_inside_a_stretched_s_is_stretched_to_its_place():
    tree = S("line", [S("", [n(0), P("", [n(0.5), n(0.6)])]), n(1, quarters=2), n(4)])
    assert onsets(scaled(tree, "tempo", "line", 0)) == approx([0, 1, 1.1, 2, 4])


def test_9_an_ornament_follows_its_capped_note():
    tree = S("", [P("chord", [n(0), Accia("", n(0.35), n(0.4))]), n(1)])
    assert onsets(scaled(tree, "asynchrony", "chord", 5)) == approx([0, 0.95, 1, 1])
    tree = S("line", [n(0), P("", [n(0.2), Appog("", n(1.3), n(1.4))]), n(2)])
    assert onsets(scaled(tree, "tempo", "line", 0)) == approx([0, 1, 1.9, 2, 2])


@pytest.mark.parametrize(("ornamented", "inner"), [(Accia, 2.75), (Appog, 3)])
def test_10_a_sequence_is_shifted_under_an_acciaccatura_and_stretched_under_an_appoggiatura(ornamented, inner):
    tree = S("line", [n(0, quarters=2), ornamented("", n(2.4), S("", [n(2.5), n(3.25)])), n(4)])
    assert onsets(scaled(tree, "tempo", "line", 0)) == approx([0, 1.9, 2, inner, 4])


def test_11_sections_stay_with_their_objects_and_types_do_not_mix():
    tree = P("", [S("", [n(0), P("chord", [n(1), n(1.1)])]), S("", [P("chord", [n(0.2), n(0.3)]), n(1.5)])])
    assert onsets(scaled(tree, "asynchrony", "chord", 2)) == approx([0, 1, 1.2, 0.2, 0.4, 1.5])
    with pytest.raises(NotalogError, match="mixes P and S"):
        scaled(S("", [S("x", [n(0)]), P("x", [n(1)])]), "duration", "x", 2)


def test_12_at_a_barline_a_voice_has_its_own_onset():
    bars = [P("bar", [S("a", [n(at + 0.1), n(at + 1.1)]), S("b", [n(at), n(at + 1)])]) for at in (0, 2)]
    moved = transfer(from_tree(S("", bars)), "tempo", "a", "b", keep="overlap")
    assert onsets(moved) == approx([0.1, 1.1, 0.1, 1.1, 2.1, 3.1, 2.1, 3.1])
    together = scale_intervoice(from_tree(S("", bars)), "tempo", "a", "b", 0, keep="overlap")
    assert together.notes[1].offset - together.notes[4].onset == approx(1.6 - 2)


def test_13_only_onsets_are_estimated():
    tree = S("line", [n(0, 0.2), REST, n(2, 0.4), n(3, 0.9)])
    assert offsets(scaled(tree, "duration", "line", 0, estimate=True)) == approx([0.5, 2.5, 3.5])


def test_14_intervoice_articulation_lone_points_and_ramps():
    voices = from_tree(P("", [S("a", [n(0, 0.9), n(1, 0.2)]), S("b", [n(0.1, 0.7), n(1.1, 0.4)])]))
    assert scale_intervoice(voices, "duration", "a", "b", 1) == voices
    assert offsets(scale_intervoice(voices, "duration", "a", "b", 0)) == approx([0.9, 1.2, 1, 1.3])
    assert onsets(scale_intervoice(voices, "tempo", "a", "b", Ramp(0, 0.25, 0, 2))) == approx([0, 1, 0, 1.2])
    lone = from_tree(P("", [S("a", [n(0), n(1)]), S("b", [n(0.1, quarters=2)])]))
    assert onsets(scale_intervoice(lone, "asynchrony", "a", "b", 3)) == approx([0, 1, 0.3])


def test_15_a_scaled_section_has_as_many_values_as_before():
    old = extract(from_tree(S("", [S("run", [n(0), n(0.5)]), n(2)])), "tempo", "run")
    assert scale_map(old, 0).sections[0].known() == [(0, 0), (QUARTER, approx(1)), (2 * QUARTER, 2)]


def test_16_a_misspelt_background_is_an_error():
    voices = P("", [S("melody", [n(0)]), S("accompaniment", [n(0)])])
    with pytest.raises(NotalogError, match="unknown level 'accompagnement'; choose from melody, accompaniment"):
        scaled(voices, "tempo", "melody", 2, background="accompagnement")


@pytest.mark.parametrize(
    ("tree", "cause"),
    [
        (S("", [n(0), n(0)]), "two successive onsets both fall at 0.000 s"),
        (S("", [n(1), REST, n(0.5)]), "played at 1.000 s is written before what is played at 0.500 s"),
        (S("", [S("bar", [n(0)]), S("bar", [P("", [n(1), n(2.5)]), n(2)])]), "bar 2: .* after the next onset"),
        (P("", [n(0), n(0, quarters=2)]), "differ in their written length"),
        (Appog("", n(1), n(0.5)), "comes after its main note"),
        (S("", [n(0, quarters=0), n(1)]), "has no duration"),
    ],
)
def test_an_inconsistent_tree_is_refused(tree, cause):
    with pytest.raises(NotalogError, match=cause):
        from_tree(tree)


def test_an_acciaccatura_may_be_played_anywhere():
    tree = S("", [P("", [Accia("", n(5, quarters=0), n(0))]), n(1)])
    assert onsets(from_tree(tree)) == [5, 0, 1]
