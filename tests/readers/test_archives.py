"""Commands that write a score back open and pack every kind of archive alike."""

import io
import zipfile

import pytest

from notalog import read_score
from notalog.errors import NotalogError
from notalog.writers.archive import packed, repacked
from support import ROOT

SCORES = ROOT / "facts" / "scores"
MSCX = (SCORES / "beethoven-op13-adagio.mscx").read_bytes()
MUSICXML = (SCORES / "frere-jacques-two-flutes.musicxml").read_bytes()
# MuseScore 4 lists every member in the container, with the style sheet first.
ENTRIES = '<rootfile full-path="score_style.mss"/><rootfile full-path="a.mscx"/>'
LISTED = f"<container><rootfiles>{ENTRIES}</rootfiles></container>"
ARCHIVES = {
    "listed.mscz": {"score_style.mss": "<museScore/>", "a.mscx": MSCX, "META-INF/container.xml": LISTED},
    "bare.mscz": {"a.mscx": MSCX, "Excerpts/Piano/Piano.mscx": "<museScore/>"},
    "bare.mxl": {"a.xml": MUSICXML},
}


def zipped(members):
    with zipfile.ZipFile(stream := io.BytesIO(), "w") as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return stream.getvalue()


def sounds(path):
    score = read_score(path)
    return sorted((score.wholes(note.onset), note.midi) for part in score.parts for note in part.notes)


@pytest.mark.parametrize("name", ARCHIVES)
@pytest.mark.parametrize("command", [["voices"], ["notate", "--style", "12edo"]], ids=" ".join)
def test_any_archive_is_written_as_a_standard_mxl(name, command, run, tmp_path):
    (path := tmp_path / name).write_bytes(zipped(ARCHIVES[name]))
    out = tmp_path / "out.mxl"
    assert run(*command, path, "-o", out).exit_code == 0
    assert sounds(out) == sounds(path) != []
    with zipfile.ZipFile(out) as archive:
        assert archive.namelist() == ["mimetype", "META-INF/container.xml", "score.musicxml"]
        assert archive.getinfo("mimetype").compress_type == zipfile.ZIP_STORED


@pytest.mark.parametrize("pack", [repacked, lambda original, score: packed(score, original=original)])
def test_another_member_is_kept_and_refused_if_damaged(pack):
    original = zipped({"a.xml": MUSICXML, "cover.png": b"a picture"})
    assert zipfile.ZipFile(io.BytesIO(pack(original, MUSICXML))).read("cover.png") == b"a picture"
    with pytest.raises(NotalogError, match=r"damaged.*cover\.png"):
        pack(original.replace(b"a picture", b"a mixture"), MUSICXML)
