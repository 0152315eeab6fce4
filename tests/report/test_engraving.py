"""What sounds together is drawn together."""

import pytest
from lxml import etree

from notalog import read_score
from notalog.report.engraving import Engraver
from support import backup, level, musicxml, note, words

HALF = 240


def written(value, ticks, ratio=None, bracket="", voice=1, more=""):
    figures = "<time-modification><actual-notes>{}</actual-notes><normal-notes>{}</normal-notes></time-modification>"
    brackets = "".join(f'<tuplet type="{role}"/>' for role in bracket.split())
    looks = f"<voice>{voice}</voice><type>{value}</type>{figures.format(*ratio) if ratio else ''}"
    return note("C5" if voice == 1 else "C4", ticks, f"{looks}<notations>{brackets}{more}</notations>")


def tuplet(value, ticks, ratio):
    roles = ["start", *[""] * (ratio[0] - 2), "stop"]
    return "".join(written(value, ticks, ratio, role) for role in roles)


def tremolo(role):
    sign = f'<ornaments><tremolo type="{role}">3</tremolo></ornaments>'
    return written("whole", HALF, (2, 1), "start stop", more=sign)


SKIP = "<forward><duration>{}</duration></forward>"
UPPER_VOICES = {
    "rounded": (tuplet("eighth", 22, (22, 8)), 22 * 22),
    "rounded, with an exact way back": (tuplet("eighth", 22, (22, 8)), 480),
    "no brackets": (written("quarter", 80, (3, 2)) * 6, 480),
    "a gap of a triplet": (SKIP.format(160) + written("quarter", 80, (3, 2)) + written("half", HALF), 480),
    "a value that is not the duration": (written("half", 120) * 4, 480),
    "a tremolo in brackets": (tremolo("start") + tremolo("stop"), 480),
}


def heads(score):
    """The system and x of each."""
    systems = Engraver(score, {}).written(lambda *_: None).systems
    return {
        each.get("data-id"): (number, float(each.find(".//use").get("transform").split("(")[1].split(",")[0]))
        for number, system in enumerate(systems)
        for each in etree.fromstring(system.drawing).iterfind(".//g[@data-id]")
    }


@pytest.mark.parametrize("from_file", [True, False])
@pytest.mark.parametrize("kind", UPPER_VOICES)
def test_notes_stand_in_the_order_of_their_times(tmp_path, kind, from_file):
    upper, ticks = UPPER_VOICES[kind]
    bar = upper + backup(ticks) + written("eighth", 60, voice=2) * 8
    (path := tmp_path / "a.musicxml").write_text(musicxml(bar).replace("<divisions>4<", "<divisions>120<"))
    score = read_score(path)
    score.path = score.path if from_file else None
    drawn, notes = heads(score), score.parts[0].notes
    assert len(drawn) == len(notes)
    for one in notes:
        for other in notes:
            gap = drawn[other.id][1] - drawn[one.id][1]
            assert abs(gap) < 60 if one.onset == other.onset else (gap > 0) == (other.onset > one.onset)


def test_hidden_notes_have_no_beam(tmp_path):
    roles = ("begin", "continue", "end")
    beamed = "".join(note(duration=1, extra=f"<type>16th</type><beam number='1'>{role}</beam>") for role in roles)
    beams = []
    for bar in (beamed, beamed.replace("<note", "<note print-object='no'")):
        (path := tmp_path / "a.musicxml").write_text(musicxml(bar))
        beams.append("<polygon" in Engraver(read_score(path), {}).written(lambda *_: None).systems[0].drawing)
    assert beams == [True, False]


def test_one_long_bar_runs_over_several_lines(tmp_path):
    (path := tmp_path / "a.musicxml").write_text(musicxml(parts=[[note(duration=2) * 300], [note(duration=12) * 50]]))
    score = read_score(path)
    drawn = heads(score)
    places = [drawn[each.id] for each in score.parts[0].notes]
    assert places == sorted(places) and places[-1][0] > 2 and max(x for _, x in places) < 24000
    assert len(drawn) == 350


def test_a_bar_that_cannot_be_engraved_gives_status_2_and_keeps_the_findings(run, tmp_path):
    crowd = (words("solo") * 39 + note()) * 40
    (path := tmp_path / "a.musicxml").write_text(musicxml(level("p") + crowd + note(extra='<tie type="start"/>') * 3))
    result = run("report", path, "-o", tmp_path / "a.html", "--select", "unclosed-tie")
    assert result.exit_code == 2 and "a.musicxml: bar 1 of Part 1 has 1,604 signs" in result.stderr
    assert "unclosed-tie" in (tmp_path / "a.html").read_text()
