"""The index as a file: updates, interruptions, files that are no index, and the commands."""

import base64
import json
import os
import random
import sqlite3
import subprocess
import sys
from contextlib import closing

import pytest
from lxml import html

from notalog import NotalogError
from notalog.search import hits_page, search, update_index
from support import ROOT, musicxml, note


def write(path, *names):
    path.write_text(musicxml("".join(map(note, names))))
    return path


def counts(update):
    return update.added, update.updated, update.unchanged, update.removed, len(update.errors)


def test_an_update_reads_only_what_changed_and_forgets_what_has_gone(tmp_path):
    folder, db = tmp_path / "scores", tmp_path / "index.db"
    folder.mkdir()
    kept, changed, gone = (write(folder / f"{name}.xml", "C4", "D4", "E4", "F4") for name in "abc")
    other = write(tmp_path / "other.xml", "C4", "D4", "E4", "F4")
    assert counts(update_index([folder, other, kept], db)) == (4, 0, 0, 0, 0)
    os.utime(kept, (0, 0))
    write(changed, "G4", "A4", "B4", "C5")
    gone.unlink()
    assert counts(update_index(folder, db)) == (0, 1, 1, 1, 0)
    assert [hit.path for hit in search("C4 D4 E4", db)] == [str(other), str(kept)]
    assert [hit.path for hit in search("G4 A4 B4", db)] == [str(changed)]
    changed.write_text("<score-partwise>")
    assert counts(update_index(folder, db)) == (0, 0, 1, 1, 1)
    assert search("G4 A4 B4", db) == []
    with closing(sqlite3.connect(db)) as connection:
        connection.execute("INSERT INTO grams (grams, rank) VALUES ('integrity-check', 1)")


def test_a_process_that_dies_during_an_update_leaves_the_index_whole(tmp_path):
    score, db = write(tmp_path / "a.xml", "C4", "D4", "E4"), tmp_path / "index.db"
    update_index(score, db)
    before = db.read_bytes()
    write(score, "G4", "A4", "B4")
    script = """if True:
        import os, sys
        from notalog.corpus import run_corpus
        from notalog.search.updating import update_with
        def run(job, files):
            yield from run_corpus(job, files)
            os._exit(9)
        update_with(run, sys.argv[1], sys.argv[2])"""
    environment = {**os.environ, "PYTHONPATH": str(ROOT / "engine")}
    assert subprocess.run([sys.executable, "-c", script, score, db], env=environment, check=False).returncode == 9
    assert db.read_bytes() == before and len(search("C4 D4 E4", db)) == 1
    assert counts(update_index(score, db)) == (0, 1, 0, 0, 0)


@pytest.mark.parametrize("kind", ["text", "score", "database", "newer", "truncated"])
def test_a_file_that_is_no_index_is_refused_and_left_untouched(run, tmp_path, kind):
    score, db = write(tmp_path / "a.xml", "C4", "D4", "E4"), tmp_path / "index.db"
    if kind in ("text", "score"):
        db.write_text("my notes\n" if kind == "text" else score.read_text())
    else:
        if kind != "database":
            update_index(score, db)
        with closing(sqlite3.connect(db)) as connection:
            connection.execute("PRAGMA user_version = 99" if kind == "newer" else "CREATE TABLE mine (a)")
        if kind == "truncated":
            db.write_bytes(db.read_bytes()[:5000])
    before = db.read_bytes()
    cause = {"newer": "newer notalog", "truncated": "damaged"}.get(kind, "no notalog index")
    for words in (["index", score], ["search", "C4 D4"]):
        result = run(*words, "--db", db)
        assert (result.exit_code, result.stdout) == (2, "")
        assert str(db) in result.stderr and cause in result.stderr
    assert db.read_bytes() == before and sorted(tmp_path.iterdir()) == [score, db]


def test_a_search_creates_no_index(tmp_path):
    with pytest.raises(NotalogError, match="no such index"):
        search("C4", tmp_path / "absent.db")
    assert not list(tmp_path.iterdir())


def test_the_commands_name_files_so_that_they_can_be_opened_from_here(run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write(tmp_path / "a.xml", "G3", "C4", "D4", "E4")
    indexing = run("index", "a.xml", "absent.xml", "--db", "index.db")
    assert indexing.exit_code == 2 and "absent.xml" in indexing.stderr and "1 added, 1 unreadable" in indexing.stdout
    [hit] = json.loads(run("search", "C4 D4 E4", "--db", "index.db", "--format", "json").stdout)["hits"]
    assert [hit[key] for key in ("path", "part", "bar", "onset", "distance")] == ["a.xml", "P1", "1", "1/4", 0]
    monkeypatch.chdir("/")
    found = run("search", tmp_path / "a.xml", "--bars", "1", "--db", tmp_path / "index.db").stdout
    assert found == f"{tmp_path.resolve() / 'a.xml'}: Part 1, bar 1, beat 1\n1 hit in 1 file.\n"


def test_the_page_engraves_each_hit_with_its_notes_coloured_and_needs_no_other_file(tmp_path, indexed):
    score, stale = write(tmp_path / "a<b>.xml", "G3", "C4", "D4", "E4"), write(tmp_path / "z.xml", "C4", "D4")
    hits = search("C4 D4", indexed(score, stale))
    write(stale, "F4")
    page = html.fromstring(hits_page(hits, "<script>"))
    assert not page.xpath("//script | //b | //link") and "changed or gone" in page.xpath("//li")[1].text_content()
    [source] = page.xpath("//@src")
    picture = html.fromstring(base64.b64decode(source.removeprefix("data:image/svg+xml;base64,")))
    assert picture.xpath("//g[@class='note'][@color]/@id") == list(hits[0].ids)


def test_a_damaged_index_gives_an_answer_or_a_plain_error(tmp_path, indexed):
    whole, chance = indexed(write(tmp_path / "a.xml", "C4", "D4", "E4", "F4")).read_bytes(), random.Random(3)
    used = [at for at, byte in enumerate(whole) if byte]
    refused = 0
    for _ in range(150):
        data = bytearray(whole)
        data[chance.choice(used)] = chance.randrange(256)
        (tmp_path / "bad.db").write_bytes(data)
        try:
            for mode in ("exact", "tree", "approximate"):
                json.dumps([hit.to_json() for hit in search("C4 D4 E4 F4", tmp_path / "bad.db", mode)])
        except NotalogError as error:
            refused += "bad.db" in str(error)
    assert refused > 20
