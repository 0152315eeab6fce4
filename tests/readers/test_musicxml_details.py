"""What MusicXML writes beyond notes and times, as the standard defines it."""

import re
from fractions import Fraction

import pytest
from lxml import etree

from notalog import NotalogError, score_facts
from notalog.load import parse_score
from notalog.readers.musicxml import notes as note_reader
from notalog.score.details import (
    Capo,
    Degree,
    Doubling,
    GraceTime,
    Group,
    Harmony,
    Instrument,
    Metronome,
    OpenString,
    OrnamentAccidental,
    Signature,
    Tremolo,
    TupletEnd,
)
from notalog.writers.musicxml.harmony import write_figures
from support import backup, direction, level, musicxml, note, score_of, wedge, words

WHOLE, HALF = note(duration=16), note(duration=8)


def part_of(*bars, **options):
    return score_of(*bars, **options).parts[0]


def attributes(content):
    return f"<attributes>{content}</attributes>"


def with_entry(entry, *bars):
    return parse_score(musicxml(*bars).replace("</part-name>", f"</part-name>{entry}").encode()).parts[0]


def unread(score):
    return [guess.detail for part in score.parts for guess in part.guesses if guess.kind == "not_read"]


def test_the_details_of_a_note():
    extra = """<accidental cautionary="yes" parentheses="yes">sharp</accidental>
        <beam number="2">forward hook</beam><beam number="1">begin</beam>
        <notations><tuplet type="start" number="2" bracket="no"/>
        <ornaments><turn/><accidental-mark placement="below">flat</accidental-mark>
        <tremolo type="start">2</tremolo></ornaments>
        <technical><fingering>3</fingering><string>2</string><fret>0</fret></technical></notations>
        <lyric number="2"><text>ah</text><extend/></lyric>"""
    grace = note(duration=None, before='<grace steal-time-following="33.3"/>')
    first, head = part_of(grace + note("F#4", extra=extra, attributes='time-only="3, 1"')).notes
    assert first.grace_time == GraceTime("following", 33)
    assert (head.accidental_styles, head.beams) == (("cautionary", "parentheses"), ("begin", "forward hook"))
    assert (head.tuplet_ends, head.tremolo) == ((TupletEnd("start", 2, shown="number"),), Tremolo("start", 2))
    assert (head.fingerings, head.string, head.fret, head.extenders, head.passes) == (("3",), 2, 0, ("2",), (1, 3))
    assert head.ornament_accidentals == (OrnamentAccidental("flat", "below"),)
    assert head.signs == ("tuplet-start", "turn", "accidental-mark", "tremolo", "fingering", "string", "fret")


def test_hidden_notations_hide_what_they_hold():
    start = '<notations print-object="no"><slur type="start"/><dynamics><ff/></dynamics></notations>'
    part = part_of(note(extra=start) + note(extra='<notations><slur type="stop"/></notations>'))
    assert [each.visible for each in (*part.links, *part.marks)] == [False, False]


def test_chord_symbols_and_figures():
    chord = """<harmony><root><root-step>B</root-step><root-alter>-1</root-alter></root><kind>dominant</kind>
        <bass><bass-step>D</bass-step></bass>
        <degree><degree-value>9</degree-value><degree-alter>-1</degree-alter><degree-type>add</degree-type></degree></harmony>"""
    figure = "<figured-bass><figure>{}</figure><duration>4</duration></figured-bass>".format
    figures = figure("<prefix>sharp</prefix><figure-number>6</figure-number>") + figure(
        "<figure-number>5</figure-number>"
    )
    marks = part_of(chord + HALF + figures + HALF).marks
    assert [(mark.onset, mark.text) for mark in marks] == [(0, "Bb7(b9)/D"), (8, "#6"), (12, "5")]
    assert (marks[0].harmony, marks[0].degrees) == (Harmony("B", -1, "dominant", "7", "D"), (Degree("add", 9, -1),))


@pytest.mark.parametrize(("names", "sign"), [(("plus", "cross"), "+"), (("back-slash", "backslash"), "\\")])
def test_musescores_names_for_figures_are_read_and_the_standards_written(names, sign):
    for name in names:
        figure = f"<figure><figure-number>4</figure-number><suffix>{name}</suffix></figure>"
        [mark] = part_of(f"<figured-bass>{figure}</figured-bass>" + HALF + HALF).marks
        assert mark.text == f"4{sign}"
        assert write_figures(mark, etree.Element("measure")).findtext("figure/suffix") == names[0]


@pytest.mark.parametrize(
    ("time", "metre", "text"),
    [
        ("<time><beats>2.5</beats><beat-type>4</beat-type></time>", (5, 8), "2.5/4"),
        ("<time><beats>3+2</beats><beat-type>8</beat-type></time>", (5, 8), "3+2/8"),
        ('<time symbol="cut"><beats>2</beats><beat-type>2</beat-type></time>', (2, 2), "C|"),
        ('<time print-object="no"><beats>9</beats><beat-type>8</beat-type></time>', (9, 8), ""),
    ],
)
def test_time_signatures_keep_their_looks(time, metre, text):
    part = part_of(WHOLE, attributes(time) + HALF)
    assert (part.metres[1][1:], part.signatures) == (metre, [Signature(16, 0, *metre, text)])


def test_a_lower_staff_s_own_metre_is_not_the_part_s():
    time = '<time number="{}"><beats>{}</beats><beat-type>4</beat-type></time>'.format
    part = part_of(WHOLE, attributes(time(2, 3) + time(1, 2)) + HALF)
    assert (part.metres[1].beats, [each[1:3] for each in part.signatures]) == (2, [(2, 3), (1, 2)])


def test_a_metre_beyond_the_limit_is_refused_and_not_cut_short():
    with pytest.raises(NotalogError, match="10001; the limit is 10,000"):
        score_of(WHOLE, attributes("<time><beats>10001</beats><beat-type>4</beat-type></time>"))


def test_a_transposition_inside_a_bar_holds_from_its_time_in_every_voice():
    change = attributes("<transpose><chromatic>-2</chromatic><double/></transpose>")
    plain = attributes("<transpose><chromatic>0</chromatic></transpose>")
    part = part_of(HALF + change + HALF + backup(16) + note("G3", 8) * 2, WHOLE, plain + WHOLE)
    assert [each.midi for each in part.notes] == [60, 58, 55, 53, 58, 60]
    assert (part.transpositions[0].steps, part.doublings) == (-1, [Doubling(8, 0, -1), Doubling(32, 0, 0)])


def test_tuning_capo_and_bars_printed_as_signs():
    tuning = (
        '<staff-tuning line="{}"><tuning-step>{}</tuning-step><tuning-octave>2</tuning-octave></staff-tuning>'.format
    )
    style = "<attributes><measure-style>{}</measure-style></attributes>".format
    part = part_of(
        attributes(f"<staff-details>{tuning(1, 'D')}{tuning(2, 'A')}<capo>3</capo></staff-details>") + WHOLE,
        style('<measure-repeat type="start">1</measure-repeat>') + WHOLE,
        '<print new-system="yes"/>' + WHOLE,
        style('<measure-repeat type="stop"/>') + style("<multiple-rest>4</multiple-rest>") + WHOLE,
    )
    assert (part.strings, part.capos) == ([OpenString(0, 1, 1, 45), OpenString(0, 1, 2, 38)], [Capo(0, 1, 3)])
    assert [(bar.repeats_bars, bar.multi_rest, bar.starts) for bar in part.bars[1:]] == [
        (1, 0, None),
        (1, 0, "system"),
        (0, 4, None),
    ]


def metronome(*contents):
    units = (each if each.startswith("<") else f"<beat-unit>{each}</beat-unit>" for each in contents)
    return direction(f"<metronome>{''.join(units)}</metronome>")


def test_metronome_marks_and_metric_modulations():
    tied = metronome(
        "quarter", "<beat-unit-tied><beat-unit>eighth</beat-unit></beat-unit-tied>", "<per-minute>60</per-minute>"
    )
    score = score_of(tied + WHOLE, metronome("quarter", "half", "<beat-unit-dot/>") + WHOLE)
    assert score.tempos == [(0, 90), (16, 270)]
    assert [mark.metronome for mark in score.parts[0].marks] == [
        Metronome("quarter+eighth", "60"),
        Metronome("quarter", "half."),
    ]


def test_only_an_offset_that_says_so_moves_the_sound():
    tempo = words("a").replace("</direction>", '<offset {}>4</offset><sound tempo="{}"/></direction>').format
    score = score_of(
        tempo("", 50) + WHOLE, tempo('sound="yes"', 60) + WHOLE, '<sound tempo="70"><offset>8</offset></sound>' + WHOLE
    )
    assert score.tempos == [(0, 50), (20, 60), (40, 70)]


def test_repeat_signs_and_what_holds_on_some_passes():
    middle = '<barline location="middle"><repeat direction="backward" times="3" after-jump="yes"/></barline>'
    tie = '<tie type="{}" time-only="2"/>'.format
    part = part_of(
        '<sound tempo="120" time-only="2"/>'
        + note(duration=8, extra=tie("start"))
        + note(duration=8, extra=tie("stop")),
        '<sound forward-repeat="yes"/>' + HALF + middle + HALF + '<sound tocoda="c" time-only="3"/>',
        WHOLE + middle,
    )
    marks = [(mark.kind, mark.onset, mark.text, mark.passes) for mark in part.marks]
    assert marks == [("tempo", 0, "120", (2,)), ("repeat_end", 24, "3", ()), ("tocoda", 32, "c", (3,))]
    assert [(bar.repeat_start, bar.repeat_times, bar.repeat_after_jump) for bar in part.bars[1:]] == [
        (True, 0, True),
        (False, 3, True),
    ]
    assert part.links[0].passes == (2,)


def test_a_pedal_or_ottava_that_never_ends_has_no_end():
    starts = direction('<pedal type="start"/>') + direction('<octave-shift type="down"/>')
    part = part_of(
        starts + WHOLE + direction('<pedal type="stop"/>') + direction('<octave-shift type="stop"/>'), starts + WHOLE
    )
    assert [mark.end for mark in part.marks] == [16, 16, None, None]


def midi_instrument(name, **figures):
    content = "".join(f"<midi-{tag}>{value}</midi-{tag}>" for tag, value in figures.items())
    return f'<midi-instrument id="{name}">{content}</midi-instrument>'


def test_notes_and_sounds_change_the_instrument():
    flute, oboe = (note(duration=16, extra=f'<instrument id="{name}"/>') for name in "AB")
    change = f"<sound>{midi_instrument('A', program=46)}</sound>"
    part = with_entry(
        midi_instrument("A", channel=2, program=74) + midi_instrument("B", program=69),
        flute,
        oboe,
        oboe,
        change + flute,
    )
    assert part.instruments == [Instrument(0, "", "", 73, 2), Instrument(16, program=68), Instrument(48, "", "", 45, 2)]


def test_a_drum_written_with_pitches_sounds_its_key():
    entry = midi_instrument("A", channel=10, unpitched=39) + midi_instrument("B", channel=1, program=12)
    part = with_entry(entry, note("C5") + note("C5", extra='<instrument id="B"/>'))
    assert [(each.midi, each.signs) for each in part.notes] == [(38, ("unpitched",)), (72, ())]


def test_groups_rights_and_dates():
    about = """<identification><creator type="poet">Heine</creator><rights>CC0</rights>
        <encoding><software>Pen</software><encoding-date>2001-02-03</encoding-date></encoding></identification>
        <part-list><part-group type="start"><group-symbol>brace</group-symbol></part-group>"""
    text = musicxml(parts=[[WHOLE]] * 3).replace("<part-list>", about)
    score = parse_score(text.replace('<score-part id="P3">', '<part-group type="stop"/><score-part id="P3">').encode())
    assert (score.lyricist, score.rights, score.software, score.encoded) == ("Heine", "CC0", "Pen", "2001-02-03")
    assert (score.groups, unread(score)) == ([Group("P1", "P2", "brace")], [])


def test_what_is_not_read_is_said_once_and_layout_never():
    bent = note(extra="<notations><technical><bend/></technical></notations>", attributes='dynamics="90" font-size="9"')
    layout = "<print><system-layout/></print>" + level("p").replace(
        "</direction>", '<sound dynamics="50"/></direction>'
    )
    assert unread(score_of(layout + WHOLE)) == []
    score = score_of(parts=[[WHOLE, bent * 4], [WHOLE, bent * 4 + direction("<scordatura/>")]])
    assert unread(score) == ["loudness for playback only", "bends", "a scordatura"]
    assert len(unread(score_of(*(note(extra=f"<x{number}/>") for number in range(200))))) == 51


def test_control_characters_reach_no_fact():
    text = musicxml(
        words("a@b") + note(extra="<voice>1@</voice><lyric number='@'><text>c@</text></lyric>", attributes="id='n@'")
    )
    text = text.replace("Part 1", "Part@").replace('"P1"', '"P@"').replace('number="1"', 'number="1@"')
    facts = score_facts(parse_score(text.replace("@", "\x9b").encode()))
    assert '"ab"' in facts
    assert not re.search("[\x7f-\x9f]", facts)


def tuplet(durations, actual, normal, value="eighth"):
    ratio = f"<actual-notes>{actual}</actual-notes><normal-notes>{normal}</normal-notes>"
    extra = f"<type>{value}</type>" * bool(value) + f"<time-modification>{ratio}</time-modification>"
    return "".join(note(duration=duration, extra=extra) for duration in durations)


@pytest.mark.parametrize("durations", [[137] * 7, [138] * 7, [137] * 6 + [138], [138] * 6 + [132]])
@pytest.mark.parametrize("counted", ["rounded", "exact", "corrected"])
def test_rounded_tuplets_get_their_exact_times(durations, counted):
    error = sum(durations) - 960
    correction = backup(error) if error > 0 else f"<forward><duration>{-error}</duration></forward>" * (error < 0)
    run = tuplet(durations, 7, 4) + correction * (counted == "corrected") + note("D4", 960)
    bar = run + backup(1920 + error * (counted == "rounded")) + note("E3", 1920)
    score = score_of(bar, bar, divisions=480)
    [part] = score.parts
    expected = [bar + Fraction(step, 14) for bar in (0, 1) for step in (*range(8), 0)]
    assert [score.wholes(each.onset) for each in part.notes] == expected
    assert [(score.wholes(bar.filled), bar.gaps) for bar in part.bars] == [(1, ())] * 2
    assert part.guesses == []


def test_a_wrong_duration_in_a_tuplet_is_not_taken_for_rounding():
    score = score_of(tuplet([2, 2, 2], 3, 2))
    assert score.wholes(score.parts[0].bars[0].filled) == Fraction(3, 8)


@pytest.mark.parametrize("duration", [274, 275])
def test_rounding_that_cannot_be_restored_moves_no_barline(duration):
    rounded, exact = [tuplet([duration] * 7, 7, 4, value=None), note(duration=1920)], [note(duration=1920)] * 2
    score = score_of(parts=[rounded, rounded, exact], divisions=480)
    assert [score.wholes(part.bars[1].start) for part in score.parts] == [1, 1, 1]


CROWDED = {
    "500,000 notes": lambda: musicxml("<note/>" * 500_001),
    "256 notes at once": lambda: musicxml(note() + note(before="<chord/>") * 3000),
    "100 marks at once": lambda: musicxml(level("p") * 101 + note() * 3000),
    "100 hairpins at once": lambda: musicxml(wedge("<") * 101 + note() * 3000),
}


@pytest.mark.parametrize("cause", CROWDED)
def test_a_file_beyond_a_limit_is_not_read_to_its_end(cause, monkeypatch):
    read = []
    monkeypatch.setattr(
        "notalog.readers.musicxml.bars.read_note", lambda *given: read.append(note_reader.read_note(*given))
    )
    with pytest.raises(NotalogError, match=cause):
        parse_score(CROWDED[cause]().encode())
    assert len(read) < 600
