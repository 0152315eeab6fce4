"""What `--fix` does to real scores, with and without planted faults: `python -m benchmarks.fixed_files` in tests/."""

import random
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
from notalog.readers.musicxml import open_document
from notalog.readers.xml import is_archive, parse_xml, unpack
from notalog.writers.splice import repacked
from support import SHARED, schema_errors

FIXABLE = list(marks.FAULTS)


def xml_of(data):
    return unpack(data)[1] if is_archive(data) else data


def with_faults(data, rng):
    document = open_document(data)
    plant_faults(document, FIXABLE, rng, each=2)
    return repacked(data, etree.tostring(document.root, pretty_print=True))


def without_signs(data):
    """All that no fix may touch."""
    root = parse_xml(xml_of(data))
    etree.strip_elements(root, "wedge", "dynamics", "words", "tie", "tied", "slur", "sound", "offset", with_tail=False)
    for element in root.xpath("//notations[not(*)] | //direction[not(direction-type/*)] | //direction-type[not(*)]"):
        element.getparent().remove(element)
    return b"".join(etree.tostring(root).split())


def objections(path, unsafe):
    """Fix a file in place. Returns how many findings were fixed, and what went wrong."""
    data, before = path.read_bytes(), check_score(read_score(path))
    result = fix_file(path, unsafe=unsafe)
    if result.data == data and not any(found.fix == "safe" or (unsafe and found.fix) for found in before):
        return 0, []
    path.write_bytes(result.data)
    after = check_score(read_score(path))
    wrong = [f"left: {found}" for found in after if found.fix == "safe" or (unsafe and found.fix)]
    known = {(found.rule, found.place) for found in before}
    wrong += [f"new: {found}" for found in after if found.severity != "info" and (found.rule, found.place) not in known]
    invalid = [len(schema_errors(etree.tostring(parse_xml(xml_of(each))))) for each in (data, result.data)]
    verdicts = {
        "a second fix changes it": fix_file(path, unsafe=unsafe).data != result.data,
        "less valid": invalid[1] > invalid[0],
        "something else changed": without_signs(data) != without_signs(result.data),
    }
    return len(result.fixed), wrong + [verdict for verdict, holds in verdicts.items() if holds]


def main(*paths):
    tally = Counter()
    with tempfile.TemporaryDirectory() as folder:
        for source in map(Path, paths or sorted((SHARED / "corpus" / "musicxml" / "lieder").iterdir())):
            copy, data = Path(folder, source.name), source.read_bytes()
            for state, content in (("as it is", data), ("planted", with_faults(data, random.Random(source.name)))):
                copy.write_bytes(content)
                for unsafe in (False, True):
                    fixed, wrong = objections(copy, unsafe)
                    tally.update(fixed=fixed, wrong=len(wrong))
                    for each in wrong:
                        print(f"{source.name}, {state}, {'unsafe' if unsafe else 'safe'}: {each}")
    print(f"{tally['fixed']} findings fixed, {tally['wrong']} objections")


if __name__ == "__main__":
    main(*sys.argv[1:])
