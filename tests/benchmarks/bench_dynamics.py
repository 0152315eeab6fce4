"""How the commands of dynamics grow with the music: a real piece full of hairpins, played over."""

import re
import tempfile
from pathlib import Path

from benchmarks.measure import Row, notalog
from support import SHARED

PIECE = SHARED / "corpus" / "musicxml" / "asap" / "Brahms_Six_Pieces_op_118_2.musicxml"


def _played_over(path, times):
    """Without its first level, so that the repairs of an opening have the whole line to search."""
    head, bars, tail = re.fullmatch(r"(.*?)(<measure .*)(</part>.*)", PIECE.read_text(), re.DOTALL).groups()
    path.write_text(head + re.sub(r"<dynamics.*?</dynamics>", "", bars * times, count=1, flags=re.DOTALL) + tail)
    return path


def rows():
    with tempfile.TemporaryDirectory() as folder:
        scores = [_played_over(Path(folder, f"{times}.xml"), times) for times in (2, 20)]
        for command, *options in (
            ["properties"],
            ["dynamics", "--count", "--with", "simile"],
            ["readings", "--list", "3"],
            ["sum", "--with", "aleatoric.maximal"],
            ["interpret"],
            ["perform", "-o", Path(folder, "out.mid"), "-o", Path(folder, "out.svg"), "-o", Path(folder, "out.csv")],
        ):
            one, ten = (notalog(command, score, *options, repeats=1) for score in scores)
            time, memory = ten.seconds / one.seconds, ten.megabytes / one.megabytes
            measured = f"{time:.1f} times the time, {memory:.1f} times the memory"
            yield Row(f"`{command}` on ten times the music", measured, "13 times", max(time, memory) <= 13)
