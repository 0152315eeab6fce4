import json
from functools import cache
from html import escape

import pytest

from notalog import NotalogError, read_score
from notalog.check import Finding, Review, load_profile
from notalog.check.finding import Evidence
from notalog.interpret import open_questions
from notalog.perform import perform
from notalog.report import report, score_view
from notalog.score import place_of
from notalog.sketch import example_score
from notalog.solver.catalogue import load_catalogue
from notalog.voices import assign_voices
from notalog.voices.paper.sketch import staff_sketch
from support import EXAMPLES, backup, level, musicxml, note, score_of, wedge, words

PLAIN = note() * 4
TWO_VOICES = note("E5", 16, "<voice>1</voice>") + backup(16) + note("C4", 8, "<voice>2</voice>") * 2


@cache
def study():
    """Two parts over several systems. The first has two hairpins in a row, the second a tie to nowhere in bar 60."""
    swell = level("p") + wedge("<") + note() + wedge("!") + wedge("<") + note() * 3 + wedge("!")
    first = [swell, level("f") + PLAIN, wedge(">") + note() * 2 + wedge("!") + note() * 2, *[PLAIN] * 57]
    loose = note() + note("G4", 4, '<tie type="start"/>', attributes='id="loose"') + note() * 2
    score = score_of(parts=[first, [level("f") + TWO_VOICES, *[PLAIN] * 58, loose]])
    return score, report(score, styles=["bp-t"], interpretations=3).html


def middle(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def head(page, name):
    return middle(page.locator(f"[data-id='{name}'] .notehead"))


def box_of(page, name):
    return page.locator(f".boxes label:has([value={name}])")


def test_a_click_on_a_finding_shows_its_note_and_its_reason(visit):
    page = visit(study()[1])
    assert 100 < head(page, "loose")[1] < 768
    page.keyboard.press("Escape")
    page.eval_on_selector("#score", "score => score.scrollTo(0, 0)")
    assert head(page, "loose")[1] > 768
    page.locator("#finding-list button", has_text="bar 60").click()
    assert 100 < head(page, "loose")[1] < 768
    assert middle(page.locator(".mark.selected .halo")) == pytest.approx(head(page, "loose"), abs=1)
    shown, rule = page.text_content("#detail"), load_catalogue().get("unclosed-tie").details
    assert "Part 2, bar 60, beat 2" in shown
    assert all(rule[key][:20] in shown for key in ("what", "why", "fix"))
    page.keyboard.press("Escape")
    assert page.inner_text("#detail") == ""
    page.locator(".mark .pin").last.dispatch_event("click")
    assert page.text_content("#detail") == shown
    page.locator("#filters input").last.uncheck()
    assert page.locator(".mark").count() == page.locator("#finding-list li:visible").count() == 0


def test_a_finding_about_dynamics_marks_those_signs_only(visit):
    bar = level("p") + note() + level("f") * 2 + note() + level("mf") + note() * 2
    page = visit(report(score_of(parts=[[level("p") + note() + level("f") + note() * 3], [bar]]), styles=()).html)
    halos, signs = (sorted(map(middle, page.locator(name).all())) for name in (".halo", ".dynam[data-staff='2']"))
    assert halos == [pytest.approx(sign, abs=1) for sign in signs[1:3]]


def test_voices_have_colours_that_can_be_switched_off(visit):
    page, notes = visit(study()[1]), study()[0].parts[1].notes[:3]

    def colours():
        return [page.eval_on_selector(f"[data-id='{n.id}'] use", "e => getComputedStyle(e).fill") for n in notes]

    upper, lower, again = colours()
    assert upper != lower == again
    page.uncheck("#show-voices")
    assert len(set(colours())) == 1


def test_lanes_are_folded_and_merged_and_stand_under_their_notes(visit):
    bars = [level("p") + wedge("<") + PLAIN + wedge("!"), level("f") + PLAIN]
    score = score_of(parts=[bars, [level("mf") + PLAIN, PLAIN], bars])
    page, notes = visit(report(score, styles=()).html), score.parts[0].notes
    assert page.locator(".lane").count() == 0
    page.keyboard.press("l")
    assert page.locator(".lane .name").all_text_contents() == ["Part 1, Part 3", "Part 2"]
    soft, loud = map(middle, page.locator(".lane").first.locator("circle.written").all())
    assert (soft[0], loud[0]) == pytest.approx((head(page, notes[0].id)[0], head(page, notes[4].id)[0]), abs=1.5)
    assert soft[1] > loud[1]


# The page's own graph of sound, rendered to samples in place of the loudspeaker.
SILENT_AUDIO = """() => {
  window.AudioContext = function () {
    return Object.assign(window.heard = new OfflineAudioContext(1, 24000 * 12, 24000), { close() {} });
  };
}"""
STRENGTH = """async ([from, until]) => {
  const samples = (await heard.startRendering()).getChannelData(0).slice(24000 * from, 24000 * until);
  return Math.hypot(...samples);
}"""


def test_each_reading_is_drawn_and_heard_as_perform_plays_it(visit):
    bars = [level("p") + PLAIN, wedge("<") + PLAIN + wedge("!"), PLAIN, PLAIN, level("ff") + PLAIN]
    score = score_of(*bars)
    [question], page = open_questions(score), visit(report(score, styles=()).html)
    page.evaluate(SILENT_AUDIO)
    page.keyboard.press("i")
    assert question.text[1:] in page.inner_text("#question-list") and page.locator(".lane").count() == 1
    strengths, curves, velocities = [], set(), []
    for index, reading in enumerate(question.readings):
        row, performance = page.locator(".reading").nth(index), perform(score, reading.modules)
        assert reading.summary[1:] in row.inner_text()
        row.locator(".play").click()
        # From the question's bar, which is the second, to the last note of the fourth.
        last = score.parts[0].notes[15]
        second = performance.tempo.seconds(last.onset) - performance.tempo.seconds(score.resolution) + 0.1
        strengths.append(page.evaluate(STRENGTH, [second + 0.07, second + 0.2]))
        velocities.append(performance.notes[last.id].velocity)
        curves.add(page.get_attribute(".lane .curve", "points"))
    assert len(curves) == len(set(velocities)) == len(question.readings) > 1 and min(strengths) > 0
    assert [each for _, each in sorted(zip(strengths, velocities, strict=True))] == sorted(velocities)
    page.keyboard.press("Escape")
    assert page.locator(".play[aria-pressed=true]").count() == 0


def test_a_reading_of_the_voices_recolours_its_notes(visit):
    score = staff_sketch("G5^ E4_ | G5^ C5^ C5^ E4_ | G5^ B4^ D5^ E4_ | r")
    [question] = (each for each in open_questions(score) if each.subject == "voices")
    page = visit(report(score, styles=()).html)
    page.keyboard.type("i" * question.number)
    for index, reading in reversed(list(enumerate(question.readings))):
        page.locator(".reading:visible .play").nth(index).click()
        [staff] = assign_voices(score, reading.modules)
        inside = {each.id for each in score.parts[0].notes if question.start <= each.onset < question.end}
        for number, names in enumerate(staff.voices.values(), 1):
            shown = {page.get_attribute(f"[data-id='{name}']", "class") for name in inside & {*names}}
            assert shown <= {f"v{number}", "shared"}
        assert page.locator(".play[aria-pressed=true]").count() == 1


def test_the_whole_round_from_the_page_to_the_next_check(visit, run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    ties = [note(pitch, 4, '<tie type="start"/>') + note("B4") * 3 for pitch in ("D4", "E4", "F4", "G4")]
    (tmp_path / "a.musicxml").write_text(musicxml(level("p") + PLAIN, *(bar for tie in ties for bar in (tie, PLAIN))))
    reason = """</script><b class="own">so in the source</b> & "x" dxu"""

    def still_found(*words):
        [file] = json.loads(run("check", "a.musicxml", "--format", "json", *words).stdout)["files"]
        return [each["bar"] for each in file["findings"]]

    def exported(page, name):
        with page.expect_download() as download:
            page.click("#export")
        download.value.save_as(tmp_path / "downloads" / name)
        return tmp_path / "downloads" / name

    assert still_found() == ["2", "4", "6", "8"]
    page = visit(run("report", "a.musicxml", "-o", "-", "--no-styles").stdout)
    assert "bar 2" in page.inner_text("#detail h3")
    page.keyboard.type(f"jr{reason}\nxdu")
    page.reload()
    page.wait_for_selector("#detail h3")
    statuses = page.eval_on_selector_all("#finding-list li", "rows => rows.map(row => row.className)")
    assert statuses == ["", "dismissed", "ticked", ""] and page.inner_text("#progress") == "2 of 4 settled"
    assert reason in page.inner_text("li.dismissed") and page.locator(".own").count() == 0
    assert still_found("--baseline", exported(page, "both.json")) == ["2", "8"]
    page.uncheck("#export-ticked")
    first = exported(page, "first.json")
    assert still_found("--baseline", first) == ["2", "6", "8"]

    page = visit(run("report", "a.musicxml", "-o", "-", "--no-styles", "--baseline", first).stdout)
    assert page.locator("#finding-list li").count() == 3
    page.keyboard.press("d")
    second = exported(page, "second.json")
    assert still_found("--baseline", second) == ["8"]
    assert reason in [each.get("reason") for each in json.loads(second.read_text())["accepted"]]


def test_a_suspicion_follows_sure_faults_and_shows_its_parallel_passage(visit, monkeypatch):
    score = score_of(level("p") + PLAIN, PLAIN, PLAIN, PLAIN)
    part = score.parts[0]

    def finding(index, severity, rank=None, evidence=()):
        at = place_of(score, part, part.notes[index].onset)
        return Finding("unclosed-tie", severity, at, f"m{index}", (part.notes[index].id,), rank=rank, evidence=evidence)

    twin = Evidence(finding(13, "info").place, (part.notes[13].id,))
    found = [finding(0, "info"), finding(1, "info", 30), finding(5, "info", 80, (twin,)), finding(9, "warning")]
    monkeypatch.setattr("notalog.report.findings.review_score", lambda *_: Review(found, []))
    page = visit(report(score, styles=()).html)
    assert page.locator(".message").all_text_contents() == ["m9", "m5", "m1", "m0"]
    assert page.locator("#parallel figure").count() == 0
    page.keyboard.press("ArrowDown")
    marked = page.eval_on_selector_all("#parallel figure .marked[data-id]", "all => all.map(each => each.dataset.id)")
    assert marked == [part.notes[5].id, part.notes[13].id]
    assert "bar 4, beat 2" in page.locator("#parallel figcaption").last.inner_text()


def test_no_pin_covers_a_note_or_another_pin(visit):
    pitches = ["A5", "C6", "G5", "E6", "C4", "A3", "B5", "F3"]
    bar = "".join(note(pitch, 2, '<tie type="start"/><type>eighth</type>') for pitch in pitches)
    page = visit(report(score_of(parts=[[level("p") + bar, *[PLAIN] * 6]] * 3), styles=()).html)
    boxes = "all => all.map(each => each.getBoundingClientRect().toJSON())"
    pins, heads = (page.eval_on_selector_all(name, boxes) for name in (".pin", ".notehead"))

    def overlap(one, other):
        return all(min(one[b], other[b]) - max(one[a], other[a]) > 1.5 for a, b in (("x", "right"), ("y", "bottom")))

    assert len(pins) >= 20
    assert not any(overlap(pin, other) for pin in pins for other in heads + pins if other is not pin)


def test_the_keyboard_switches_style_and_everything_follows(visit):
    page = visit(study()[1])
    page.keyboard.press("s")
    page.wait_for_selector("[data-view='bp-t']")
    assert page.locator(".staff").first.locator("> path").count() >= 6
    assert middle(page.locator(".mark.selected .halo")) == pytest.approx(head(page, "loose"), abs=1)
    page.keyboard.press("g")
    page.keyboard.type("2\n")
    left, top, width, _ = page.locator(".spot").bounding_box().values()
    assert left < head(page, study()[0].parts[0].notes[4].id)[0] < left + width and 0 < top < 800


def test_check_boxes_imply_exclude_and_mark(visit):
    page = visit(study()[1])
    page.focus("#tab-findings")
    page.keyboard.press("ArrowRight")
    page.keyboard.press("ArrowRight")

    def ticked():
        return set(page.eval_on_selector_all(".boxes :checked", "boxes => boxes.map(box => box.value)"))

    page.check("[value=sinIntens]")
    assert ticked() == {"sinIntens", "sineFurca", "singulFurca", "singulModus", "antiSymm", "properNest"}
    assert "excluded by sinIntens" in box_of(page, "defInf").inner_text()
    page.check("[value=defInf]")
    assert page.locator("#families .alert").first.inner_text() == "No line can have sinIntens and defInf at once."
    page.uncheck("[value=sineFurca]")
    assert ticked() == {"defInf", "defPart", "iniDef", "singulFurca", "singulModus", "antiSymm", "properNest"}
    assert page.locator("#families .alert").first.inner_text() == ""
    assert page.locator(".verdict.holds b").all_inner_texts() == ["✓ Part 2"]
    assert "lacks defInf: bar 3, beat 3" in page.inner_text(".verdict.breaks")
    halo = middle(page.locator(".mark.breaks .halo"))
    assert halo[0] == pytest.approx(head(page, study()[0].parts[0].notes[10].id)[0], abs=1.5)


def test_markup_from_the_score_stays_text(visit, tmp_path):
    text = """</script></title><b class="own">Lied</b> & $style "x" <!--"""
    safe = escape(text)
    lyric = f"<type>quarter</type><tie type='start'/><lyric><text font-family='{safe}'>{safe}</text></lyric>"
    marked = note(extra=lyric, attributes=f'id="{safe}" color="url(paint.svg#own)"')
    xml = musicxml(words(safe) + marked + note(attributes=f'color="{safe}"') + note() * 2)
    xml = xml.replace("Part 1", safe).replace('number="1"', f'number="{safe}"')
    path = tmp_path / "<b class=own>.musicxml"
    path.write_text(xml.replace("<part-list>", f"<work><work-title>{safe}</work-title></work><part-list>"))
    score = read_score(path)
    html = report(score, styles=["cents"]).html
    page = visit(html)
    for key in "jsl":
        page.keyboard.press(key)
    page.wait_for_selector("[data-view=cents]")
    assert page.title() == page.inner_text("h1") == text
    assert text in page.text_content(".verse") and text in page.text_content(".lanes .name")
    assert text in page.inner_text("#detail h3") and path.name in page.inner_text("header")
    assert (page.locator(".own").count(), page.locator("script").count()) == (0, 2)
    for output in (html, score_view(score)):
        assert "<b class" not in output and "paint.svg" not in output


def test_without_an_engraving_the_page_keeps_its_findings_and_curves(visit, monkeypatch):
    def crash(*_):
        raise NotalogError("Verovio cannot engrave this score: Verovio crashed")

    monkeypatch.setattr("notalog.report.engraving.engrave", crash)
    page = visit(report(example_score("p< . !f . . . r> r !p")).html)
    assert "Verovio crashed" in page.inner_text("main .alert")
    page.locator("#finding-list button", has_text="rests").click()
    page.keyboard.press("l")
    spot, (x, _) = page.locator(".spot").bounding_box(), middle(page.locator(".mark.selected .halo"))
    assert x == pytest.approx(spot["x"] + spot["width"] / 2, abs=1)
    assert page.locator(".lane .level").all_text_contents() == ["p", "f", "p"]


def test_a_long_score_is_drawn_near_the_screen_and_whole_in_print(visit, monkeypatch):
    from notalog.report import page as assembly

    asset = assembly.asset
    monkeypatch.setattr(assembly, "asset", lambda name: asset(name).replace("DRAWN_BYTES = 2e6", "DRAWN_BYTES = 0"))
    page = visit(report(score_of(*[PLAIN] * 200), load_profile().only(["bar-length"]), styles=()).html)
    systems, drawn = page.locator(".system").count(), page.locator(".music > svg")
    assert 0 < drawn.count() < systems
    page.keyboard.press("l")
    page.locator(".system").last.scroll_into_view_if_needed()
    page.wait_for_selector(".system:last-child .curve", state="attached")
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    assert drawn.count() == systems


def test_a_notebook_view_shows_the_first_bars(browser):
    score, page = read_score(EXAMPLES / "chopin-op35-bars-85-90.musicxml"), browser.new_page()
    page.set_content(score_view(score, bars=2))
    heads = [note for note in score.parts[0].notes if note.onset < score.parts[0].bars[2].start]
    assert page.locator(".notehead").count() == len(heads)
    assert page.locator(".notehead").first.bounding_box()["width"] > 5
    assert "bars 85–86 of 6" in page.inner_text("figcaption")
