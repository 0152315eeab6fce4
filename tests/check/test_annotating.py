"""Findings written into a copy of the score, and taken out again."""

import io
import json
import zipfile
from dataclasses import replace
from pathlib import Path

import pytest
from lxml import etree

from notalog import read_score
from notalog.check import annotate, check_score
from notalog.load import parse_score
from support import level, musicxml, needs_shared, note, schema_errors, wedge, words

STRAY = '<notehead color="#0000ff">normal</notehead><notations><slur type="stop"/></notations>'
MUSICXML = musicxml(
    words("dolce")
    + note("C4", 8, attributes="color = '#123456' ")
    + note("E4", 8, STRAY, before="<chord/>")
    + note("D4", 8, attributes='color="#00FF00"'),
    level("p") + wedge("!") + note("E4", 16),
).replace("Part 1", "é &lt;b&gt;")


def musescore(version):
    own = '<color r="255" g="0" b="255" a="255"/>'
    chords = "".join(
        f"\n <Chord><durationType>half</durationType><Note>{colour}<pitch>60</pitch><tpc>14</tpc></Note></Chord>"
        for colour in (own, "", "")
    )
    bar = chords if version == 2 else f"<voice>{chords}</voice>"
    return (
        f'<museScore version="{version}.00"><Score><Part><Staff id="1"/><Instrument/></Part>'
        f'<Staff id="1"><Measure>{bar}</Measure></Staff></Score></museScore>'
    )


SOURCES = {"a.musicxml": MUSICXML, **{f"v{version}.mscx": musescore(version) for version in (2, 3, 4)}}


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, text in SOURCES.items():
        Path(name).write_text(text)


def music(score):
    return [
        (part.name, [replace(each, line=0, colour=None) for each in part.notes], [each.text for each in part.marks])
        for part in score.parts
    ]


def comments(data):
    texts = ("".join(each.itertext()) for each in etree.fromstring(data).iter("words", "text"))
    return [" ".join(text.split()) for text in texts if text.startswith("notalog")]


@pytest.mark.parametrize("name", SOURCES)
def test_annotating_twice_is_once_and_removing_restores_every_byte(run, name):
    once, twice, back = (f"{step}-{name}" for step in ("once", "twice", "back"))
    findings = check_score(name)
    assert findings and run("check", name, "--annotate", once).stdout == run("check", name).stdout
    assert sorted(text.split()[-1] for text in comments(Path(once).read_bytes())) == sorted(f.rule for f in findings)
    before, after = read_score(name), read_score(once)
    assert music(before) == music(after) and before.parts[0].notes[0].colour != after.parts[0].notes[0].colour
    run("check", once, "--annotate", twice)
    assert Path(twice).read_bytes() == Path(once).read_bytes()
    assert run("check", twice, "--remove-annotations", back).exit_code == 0
    assert Path(back).read_text() == SOURCES[name].replace("color = '#123456'", 'color = "#123456"')


@pytest.mark.parametrize("name", SOURCES)
@pytest.mark.parametrize(
    "message", ["cresc.", "pizz. ff", "D.C. al Fine ♩ = 60", "</words><sym>x</sym> ]]> &amp; \x01"]
)
def test_a_comment_stays_text_and_is_no_music(name, message):
    findings = check_score(name)
    data = annotate(name, [replace(findings[0], message=message)])
    assert comments(data) == [f"notalog: {message.strip(chr(1) + ' ')} – {findings[0].rule}"]
    score = parse_score(data)
    assert music(score) == music(read_score(name)) and score.tempos == []
    assert list(map(str, check_score(score))) == list(map(str, findings))


@needs_shared
def test_the_copy_is_valid():
    assert schema_errors(annotate("a.musicxml", check_score("a.musicxml"))) == []


@pytest.mark.parametrize("encoding", ["utf-16", "iso-8859-1"])
def test_the_encoding_stays(encoding):
    Path("b.xml").write_text(MUSICXML.replace("UTF-8", encoding), encoding)
    assert len(comments(annotate("b.xml", check_score("b.xml")))) == len(check_score("b.xml"))


@pytest.mark.parametrize(("name", "packed"), [("a.musicxml", "p.mxl"), ("v3.mscx", "p.mscz")])
def test_the_name_decides_the_packing_and_other_members_stay(run, name, packed):
    run("check", name, "--annotate", packed)
    with zipfile.ZipFile(packed, "a") as archive:
        archive.writestr("picture.png", "kept")
    assert zipfile.ZipFile(io.BytesIO(annotate(packed, []))).read("picture.png") == b"kept"
    run("check", packed, "--remove-annotations", f"back-{name}")
    assert read_score(f"back-{name}") == read_score(name)


def test_other_formats_give_musicxml_and_accepted_findings_are_left_out(run):
    Path("a.krn").write_text("**kern\n*M4/4\n=1\n2c\n2d)\n=2\n1e)\n*-\n")
    run("check", "a.krn", "--select", "unopened-slur", "--accept", "unopened-slur@1", "--annotate", "out.musicxml")
    assert [(each.midi, bool(each.colour)) for each in read_score("out.musicxml").parts[0].notes] == [
        (60, False),
        (62, False),
        (64, True),
    ]
    for output in ("out.mscz", "out.krn", "a.krn"):
        assert run("check", "a.krn", "--annotate", output, "--overwrite").exit_code == 2


def test_the_score_is_overwritten_only_when_asked(run):
    Path("link.xml").symlink_to("a.musicxml")
    for output in ("a.musicxml", "link.xml"):
        assert "--overwrite" in run("check", "a.musicxml", "--annotate", output).stderr
    assert run("check", ".", "--annotate", "out.xml").exit_code == 2 and Path("a.musicxml").read_text() == MUSICXML
    result = run("check", "a.musicxml", "--annotate", "a.musicxml", "--overwrite", "--format", "json")
    assert len(comments(Path("a.musicxml").read_bytes())) == len(json.loads(result.stdout)["files"][0]["findings"])
