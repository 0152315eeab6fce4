import tempfile
from pathlib import Path

from benchmarks.measure import EROICA, Row, notalog
from support import level, musicxml, note, wedge


def swells(path, bars):
    notes = note(duration=2, extra="<type>eighth</type>") * 4
    path.write_text(musicxml(*[level("p") + wedge("<") + notes + wedge("!") + wedge(">") + notes + wedge("!")] * bars))
    return path


def long_bar(path, notes):
    path.write_text(musicxml(level("p") + note(duration=2, extra="<type>eighth</type>") * notes))
    return path


def rows():
    with tempfile.TemporaryDirectory() as name:
        page = Path(name, "report.html")
        cost, check = notalog("report", EROICA, "-o", page, repeats=2), notalog("check", EROICA)
        ratio = cost.seconds / check.seconds
        measured = f"{cost}; {ratio:.1f} times its `check`; {page.stat().st_size / 1e6:.1f} MB of HTML"
        yield Row("`report` on the Eroica movement", measured, "5 times", ratio <= 5)
        options = ("-o", page, "--whole", "--no-styles", "--interpretations", 3)
        for job, make, size in (("1,000 bars", swells, 1000), ("one bar of 10,000 notes", long_bar, 10_000)):
            short, long = (
                notalog("report", make(Path(name, "in.musicxml"), count), *options, repeats=1)
                for count in (size // 10, size)
            )
            ratio = max(long.seconds / short.seconds, long.megabytes / short.megabytes)
            yield Row(f"`report` on {job}", f"{long}; {ratio:.1f} times the cost of a tenth", "13 times", ratio <= 13)
