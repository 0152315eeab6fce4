"""What `--fix` does to real scores, with and without planted faults: `python -m benchmarks.fixed_files` in tests/."""

import random
import re
import sys
import tempfile
from collections import Counter
from pathlib import Path

from lxml import etree

from benchmarks.planted_faults import plant_faults
from benchmarks.planting import marks
from notalog.check import check_score
from notalog.check.fixing import fix_file
from notalog.load import read_score
from notalog.readers.archive import unpack
from notalog.readers.musicxml import open_document
from notalog.readers.xml import parse_xml
from notalog.writers.archive import repacked
from support import SHARED, schema_errors

FIXABLE = list(marks.FAULTS)
ENDS = {
    "kern": rb"(?<=\t)[(\[](?=\d)|(?<=[a-gA-G/\\LJ])[)\]](?=\t)",
    "mei": rb' (tie="[it]"|slur="[it]\d")',
}
SIGNS = {
    "kern": rb"(?<=\t)(\.|[pmf]+)(?=\s)|&*[][(){}<>_]+y?|(?<=\t)\.",
    "mei": rb'(?s) (tie|slur|tstamp2|endid)="[^"]*"|<(tie|slur|phrase|hairpin|dynam)\b[^>]*(/>|(?<!/)>.*?</\2>)',
}


def xml_of(data):
    return unpack(data).score


def with_faults(data, rng, form):
    if form != "musicxml":
        ends = list(re.finditer(ENDS[form], data))
        for end in sorted(rng.sample(ends, min(len(ends), 4)), key=lambda end: -end.start()):
            data = data[: end.start()] + data[end.end() :]
        return data
    document = open_document(data)
    plant_faults(document, FIXABLE, rng, each=2)
    return repacked(data, etree.tostring(document.root, pretty_print=True))


def without_signs(data, form):
    """All that no fix may touch."""
    if form != "musicxml":
        return b"".join(re.sub(SIGNS[form], b"", data).split())
    root = parse_xml(xml_of(data))
    etree.strip_elements(root, "wedge", "dynamics", "words", "tie", "tied", "slur", "sound", "offset", with_tail=False)
    for element in root.xpath("//notations[not(*)] | //direction[not(direction-type/*)] | //direction-type[not(*)]"):
        element.getparent().remove(element)
    return b"".join(etree.tostring(root).split())


def objections(path, unsafe):
    """Fix a file in place. Returns how many findings were fixed, and what went wrong."""
    data, score = path.read_bytes(), read_score(path)
    before, form = check_score(score), score.format
    result = fix_file(path, unsafe=unsafe)
    if result.data == data and not any(found.fix == "safe" or (unsafe and found.fix) for found in before):
        return 0, []
    path.write_bytes(result.data)
    after = check_score(read_score(path))
    wrong = [f"left: {found}" for found in after if found.fix == "safe" or (unsafe and found.fix)]
    known = {(found.rule, found.place) for found in before}
    wrong += [f"new: {found}" for found in after if found.severity != "info" and (found.rule, found.place) not in known]
    versions = (data, result.data) if form == "musicxml" else ()
    invalid = [len(schema_errors(etree.tostring(parse_xml(xml_of(each))))) for each in versions]
    verdicts = {
        "a second fix changes it": fix_file(path, unsafe=unsafe).data != result.data,
        "less valid": invalid != sorted(invalid, reverse=True),
        "something else changed": without_signs(data, form) != without_signs(result.data, form),
    }
    return len(result.fixed), wrong + [verdict for verdict, holds in verdicts.items() if holds]


def main(*paths):
    tally = Counter()
    with tempfile.TemporaryDirectory() as folder:
        for source in map(Path, paths or sorted((SHARED / "corpus" / "musicxml" / "lieder").iterdir())):
            copy, data = Path(folder, source.name), source.read_bytes()
            planted = with_faults(data, random.Random(source.name), read_score(source).format)
            for state, content in (("as it is", data), ("planted", planted)):
                copy.write_bytes(content)
                for unsafe in (False, True):
                    fixed, wrong = objections(copy, unsafe)
                    tally.update(fixed=fixed, wrong=len(wrong))
                    for each in wrong:
                        print(f"{source.name}, {state}, {'unsafe' if unsafe else 'safe'}: {each}")
    print(f"{tally['fixed']} findings fixed, {tally['wrong']} objections")


if __name__ == "__main__":
    main(*sys.argv[1:])
