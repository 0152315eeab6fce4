"""Search finds what is played."""

import pytest

from notalog import read_score
from notalog.search import hits_page, passage, search, update_index
from support import musicxml, note

OPENS = '<barline location="left"><ending number="%d" type="start"/></barline>{}'
FIRST = OPENS % 1 + '<barline><ending number="1" type="stop"/><repeat direction="backward"/></barline>'
SECOND = OPENS % 2 + '<barline><ending number="2" type="stop"/></barline>'


def halves(one, other, extra=""):
    return note(one, 8) + note(other, 8, extra)


@pytest.fixture
def indexed(tmp_path):
    def index(*bars):
        (tmp_path / "tune.musicxml").write_text(musicxml(*bars))
        assert not update_index([tmp_path / "tune.musicxml"], tmp_path / "tunes.db").errors
        return tmp_path / "tunes.db"

    return index


ENDINGS = halves("D4", "F4"), FIRST.format(note("E4", 16)), SECOND.format(halves("A4", "Bb4"))


@pytest.mark.parametrize(
    ("query", "mode", "bars"),
    [
        ("D4 F4 A4 Bb4", "exact", ["1"]),
        ("F4:2 E4:1 D4:2", "exact", ["1"]),
        ("D4 F4", "exact", ["1"]),
        ("C4 E4 F4", "chromatic", ["1"]),
        ("N:1 N:2 N N N", "rhythm", ["2"]),
        ("E4 A4", "exact", []),
        ("d2(N,N)", "tree", ["1", "3"]),
    ],
)
def test_a_melody_follows_the_repeat_and_each_place_is_one_hit(indexed, query, mode, bars):
    assert [hit.bar for hit in search(query, indexed(*ENDINGS), mode)] == bars


def test_approximate_search_and_a_passage_go_into_the_second_ending(indexed, tmp_path):
    db = indexed(*ENDINGS)
    [hit] = search(passage(read_score(tmp_path / "tune.musicxml"), "1-3"), db)
    assert len(hit.ids) == 4
    assert search("D4 F4 A4 Bb4", db, "approximate")[0].ids == hit.ids


def test_a_tie_holds_into_the_second_ending(indexed):
    first = FIRST.format(note("F4", 16, '<tie type="stop"/>'))
    db = indexed(halves("D4", "F4", '<tie type="start"/>'), first, SECOND.format(halves("F4", "C5")))
    assert [len(hit.ids) for hit in search("D4:2 F4:1 C5:2", db)] == [4]


def test_what_is_never_played_is_still_found(indexed):
    db = indexed(
        halves("C4", "D4") + '<sound fine="yes"/>', note("E4", 16) + '<sound dacapo="yes"/>', halves("G4", "A4")
    )
    assert [len(search(query, db)) for query in ("G4 A4", "E4 C4", "E4 G4")] == [1, 1, 0]


def test_a_hit_across_a_leap_is_engraved_in_pieces(indexed):
    db = indexed(*ENDINGS)
    assert [hits_page(search(query, db)).count("<img") for query in ("D4 F4 E4", "F4 A4", "E4 D4")] == [1, 2, 2]
