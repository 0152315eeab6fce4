import pickle
import random
import tempfile
from importlib.util import find_spec
from pathlib import Path

from benchmarks.errata_split import measured
from benchmarks.measure import EROICA, Row, notalog
from benchmarks.planted_slips import SLIPS, found_of_planted
from notalog import read_score
from notalog.check import check_score
from support import SHARED, musicxml, note

SLUR = '<notations><slur type="{}"/></notations>'


def repertoires():
    ours, theirs = SHARED / "corpus" / "musicxml", Path(find_spec("music21").origin).parent / "corpus"
    return {
        "songs": sorted(ours.glob("lieder/*")),
        "piano music": sorted(ours.glob("asap/*"))[::2],
        "quartets": sorted(ours.glob("quartets/*"))[1::2],
        "orchestral scores": sorted(ours.glob("orchestra/*"))[:2],
        "chorales": sorted(theirs.glob("bach/*.mxl"))[::10],
        "Renaissance music": sorted(theirs.glob("palestrina/*.krn"))[::60]
        + sorted(theirs.glob("monteverdi/*.mxl"))[::8],
        "folk tunes": sorted(theirs.glob("ryansMammoth/*.abc"))[::15],
    }


def piece(folder, count, changed):
    """So many slurred bars, all alike but for a share that have one note at random and no slur."""
    chance, bars = random.Random(1), []
    for _ in range(count):
        pitches, ends = [f"{step}4" for step in "CDEFGAGE"], {0: SLUR.format("start"), 3: SLUR.format("stop")}
        if chance.random() < changed:
            pitches[chance.randrange(8)], ends = f"{chance.choice('CDEFGAB')}{chance.choice(('', '#', 'b'))}4", {}
        bars.append("".join(note(pitch, 2, extra=ends.get(index, "")) for index, pitch in enumerate(pitches)))
    path = Path(folder, f"{count}.musicxml")
    path.write_text(musicxml(*bars))
    return path


def speed():
    default, proofread = (notalog("check", EROICA, "--profile", name) for name in ("default", "proofread"))
    ratio = proofread.seconds / default.seconds
    figure = f"{proofread}; {ratio:.1f} times the default"
    yield Row("`proofread` on the Eroica movement", figure, "3 times, 1 GB", ratio <= 3 and proofread.megabytes < 1000)
    with tempfile.TemporaryDirectory() as folder:
        for count, changed in ((1000, 0), (10_000, 0), (10_000, 0.1), (10_000, 1)):
            paths = (piece(folder, bars, changed) for bars in (count // 10, count))
            short, long = (notalog("check", path, "--profile", "proofread", repeats=1) for path in paths)
            ratio = max(long.seconds / short.seconds, long.megabytes / short.megabytes)
            job = f"`proofread` on {count:,} identical bars" + (f", {changed:.0%} of them changed" if changed else "")
            yield Row(job, f"{long}; {ratio:.1f} times the cost of a tenth", "13 times", ratio <= 13)


def suspicions():
    everything = []
    for name, paths in repertoires().items():
        scores = [read_score(path) for path in paths]
        heads = sum(len(part.notes) for score in scores for part in score.parts)
        findings = [each for score in scores for each in check_score(score, "proofread")]
        ranked = sum(each.rule.startswith("suspect-") for each in findings)
        rate = 1000 * len(findings) / heads
        figure = f"{rate:.1f} in 1,000 heads, {1000 * ranked / heads:.1f} of them suspicions"
        yield Row(f"`proofread` on {name}", figure, "10", rate <= 10)
        everything += map(pickle.dumps, scores)
    for slip in SLIPS:
        found, planted = map(
            sum, zip(*(found_of_planted(pickle.loads(each), slip) for each in everything), strict=True)
        )
        yield Row(f"Suspicions name {slip}, planted at random", f"{found} of {planted}")


def rows():
    yield from speed()
    yield from suspicions()
    for name, result in measured().items():
        yield Row(
            f"`proofread` on corrections, {name}", str(result), "40% at 10", result.recall >= 0.4 and result.noise <= 10
        )
