import base64
import gzip
import json
import shutil

import pytest
from lxml import etree, html

from notalog import NotalogError, read_score
from notalog.interpret import Interpretation
from notalog.notation import notate
from notalog.report import engraving, report
from notalog.report.curves import choose_telling
from support import EXAMPLES, level, musicxml, note, score_of

LOOSE = note(extra='<tie type="start"/>') + note("D4") * 3


def data_of(page):
    return json.loads(html.fromstring(page).get_element_by_id("data").text)


def drawings(view):
    return [etree.fromstring(each) for each in json.loads(gzip.decompress(base64.b64decode(view["packed"])))]


def ids_in(view):
    return {name for system in drawings(view) for name in system.xpath(".//@data-id")}


def quick(score, **options):
    return report(score, **{"styles": (), "interpretations": 1, **options})


@pytest.mark.parametrize("suffix", ["musicxml", "mei", "krn", "abc"])
def test_every_format_is_engraved_with_all_its_notes_in_time_order(suffix):
    score = read_score(EXAMPLES / f"beethoven-op13-adagio.{suffix}")
    page = quick(score)
    [view] = data_of(page.html)["views"]
    assert page.notices == ()
    assert ids_in(view) >= {each.id for part in score.parts for each in part.notes}
    anchors = [system["anchors"] for system in view["systems"]]
    assert {time for each in anchors for time, _ in each} >= {each.onset for each in score.parts[0].notes}
    assert all([x for _, x in each] == sorted(x for _, x in each) for each in anchors)
    assert {bottom - top for system in view["systems"] for top, bottom in system["staves"].values()} == {720}


def test_the_files_own_engraving_is_used_unless_the_score_was_changed(tmp_path):
    fingered = note(extra="<type>quarter</type><notations><technical><fingering>3</fingering></technical></notations>")
    (path := tmp_path / "a.musicxml").write_text(musicxml(fingered * 4))
    score = read_score(path)
    assert 'class="fing"' in quick(score).html
    del score.parts[0].notes[0]
    assert len(ids_in(data_of(quick(score).html)["views"][0])) == 3


def test_a_file_that_verovio_refuses_is_engraved_from_what_was_read(monkeypatch):
    engrave, calls = engraving.engrave, []

    def refuse_once(*arguments):
        calls.append(arguments)
        if len(calls) == 1:
            raise NotalogError("Verovio crashed")
        return engrave(*arguments)

    monkeypatch.setattr(engraving, "engrave", refuse_once)
    page = quick(read_score(EXAMPLES / "beethoven-op13-adagio.musicxml"))
    assert "from what notalog read" in page.notices[0] and ids_in(data_of(page.html)["views"][0])


def test_a_place_limits_the_page_and_keeps_what_came_before():
    score = score_of(parts=[[LOOSE] * 4, [level("ff") + LOOSE, LOOSE, note() * 4, LOOSE]])
    data = data_of(quick(score, place="P2:2-3", styles=["cents"]).html)
    for view in data["views"]:
        assert [label for system in view["systems"] for *_, label in system["bars"]] == ["2", "3"]
        assert ids_in(view) == {each.id for each in score.parts[1].notes[4:12]}
    assert [(each["rule"], each["time"]) for each in data["findings"]] == [("unclosed-tie", score.resolution)]
    [curve] = data["dynamics"]["curves"]
    assert {value for _, value in curve["points"]} == {data["dynamics"]["levels"]["ff"]}


def test_bars_of_rest_each_keep_their_place(tmp_path):
    rest = "<note><rest measure='yes'/><duration>16</duration></note>"
    several = "<attributes><measure-style><multiple-rest>3</multiple-rest></measure-style></attributes>"
    (path := tmp_path / "a.musicxml").write_text(musicxml(note() * 4, several + rest, rest, rest, note() * 4))
    written, restyled = data_of(quick(read_score(path), styles=["cents"]).html)["views"]
    assert [label for *_, label in written["systems"][0]["bars"]] == ["1", "2", "3", "4", "5"]
    assert restyled["systems"][0]["bars"][-1][::2] == written["systems"][0]["bars"][-1][::2]


def test_the_styles_offered_unasked_differ_from_ordinary_notation():
    page = report(read_score(EXAMPLES / "beethoven-op13-adagio.musicxml"), interpretations=1)
    names = [view["name"] for view in data_of(page.html)["views"]]
    assert 1 < len(names) <= 4 and not {"12edo", "quarter-tone", "cents"} & {*names}


def test_a_makam_score_keeps_its_true_pitches_in_other_styles():
    segah = note("B4", 16, "<type>whole</type><accidental>slash-flat</accidental>")
    [_, view] = data_of(quick(score_of(segah), styles=["cents"]).html)["views"]
    [true] = notate(score_of(segah), "cents", read_as="makam").notes
    assert f"{round(true.written.cents):+d}" in drawings(view)[0].xpath(".//text()")
    assert true.written.sounding != score_of(segah).parts[0].notes[0].midi


def test_the_simplest_interpretations_that_show_most_are_kept():
    outcomes = {"": (0, 0), "a": (1, 0), "b": (0, 1), "c": (2, 2), "ab": (1, 1), "ad": (3, 0)}
    given = [Interpretation(tuple(name), (), each) for name, each in outcomes.items()]
    kept = {most: ["".join(each.modules) for each in choose_telling(given, most)] for most in (2, 5, 9)}
    assert kept == {2: ["", "c"], 5: ["", "a", "b", "c", "ad"], 9: list(outcomes)}


def test_the_command_writes_the_page_and_says_what_it_left_out(run, tmp_path):
    score, output = EXAMPLES / "chopin-op35-bars-85-90.musicxml", tmp_path / "out.html"
    result = run("report", score, "-o", output, "--interpretations", 2, "--no-styles", "--select", "all")
    assert (result.exit_code, result.stdout) == (0, "")
    assert "draws 2 of" in result.stderr and "draws 2 of" in output.read_text()
    checked = json.loads(run("check", score, "--select", "all", "--format", "json").stdout)["files"][0]
    assert sorted(each["rule"] for each in data_of(output.read_text())["findings"]) == sorted(
        each["rule"] for each in checked["findings"]
    )
    unchecked = html.fromstring(output.read_text()).get_element_by_id("unchecked").text_content()
    assert checked["unchecked"] and all(each["rule"] in unchecked for each in checked["unchecked"])


def test_the_profiles_baseline_hides_what_was_accepted(run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a.musicxml").write_text(musicxml(level("p") + LOOSE))
    run("check", "a.musicxml", "--write-baseline", "accepted.json")
    (tmp_path / "notalog.toml").write_text('extends = "default"\nbaseline = "accepted.json"\n')
    page = run("report", "a.musicxml", "-o", "-", "--no-styles").stdout
    assert data_of(page)["findings"] == [] and "1 accepted in the baseline" in page


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["--bars", "99"], "there is no bar '99'"),
        (["--part", "Tuba"], "unknown part 'Tuba'"),
        (["--style", "gothic"], "unknown style 'gothic'"),
        (["--style", "guitar-tab"], "cannot be played in guitar-tab"),
        (["--style", "just", "--no-styles"], "cannot be combined"),
        (["--no-styles", "-o", "a.musicxml"], "this is an input file"),
    ],
)
def test_a_bad_call_writes_nothing(run, tmp_path, monkeypatch, words, cause):
    monkeypatch.chdir(tmp_path)
    shutil.copy(EXAMPLES / "beethoven-op13-adagio.musicxml", "a.musicxml")
    result = run("report", "a.musicxml", "-o", "out.html", *words)
    assert (result.exit_code, cause in result.stderr) == (2, True), result.stderr
    assert [path.name for path in tmp_path.iterdir()] == ["a.musicxml"]
