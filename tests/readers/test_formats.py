"""What holds for every format: the same music reads the same, movements join, and damage causes no crash."""

import json
from dataclasses import replace
from pathlib import Path

import pytest

from benchmarks.cross_check_formats import heads as heard
from benchmarks.cross_check_formats import raw_counts, verovio_heads
from format_cases import damaged, guesses, kern, links, mdiv, mei_file, notes, staff
from notalog import NotalogError, read_score, score_facts
from notalog.compiler.lexicon import load_lexicon
from notalog.load import parse_score, read_movements
from notalog.score import Mark, place_of
from notalog.score.movements import coarsen
from notalog.settings import Settings
from support import EXAMPLES, corpus, musicxml, note, wedge

ADAGIO = EXAMPLES / "beethoven-op13-adagio.musicxml"
SAMPLES = Path(__file__).with_name("samples")


def written(path):
    """Everything in the score but ids, lines and order; and but the metronome mark, which only ABC must print."""
    score = read_score(path)
    coarsen(score)
    [part] = score.parts
    places = {note.id: (note.staff, note.onset) for note in part.notes}
    items = [replace(n, id="", chord=places[n.chord], beam=places.get(n.beam), beams=(), line=0) for n in part.notes]
    items += [replace(item, id="", line=0) for item in (*part.marks, *part.wedges) if item.kind != "other"]
    items += [replace(bar, line=0) for bar in part.bars]
    items += [(link.kind, places[link.start], places[link.end]) for link in part.links]
    items += [*part.keys, *part.clefs, *part.metres, *part.guesses, *score.tempos]
    return score.title, score.composer, score.resolution, part.id, part.name, part.staves, sorted(map(repr, items))


@pytest.mark.parametrize("suffix", [".mei", ".krn", ".abc"])
def test_the_same_music_is_the_same_score(suffix):
    assert written(ADAGIO.with_suffix(suffix)) == written(ADAGIO)


@pytest.mark.parametrize("suffix", [".mei", ".krn", ".abc"])
def test_the_same_music_gets_the_same_analysis(run, suffix):
    def analysis(path):
        facts, dynamics, properties = (
            json.loads(run(command, path, "--format", "json").stdout) for command in ("facts", "dynamics", "properties")
        )
        sounds = sorted((each["onset"], each["duration"], each["midi"]) for each in facts["notes"])
        line = dynamics["lines"][0]
        return sounds, facts["hairpins"], line["limits"], line["groups"], properties["lines"][0]["properties"]

    expected = analysis(ADAGIO)
    assert len(expected[1]) == 3
    assert analysis(ADAGIO.with_suffix(suffix)) == expected


@pytest.mark.parametrize("path", corpus("mei/*/*.mei", "kern/*/*.krn"))
def test_the_corpus_is_read_with_its_notes_and_hairpins(path):
    score = read_score(path)
    heads, hairpins = raw_counts(path)
    # Its repeated bars and chords are copies, which the text holds only once.
    assert sum(len(part.notes) for part in score.parts) == (471 if "Erlkoenig" in path.name else heads)
    marks = (mark for part in score.parts for mark in (*part.wedges, *part.marks))
    assert (
        sum(mark.kind in ("cresc", "dim") or (path.suffix == ".krn" and mark.id[0] == "w") for mark in marks)
        == hairpins
    )
    assert score.end < 2**30


@pytest.mark.parametrize("path", corpus("kern/*/chor001.krn", "kern/*/028-1-BH-006.krn", "mei/v5.1/Bach-JC*"))
def test_onsets_and_pitches_agree_with_verovio(path):
    assert heard(read_score(path)) == verovio_heads(path)


@pytest.fixture
def suite(tmp_path):
    flute, oboe = '<staffDef n="{}" label="Flute"/>', '<staffDef n="{}" label="Oboe"/>'
    first = mdiv(staff(notes("c4:1,tie=i")), staves=flute.format(1), definition='keysig="1s"')
    bars = staff(notes("c4:4,tie=t"), n=2), f'<measure right="rptend">{staff(notes("f4:2,dots=1"), n=2)}</measure>'
    second = mdiv(*bars, staves=oboe.format(1) + flute.format(2), definition='meter.count="3" meter.unit="4"')
    path = tmp_path / "suite"
    path.write_bytes(mei_file(first, second))
    return path


def test_movements_join_with_nothing_carried_over(suite):
    score = read_score(suite)
    flute, oboe = score.parts
    assert [(score.wholes(each.onset), each.number) for each in score.movements] == [(0, 1), (1, 2)]
    assert [(bar.start, bar.end) for bar in flute.bars] == [(bar.start, bar.end) for bar in oboe.bars]
    assert links(score, "tie") == [(0, None), (None, 1)]
    assert ([key.fifths for key in flute.keys], flute.bars[1].repeat_start) == ([1, 0], True)
    assert str(place_of(score, flute, flute.notes[1].onset)) == "Flute, movement 2, bar 0, beat 3"
    assert parse_score(score_facts(score).encode()).movements == score.movements


def test_a_movement_alone_keeps_its_ids(run, suite):
    second = read_movements(suite)[1]
    assert second == read_score(suite, movement=2)
    assert [note.id for note in second.part("P1").notes] == [note.id for note in read_score(suite).parts[0].notes[1:]]
    assert len(json.loads(run("facts", suite, "--movement", 2, "--format", "json").stdout)["notes"]) == 2
    with pytest.raises(NotalogError, match="there is no movement 3; the file holds 2"):
        read_score(suite, movement=3)


def test_kern_segments_are_movements():
    score = kern("!!!OTL: One ;; **kern ;; 1c ;; *- ;; !!!!SEGMENT: b ;; !!!OTL: Two ;; **kern ;; 3d ;; *-")
    assert [each.title for each in score.movements] == ["One", "Two"]


def test_ticks_are_reduced_before_a_score_is_refused():
    huge = 2**29
    score = parse_score(musicxml(note("C4", huge), note("D4", huge), divisions=huge).encode())
    assert [str(score.wholes(each.onset)) for each in score.parts[0].notes] == ["0", "1/4"]
    assert "note(" in score_facts(score)


def test_tuplets_too_many_to_count_exactly_are_rounded_and_reported():
    score = kern("**kern ;;" + "".join(f"{n}c ;;" * n for n in (3, 5, 7, 11, 13, 17, 19, 23, 29)) + "*-")
    assert (score.wholes(score.end), guesses(score)) == (9, ["rounded_times"])
    assert "note(" in score_facts(score)


def test_lines_past_16_bits():
    gap = "\n" * 70_000 + "<!-- <note> -->\n"
    part = parse_score(musicxml(note() + gap + wedge("<") + "\n" + note(before="\n\n")).encode()).parts[0]
    assert ([each.line for each in part.notes], part.wedges[0].line) == ([4, 70_006], 70_005)
    assert parse_score(mei_file(mdiv(staff(gap + notes("c4:4"))))).parts[0].notes[0].line == 70_003


def test_an_absurd_position_on_the_page_costs_only_itself():
    score = parse_score(musicxml(note(attributes='default-x="1047511436"')).encode())
    assert (score.parts[0].notes[0].x, guesses(score)) == (None, ["unreadable_token"])


def test_a_fact_that_clingo_would_drop_is_refused():
    with pytest.raises(NotalogError, match="line 1: operation undefined"):
        parse_score(b'note(a-1,"P1",1,0,4). note(b,"P1",1,4,4).')


@pytest.mark.parametrize(
    ("text", "meanings"),
    [
        ("sub-p", ("subito", "level(p)")),
        ("sub-pp", ("subito", "level(pp)")),
        ("cresc-molto", ("gradual(cresc)",)),
        ("molto-cre - scen - do", ("gradual(cresc)",)),
        ("di - mi - nu - en - do", ("gradual(dim)",)),
        ("sotto-voce", ("level(p)",)),
        ("p - f", ("attack(p)", "level(f)")),
    ],
)
def test_hyphens_join_only_the_syllables_of_a_known_word(text, meanings):
    assert load_lexicon(Settings()).meanings(Mark("m", "words", 1, 0, text)) == meanings


@pytest.mark.parametrize(
    ("source", "cases"),
    [("everything.krn", 200), ("everything.mei", 150), ("everything.abc", 300), ("musicxml", 200), ("facts", 100)],
)
def test_damage_gives_a_score_or_a_clear_error(source, cases):
    others = {"musicxml": ADAGIO.read_text, "facts": lambda: score_facts(read_score(SAMPLES / "everything.mei"))}
    text = others.get(source, (SAMPLES / source).read_text)()
    read = 0
    for seed in range(cases):
        try:
            score = parse_score(damaged(text, seed).encode())
            read += "part(" in score_facts(score)
        except NotalogError:
            continue
        ids = [item.id for part in score.parts for item in (*part.notes, *part.rests, *part.marks, *part.wedges)]
        assert len(ids) == len(set(ids)), seed
    assert read > cases / 5


def test_an_assumed_encoding_is_told(run, tmp_path):
    path = tmp_path / "old.krn"
    path.write_bytes("!!!OTL: Étude\n**kern\n4c\n*-\n".encode("cp1252"))
    result = run("facts", path)
    assert 'title("Étude").' in result.stdout
    assert "Windows-1252" in result.stderr
