"""What the tests share: the outside material, and a way to write small MusicXML scores."""

import importlib.util
import json
import os
import subprocess
import sys
from functools import cache
from pathlib import Path

import pytest
from lxml import etree

from notalog.load import parse_score

ROOT = Path(__file__).resolve().parent.parent
SHARED = Path(os.environ.get("NOTALOG_SHARED", ROOT.parent / "shared"))
EXAMPLES = ROOT / "facts" / "scores"

needs_shared = pytest.mark.skipif(not SHARED.is_dir(), reason="the corpus and vectors in ../shared are absent")


def corpus(*patterns):
    """Files of the shared corpus, as parameters; one skipped parameter where it is absent."""
    paths = sorted(path for pattern in patterns for path in (SHARED / "corpus").glob(pattern))
    return [pytest.param(path, id=path.name) for path in paths] or [pytest.param(None, marks=needs_shared)]


@cache
def shared_tool(name):
    """One of the measuring scripts, as a module."""
    spec = importlib.util.spec_from_file_location(name, SHARED / "tools" / f"{name}.py")
    tool = sys.modules[name] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(tool)
    return tool


def vectors(name):
    return json.loads((SHARED / "vectors" / name).read_text())


def notalog_process(*words, **options):
    """Runs the checkout's command in a process of its own."""
    environment = {**os.environ, "PYTHONPATH": str(ROOT / "engine"), **options.pop("env", {})}
    command = [sys.executable, "-m", "notalog", *map(str, words)]
    return subprocess.run(command, capture_output=True, text=True, env=environment, check=False, **options)


def note(pitch="C4", duration=4, extra="", *, before="", attributes=""):
    """A note such as `F#4`, or a rest for None. Four divisions make a quarter."""
    head = "<rest/>"
    if pitch:
        alter = pitch.count("#") - pitch[1:].count("b")
        inner = f"<alter>{alter}</alter>" if alter else ""
        head = f"<pitch><step>{pitch[0]}</step>{inner}<octave>{pitch[-1]}</octave></pitch>"
    length = "" if duration is None else f"<duration>{duration}</duration>"
    return f"<note {attributes}>{before}{head}{length}{extra}</note>"


def direction(*signs, offset=None, staff=None, voice=None):
    details = {"offset": offset, "voice": voice, "staff": staff}
    tail = "".join(f"<{tag}>{value}</{tag}>" for tag, value in details.items() if value is not None)
    return f"<direction>{''.join(f'<direction-type>{sign}</direction-type>' for sign in signs)}{tail}</direction>"


def level(name, **details):
    return direction(f"<dynamics><{name}/></dynamics>", **details)


def words(text, **details):
    return direction(f"<words>{text}</words>", **details)


def wedge(role, number=1, **details):
    role = {"<": "crescendo", ">": "diminuendo", "!": "stop"}[role]
    return direction(f'<wedge type="{role}" number="{number}"/>', **details)


def backup(duration):
    return f"<backup><duration>{duration}</duration></backup>"


def musicxml(*bars, divisions=4, attributes="", parts=None):
    """A 4/4 score from the contents of its bars, or from `parts`, a list of such lists."""
    time = "<time><beats>4</beats><beat-type>4</beat-type></time>"
    opening = f"<attributes><divisions>{divisions}</divisions>{time}{attributes}</attributes>"
    listed, written = "", ""
    for index, contents in enumerate(parts or [bars], 1):
        listed += f'<score-part id="P{index}"><part-name>Part {index}</part-name></score-part>'
        measures = (
            f'<measure number="{number}">{opening if number == 1 else ""}{content}</measure>\n'
            for number, content in enumerate(contents, 1)
        )
        written += f'<part id="P{index}">\n{"".join(measures)}</part>'
    return (
        '<?xml version="1.0" encoding="UTF-8"?>\n'
        f'<score-partwise version="4.0"><part-list>{listed}</part-list>\n{written}</score-partwise>\n'
    )


def score_of(*bars, **options):
    return parse_score(musicxml(*bars, **options).encode())


@cache
def _musicxml_schema():
    folder = SHARED / "corpus" / "schema" / "musicxml-4.0"

    class Local(etree.Resolver):
        def resolve(self, url, _public_id, context):
            return self.resolve_filename(str(folder / url.rpartition("/")[2]), context)

    parser = etree.XMLParser()
    parser.resolvers.add(Local())
    return etree.XMLSchema(etree.parse(str(folder / "musicxml.xsd"), parser))


def schema_errors(data):
    """What the MusicXML 4.0 schema in the shared folder objects to."""
    schema = _musicxml_schema()
    schema.validate(etree.fromstring(data))
    return [f"line {error.line}: {error.message}" for error in schema.error_log]
