import csv
import hashlib
import random
import tempfile
from functools import cache
from pathlib import Path

from benchmarks.measure import EROICA, Row, notalog, process
from notalog.compare import compare
from support import SHARED, musicxml, note

ERRATA = SHARED / "corpus" / "errata"
# musicdiff's library call, which neither draws nor prints.
_MUSICDIFF = (
    "import sys, musicdiff;"
    "sys.exit(2 * (musicdiff.diff(sys.argv[1], sys.argv[2], visualize_diffs=False, print_text_output=False) is None))"
)


def corrections():
    with (ERRATA / "errata.tsv").open() as table:
        return list(csv.DictReader(table, delimiter="\t", quoting=csv.QUOTE_NONE))


def files(row):
    return ERRATA / "scores" / row["before"], ERRATA / "scores" / row["after"]


def set_aside(row):
    """A third of the pieces were not looked at while the rules were written."""
    return int(hashlib.sha256(row["path"].encode()).hexdigest(), 16) % 3 == 0


@cache
def bars_named(before, after):
    return {each.place.bar for each in compare(before, after).differences}


def versions(folder, count, identical):
    """So many bars; the second version changes a note in every tenth and lacks one in the middle."""
    chance = random.Random(1)
    bars = [["CEGE"[k] if identical else chance.choice("CDEFG") for k in range(4)] for _ in range(count)]
    edited = [["B", *bar[1:]] if index % 10 == 0 else bar for index, bar in enumerate(bars) if index != count // 2 + 1]
    paths = Path(folder, "a.musicxml"), Path(folder, "b.musicxml")
    for path, version in zip(paths, (bars, edited), strict=True):
        path.write_text(musicxml(*("".join(note(f"{step}4") for step in bar) for bar in version)))
    return paths


def rows():
    table = corrections()
    songs = sorted((row for row in table if row["before"].endswith(".mxl")), key=lambda row: int(row["heads"]))
    song = songs[len(songs) // 2]
    ours, peer = notalog("compare", *files(song)), process("-c", _MUSICDIFF, *files(song), repeats=1, fine=(0,))
    ratio = peer.seconds / ours.seconds
    job = f"`compare` on two versions of {int(song['heads']):,} heads"
    yield Row(job, f"{ours}; {ratio:.1f} times as fast as musicdiff", "5 times", ratio >= 5)
    yield Row("`compare` on the Eroica movement and itself", str(notalog("compare", EROICA, EROICA, repeats=1)))
    with tempfile.TemporaryDirectory() as folder:
        for count, identical in ((1000, True), (10_000, True), (10_000, False)):
            short, long = (notalog("compare", *versions(folder, n, identical), repeats=1) for n in (count // 10, count))
            ratio = max(long.seconds / short.seconds, long.megabytes / short.megabytes)
            job = f"`compare` on {count:,} {'identical' if identical else 'random'} bars, a tenth of them changed"
            yield Row(job, f"{long}; {ratio:.1f} times the cost of a tenth", "13 times", ratio <= 13)
    for aside, name in ((False, "used for tuning"), (True, "set aside")):
        chosen = [row for row in table if set_aside(row) == aside]
        named = sum(not bars_named(*files(row)).isdisjoint(row["bars"].split(",")) for row in chosen)
        share = named / len(chosen)
        yield Row(
            f"`compare` names the corrected bar, pieces {name}", f"{named} of {len(chosen)}", "95%", share >= 0.95
        )
