"""The MEI and kern corpus against Verovio and raw counts: `python -m benchmarks.cross_check_formats` in tests/."""

import re
from collections import Counter
from fractions import Fraction

from lxml import etree

from notalog import read_score
from support import SHARED


def raw_counts(path):
    """Heads and hairpin signs, counted in the text of the file with no regard to their meaning."""
    if path.suffix == ".mei":
        body = etree.parse(path).find(".//{*}music")
        return len(body.findall(".//{*}note")), len(body.findall(".//{*}hairpin"))
    heads = hairpins = 0
    for line in path.read_text(errors="replace").splitlines():
        for token in line.split("\t") if line[:1] not in "*!=" else ():
            notes = [word for word in token.split() if re.search(r"\d|q", word) and re.search("[a-gA-G]", word)]
            heads += sum("r" not in word for word in notes)
            hairpins += 0 if re.search(r"\d|q", token) else len(re.findall("[<>]", token))
    return heads, hairpins


def verovio_heads(path):
    """(onset, sounding pitch) of the heads that Verovio plays on the beat; it moves grace notes and arpeggios."""
    import verovio

    verovio.enableLog(verovio.LOG_OFF)
    toolkit = verovio.toolkit()
    toolkit.setOptions({"breaks": "none", "expandNever": True})
    toolkit.loadFile(str(path))
    written = etree.fromstring(toolkit.getMEI().encode())
    graces = {note.get("{http://www.w3.org/XML/1998/namespace}id") for note in written.iterfind(".//*[@grace]")}
    graces |= {note.get("{http://www.w3.org/XML/1998/namespace}id") for note in written.iterfind(".//*[@grace]/*")}
    return Counter(
        (Fraction(entry["qstamp"] / 4).limit_denominator(10_000), toolkit.getMIDIValuesForElement(name).get("pitch"))
        for entry in toolkit.renderToTimemap()
        for name in entry.get("on", ())
        if name not in graces
    )


def heads(score):
    return Counter(
        (score.wholes(note.onset).limit_denominator(10_000), note.midi)
        for part in score.parts
        for note in part.notes
        if not note.grace
    )


def main():
    for path in sorted([*(SHARED / "corpus").glob("mei/*/*.mei"), *(SHARED / "corpus").glob("kern/*/*.krn")]):
        score = read_score(path)
        ours, theirs = heads(score), verovio_heads(path)
        counts = sum(len(part.notes) for part in score.parts), sum(len(part.wedges) for part in score.parts)
        print(f"{path.name}: heads and wedges {counts}, in the text {raw_counts(path)};", end=" ")
        print(f"Verovio agrees on {(ours & theirs).total()} of {ours.total()}", end="")
        print(
            *(
                f" {onset}:{pitch}"
                for one in (ours - theirs, theirs - ours)
                for onset, pitch in sorted(one, key=lambda head: head[0])[:2]
            )
        )


if __name__ == "__main__":
    main()
