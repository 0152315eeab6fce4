"""Every public function that takes a score takes a path or a file's bytes as well."""

import inspect
from importlib import import_module

import pytest
from click.testing import CliRunner

from notalog import read_score
from notalog.cli.commands.search import command as search_command
from notalog.notation import notate, suitable_styles
from notalog.perform import perform, playing_order
from notalog.search import passage, search, update_index
from support import EXAMPLES, ROOT

JOY = EXAMPLES / "beethoven-op125-joy.musicxml"
# They also take a part or the findings of one Score, which their caller therefore holds already.
WITH_ITS_OWN = {"place_of", "played_notes", "baseline_entries"}


def public_functions():
    packages = sorted(f"notalog.{path.parent.name}" for path in (ROOT / "engine" / "notalog").glob("*/__init__.py"))
    manual = (ROOT / "docs" / "reference" / "python.md").read_text()
    for package in map(import_module, ["notalog", *(name for name in packages if f"`{name}`" in manual)]):
        yield from filter(inspect.isfunction, (getattr(package, name) for name in package.__all__))


def parameters(function):
    return list(inspect.signature(function).parameters.values())


TAKING = {
    each.__name__: each
    for each in public_functions()
    if each.__name__ not in WITH_ITS_OWN and [first.name for first in parameters(each)[:1]] == ["score"]
}
FURTHER = {"notate": ["cents"], "extract_voices": [[]]}


@pytest.mark.parametrize("name", TAKING)
def test_each_takes_a_path_and_bytes(name):
    results = [TAKING[name](score, *FURTHER.get(name, ())) for score in (read_score(JOY), JOY, JOY.read_bytes())]
    assert len(set(map(type, results))) == 1


@pytest.mark.parametrize(
    "function",
    [
        lambda score: perform(score).notes,
        playing_order,
        passage,
        lambda score: [style.name for style in suitable_styles(score)],
    ],
)
def test_the_result_is_the_same(function):
    assert function(JOY) == function(JOY.read_bytes()) == function(read_score(JOY))


def test_bytes_keep_their_layout_when_notated():
    assert notate(JOY.read_bytes(), "cents").musicxml() == notate(JOY, "cents").musicxml()


@pytest.mark.parametrize("mode", ["exact", "approximate"])
def test_hits_are_a_table(tmp_path, mode):
    update_index([JOY], tmp_path / "index")
    hits = search(passage(JOY), tmp_path / "index", mode)
    assert hits and hits.rows() == [hit.to_json() for hit in hits]


def test_search_writes_no_page_under_another_formats_name(tmp_path):
    result = CliRunner().invoke(search_command, ["C4 D4", "--db", "index", "-o", str(tmp_path / "hits.csv")])
    assert "writes .html, not .csv" in str(result.exception)
