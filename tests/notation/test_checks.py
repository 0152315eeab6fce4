"""Signs, tunings and ranges against the sounds."""

import pytest

from notalog.check.findings import review
from notalog.check.profile import Profile
from notalog.compiler import FactBase
from notalog.load import parse_score
from notalog.notation import notate
from notalog.notation.facts import offer_tuning
from notation.helpers import sounding, tone
from support import EXAMPLES, note, score_of


def found(score, rule, base=None, **options):
    base = base or FactBase(score)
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
    assert "is unknown" in found(joy, "off-tuning", tuning="22edo")[0]
    offer_tuning(base := FactBase(joy), "22edo")
    assert "nearest step of 22edo" in found(joy, "off-tuning", base, tuning="22edo")[0]


def test_a_pitch_out_of_range():
    score = score_of(note("B2") + note("C3") + note("A7"))
    assert found(score, "out-of-range") == []
    low, high = (
        "this note is 100 cents below the range of the viola",
        "this note is 1200 cents above the range of the viola",
    )
    assert found(score, "out-of-range", instrument="viola") == [low, high]
    assert len(found(score, "out-of-range", instrument="bp-soprano-clarinet")) == 3
    score.parts[0].name = "Violoncello"
    assert found(score, "out-of-range") == ["this note is 1700 cents above the range of the cello"]
