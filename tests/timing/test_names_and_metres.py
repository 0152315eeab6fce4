import pytest

from notalog import NotalogError
from notalog.timing.matchfile import parse_match
from support import ROOT, notalog_process

STUDY = ROOT / "facts" / "timing" / "study-a.match"


def signature(text):
    return parse_match(STUDY.read_text().replace("timeSignature,3/4", f"timeSignature,{text}")).signatures[0][1:]


@pytest.mark.parametrize(("text", "metre"), [("2/4+1/4", (3, 4)), ("2/4+3/8", (7, 8)), ("3+2/8", (5, 8))])
def test_an_additive_time_signature_is_summed(text, metre):
    assert signature(text) == metre


@pytest.mark.parametrize("text", ["2/4+", "2/4+1/0", "1/997+1/991"])
def test_a_broken_one_is_refused(text):
    with pytest.raises(NotalogError, match="time signature"):
        signature(text)


@pytest.mark.parametrize(("name", "status"), [("map.svg", 2), ("map.JSON", 2), ("map.csv", 0), ("map.txt", 0)])
def test_an_output_name_never_promises_another_format(tmp_path, name, status):
    result = notalog_process("timing", "map", STUDY, "--expression", "tempo", "--level", "bars", "-o", tmp_path / name)
    assert (result.returncode, (tmp_path / name).exists()) == (status, status == 0)
