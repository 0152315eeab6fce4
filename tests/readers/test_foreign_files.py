"""Which files are taken for scores, and the advice for those of other programs."""

import re

import pytest

from format_cases import archive
from notalog import read_score
from notalog.corpus.discovery import find_scores
from notalog.readers import SCORE_SUFFIXES
from support import ROOT, musicxml, note


@pytest.mark.parametrize(
    ("name", "content", "program"),
    [
        ("a.sib", b"\x0fSIBELIUS\x00\x01", "Sibelius"),
        ("renamed.xml", b"\x0fSIBELIUS\x00\x01", "Sibelius"),
        ("a.MUS", b"\x00\x01", "Finale"),
        ("a.musx", archive({"NotationMetadata.xml": "<metadata/>", "score.dat": "x"}), "Finale"),
        ("a.dorico", archive({"other": "x"}), "Dorico"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_another_programs_file_gets_advice(name, content, program, run, tmp_path):
    (tmp_path / name).write_bytes(content)
    for words in (("facts", tmp_path / name), ("check", tmp_path, "--jobs", 1)):
        result = run(*words)
        assert result.exit_code == 2
        assert re.search(f"{name}.* {program} file.*export it as MusicXML", result.output)


def test_a_folder_gives_musescore_files_and_no_foreign_one_that_has_been_exported(tmp_path):
    for name in ("a.mscz", "b.mscx", ".b.mscx,", "c.sib", "c.musicxml", "d.sib"):
        (tmp_path / name).write_bytes(b"")
    assert [path[len(str(tmp_path)) + 1 :] for path in find_scores(tmp_path)] == [
        "a.mscz",
        "b.mscx",
        "c.musicxml",
        "d.sib",
    ]
    content = musicxml(note())
    (tmp_path / "d.sib").write_bytes(content if isinstance(content, bytes) else content.encode())
    assert read_score(tmp_path / "d.sib").format == "musicxml"


def test_the_commit_hook_takes_every_suffix():
    pattern = re.search(r"files: (.*)", (ROOT / ".pre-commit-hooks.yaml").read_text())[1]
    assert all(re.search(pattern, f"score{suffix}") for suffix in SCORE_SUFFIXES)
