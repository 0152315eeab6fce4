"""The exact modes, against a plain scan of the tunes that the files were written from."""

import json
import random
from fractions import Fraction
from itertools import pairwise
from pathlib import Path

import pytest

from notalog import NotalogError, read_score
from notalog.search import passage, search
from search.tunes import random_tune, write_tune
from support import EXAMPLES, SHARED, backup, musicxml, needs_shared, note

JOY = EXAMPLES / "beethoven-op125-joy.musicxml"
SUBJECT = "D4 E4 F#4 G4 A4 G4 F#4 B4 E4 A4 B4 A4 G4 F#4"


@pytest.fixture(scope="module")
def corpus(tmp_path_factory, indexed):
    folder, chance = tmp_path_factory.mktemp("tunes"), random.Random(5)
    tunes = {f"{number}.xml": random_tune(chance, 250) for number in range(6)}
    return tunes, indexed(*(write_tune(folder / name, tune) for name, tune in tunes.items()))


@pytest.fixture
def find(tmp_path, indexed):
    """Indexes a score of these bars, and returns a search that gives each hit's bar and beat."""

    def build(*bars, **options):
        (tmp_path / "a.xml").write_text(musicxml(*bars, **options))
        db = indexed(tmp_path / "a.xml")
        return lambda *words, **more: [f"{hit.bar}:{hit.beat}" for hit in search(words[0], db, *words[1:], **more)]

    return build


def scan(tunes, fragment, *views):
    count = len(fragment)
    return [
        (name, Fraction(tune[at].onset, 16), str(tune[at].onset // 16 + 1))
        for name, tune in tunes.items()
        for at in range(len(tune) - count + 1)
        if any(views[0](tune[at : at + count]) == view(fragment) for view in views)
    ]


def places(hits):
    return [(Path(hit.path).name, hit.onset, hit.bar) for hit in hits]


def intervals(field, sign=1):
    return lambda notes: [sign * (getattr(b.pitch, field) - getattr(a.pitch, field)) for a, b in pairwise(notes)]


def timing(notes, unit=1):
    return [(Fraction(each.onset - notes[0].onset, unit), Fraction(each.length, unit)) for each in notes]


def with_durations(notes):
    gaps = [0, *(b.onset - a.onset - a.length for a, b in pairwise(notes))]
    return " ".join(f"R:{gap}/16 " * bool(gap) + f"{n.name}:{n.length}/16" for gap, n in zip(gaps, notes, strict=True))


@pytest.mark.parametrize("count", [1, 2, 3, 4, 5, 9])
@pytest.mark.parametrize(
    ("mode", "timed", "views"),
    [
        ("exact", False, [lambda notes: [each.pitch.midi for each in notes]]),
        ("exact", True, [lambda notes: ([each.pitch.midi for each in notes], timing(notes))]),
        ("chromatic", False, [intervals("midi")]),
        ("chromatic", False, [intervals("midi"), intervals("midi", -1)]),
        ("diatonic", False, [intervals("height")]),
        ("diatonic", False, [intervals("height"), intervals("height", -1)]),
        ("rhythm", True, [lambda notes: timing(notes, notes[0].length)]),
    ],
)
def test_a_mode_returns_just_what_a_plain_scan_returns(corpus, mode, timed, views, count):
    tunes, db = corpus
    for at in (0, 250 - count):
        fragment = tunes["3.xml"][at : at + count]
        query = with_durations(fragment) if timed else " ".join(each.name for each in fragment)
        assert places(search(query, db, mode, mirror=len(views) > 1)) == scan(tunes, fragment, *views) != []


@pytest.mark.parametrize(
    ("term", "cells"),
    [("d2(N,N)", "NN"), ("d2(C,N)", "CN"), ("d4(N:3,N)", "NCCN"), ("d4(N,N:2,N)", "NNCN"), ("d4(R,N,N,C)", "RNNC")],
)
def test_tree_mode_returns_just_what_a_plain_scan_returns(corpus, term, cells):
    tunes, db = corpus
    expected = []
    for name, tune in tunes.items():
        grid = ""
        for sung in tune:
            grid += "RC"[: sung.onset - len(grid)] + "N" + "C" * (sung.length - 1)
        for at in range(len(grid) // 16 * 16):
            for size in (4, 8, 16):
                if at % size == 0 and grid[at : at + size] == "".join(
                    each.ljust(size // len(cells), "C") for each in cells
                ):
                    expected.append((name, Fraction(at, 16), str(at // 16 + 1)))
    whole_bars = [hit for hit in search(term, db) if hit.onset // 1 < sum(tunes[Path(hit.path).name][-1][1:]) // 16]
    assert places(whole_bars) == expected != []


def test_tree_mode_finds_equivalent_trees_and_runs_of_bars(find):
    found = find(note("C4", 2) * 6, note("C4", 12), note("C4", 6) * 2)
    assert found("d2(d3(N,N,N),d3(N,N,N))") == found("d6(N,N,N,N,N,N)") == ["1:2"]
    assert found("b(N,d2(N,N))") == ["2:1"]
    assert found("b(d2(N,N),d2(N,N))") == []


def test_voices_are_followed_and_never_mixed(find):
    def voice(number, stem, *names):
        return "".join(note(name, 4, f"<voice>{number}</voice><stem>{stem}</stem>") for name in names)

    found = find(voice(1, "up", "C5", "D5", "E5", "F5") + backup(16) + voice(2, "down", "E4", "F4", "G4", "A4"))
    assert (found("D5 E5 F5"), found("F4 G4 A4"), found("C5 F4"), found("F5 E4")) == (["1:2"], ["1:2"], [], [])


def test_a_voice_is_followed_across_staves(find):
    notes = (note(name, 4, f"<voice>1</voice><staff>{staff}</staff>") for name, staff in [("G3", 2), ("C4", 1)] * 2)
    assert find("".join(notes), attributes="<staves>2</staves>")("G3 C4 G3") == ["1:1"]


def test_chords_give_their_top_and_graces_are_passed_over(find):
    chord = note("C4") + note("G4", before="<chord/>")
    found = find(note("E4") + chord + note("B4", None, before="<grace/>") + note("A4", 8))
    assert (found("E4 G4 A4"), found("E4 C4"), found("B4 A4")) == (["1:1"], [], [])


def test_durations_rank_the_hits_of_an_interval_search(find):
    found = find(note("C4", 12) + note("D4", 4), note("G4", 8) + note("A4", 8))
    assert (found("F4:8 G4", "chromatic"), found("F4:8. G4:16", "chromatic")) == (["2:1", "1:1"], ["1:1", "2:1"])
    assert found("d4(N:3,N)", "rhythm") == ["1:1"]


def test_lyrics_are_whole_words_in_any_verse_whatever_their_case_and_accents(find):
    def sung(text, syllabic, second):
        lyric = '<lyric number="{}"><syllabic>{}</syllabic><text>{}</text></lyric>'
        return note("C4", 4, lyric.format(1, syllabic, text) + lyric.format(2, "single", second))

    found = find(
        sung("Freu", "begin", "o") + sung("de,", "end", "la") + sung("schö", "begin", "la") + sung("ner", "end", "la")
    )
    assert found("freude schoner", "lyrics") == found("Freu-de", "lyrics") == found("o", "lyrics") == ["1:1"]
    assert (found("SCHÖNER", "lyrics"), found("la la", "lyrics")) == (["1:3"], ["1:2", "1:3"])
    assert found("schon", "lyrics") == found("de", "lyrics") == found('ner" OR "o', "lyrics") == []


@pytest.mark.parametrize("mode", ["exact", "chromatic", "diatonic", "rhythm", "tree", "approximate"])
def test_bars_of_a_score_find_themselves(indexed, mode):
    hits = search(passage(read_score(JOY), "96-97"), indexed(JOY), mode)
    assert {"92", "96"} <= {hit.bar for hit in hits if not hit.distance}


@needs_shared
def test_the_transposed_subject_finds_its_entries_in_the_fugue(indexed, run):
    db = indexed(SHARED / "corpus/musicxml/asap/Bach_Fugue_bwv_846.musicxml")

    def entries(mode):
        return json.loads(run("search", SUBJECT, "--db", db, "--mode", mode, "--format", "json").stdout)["hits"]

    assert [hit["onset"] for hit in entries("chromatic")][:6] == ["1/8", "13/8", "25/8", "37/8", "49/8", "51/8"]
    bars = {int(hit["bar"]) for hit in entries("diatonic")}
    assert bars == {1, 2, 4, 5, 7, 9, 10, 12, 14, 15, 16, 17, 19, 20, 21, 24}
    assert all(hit["distance"] == 0 and hit["part"] == "P1" for hit in entries("diatonic"))
    assert [hit["bar"] for hit in entries("exact")] == []


@pytest.mark.parametrize(
    ("query", "column", "cause"),
    [
        ("", 1, "expected notes"),
        ("C4 H4", 4, "no note"),
        ("C4 F#", 4, "needs an octave"),
        ("C4 C44", 4, "no note"),
        ("C4:4 D4:0", 9, "duration"),
        ("C4:4 D4:", 9, "duration"),
        ("C4 D4:8", 6, "first note"),
        ("C4~ D4", 3, "same pitch"),
        ("C4 D4~", 6, "no note"),
        ("C4 N", 4, "every note"),
        ("d2(N,Q)", 6, "unknown symbol"),
        ("C4 " * 501, 1501, "limit"),
    ],
)
def test_an_error_points_at_its_place(corpus, query, column, cause):
    with pytest.raises(NotalogError, match=f"column {column}: .*{cause}"):
        search(query, corpus[1])


def test_mutated_queries_are_answered_or_refused(indexed):
    chance, db, answered = random.Random(2), indexed(JOY), 0
    for _ in range(1200):
        text = chance.choice(["F#4:4 G4:8. | A4:1/16~ A4 R:2 Eb4+0.5", "d4(N[C4],f(N[D4],N[F4]):2,R)", "N:8 N"])
        for _ in range(chance.randint(1, 3)):
            at = chance.randrange(len(text) + 1)
            text = (
                text[:at]
                + chance.choice(["", "9999", *' :/.~|,()[]"#b019RNC٣\0\udc80'])
                + text[at + chance.randint(0, 2) :]
            )
        try:
            search(text, db, chance.choice(["exact", "chromatic", "rhythm", "lyrics", "tree", "approximate"]))
            answered += 1
        except NotalogError as error:
            assert "damaged" not in str(error), text
    assert 200 < answered < 1000


def test_a_melody_does_not_run_from_one_tune_into_the_next(tmp_path, indexed):
    tunes = "".join(f"X:{n}\nT:Tune {n}\nM:4/4\nL:1/4\nK:C\n{notes}|]\n\n" for n, notes in ((1, "CDEF"), (2, "GABc")))
    (tmp_path / "book.abc").write_text(tunes)
    db = indexed(tmp_path / "book.abc")
    assert search("E4 F4 G4", db) == []
    assert [(hit.movement, hit.title, hit.bar, hit.onset) for hit in search("G4 A4", db)] == [(2, "Tune 2", "1", 1)]


def test_unpitched_notes_have_a_rhythm_but_no_melody(find):
    found = find("<note><unpitched/><duration>8</duration></note>" * 2)
    assert found("N N", "rhythm") == found("d2(N,N)") == ["1:1"]
    assert found("B4") == found("B4", "chromatic") == found("B4 B4", "diatonic") == found("B4 B4", "approximate") == []


def test_a_query_that_names_a_missing_score_is_not_taken_for_a_melody(corpus, run):
    assert "absent.mxl: no such file" in run("search", "absent.mxl", "--db", corpus[1]).stderr
