"""From marks to lines. Times are in sixteenths unless a test sets other divisions."""

import pytest

from notalog import NotalogError, Settings
from notalog.dynamics import analyse, properties, written_hairpins
from notalog.sketch import example_score
from support import backup, direction, level, note, score_of, wedge, words

QUARTER = note()
PIANO = "<staves>2</staves>"
LOWER = note("C3", 16, "<staff>2</staff>")


def lines_of(score, **settings):
    return [result.line for result in properties(score, settings=Settings(**settings))]


def line_of(score, **settings):
    [line] = lines_of(score, **settings)
    return dict(line.levels), sorted(map(tuple, line.hairpins))


@pytest.mark.parametrize(
    ("text", "levels", "accents"),
    [
        ("p dolce", {0: "p"}, {}),
        ("sempre pp", {0: "pp"}, {}),
        ("sub. p", {0: "p"}, {}),
        ("Sotto voce", {0: "p"}, {}),
        ("\ue52d", {0: "mf"}, {}),
        ("\ue521\ue520", {0: "mp"}, {}),
        ("sfp", {0: "p"}, {0: "sf"}),
        ("fp", {0: "p"}, {0: "f"}),
        ("ffsf", {0: "ff"}, {0: "sf"}),
        ("rinf.", {}, {0: "rfz"}),
        ("Tempo di minuetto", {}, {}),
        ("Piano", {}, {}),
        ("senza cresc.", {}, {}),
    ],
)
def test_words_give_levels_and_accents(text, levels, accents):
    [line] = lines_of(score_of(words(text) + QUARTER))
    assert (line.levels, line.accents, line.hairpins) == (levels, accents, frozenset())


def test_dynamics_in_notations_and_in_several_children():
    attached = note(extra="<notations><dynamics><mf/></dynamics></notations>")
    several = direction("<dynamics><sf/><other-dynamics> sub. </other-dynamics><p/></dynamics>")
    assert line_of(score_of(attached + several + QUARTER)) == ({0: "mf", 4: "p"}, [])


def test_piu_and_meno_step_from_the_level_in_force():
    piu = direction("<words>più </words>", "<dynamics><f/></dynamics>")
    score = score_of(level("f") + QUARTER + piu + QUARTER + words("meno f") + QUARTER + words("piu p") + QUARTER)
    assert line_of(score)[0] == {0: "f", 4: "ff", 8: "f", 12: "mf"}


@pytest.mark.parametrize("text", ["cresc.", "cre - scen - do", "poco a poco CRESC", "sempre più f"])
def test_a_word_without_dashes_runs_to_the_next_level(text):
    score = score_of(level("p") + words(text) + QUARTER * 3 + level("f") + QUARTER)
    assert line_of(score) == ({0: "p", 12: "f"}, [(0, 12, "cresc")])
    assert [hairpin.source for hairpin in written_hairpins(score)] == ["text"]


def test_dashes_give_a_word_its_end():
    start, stop = '<dashes type="start"/>', direction('<dashes type="stop"/>')
    together = direction("<words>dim.</words>", start) + QUARTER * 2 + stop + QUARTER * 2
    apart = words("dim.") + direction(start, offset=2) + QUARTER * 2 + stop + QUARTER * 2
    assert line_of(score_of(together))[1] == line_of(score_of(apart))[1] == [(0, 8, "dim")]


def test_a_word_stops_at_a_long_rest_and_at_the_end():
    score = score_of(words("cresc.") + QUARTER * 4, note(None, 16), QUARTER + words("morendo") + QUARTER * 3)
    assert line_of(score)[1] == [(0, 16, "cresc"), (36, 48, "dim")]


def test_a_word_over_its_own_wedge_is_one_hairpin():
    score = score_of(wedge("<") + QUARTER + words("cresc.") + QUARTER + wedge("!") + QUARTER * 2)
    assert line_of(score)[1] == [(0, 8, "cresc")]


def test_niente_is_a_target():
    circled = direction('<wedge type="stop" niente="yes"/>')
    for content in (words("dim. al niente") + note("C4", 16), wedge(">") + note("C4", 16) + circled):
        assert line_of(score_of(level("p") + content)) == ({0: "p", 16: "niente"}, [(0, 16, "dim")])


def test_a_stop_a_hair_early_snaps_to_the_onset():
    quarter = note("C4", 256)
    score = score_of(wedge("<") + quarter * 2 + wedge("!", offset=-3) + quarter * 2, divisions=256)
    assert line_of(score)[1] == [(0, 512, "cresc")]


def test_a_stop_between_onsets_takes_the_next_level_as_its_target():
    opening = level("p") + wedge("<") + note("C4", 8) + wedge("!", offset=-3)
    assert line_of(score_of(opening + level("f") + QUARTER))[1] == [(0, 8, "cresc")]
    assert line_of(score_of(opening + QUARTER + level("f") + QUARTER))[1] == [(0, 5, "cresc")]


def test_a_level_after_a_long_rest_is_no_target():
    score = score_of(wedge("<") + note("C4", 16) + wedge("!"), note(None, 16), level("f") + QUARTER)
    assert line_of(score)[1] == [(0, 16, "cresc")]


def test_two_hairpins_on_one_whole_note_are_both_kept():
    swell = wedge("<") + wedge("!", offset=8) + wedge(">", offset=8) + note("C4", 16) + wedge("!")
    score = score_of(level("p") + swell, level("p") + QUARTER)
    assert line_of(score)[1] == [(0, 8, "cresc"), (8, 16, "dim")]


def test_a_wedge_of_no_length_spans_its_note():
    assert line_of(score_of(QUARTER + wedge(">") + wedge("!") + QUARTER * 3))[1] == [(4, 8, "dim")]


def test_tied_notes_are_one_event_and_a_mark_inside_adds_one():
    tied = note(extra='<tie type="start"/>') + note(extra='<tie type="stop"/>')
    assert lines_of(score_of(tied + QUARTER + level("p", offset=2) + QUARTER))[0].events == (0, 8, 12, 14)


def test_marks_of_either_staff_serve_the_whole_piano():
    upper = wedge("<", staff=1, voice=1) + QUARTER * 2 + wedge("!", staff=1, voice=1) + QUARTER * 2
    lower = level("p", staff=2) + level("f", staff=2, offset=8) + LOWER
    [analysis] = analyse(score_of(upper + backup(16) + lower, attributes=PIANO))
    assert (analysis.line.levels, analysis.limits) == ({0: "p", 8: "f"}, ())


def test_opposed_marks_split_a_part_and_the_others_still_serve_both_lines():
    upper = level("f", staff=1) + QUARTER * 2 + level("pp", staff=1) + QUARTER * 2
    lines = lines_of(score_of(upper + backup(16) + level("p", staff=2) + LOWER, attributes=PIANO))
    assert [(line.staff, line.levels, line.split_at) for line in lines] == [
        (1, {0: "f", 8: "pp"}, (0,)),
        (2, {0: "p", 8: "pp"}, (0,)),
    ]


def test_opposed_hairpins_of_two_voices_split_the_staff():
    def voice(number, sign):
        return wedge(sign, number, voice=number) + note("C4", 16, f"<voice>{number}</voice>") + wedge("!", number)

    lines = lines_of(score_of(voice(1, "<") + backup(16) + voice(2, ">")))
    assert [(line.voice, [hairpin.kind for hairpin in line.hairpins]) for line in lines] == [
        ("1", ["cresc"]),
        ("2", ["dim"]),
    ]


def test_synonyms_and_a_users_lexicon(tmp_path):
    lexicon = tmp_path / "words.toml"
    lexicon.write_text('[phrases]\n"flüchtig" = "level(ppp)"\nwachsend = "gradual(cresc)"', encoding="utf-16")
    score = score_of(words("Flüchtig, wachsend") + QUARTER + level("mp") + QUARTER + words("leise") + QUARTER)
    levels, hairpins = line_of(score, lexicons=(lexicon,), scale=("mp=mf", "leise=p"))
    assert (levels, hairpins) == ({0: "ppp", 4: "mf", 8: "p"}, [(0, 4, "cresc")])


@pytest.mark.parametrize(
    ("scale", "cause"), [(("p", "loud"), "unknown level 'loud'.*mf"), (("f", "p"), "soft to loud")]
)
def test_a_bad_scale_says_what_is_allowed(scale, cause):
    with pytest.raises(NotalogError, match=cause):
        lines_of(example_score("p"), scale=scale)


@pytest.mark.parametrize(
    "marks",
    [
        level("pp") + words("sotto voce"),
        words("sotto voce") + level("pp"),
        words("pp") + words("mezza voce"),
        words("pp sotto voce"),
        words("sotto voce, pp"),
        direction("<dynamics><pp/><other-dynamics>sotto voce</other-dynamics></dynamics>"),
        level("pp", staff=1) + words("sotto voce", staff=2),
    ],
)
def test_a_sign_wins_over_a_word_in_the_same_place(marks):
    [line] = lines_of(score_of(marks + QUARTER * 4 + backup(16) + LOWER, attributes=PIANO))
    assert (line.levels, line.accents) == ({0: "pp"}, {})


def test_a_word_alone_gives_its_level():
    assert line_of(score_of(level("f") + QUARTER + words("sotto voce") + QUARTER)) == ({0: "f", 4: "p"}, [])


@pytest.mark.parametrize(
    ("mark", "cause"),
    [
        ('dynamic_mark("m{0}","P1",1,{0},"p").', "256 dynamic marks within a 64th note"),
        ('dynamic_mark("m{0}","P1",1,{0}00,"p"). mark_voice("m{0}","{0}").', "256 voices"),
    ],
)
def test_absurdly_crowded_marks_are_refused(mark, cause):
    def marked(count):
        marks = "".join(mark.format(number) for number in range(1, count + 1))
        return example_score('resolution(64000). note("n","P1",1,0,64000).' + marks)

    assert analyse(marked(20))
    with pytest.raises(NotalogError, match=cause):
        analyse(marked(257))
