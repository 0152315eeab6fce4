"""What each of the guide's four checks of music adds to `check`."""

import re
import tempfile
from pathlib import Path

from benchmarks.measure import EROICA, Row, notalog
from support import ROOT


def rows():
    guide = (ROOT / "docs" / "writing-rules.md").read_text(encoding="utf-8")
    alone = notalog("check", EROICA, "--no-cache", repeats=3)
    with tempfile.TemporaryDirectory() as folder:
        for name, text in re.findall(r"```prolog\n(?=% music/(\S+))(.*?)```", guide, re.DOTALL):
            Path(folder, name).write_text(text, encoding="utf-8")
            added = (
                notalog("check", EROICA, "--no-cache", "--rules", Path(folder, name), repeats=3).seconds - alone.seconds
            )
            yield Row(f"The guide's `{name}` on the Eroica movement", f"adds {added:.2f} s", "1 s", added <= 1)
