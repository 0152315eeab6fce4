from benchmarks.measure import EROICA, Row, load_with, notalog


def rows():
    start = notalog("--help", repeats=5)
    yield Row("`notalog --help`", str(start), "about 0.2 s", start.seconds < 0.25)
    for library in ("lxml", "music21", "partitura"):
        yield Row(f"{library} loads the Eroica movement", str(load_with(library, EROICA)))
    check = notalog("check", EROICA, "--no-cache", repeats=5)
    ratio = min(load_with(peer, EROICA).seconds for peer in ("music21", "partitura")) / check.seconds
    measured = f"{check}; {ratio:.1f} times as fast as the faster peer's load"
    yield Row("`check` on it", measured, "5 times, under 500 MB", ratio >= 5 and check.megabytes < 500)
