"""What `shaped` adds, and what it must leave alone."""

import csv
import io
import random
from statistics import fmean

import pytest

from hearing import chord_verdicts, tracks
from notalog import NotalogError, Settings
from notalog.compiler import FactBase
from notalog.knowledge import rows_of
from notalog.perform import perform, to_csv
from notalog.sketch import example_score

PIANO = 'part("p", 1, "Piano", 2). '


def line(name, keys, part="p", staff=1, length=4):
    """Facts for notes in a row, with the ids name0, name1 and so on. A whole note has 16 ticks."""
    return "".join(
        f'note("{name}{index}", "{part}", {staff}, {index * length}, {length}). midi("{name}{index}", {key}). '
        for index, key in enumerate(keys)
    )


def velocities(facts, *names, modules=("shaped",)):
    notes = perform(example_score(facts), modules).notes
    return [[own.velocity for key, own in notes.items() if key.rstrip("0123456789") == name] for name in names]


def test_a_melody_stands_above_its_accompaniment():
    facts = PIANO + line("m", [72, 74, 76, 74], length=8) + line("a", [48, 55, 52, 55] * 4, staff=2, length=2)
    melody, accompaniment = velocities(facts, "m", "a")
    assert min(melody) > max(accompaniment)


@pytest.mark.parametrize("lowest", [36, 72])
def test_a_rising_line_grows_in_any_register(lowest):
    [rising] = velocities(line("n", range(lowest, lowest + 15, 3), length=16), "n")
    assert rising == sorted(set(rising))


def test_the_beats_have_their_weights():
    [(one, two, three, four, *_)] = velocities(line("n", [60] * 8), "n")
    assert one > three > two == four


def test_a_low_singer_leads_a_piano_that_plays_above():
    facts = 'part("v", 1, "Baritone", 1). part("p", 2, "Piano", 2). lyric("v0", 1, "la", single).'
    facts += line("v", [50, 52, 53, 52], "v") + line("r", [76, 77, 79, 77]) + line("l", [48] * 4, staff=2)
    voice, right = velocities(facts, "v", "r")
    assert fmean(voice) > fmean(right)


def test_a_moving_cello_leads_held_violins_and_so_does_its_doubling():
    facts = line("v", [81], "violin", length=16) + line("a", [64] * 4, "viola")
    facts += line("c", [48, 50, 52, 53], "cello") + line("b", [36, 38, 40, 41], "bass")
    violin, viola, cello, bass = velocities(facts, "v", "a", "c", "b")
    assert cello == bass and min(cello) > max(violin + viola)


def test_its_share_stands_apart_from_what_the_score_says():
    score = example_score(PIANO + line("m", [72, 74, 76, 79]) + line("a", [48] * 4, staff=2))
    plain, shaped = (list(csv.DictReader(io.StringIO(to_csv(perform(score, each))))) for each in ([], ["shaped"]))
    shares = [int(row.pop("shaping")) for row in shaped]
    assert any(shares)
    assert plain == [row | {"velocity": str(int(row["velocity"]) - n)} for row, n in zip(shaped, shares, strict=True)]
    assert perform(score, ["shaped=0"]).notes == perform(score).notes


def test_an_excerpt_is_shaped_as_in_the_whole():
    score = example_score(line("n", range(60, 72)) + 'wedge(w, "p", 1, 0, 44, dim).')
    excerpt = perform(score, ["shaped"], place="2").notes
    assert len(excerpt) == 4 and excerpt.items() <= perform(score, ["shaped"]).notes.items()


def test_a_trill_stays_as_far_forward_as_its_note():
    facts = line("m", [72, 74], "flute") + line("a", [48, 48], "bass") + 'note_sign("m0", "trill-mark").'
    performance = perform(example_score(facts), ["shaped"])
    trill = tracks(performance)[[curve.line.part.id for curve in performance.curves].index("flute")].velocities[:-1]
    assert len(trill) > 3 and set(trill) == {performance.notes["m0"].velocity} and performance.shaping["m0"] > 0


@pytest.mark.parametrize("seed", range(12))
def test_no_hairpin_is_turned_round(seed):
    chance = random.Random(seed)
    facts = PIANO + f'dynamic_mark(d, "p", 1, 0, "{chance.choice(["ppp", "p", "mf", "fff"])}").'
    facts += line("m", chance.choices(range(55, 90), k=32)) + line("a", chance.choices(range(30, 70), k=16), "p", 2, 8)
    edges = sorted(chance.sample(range(0, 128, 4), 9))
    for index in range(8):
        facts += f'wedge(w{index}, "p", 1, {edges[index]}, {edges[index + 1]}, {chance.choice(["cresc", "dim"])}).'
    assert chord_verdicts(perform(example_score(facts), ["shaped"])) == {"heard": 8}


def test_a_users_idea_brings_its_own_weight(tmp_path):
    header = '%*\nname = "backbeat"\nkind = "shaping"\nsummary = "Two and four."\n*%\n'
    (tmp_path / "backbeat.lp").write_text(header + "weight(backbeat, 10). beat_share(backbeat, 2, 100).")
    notes = perform(example_score(line("n", [60] * 4)), ["backbeat"], settings=Settings(rules=(tmp_path,))).notes
    assert [note.velocity for note in notes.values()] == [71, 81, 71, 81]


def test_it_holds_for_the_whole_score():
    with pytest.raises(NotalogError, match="leave out @1"):
        perform(example_score(line("n", [60])), ["shaped@1"])


@pytest.mark.parametrize("seed", range(5))
def test_layers_against_comparing_every_pair(seed):
    chance = random.Random(seed)
    notes = [(f"n{n}", chance.randrange(12), chance.randint(1, 4), chance.randrange(60, 68)) for n in range(25)]
    facts = "".join(
        f"note({name}, p, 1, {start}, {length}). midi({name}, {key})." for name, start, length, key in notes
    )
    rows = {row[0].strip('"'): row[3:] for row in rows_of(FactBase(example_score(facts)), "layer/8")}
    for name, start, length, key in notes:
        sounding = [(since, other) for _, since, lasts, other in notes if since <= start < since + lasts]
        keys = {other for _, other in sounding}
        above, below = sum(other > key for other in keys), sum(other < key for other in keys)
        later = {since for _, since, _, _ in notes if start < since < start + length}
        assert rows[name] == (above, below, 0, sum(since < start for since, _ in sounding), len(later))
