"""What `mend` takes, and what it does to a file."""

import io
import json
import zipfile

import pytest
from click.testing import CliRunner
from lxml import etree

from benchmarks.lost_signs import restoring
from mend.shorthand import heard, score
from notalog.cli import cli
from notalog.load import parse_score
from notalog.mend import mend, search
from support import SHARED, corpus, needs_shared, schema_errors

FAULTY, MEANT = score("C4:4 D4:8 E4:2", "C3:4. B2:8 G2:2"), score("C4:4. D4:8 E4:2", "C3:4. B2:8 G2:2")


def run(*words):
    return CliRunner().invoke(cli, ["mend", *map(str, words)])


def _indented(data):
    etree.indent(root := etree.fromstring(data), "\t")
    return etree.tostring(root).replace(b"\n", b"\r\n")


def _timewise(data):
    root = etree.fromstring(data)
    root.tag, parts = "score-timewise", root.findall("part")
    for bars in zip(*map(list, parts), strict=True):
        measure = etree.SubElement(root, "measure", number=bars[0].get("number"))
        for part, bar in zip(parts, bars, strict=True):
            etree.SubElement(measure, "part", id=part.get("id")).extend(bar)
    for part in parts:
        root.remove(part)
    return etree.tostring(root)


@pytest.mark.parametrize(
    "dress",
    [
        bytes,
        _indented,
        _timewise,
        lambda data: data.replace(b"<part-list>", b"<!-- <measure number='0'> --><part-list>"),
        lambda data: data.decode().replace("UTF-8", "UTF-16").encode("utf-16"),
    ],
)
def test_only_the_repair_changes(dress):
    assert mend(dress(FAULTY)).musicxml() == dress(MEANT)


def test_divisions_become_finer_for_one_bar_only():
    bars = ["C4:4 [D4:8 E4:8 F4:8] G4:2"] * 2 + ["C4:2 D4:2"]
    mended = mend(score(bars, ["C3:2 C3:2"] * 3, divisions=2)).musicxml()
    assert heard(mended) == heard(score([text.replace(":8", ":8t") for text in bars], ["C3:2 C3:2"] * 3))
    assert etree.fromstring(mended).xpath("part[1]//divisions/text()") == ["2", "6", "6", "2"]


def test_beams_follow_a_new_value():
    meant = "[C4:8. D4:16] E4:4 F4:2"
    mended = mend(score(["[C4:8. D4:8] E4:4 F4:2", meant, meant])).musicxml()
    assert parse_score(mended).parts[0].notes[2].beams == ("end", "backward hook")


def test_a_score_and_another_format_are_converted():
    assert heard(mend(parse_score(FAULTY)).musicxml()) == heard(MEANT)
    tune = "X:1\nM:4/4\nL:1/8\nK:C\nG8|C{}D E4|C3D E4|G8|]\n"
    assert heard(mend(tune.format(2).encode()).musicxml()) == heard(tune.format(3).encode())


def test_the_command_lists_and_writes(tmp_path):
    (path := tmp_path / "scan.musicxml").write_bytes(FAULTY)
    assert "Part 1, bar 2: the bar is an eighth too short\n  1. add a dot to note 1 (C): " in run(path).stdout
    (bar,) = json.loads(run(path, "--format", "json", "-o", tmp_path / "a.mxl").stdout)["bars"]
    assert (bar["part"], bar["bar"]) == ("P1", "2")
    assert bar["repairs"][0]["edits"][0]["ids"] == [parse_score(FAULTY).parts[0].notes[1].id]
    assert zipfile.ZipFile(tmp_path / "a.mxl").read("score.musicxml") == MEANT
    assert run(tmp_path / "a.mxl").stdout == "Nothing to mend.\n"


def test_an_archive_keeps_its_other_members():
    buffer = io.BytesIO(mend(score("C4:1")).musicxml(compressed=True))
    with zipfile.ZipFile(buffer) as old, zipfile.ZipFile(faulty := io.BytesIO(), "w") as new:
        new.writestr("META-INF/container.xml", old.read("META-INF/container.xml"))
        new.writestr("score.musicxml", FAULTY)
        new.writestr("page.png", b"picture")
    mending = mend(faulty.getvalue())
    archive = zipfile.ZipFile(io.BytesIO(mending.musicxml(compressed=True)))
    assert (archive.read("page.png"), archive.read("score.musicxml"), mending.musicxml()) == (b"picture", MEANT, MEANT)


def test_bad_calls_are_refused(tmp_path):
    (path := tmp_path / "scan.musicxml").write_bytes(FAULTY)
    (torn := tmp_path / "torn.musicxml").write_bytes(FAULTY[:400])
    for words in ([path, "-o", path], [path, "-o", tmp_path / "a.mei"], [torn], [tmp_path / "none.xml"]):
        result = run(*words)
        assert (result.exit_code, str(words[-1]) in result.stderr) == (2, True)
    assert path.read_bytes() == FAULTY


def test_equal_problems_are_solved_once(monkeypatch):
    solvers, solver = [], search.Solver
    monkeypatch.setattr(search, "Solver", lambda *given: solvers.append(given) or solver(*given))
    mending = mend(score(["C4:4 D4:8 E4:2"] * 100, ["C3:4. B2:8 G2:2"] * 100))
    assert (sum(bool(bar.repairs) for bar in mending.bars), len(solvers)) == (100, 1)


@pytest.mark.parametrize("path", corpus("musicxml/lieder/[MW]*", "musicxml/lieder/*Balcon*", "musicxml/asap/Ravel*"))
def test_a_sound_score_has_no_repairs(path):
    assert [bar for bar in mend(path).bars if bar.repairs] == []


@needs_shared
def test_lost_signs_in_a_real_song_come_back():
    counts = restoring(next((SHARED / "corpus/musicxml/lieder").glob("*Gretchen*")).read_bytes(), count=12)
    assert (counts["restored"] >= 9, counts["spoilt"]) == (True, 0)


@needs_shared
def test_a_mended_scan_is_valid_and_its_mended_bars_stay_so():
    root = etree.parse(SHARED / "corpus/omr/mozart-k525.omr.musicxml").getroot()
    for measure in root.xpath("part/measure[position() > 56 or (position() > 4 and position() < 44)]"):
        measure.getparent().remove(measure)
    data = etree.tostring(root)
    first = mend(data)
    assert len(schema_errors(first.musicxml())) == len(schema_errors(data))
    left = {(bar.part, bar.bar) for bar in first.bars if bar.remark}
    assert {(bar.part, bar.bar) for bar in mend(first.musicxml()).bars} <= left
