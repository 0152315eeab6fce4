import re
import tempfile
from pathlib import Path

from benchmarks.measure import Row, notalog, process
from support import SHARED

ALIGNED = SHARED / "corpus" / "aligned"
LARGEST = ALIGNED / "nasap" / "Chopin_Sonata_2_1st_no_repeat_Jia03.match"
SMALLEST = ALIGNED / "vienna" / "match" / "Schubert_D783_no15_p01.match"
MOZART = ALIGNED / "vienna" / "match" / "Mozart_K331_1st-mov_p01.match"
TEMPO = ("--expression", "tempo", "--level", "bar", "--factor", "2")


def repeated(text, times, bars=36, beats=216, ticks=120_000):
    """The Mozart theme played so many times on end."""
    lines = text.splitlines()
    head = [line for line in lines if line.startswith(("info", "scoreprop"))]
    body = "\n".join(lines[len(head) :])

    def later(turn):
        steps = {r"(?<=,)\d+(?=:)": bars, r"(?<=,)\d+(?=\.\d+,)": beats, r"(?:(?<=sustain\()|(?<=soft\())\d+": ticks}
        moved = body
        for pattern, step in steps.items():
            moved = re.sub(pattern, lambda found, step=step: str(int(found[0]) + turn * step), moved)
        shift = turn * ticks
        played = r"(-note\(\w+,\d+),(\d+),(\d+)"
        return re.sub(played, lambda found: f"{found[1]},{int(found[2]) + shift},{int(found[3]) + shift}", moved)

    return "\n".join([*head, *map(later, range(times))])


def rows():
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        outputs = ("-o", folder / "out.mid", "-o", folder / "out.match")
        for path in (SMALLEST, LARGEST):
            ours = notalog("timing", "scale", path, *TEMPO, *outputs)
            peer = process("-c", "import partitura, sys; partitura.load_match(sys.argv[1])", path, repeats=2, fine=(0,))
            ratio = peer.seconds / ours.seconds
            measured = f"{ours}; {ratio:.1f} times as fast as partitura loads it"
            yield Row(f"`timing scale` on {path.name}, to MIDI and match", measured, "faster", ratio > 1)
        costs = []
        for times in (8, 80):
            (folder / "long.match").write_text(repeated(MOZART.read_text(), times))
            costs.append(notalog("timing", "scale", folder / "long.match", *TEMPO, *outputs, repeats=1))
        time, memory = (large / small for small, large in zip(*costs, strict=True))
        measured = f"{costs[1]}; {time:.1f} times the time and {memory:.1f} times the memory of a tenth"
        yield Row(
            "`timing scale` on 38,000 notes and 400,000 pedal events",
            measured,
            "at most 13 times",
            max(time, memory) <= 13,
        )
