"""Signs, tunings and ranges against the sounds."""

import pytest

from notalog.check.findings import check_score, review
from notalog.check.profile import Profile
from notalog.compiler import FactBase
from notalog.load import parse_score
from notalog.notation import notate
from notation.helpers import sounding, tone
from support import EXAMPLES, note, score_of


def found(score, rule, **options):
    base = FactBase(score)
    return [
        each.message for each in review(base, Profile(options={rule: options}), [base.catalogue.get(rule)]).findings
    ]


@pytest.mark.parametrize(
    ("alter", "sign", "odd"),
    [
        (-0.15, "flat", True),
        (-0.15, "quarter-flat", True),
        (None, "sharp", True),
        (1, "natural", True),
        (-1, "accidentalSharpOneArrowUp", True),
        (-0.15, None, False),
        (-0.2264, "quarter-flat", False),
        (None, "slash-flat", False),
        (0.125, "accSagittal5CommaUp", False),
        (1, "accNobodyKnows", False),
    ],
)
def test_a_sign_against_its_sound(alter, sign, odd):
    assert bool(found(score_of(tone("B4", alter, sign)), "sign-against-sound")) == odd


def test_a_fault_that_runs_through_a_part_is_reported_once():
    unsounded = (tone("F4", None, "sharp") + tone("B4", None, "flat")) * 3
    score = score_of(tone("C4", 1, "natural"), unsounded, tone("E4", -0.15, "flat") * 6)
    assert found(score, "sign-against-sound") == [
        "this note is printed as C natural but sounds as C sharp",
        "the sign sharp leaves its note unaltered; 6 signs in this part are printed but do not sound",
        "the sign flat means -100 cents, but the note is altered by -15; this sign disagrees 6 times in this part",
    ]
    assert len(found(score, "sign-against-sound", often=6)) == 13
    assert [len(each.ids) for each in check_score(score) if each.rule == "sign-against-sound"] == [1, 6, 6]


def test_a_sign_is_judged_by_the_style_that_the_staff_names():
    data = notate(score_of(sounding(60 + 12 / 19)), "19edo").musicxml()
    assert found(parse_score(data), "sign-against-sound") == []
    edited = parse_score(data.replace(b">sharp<", b">flat<"))
    assert found(edited, "sign-against-sound") == ["the sign flat means -63 cents, but the note is altered by 63"]


def test_a_pitch_off_the_tuning():
    joy = parse_score((EXAMPLES / "bohlen-pierce-joy.musicxml").read_bytes())
    assert found(joy, "off-tuning", tuning="bp-t") == found(notate(joy, "bp-t").score, "off-tuning") == []
    assert (
        found(joy, "off-tuning", tuning="12edo", cents=45)
        == ["this note is 46 cents below the nearest step of 12edo"] * 2
    )
    assert "nearest step of 22edo" in found(joy, "off-tuning", tuning="22edo")[0]


def test_a_pitch_out_of_range():
    score = score_of(note("B2") + note("C3") + note("A7"))
    assert found(score, "out-of-range") == []
    low, high = (
        "this note is a minor second below the viola's lowest note",
        "this note is an octave above the viola's highest note",
    )
    assert found(score, "out-of-range", instrument="viola") == [low, high]
    assert len(found(score, "out-of-range", instrument="bp-soprano-clarinet")) == 3
    score.parts[0].name = "Violoncello"
    assert found(score, "out-of-range") == ["this note is an eleventh above the cello's highest note"]
