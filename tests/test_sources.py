"""Scores are taken in any form, and results become tables."""

import pickle
import sys

import pytest
from lxml import html

from notalog import NotalogError, read_score, score_facts
from notalog.check import check_score
from notalog.corpus import Job, RunOptions, run_corpus
from notalog.dynamics import analyse, dynamic_sum, properties, readings, written_hairpins
from notalog.interpret import interpret
from notalog.query import query_asp
from notalog.rhythm import score_tree
from notalog.score.table import Table
from notalog.sources import as_score
from notalog.timing import read_performance
from support import EXAMPLES, ROOT, musicxml, note, words

JOY = EXAMPLES / "beethoven-op125-joy.musicxml"


def heads(score):
    notes = (each for part in score.parts for each in part.notes)
    return sorted((score.wholes(each.onset), score.wholes(each.duration), each.pitch) for each in notes)


@pytest.mark.parametrize(
    "function", [analyse, dynamic_sum, properties, readings, written_hairpins, interpret, score_tree]
)
def test_a_path_and_bytes_give_what_a_score_does(function):
    def said(score):
        result = function(score=score)
        return [repr(each) for each in result] if isinstance(result, list) else type(result)

    assert said(JOY) == said(JOY.read_bytes()) == said(read_score(JOY))
    assert pickle.loads(pickle.dumps(function)) is function


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("library", ["music21", "partitura"])
def test_another_librarys_score_has_the_same_notes_and_is_one_source(library):
    theirs = pytest.importorskip(library)
    score = theirs.converter.parse(JOY, forceSource=True) if library == "music21" else theirs.load_musicxml(JOY)
    assert heads(as_score(score)) == heads(read_score(JOY))
    [outcome] = run_corpus(Job(score_facts), score)
    assert (outcome.path, outcome.error) == ("<score 1>", None)


def test_music21_notes_without_bars():
    music21 = pytest.importorskip("music21")
    stream = music21.stream.Stream([music21.note.Note(name) for name in ("C4", "E4")])
    assert [pitch.step for *_, pitch in heads(as_score(stream))] == ["C", "E"]


def test_what_is_no_score_is_refused():
    with pytest.raises(NotalogError, match="not int"):
        analyse(7)
    with pytest.raises(NotalogError, match="movement 2"):
        as_score(read_score(JOY), 2)


def test_a_run_takes_scores_in_memory_among_paths(tmp_path):
    changed = read_score(JOY)
    changed.title = "Changed"
    given = [JOY, JOY.read_bytes(), changed, b"nonsense"]
    path, content, score, broken = run_corpus(Job(score_facts), given, RunOptions(jobs=1, cache_dir=tmp_path))
    assert content.value == path.value and 'title("Changed")' in score.value
    assert (content.path, score.path) == ("<score 2>", str(JOY)) and broken.error.startswith("<score 4>: not a score")


def test_a_performance_from_bytes():
    path = ROOT / "facts" / "timing" / "study-a.match"
    assert read_performance(path.read_bytes()) == read_performance(path)


@pytest.fixture
def said(tmp_path):
    (tmp_path / "q.lp").write_text("said(Text, Time) :- words(_, _, _, Time, Text).")
    score = musicxml(note(duration=6) + words("&lt;b&gt;$x$") + note(duration=10)).encode()
    return query_asp(tmp_path / "q.lp", [score, b"nonsense"], options=RunOptions(jobs=1))


def test_answers_show_as_a_table_in_which_text_stays_text(said):
    page = html.fromstring(said._repr_html_())
    row = dict(zip(page.xpath("//th/text()"), page.xpath("//td/text()"), strict=True))
    assert (row["Text"], row["beat"]) == ("<b>$x$", "5/2") and not page.xpath("//b")
    assert "<score 2>: not a score" in page.text_content()
    assert [len(file.answers) for file in said] == [1, 0]


def test_answers_convert_to_a_dataframe_and_a_failed_file_is_not_passed_over(said):
    pytest.importorskip("pandas")
    with pytest.warns(UserWarning, match="not a score"):
        frame = said.to_dataframe()
    assert frame[["Text", "bar", "beat"]].to_numpy().tolist() == [["<b>$x$", "1", 2.5]]


def test_a_table_is_never_of_just_the_remaining_files(said):
    next(said)
    with pytest.raises(NotalogError, match="taken already"):
        said.rows()
    said.close()


def test_a_table_of_findings_is_a_list_and_needs_no_pandas(monkeypatch):
    findings = check_score(read_score(EXAMPLES / "chopin-op35-bars-85-90.musicxml"))
    monkeypatch.setitem(sys.modules, "pandas", None)
    table = Table(findings)
    assert table == findings and findings[0].rule in table._repr_html_()
    with pytest.raises(NotalogError, match="needs pandas"):
        table.to_dataframe()
