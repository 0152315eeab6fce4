from functools import cache
from html import escape

import pytest

from notalog import NotalogError, read_score
from notalog.check import load_profile
from notalog.perform import perform
from notalog.report import report, score_view
from notalog.sketch import example_score
from notalog.solver.catalogue import load_catalogue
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
    assert head(page, "loose")[1] > 800
    page.locator("#finding-list button", has_text="unclosed-tie").click()
    assert 100 < head(page, "loose")[1] < 800
    assert middle(page.locator(".mark.selected .halo")) == pytest.approx(head(page, "loose"), abs=1)
    shown, rule = page.inner_text("#detail"), load_catalogue().get("unclosed-tie").details
    assert "Part 2, bar 60, beat 2" in shown
    assert all(rule[key][:20] in shown for key in ("what", "why", "fix"))
    page.keyboard.press("Escape")
    assert page.inner_text("#detail") == ""
    page.locator(".mark .pin").last.dispatch_event("click")
    assert page.inner_text("#detail") == shown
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


def test_the_curve_stands_under_its_notes_and_follows_the_interpretation(visit):
    score, html = study()
    page, notes = visit(html), score.parts[0].notes
    lane = page.locator(".lane").first
    soft, loud = (middle(lane.locator("circle.written").nth(index)) for index in (0, 1))
    assert (soft[0], loud[0]) == pytest.approx((head(page, notes[0].id)[0], head(page, notes[4].id)[0]), abs=1.5)
    assert lane.locator(".limit title").all_text_contents() == [
        "The hairpin ends above p and below f",
        "The hairpin ends below f",
    ]
    heights = []
    for name, modules in (("default", []), ("m1", ["m1"])):
        page.select_option("#interpretation", name)
        x, y = middle(lane.locator("circle.inferred").first)
        curve = perform(score, modules).curves[0]
        share = (curve.at(notes[1].onset) - curve.at(0)) / (curve.at(notes[4].onset) - curve.at(0))
        assert x == pytest.approx(head(page, notes[1].id)[0], abs=1.5)
        assert (y - soft[1]) / (loud[1] - soft[1]) == pytest.approx(share, abs=0.01)
        assert lane.locator(".changed").count() == lane.locator(".default").count() == len(modules)
        heights.append(y)
    assert heights[0] > heights[1]
    lane.locator(".changed").click(position={"x": 8, "y": 25})
    assert "p < 1/2 < f" in page.inner_text("#detail")
    page.click("#detail .link")
    assert page.input_value("#interpretation") == "default"


def test_the_keyboard_switches_style_and_everything_follows(visit):
    page = visit(study()[1])
    page.keyboard.press("j")
    page.keyboard.press("s")
    page.wait_for_selector("[data-view='bp-t']")
    assert page.locator(".staff").first.locator("> path").count() >= 6
    assert middle(page.locator(".mark.selected .halo")) == pytest.approx(head(page, "loose"), abs=1)
    page.keyboard.press("i")
    assert page.input_value("#interpretation") != "default"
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
    for key in "jsi":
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
    page.locator("#finding-list button", has_text="hairpin-over-rests").click()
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
