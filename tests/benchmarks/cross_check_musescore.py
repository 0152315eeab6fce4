"""Each MuseScore file against its MusicXML export: heads, hairpins, inferred stems and beams, findings, and time.

    python -m benchmarks.cross_check_musescore [--differences] [FOLDER]

A folder of your own holds NAME.mscx or NAME.mscz beside NAME.mxl, NAME.musicxml or NAME.xml. Of the shared pairs, every
third in the order of names was set aside while the reader was written, and is summed apart.
"""

import sys
import time
from collections import Counter
from pathlib import Path

from notalog import read_score
from notalog.check import check_score
from notalog.score.places import bar_index
from support import SHARED

COLUMNS = ("heads", "in bar", "hairpins", "stems", "beams", "findings")


def pairs(folder):
    for path in sorted(folder.glob("*.msc[xz]")):
        exports = (path.with_suffix(suffix) for suffix in (".mxl", ".musicxml", ".xml"))
        if export := next((each for each in exports if each.exists()), None):
            yield path, export


def contents(score):
    """`in bar` forgives what older exports round: it counts from the barline, and compares values for durations."""
    found = {name: Counter() for name in COLUMNS}
    for part in score.parts:
        onsets = {item.id: score.wholes(item.onset) for item in (*part.notes, *part.rests)}
        for note in part.notes:
            head = (part.id, note.staff, onsets[note.id], score.wholes(note.duration), note.midi)
            index = bar_index(part, note.onset)
            offset = round(16 * (note.onset - part.bars[index].start) / score.resolution + 0.27)
            found["heads"][head] += 1
            found["in bar"][part.id, note.staff, index, offset, note.value, note.dots, note.midi] += 1
            found["stems"][*head, note.stem] += 1
            found["beams"][*head, onsets.get(note.beam)] += 1
        for wedge in part.wedges:
            if wedge.visible:  # MuseScore 4 exports no others.
                end = wedge.end and score.wholes(wedge.end)
                found["hairpins"][part.id, wedge.staff, score.wholes(wedge.onset), end, wedge.kind] += 1
    return found


def findings(score):
    """What a reader says that it left out is about the format, not the music."""
    found = (finding.to_json() for finding in check_score(score))
    return Counter(
        (each["rule"], each["part"], each["onset"]) for each in found if "does not read" not in each["message"]
    )


def seconds(paths):
    """The least of five readings each, taken in turn."""
    least = dict.fromkeys(paths, float("inf"))
    for _ in range(5):
        for path in paths:
            start = time.process_time()
            read_score(path)
            least[path] = min(least[path], time.process_time() - start)
    return least.values()


def row(name, same, total, own, exported):
    shares = (f"{same[column]}/{total[column]}".rjust(12) for column in COLUMNS)
    print(f"{name:28.28}{''.join(shares)}{own / exported:7.2f}")


def main():
    folders = [Path(word) for word in sys.argv[1:] if not word.startswith("--")]
    sums = {name: [Counter(), Counter(), 0, 0] for name in ("used in writing", "set aside")}
    print(f"{'':28}{''.join(column.rjust(12) for column in COLUMNS)}   time")
    for index, paths in enumerate(pairs(folders[0] if folders else SHARED / "corpus" / "musescore")):
        ours, theirs = ({**contents(score), "findings": findings(score)} for score in map(read_score, paths))
        same = Counter({column: (ours[column] & theirs[column]).total() for column in COLUMNS})
        total = Counter({column: max(ours[column].total(), theirs[column].total()) for column in COLUMNS})
        figures = [same, total, *seconds(paths)]
        aside = not folders and index % 3 == 1
        row(paths[0].stem + " *" * aside, *figures)
        group = sums["set aside" if aside else "used in writing"]
        group[:] = [so_far + figure for so_far, figure in zip(group, figures, strict=True)]
        for column in ("in bar", "hairpins", "findings") if "--differences" in sys.argv else ():
            for side, only in (("file", ours[column] - theirs[column]), ("export", theirs[column] - ours[column])):
                for entry in list(only)[:5]:
                    print(f"    {column}, only in the {side}:", *entry)
    for name, figures in sums.items():
        if figures[3]:
            row("all" if folders else name, *figures)


if __name__ == "__main__":
    main()
