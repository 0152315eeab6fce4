"""How `tree`, `index`, `search`, `query` and the rules of rhythm grow with the music: a real piece, played over."""

import tempfile
from pathlib import Path

from benchmarks.measure import Row, notalog
from support import SHARED

PIECE = SHARED / "corpus" / "musicxml" / "asap" / "Ravel_Pavane.musicxml"
GOAL = "(melodic_interval(_, _, Name, _) ; crescendo(Line, _, End), sudden(Line, End, _) ; property(Line, Name))"


def repeated(path, times):
    text = PIECE.read_text()
    start, end = text.index("<measure "), text.rindex("</part>")
    path.write_text(text[:start] + text[start:end] * times + text[end:])
    return path


def calls(score):
    db, rules, profile = (score.with_suffix(suffix) for suffix in (".db", ".lp", ".toml"))
    rules.write_text("loud(Line, Time) :- level(Line, Time, ff).")
    profile.write_text('select = ["nested-tuplet", "rhythm-too-fine", "syncopated-rhythm", "elementary-rhythm"]')
    return {
        "`tree`": ["tree", score, "--format", "json"],
        "`index`": ["index", score, "--db", db],
        "`search`": ["search", "C4 D4 E4 F4 D4 E4", "--db", db, "--mode", "approximate"],
        "`query`": ["query", GOAL, score, "--count"],
        "`query --asp`": ["query", "--asp", rules, score],
        "The rules of rhythm": ["check", score, "--profile", profile],
    }


def rows():
    with tempfile.TemporaryDirectory() as folder:
        short, long = (calls(repeated(Path(folder, f"{times}.xml"), times)) for times in (1, 10))
        for job in short:
            one, ten = notalog(*short[job], repeats=1), notalog(*long[job], repeats=1)
            time, memory = ten.seconds / one.seconds, ten.megabytes / one.megabytes
            measured = f"{time:.1f} times the time, {memory:.1f} times the memory"
            yield Row(f"{job} on ten times the music", measured, "13 times", max(time, memory) <= 13)
