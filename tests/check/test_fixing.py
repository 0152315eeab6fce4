import io
import zipfile

import pytest

from notalog.check import check_score, load_profile
from notalog.check.fixing import fix_file
from notalog.load import parse_score
from support import backup, direction, level, musicxml, needs_shared, note, schema_errors, wedge

QUARTER = note()
P = level("p")
START, STOP = (f'<tie type="{role}"/><notations><tied type="{role}"/></notations>' for role in ("start", "stop"))


def slurs(*ends):
    return f"<notations>{''.join(f'<slur type={role!r} number={str(number)!r}/>' for role, number in ends)}</notations>"


SAFE = {
    "unclosed-hairpin": P + wedge("<", 3) + QUARTER + note("E4", 4, before="<chord/>") + level("f") + QUARTER * 3,
    "unclosed-hairpin inside a note": P + wedge("<") + level("f", offset=6) + note("C4", 16),
    "unopened-hairpin": P + QUARTER + wedge("!") + QUARTER * 3,
    "unopened-hairpin beside a start": (
        P + QUARTER + direction('<wedge type="stop"/>', '<wedge type="crescendo"/>') + QUARTER * 3 + wedge("!")
    ),
    "mismatched-hairpin": P + wedge("<", 1) + QUARTER + wedge("!", 2) + QUARTER * 3,
    "duplicate-dynamic": P * 3 + QUARTER * 4,
    "unclosed-tie": P + note("C4", 4, START) + note("C4", 4, START) + QUARTER * 2,
    "unopened-tie": P + QUARTER + note("C4", 4, STOP) + QUARTER * 2,
    "unopened-slur": P
    + note("C4", 4, slurs(("start", 1)))
    + note("D4", 4, slurs(("stop", 2), ("stop", 1)))
    + QUARTER * 2,
}
UNSAFE = {
    "missing-initial-dynamic": QUARTER * 3 + level("p") + QUARTER,
    "conflicting-levels": P + level("f") + QUARTER * 4,
    "unclosed-slur": P + note("C4", 4, slurs(("start", 1))) + QUARTER * 3,
    "unclosed-tie": P + note("C4", 4, START) + note("D4", 12),
    "hairpin-over-rests": P + QUARTER + wedge("<") + note(None, 8) + wedge("!") + QUARTER,
}


def rules(data):
    return {finding.rule for finding in check_score(parse_score(data))}


def fixed(tmp_path, data, **options):
    path = tmp_path / "score.musicxml"
    path.write_bytes(data)
    return fix_file(path, **options)


@pytest.mark.parametrize(("case", "unsafe"), [*((case, False) for case in SAFE), *((case, True) for case in UNSAFE)])
def test_the_finding_goes_and_a_second_fix_changes_nothing(tmp_path, case, unsafe):
    data = musicxml((UNSAFE if unsafe else SAFE)[case]).encode()
    assert rules(data) == {case.split()[0]}
    if unsafe:
        assert fixed(tmp_path, data).data == data
    result = fixed(tmp_path, data, unsafe=unsafe)
    assert {finding.rule for finding in result.fixed} == {case.split()[0]}
    assert rules(result.data) == set()
    assert fixed(tmp_path, result.data, unsafe=True).data == result.data


@needs_shared
def test_fixed_files_stay_valid(tmp_path):
    for content in (*SAFE.values(), *UNSAFE.values()):
        data = musicxml(content).encode()
        assert schema_errors(data) == schema_errors(fixed(tmp_path, data, unsafe=True).data) == []


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_every_other_byte_stays(tmp_path, encoding):
    rest = "<note  default-x = '12'><rest /><duration>4</duration></note>"

    def saved(stray):
        text = musicxml(f"\n\t{P}<!-- é -->\n\t{rest}{stray}\n\t{QUARTER * 3}")
        text = text.replace("UTF-8", "windows-1252" if encoding == "cp1252" else encoding[:6].strip("-"))
        return text.replace("\n", "\r\n").encode(encoding)

    result = fixed(tmp_path, saved(f"\n\t{wedge('!')}"))
    assert result.data == saved("")
    assert [line[0] for line in result.diff().splitlines()[2:] if line[0] in "+-"] == ["-"]


def test_a_stop_goes_to_its_own_staff_and_keeps_the_reading(tmp_path):
    upper = level("p", staff=1) + QUARTER * 2 + level("f", staff=1) + QUARTER * 2
    lower = wedge("<", staff=2) + note("C3", 16, "<staff>2</staff>")
    result = fixed(tmp_path, musicxml(upper + backup(16) + lower, attributes="<staves>2</staves>").encode())
    assert [(each.staff, each.onset, each.end) for each in parse_score(result.data).parts[0].wedges] == [(2, 0, 8)]


def test_a_tempo_survives_the_removal_of_its_direction(tmp_path):
    stray = wedge("!").replace("</direction>", '<sound tempo="72"/></direction>')
    result = fixed(tmp_path, musicxml(P + QUARTER + stray + QUARTER * 3).encode())
    assert (rules(result.data), parse_score(result.data).tempos) == (set(), [(4, 72)])


def test_an_archive_keeps_its_other_members(tmp_path):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        archive.writestr("mimetype", "application/vnd.recordare.musicxml")
        archive.writestr("score.xml", musicxml(SAFE["unopened-hairpin"]), zipfile.ZIP_DEFLATED)
    result = fixed(tmp_path, buffer.getvalue())
    with zipfile.ZipFile(io.BytesIO(result.data)) as archive:
        assert [(member.filename, member.compress_type) for member in archive.infolist()] == [
            ("mimetype", 0),
            ("score.xml", 8),
        ]
    assert rules(result.data) == set()


def test_only_selected_rules_are_fixed_and_other_formats_are_left(tmp_path):
    data = musicxml(SAFE["unopened-hairpin"]).encode()
    assert fixed(tmp_path, data, profile=load_profile().changed(ignore=["unopened-hairpin"])).data == data
    assert fixed(tmp_path, b"note(a, p, 1, 0, 4).") is None
