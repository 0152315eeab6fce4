"""Style files, Scala files and lists of pitches: as people save them, broken, and mutated."""

import contextlib
import random
import re

import pytest

from notalog import NotalogError
from notalog.notation import load_style, notate, notate_pitch
from notalog.notation.scala import read_scala
from notalog.notation.style import style_file

SCALA = "! triad.scl\n!\nTriade juste, à peu près\n 3\n!\n 386.314 ! third\n 3/2\n 2\n"
TRIAD = [386.314, 701.955, 1200]
SAVED = {
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "padded": lambda text: ("\n" + text.replace("\n", " \t\n") + "\n\n").encode(),
}


def write(folder, name, content):
    (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    return folder / name


def cents(path):
    return [round(100 * (each.written.sounding - 60), 3) for each in notate(path, "cents").notes]


@pytest.mark.parametrize("saved", SAVED)
def test_files_as_editors_save_them(tmp_path, saved):
    assert read_scala(write(tmp_path, "a.scl", SAVED[saved](SCALA))) == pytest.approx(TRIAD)
    assert cents(write(tmp_path, "a.txt", SAVED[saved]("# triad\n386.314\n3/2\n2/1\n"))) == TRIAD
    style = write(tmp_path, "a.toml", SAVED[saved](style_file("19edo").read_text().replace("19 eq", "19\xa0eq")))
    assert notate_pitch(71.36, style).name == "B#4"


def test_scala_files_of_the_archive_have_quirks(tmp_path):
    assert read_scala(write(tmp_path, "a.scl", SCALA.encode("latin-1"))) == pytest.approx(TRIAD)
    assert read_scala(write(tmp_path, "b.scl", "!\n\n2\n-5.0 cents\n2 / 1 octave\nfrom a book\n")) == [-5, 1200]


@pytest.mark.parametrize(
    "text",
    ["386.314, 701.955, 1200", "cents\n386.314;3:2;C5", "[386.314 cents, 3 / 2, +1200c]", "6386.314 6701.955 7200"],
)
def test_the_forms_of_a_list(tmp_path, text):
    assert cents(write(tmp_path, "a.csv", text)) == TRIAD


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("a.scl", "Triad\n3\n5/4\n2/1\n", "line 2: it announces 3 pitches and has 2"),
        ("a.scl", "Triad\n1\n5/4\n2/1\n", "line 2: it announces 1 pitches and has 2"),
        ("a.scl", "Triad\n2\n386,3\n2/1\n", "line 3: '386,3' is neither"),
        ("a.scl", "Triad\n2\n5/0\n2/1\n", "line 3: the ratio 5/0 has a zero"),
        ("a.scl", "Triad\n2\n-5/4\n2/1\n", "line 3"),
        ("a.scl", "", "not a Scala file"),
        ("a.txt", "0\n386,3\n", "line 2: '386,3' may be one number or two"),
        ("a.txt", "0\nfifth\n", "line 2: 'fifth' is neither"),
        ("a.txt", "0\n99999\n", "line 2: the pitch 99999c"),
        ("a.csv", "0\n#DIV/0!\n", "line 2: '#DIV/0!' is neither"),
        ("a.txt", "0 nan", "'nan' is neither"),
        ("a.txt", "# nothing\n", "the list has no pitches"),
    ],
)
def test_a_broken_tuning_or_list_is_named_with_its_line(tmp_path, name, text, cause):
    with pytest.raises(NotalogError, match=f"{name}: .*{re.escape(cause)}"):
        notate(write(tmp_path, name, text), "cents")


@pytest.mark.parametrize(
    ("style", "old", "new", "cause"),
    [
        ("19edo", "version = 1", "version = 2", "has version 2"),
        ("19edo", "version = 1", "", "`version` must be a whole number"),
        ("19edo", "steps = 19", 'steps = "19"', "`steps` must be a whole number"),
        ("19edo", "steps = 19", "steps = 190", "no letter and sign reaches step"),
        ("19edo", "centre", "center", "unknown key 'center'"),
        ("19edo", '"accidentalSharp"', '"accidentalFlat"', "the same glyphs"),
        ("19edo", '"accidentalSharp"', '"#"', "in entry 4 of `signs`"),
        ("19edo", '"accidentalSharp"', '"accidentalShrap"', "unknown SMuFL accidental 'accidentalShrap'"),
        ("just", '"80/81"', '"81/80"', "once in its numerator"),
        ("percussion", 'position = 5, head = "x"', "position = 5", "cannot be told apart"),
        ("bp-t", '"13ed3"', '"absent.scl"', "no such file"),
        ("bp-soprano-clarinet", "53,", "52,", "different MIDI numbers"),
    ],
)
def test_a_malformed_style_is_refused(tmp_path, style, old, new, cause):
    with pytest.raises(NotalogError, match=re.escape(cause)):
        load_style(write(tmp_path, "mine.toml", style_file(style).read_text().replace(old, new)))


def test_a_copied_style_needs_no_python(run, tmp_path):
    copied = (
        run("notate", "--show", "19edo").stdout.replace("steps = 19", "steps = 26").replace("fifth = 11", "fifth = 15")
    )
    written = notate_pitch(60 + 24 / 26, write(tmp_path, "mine.toml", copied))
    assert (written.style, written.name, written.error_cents) == ("19edo-custom", "C##4", 0)


def mutated(text, chance):
    pieces = re.findall(r"\d+|\w+|\W", text)
    odd = [
        "0",
        "-1",
        "1",
        "7",
        "1e999",
        "nan",
        "9" * 30,
        "1.5",
        "[]",
        '""',
        "true",
        "\n",
        "/",
        "{}",
        "\x00",
        "²",
        "@",
        "",
    ]
    numbers = [index for index, piece in enumerate(pieces) if piece.isdigit()]
    for _ in range(chance.randint(1, 2)):
        index = chance.choice(numbers) if chance.random() < 0.6 else chance.randrange(len(pieces))
        pieces[index] = chance.choice(odd if chance.random() < 0.7 else pieces)
    return "".join(pieces)


def fuzz(folder, sample, seed):
    """A mutated file works or is refused; nothing else is raised."""
    chance = random.Random(seed)
    melody = write(folder, "melody.txt", "0 -700 100 200")
    with contextlib.suppress(NotalogError):
        if sample == "scala":
            tuning = write(folder, "a.scl", mutated(SCALA, chance))
            notate(melody, load_style("scale-staff", tuning=tuning), fit=True).musicxml()
        elif sample == "list":
            notate(write(folder, "a.txt", mutated("0 386.3, 3/2\n-12c 440Hz Eb4-14\n", chance)), "just").musicxml()
        else:
            notate(melody, write(folder, "a.toml", mutated(style_file(sample).read_text(), chance))).musicxml()


SAMPLES = ["scala", "list", "makam", "just", "bp-t-fifths", "bp-tenor-clarinet", "percussion", "guitar-tab"]


@pytest.mark.parametrize("sample", SAMPLES)
def test_mutated_files_work_or_are_refused(tmp_path, sample):
    for seed in range(25):
        fuzz(tmp_path, sample, seed)


def test_styles_and_tunings_are_known_without_their_extensions(run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "mine").write_text(run("notate", "--show", "19edo").stdout)
    (tmp_path / "fifths.scl.txt").write_text("! fifths.scl\nFifths\n2\n3/2\n2/1\n")
    (tmp_path / "just").write_text("not a style")
    assert "B#4" in run("notate", "--pitch", "71.36", "--style", "mine").stdout
    assert "F##4" in run("notate", "--pitch", "75/49", "--style", "just").stdout
    for style in (["fifths.scl.txt"], ["cents", "--tuning", "fifths.scl.txt"]):
        assert "67.01955" in run("notate", "--pitch", "66", "--fit", "--style", *style).stdout


def test_a_short_list_starts_on_the_first_beat(run, tmp_path):
    (tmp_path / "list.txt").write_text("0 386.3 3/2")
    assert run("notate", tmp_path / "list.txt", "--style", "just").stdout.startswith("P1, bar 1, beat 1")
