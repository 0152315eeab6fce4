"""The manual's examples are run, page by page, in a scratch folder that holds copies of facts/ and docs/examples/.

A `console` block shows commands after `$ ` and their output, in which `...` stands for any text.
A `python` block is executed. A block whose first line is a comment with a file name is saved under that name.
"""

import glob
import os
import re
import shlex
import shutil
import subprocess
import sys

import pytest

from manual import reference
from support import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
FILE_NAME = re.compile(r"(?:#|%|//) ([\w./-]+\.\w+)\n")


def commands(block):
    """Each command with the output shown for it."""
    for entry in re.split(r"^\$ ", block.replace("\\\n", " "), flags=re.MULTILINE)[1:]:
        command, _, shown = entry.partition("\n")
        yield command, shown


def output_of(run, command):
    words = shlex.split(command, comments=True)
    if words[0] != "notalog" or {"|", ">", "<", "&&"} & set(words):
        shell = f'notalog() {{ "{sys.executable}" -m notalog "$@"; }}; {command}'
        environment = {**os.environ, "PYTHONPATH": str(ROOT / "engine")}
        done = subprocess.run(
            ["sh", "-c", shell],
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            env=environment,
            check=False,
        )
        return done.returncode, done.stdout
    expanded = [name for word in words[1:] for name in (sorted(glob.glob(word)) if "/*" in word else []) or [word]]  # noqa: PTH207
    result = run(*expanded)
    return result.exit_code, result.output


def matches(shown, output):
    def squeezed(text):
        return " ".join(text.split())

    pattern = ".*".join(re.escape(squeezed(piece)) for piece in shown.split("..."))
    return re.fullmatch(pattern, squeezed(output), re.DOTALL) is not None


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_examples_do_what_the_page_shows(page, run, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "facts", tmp_path / "facts")
    shutil.copytree(ROOT / "docs" / "examples", tmp_path / "docs" / "examples")
    monkeypatch.chdir(tmp_path)
    names, wrong = {"__name__": "manual"}, []
    for language, block in BLOCK.findall(page.read_text(encoding="utf-8")):
        if named := FILE_NAME.match(block):
            (tmp_path / named[1]).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / named[1]).write_text(block, encoding="utf-8")
        elif language == "python":
            exec(compile(block, page.name, "exec"), names)
        elif language == "console":
            for command, shown in commands(block):
                if "notalog query" in command and "--asp" not in command and not shutil.which("swipl"):
                    continue
                status, output = output_of(run, command)
                if not (matches(shown, output) if shown.strip() else status in (0, 1)):
                    wrong.append(f"$ {command}\n{output[:1500]}")
    assert not wrong, "\n".join(wrong)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    text = re.sub(r"`[^`]*`", "", BLOCK.sub("", page.read_text(encoding="utf-8")))
    targets = re.findall(r"\]\(([^)#:]+)(?:#[^)]*)?\)", text)
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_vocabularys_page_is_up_to_date():
    assert reference.PAGE.read_text(encoding="utf-8") == reference.page(), "run `python -m manual.reference` in tests/"
