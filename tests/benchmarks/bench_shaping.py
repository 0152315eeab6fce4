"""How near `shaped` comes to pianists, whether it keeps the hairpins, and what it costs."""

from collections import Counter

import numpy as np

from benchmarks.measure import EROICA, Row, notalog
from benchmarks.pianists import aligned_pieces, pieces
from hearing import chord_verdicts
from notalog.perform import perform
from support import SHARED


def agreement_rows():
    groups = {"fitted": pieces(set_aside=False), "set aside": pieces(set_aside=True), "further": aligned_pieces()}
    for name, group in groups.items():
        plain, shaped = (
            np.mean([piece.agreement(perform(piece.score, modules)) for piece in group], 0)
            for modules in ([], ["shaped"])
        )
        measured = "{:.3f}, {:.3f}; without shaped {:.3f}, {:.3f}".format(*shaped, *plain)
        yield Row(
            f"r by onset and by note, {len(group)} pieces {name}", measured, "0.60, 0.62", all(shaped >= (0.6, 0.62))
        )


def hairpin_rows():
    paths = sorted((SHARED / "corpus" / "musicxml").glob("*/*"))
    found = sum((chord_verdicts(perform(path, ["shaped"], repeats=False)) for path in paths), Counter())
    measured = f"{found['heard']:,} heard, {found['flat']} flat, {found['reversed']} reversed"
    yield Row("Hairpins under shaped, by velocity", measured, "none reversed", not found["reversed"])


def cost_rows():
    for path in (SHARED / "corpus" / "pianists" / "Chopin_Ballades_1.mxl", EROICA):
        plain, shaped = (notalog("perform", path, "--format", "csv", *more) for more in ([], ["--with", "shaped"]))
        ratio = shaped.seconds / plain.seconds
        yield Row(f"shaped against perform, {path.stem}", f"{ratio:.1f} times", "2 times", ratio <= 2)


def rows():
    yield from agreement_rows()
    yield from hairpin_rows()
    yield from cost_rows()
