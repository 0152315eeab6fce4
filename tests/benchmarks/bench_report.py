import tempfile
from pathlib import Path

from benchmarks.measure import EROICA, Row, notalog, process
from support import level, musicxml, note, wedge

_VEROVIO = (
    "import sys, verovio; toolkit = verovio.toolkit(); toolkit.loadFile(sys.argv[1]);"
    "[toolkit.renderToSVG(page + 1) for page in range(toolkit.getPageCount())]"
)


def swells(path, bars):
    notes = note(duration=2, extra="<type>eighth</type>") * 4
    path.write_text(musicxml(*[level("p") + wedge("<") + notes + wedge("!") + wedge(">") + notes + wedge("!")] * bars))
    return path


def rows():
    with tempfile.TemporaryDirectory() as name:
        page = Path(name, "report.html")
        cost, alone = notalog("report", EROICA, "-o", page, repeats=1), process("-c", _VEROVIO, EROICA, repeats=1)
        measured = f"{cost}; {cost.seconds / alone.seconds:.1f} times Verovio alone; {page.stat().st_size / 1e6:.1f} MB"
        yield Row("`report` on the Eroica movement", measured + " of HTML")
        options = ("-o", page, "--no-styles", "--interpretations", 3)
        short, long = (
            notalog("report", swells(Path(name, "in.musicxml"), bars), *options, repeats=1) for bars in (100, 1000)
        )
        ratio = max(long.seconds / short.seconds, long.megabytes / short.megabytes)
        yield Row("`report` on 1,000 bars", f"{long}; {ratio:.1f} times the cost of a tenth", "13 times", ratio <= 13)
