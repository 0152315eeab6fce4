"""Each edit in each format: the same music is repaired to the same music, and no other byte changes."""

import pytest

from notalog import Settings
from notalog.check import check_score, fix_file, load_profile
from notalog.check.findings import review
from notalog.check.fixing.opening import open_editor
from notalog.compiler import FactBase
from notalog.load import parse_score
from support import musicxml, needs_shared, note, schema_errors


def kern(tokens):
    return "!!!OTL: é\r\n**kern\t**dynam\r\n*M4/4\t*\r\n=1\t=1\r\n" + "".join(
        f"{token}\r\n" if "\t" in token else f"{token}\t{token if token[0] == '=' else '.'}\r\n"
        for token in [*tokens.split(", "), "*-\t*-"]
    )


def mei(layer, controls="", right=""):
    return (
        '<mei xmlns="http://www.music-encoding.org/ns/mei" meiversion="5.0"><music><body><mdiv><score>\n'
        '<scoreDef meter.count="4" meter.unit="4"><staffGrp><staffDef n="1" lines="5"/></staffGrp></scoreDef>\n'
        f'<section><!-- é --><measure n="1"{right}>\n <staff n="1"><layer n="1">{layer}</layer></staff>{controls}\n'
        "</measure></section></score></mdiv></body></music></mei>"
    )


def half(pitch="c", more=""):
    return f"<note pname='{pitch}'  oct='4' dur='2'{more}/>"


def xml(*notes):
    return musicxml("".join(notes))


def signs(*inner):
    return f"<notations>{''.join(inner)}</notations>"


def tied(role):
    return f'<tie type="{role}"/>' + signs(f'<tied type="{role}"/>')


A, B = ' xml:id="n1"', ' xml:id="n2"'
DOT, SHARP = signs("<articulations><staccato/></articulations>"), "<accidental>sharp</accidental>"
CHORD = {"before": "<chord/>"}
SLURRED = [note("C4", 8, signs(f'<slur type="{role}"/>')) for role in ("start", "stop")]
EDITS = {
    'slur_to_tie("n1", "n2")': [
        (xml(*SLURRED), xml(note("C4", 8, tied("start")), note("C4", 8, tied("stop")))),
        (kern("(2c, 2c)"), kern("[2c, 2c]")),
        (kern("{(>2c], [2c)}"), kern("{2c_, 2c_}")),
        (
            mei(half("c", A + ' slur="i1"') + half("c", B + ' slur="t1"'), '<slur startid="#n1" endid="#n2"/>'),
            mei(half("c", A + ' tie="i"') + half("c", B + ' tie="t"')),
        ),
    ],
    'print_accidental("n2", cautionary)': [
        (
            xml(note("D4", 8), note("C4", 8)),
            xml(note("D4", 8), note("C4", 8, '<accidental cautionary="yes">natural</accidental>')),
        ),
        (kern("2f#, 2f#/"), kern("2f#, 2f#X/")),
        (mei(half() * 2), mei(half() + half()[:-2] + '><accid accid="n" func="caution"/></note>')),
    ],
    'print_accidental("n1", plain)': [
        (xml(note("F#4", 16, "<accidental>flat</accidental>")), xml(note("F#4", 16, SHARP))),
        (kern("1f#y"), kern("1f#X")),
        (mei(half("f", ' accid.ges="s"')), mei(half("f", ' accid.ges="s" accid="s"'))),
    ],
    'remove_accidental("n2")': [
        (xml(note("F#4", 8, SHARP) * 2), xml(note("F#4", 8, SHARP), note("F#4", 8))),
        (kern("2c, 2cn"), kern("2c, 2c")),
        (mei(half("f", ' accid="s"') * 2), mei(half("f", ' accid="s"') + half("f", ' accid.ges="s"'))),
    ],
    'remove_note("n1")': [
        (xml(note("C4", 16, DOT), note("C4", 16, **CHORD)), xml(note("C4", 16, DOT))),
        (kern("(2c' 2c 2e, 2d)"), kern("(2c' 2e, 2d)")),
        (mei(f"<chord dur='2'>{half() * 2}{half('e')}</chord>"), mei(f"<chord dur='2'>{half()}{half('e')}</chord>")),
    ],
    'move_sign("n1", "n2", "staccato")': [
        (xml(note("C4", 8, DOT), note("C4", 8)), xml(note("C4", 8), note("C4", 8, DOT))),
        (kern("(8c'L, 8cJ)"), kern("(8cL, 8c'J)")),
        (mei(half("c", ' artic="stacc acc"') + half()), mei(half("c", ' artic="acc"') + half("c", ' artic="stacc"'))),
    ],
    'set_barline(End, "light-heavy")': [
        (
            xml(note("C4", 16)),
            xml(note("C4", 16), '<barline location="right"><bar-style>light-heavy</bar-style></barline>'),
        ),
        (kern("1c, =||"), kern("1c, ==")),
        (mei(half() * 2, right=' right="dbl"'), mei(half() * 2, right=' right="end"')),
    ],
}
CASES = [(edit, *pair) for edit, pairs in EDITS.items() for pair in pairs]


def own_profile(folder, rules, *others):
    header = 'name = "mine"\nkind = "check"\nsummary = "Mine."\nmessages.it = "it"'
    (folder / "mine.lp").write_text(f"%*\n{header}\n*%\n{rules}\n")
    return load_profile(settings=Settings(rules=(str(folder / "mine.lp"),))).only(["mine", *others])


def edited(tmp_path, edit, text):

    editor = open_editor(text.encode())
    rules = f'finding("mine", "P1", 0, it, here). remedy("mine", here, safe, {edit}) :- End = {editor.score.end}.'
    profile = own_profile(tmp_path, rules)
    [finding] = review(FactBase(editor.score, profile.settings), profile).findings
    assert finding.fix == "safe" and editor.apply(editor.score.parts[0], finding._edits)
    return editor.result().decode()


@pytest.mark.parametrize(("edit", "before", "after"), CASES, ids=[f"{case[0][:12]}{case[1][:2]}" for case in CASES])
def test_an_edit_changes_just_what_it_must(tmp_path, edit, before, after):
    assert edited(tmp_path, edit, before) == after


@needs_shared
def test_the_expected_musicxml_is_valid():
    assert [schema_errors(after.encode()) for _, _, after in CASES if "score-partwise" in after] == [[]] * len(EDITS)


def chord(more="", upper="", lower=""):
    return f"<chord dur='2'{more}>{half('c', lower)}{half('e', upper)}</chord>"


REPAIRS = [
    (kern("[2c/, 2c/"), kern("[2c/, 2c/]")),
    (kern("(2c 2e, 2c 2e])"), kern("(2c [2e, 2c 2e])")),
    (kern("[4c, 4c], 2c]"), kern("[4c, 4c_, 2c]")),
    (kern("[4c, 4c_, 2d"), kern("[4c, 4c], 2d")),
    (kern("(2c, 2d)&)"), kern("(2c, 2d)")),
    (kern("{(2c, 2d)"), kern("(2c, 2d)")),
    (kern("2c\tp, 2d\t[ f"), kern("2c\tp, 2d\tf")),
    (kern("2c\t[, 2d").replace("\t", "  "), kern("2c, 2d").replace("\t", "  ")),
    (mei(half("c", ' tie="i"') + half()), mei(half("c", ' tie="i"') + half("c", ' tie="t"'))),
    (
        mei(chord(' tie="i"') + half("c", ' tie="t"')),
        mei(chord(lower=' tie="i"') + half("c", ' tie="t"')),
    ),
    (mei(half("c", ' slur="i1"') + half("d", ' slur="t2 t1"')), mei(half("c", ' slur="i1"') + half("d", ' slur="t1"'))),
    (mei(half("c", A) + half("d"), '\n <slur startid="#n1"/>'), mei(half("c", A) + half("d"))),
    (mei(half("c", A) + half("d"), '\n <tie startid="#n1"/>'), mei(half("c", A) + half("d"))),
    (
        mei(half() * 2, '<hairpin form="cres" tstamp="1"/><dynam tstamp="3">f</dynam>'),
        mei(half() * 2, '<hairpin form="cres" tstamp="1" tstamp2="0m+3"/><dynam tstamp="3">f</dynam>'),
    ),
]
LOOSE = [f"{kind}-{line}" for kind in ("unclosed", "unopened") for line in ("tie", "slur", "hairpin")]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
@pytest.mark.parametrize(("before", "after"), REPAIRS, ids=range(len(REPAIRS)))
def test_loose_ends_are_repaired_in_kern_and_mei(tmp_path, before, after, encoding):
    profile = load_profile().only(LOOSE)
    (tmp_path / "score").write_bytes(before.encode(encoding))
    result = fix_file(tmp_path / "score", profile, unsafe=True)
    assert result.data.decode(encoding) == after and check_score(parse_score(result.data), profile) == []
    assert len([line for line in result.diff().splitlines()[2:] if line[0] == "-"]) == 1


def test_a_repair_that_would_change_a_pitch_is_left_out_and_the_others_are_made(tmp_path):
    sharp = half("f", ' accid.ges="s"')
    (tmp_path / "a.mei").write_text(mei(sharp + half("f", ' slur="t1"')))
    rules = 'finding("mine", "P1", 0, it, "n1"). remedy("mine", "n1", safe, print_accidental("n1", plain)).'
    profile = own_profile(tmp_path, rules, *LOOSE)
    result = fix_file(tmp_path / "a.mei", profile)
    assert result.data.decode() == mei(sharp + half("f")) and [each.rule for each in result.unfixed] == ["mine"]


def test_an_edit_that_leaves_its_finding_standing_is_taken_back(tmp_path):
    (tmp_path / "a.krn").write_bytes(kern("2c, 2d)").encode())
    rules = 'finding("mine", "P1", 0, it, "n1"). remedy("mine", "n1", safe, add_sign("n1", "accent")).'
    profile = own_profile(tmp_path, rules, *LOOSE)
    assert fix_file(tmp_path / "a.krn", profile).data.decode() == kern("2c, 2d")
