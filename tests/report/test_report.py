import base64
import gzip
import json
import shutil

import pytest
from lxml import etree, html

from notalog import NotalogError, read_score
from notalog.notation import notate
from notalog.report import engraving, report
from notalog.report.scope import Scope
from support import EXAMPLES, level, musicxml, note, score_of, wedge

LOOSE = note(extra='<tie type="start"/>') + note("D4") * 3


def data_of(page):
    return json.loads(html.fromstring(page).get_element_by_id("data").text)


def unpacked(text):
    return json.loads(gzip.decompress(base64.b64decode(text)))


def drawings(view):
    return [etree.fromstring(each) for each in unpacked(view["packed"])]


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
    assert [(each["rule"], each["places"][0]["time"]) for each in data["findings"]] == [
        ("unclosed-tie", score.resolution)
    ]
    [curve] = (line["curve"] for line in data["dynamics"]["lines"])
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


def test_the_command_writes_the_page_and_says_what_it_could_not_check(run, tmp_path):
    score, output = EXAMPLES / "chopin-op35-bars-85-90.musicxml", tmp_path / "out.html"
    result = run("report", score, "-o", output, "--no-styles", "--select", "all")
    assert (result.exit_code, result.stdout) == (0, "")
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


def test_a_run_of_findings_keeps_the_places_that_are_shown():
    [finding] = data_of(quick(score_of(level("p") + LOOSE, *[LOOSE] * 4), place="3-4").html)["findings"]
    assert [each["bar"] for each in finding["places"]] == [each["bar"] for each in finding["entries"]] == ["3", "4"]


def test_a_long_score_has_the_places_of_its_findings_and_the_whole_on_request(monkeypatch):
    allowance = Scope.allowance
    monkeypatch.setattr(Scope, "allowance", lambda self, what: what != "whole" and allowance(self, what))
    plain = [level("p") + note() * 4, *[note() * 4] * 19]
    parts = [[*plain[:4], LOOSE, *plain[5:]], *[plain] * 5, [*plain[:14], LOOSE, *plain[15:]]]
    page = quick(score_of(parts=parts))
    [view] = data_of(page.html)["views"]
    shown = [([label for *_, label in each["bars"]], each["parts"]) for each in view["systems"]]
    assert shown == [(["4", "5", "6"], {"0": [1, 1]}), (["14", "15", "16"], {"6": [1, 1]})]
    assert "--whole" in page.notices[0] and "--whole" in html.fromstring(page.html).find_class("extent")[0].text
    assert len(ids_in(data_of(quick(score_of(parts=parts), whole=True).html)["views"][0])) == 7 * 20 * 4


def test_the_page_starts_from_saved_choices_however_few_questions_it_has(run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    swell = wedge("<") + note() * 4 + wedge("!")
    bars = [level("p") + swell, note() * 4, note() * 4, level("pp") + swell, note() * 4, level("ff") + note() * 4]
    (tmp_path / "a.musicxml").write_text(musicxml(*bars))
    assert run("interpret", "a.musicxml", "--choose", "2b", "--choices", "chosen.toml").exit_code == 0
    result = run("report", "a.musicxml", "-o", "-", "--no-styles", "--interpretations", 1, "--choices", "chosen.toml")
    assert [(each["number"], each["chosen"]) for each in unpacked(data_of(result.stdout)["questions"])] == [(2, 1)]
    assert "The page has 1 of 2 questions" in result.stderr


def test_readings_of_the_form_are_played_from_where_they_part():
    repeat = '<barline location="right"><repeat direction="backward"/></barline>'
    again = '<direction><direction-type><words>D.C.</words></direction-type><sound dacapo="yes"/></direction>'
    score = score_of(level("p") + note("C4", 16), note("D4", 16) + repeat, note("E4", 16), note("F4", 16) + again)
    [question] = unpacked(data_of(quick(score, interpretations=9).html)["questions"])
    keys = [[key for _, _, key, *_ in each["notes"]] for each in question["readings"]]
    assert [60, 62, 64, 65] in keys and [60, 62, 60, 62, 64, 65] in keys


def test_a_folder_gives_an_index_with_a_page_for_each_score(run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "in" / "more").mkdir(parents=True)
    files = {"<b>#.xml": musicxml(level("p") + note() * 4), "more/index.xml": musicxml(level("p") + LOOSE)}
    for name, text in {**files, "index.xml": musicxml(level("p") + note() * 4), "torn.xml": "<score-partwise>"}.items():
        (tmp_path / "in" / name).write_text(text)
    for output, index in (("site", "site/index.html"), ("all.html", "all.html")):
        result = run("report", "in", "-o", output, "--no-styles", "--interpretations", 1)
        assert result.exit_code == 2 and "in/torn.xml" in result.stderr
        page = html.parse(index)
        assert page.xpath("//tr/td/small[1]/text()")[:2] == ["in/torn.xml", "in/more/index.xml"]
        pages = [(tmp_path / index).parent / link for link in page.xpath("//a/@href")]
        assert [len(data_of(each.read_text())["findings"]) for each in pages] == [1, 0, 0]
        assert len(set(pages)) == 3 and not page.xpath("//b")


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["--bars", "99"], "there is no bar '99'"),
        (["--baseline", "a.musicxml"], "not a baseline"),
        (["a.musicxml", "-o", "-"], "one score only"),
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
