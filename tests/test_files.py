"""Replacing a file keeps all about it but its content."""

import os

import pytest

from notalog import NotalogError
from notalog.files import require_version, write_atomically


@pytest.fixture
def file(tmp_path):
    (tmp_path / "score.xml").write_text("old, and longer")
    return tmp_path / "score.xml"


def test_a_read_only_file_is_refused_even_for_root(file):
    file.chmod(0o444)
    with pytest.raises(NotalogError, match=r"score\.xml: cannot write: the file is read-only"):
        write_atomically(file, "new")
    assert file.read_text() == "old, and longer"


def test_hard_links_stay_one_file(file):
    file.with_name("link.xml").hardlink_to(file)
    write_atomically(file, "new")
    assert {each.name: each.read_text() for each in file.parent.iterdir()} == {"score.xml": "new", "link.xml": "new"}


@pytest.mark.skipif(os.geteuid() != 0, reason="only root can give a file away")
def test_owner_and_mode_stay(file):
    os.chown(file, 4321, 4322)
    file.chmod(0o640)
    write_atomically(file, "new")
    status = file.stat()
    assert (file.read_text(), status.st_uid, status.st_gid, status.st_mode & 0o777) == ("new", 4321, 4322, 0o640)


@pytest.mark.parametrize(("given", "cause"), [("1", "without quotes"), (True, "whole number"), (3, "newer notalog")])
def test_a_version_that_cannot_be_read_says_why(given, cause):
    with pytest.raises(NotalogError, match=cause):
        require_version(given, 2, "profile")
