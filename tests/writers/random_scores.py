"""Random scores that use every field of the model, consistently enough for MusicXML to hold them."""

from dataclasses import replace
from fractions import Fraction
from itertools import count, pairwise

from notalog.score import (
    Bar,
    Clef,
    Key,
    Link,
    Lyric,
    Mark,
    Metre,
    Movement,
    Note,
    Part,
    Pitch,
    Rest,
    Score,
    Tempo,
    Transposition,
    Wedge,
)
from notalog.score import details as d
from notalog.score.chords import chord_text

WHOLE = 480
EIGHTH = WHOLE // 8
METRES = [
    (4, 4, "4/4"),
    (4, 4, "C"),
    (2, 2, "C|"),
    (5, 8, "3+2/8"),
    (7, 8, "3/8+2/4"),
    (3, 4, ""),
    (3, 4, "3"),
    (6, 8, "6/8"),
]
# Each fills its eighths: (value, dots, beams) for every stem, and the tuplet.
CELLS = [
    (1, [("eighth", 0, ())], None),
    (2, [("quarter", 0, ())], None),
    (3, [("quarter", 1, ())], None),
    (2, [("eighth", 1, ("begin",)), ("16th", 0, ("end", "backward hook"))], None),
    (2, [("eighth", 0, (role,)) for role in ("begin", "continue", "end")], (3, 2)),
    (2, [("16th", 0, (role, role)) for role in ("begin", *["continue"] * 3, "end")], (5, 4)),
]
LENGTHS = {"quarter": 4, "eighth": 8, "16th": 16}
TEXTS = ["dolce", "<b>&amp;", 'say "é"', "a 2", "悲愴"]
SIGNS = ["staccato", "accent", "fermata", "up-bow", "arpeggiate", "non-arpeggiate", "wavy-line", "let-ring", "bend"]


class RandomScore:
    def __init__(self, random):
        self.random, self.ids = random, count(1)

    def maybe(self, chance, *choices, otherwise=None):
        return self.random.choice(choices) if self.random.random() < chance else otherwise

    def some(self, chance, choices):
        return tuple(choice for choice in choices if self.random.random() < chance)

    def name(self):
        return f"x{next(self.ids)}"

    def score(self):
        pick, metres, bars = self.random.choice, [], []
        for number in range(self.random.randint(2, 4)):
            start = bars[-1].end if bars else 0
            if not bars or self.maybe(0.4, True):
                metres.append((start, *pick(METRES)))
            length = EIGHTH if not bars and self.maybe(0.3, True) else metres[-1][1] * WHOLE // metres[-1][2]
            bar = Bar(pick([str(number), "7a"]), start, start + length, length, length == EIGHTH)
            bar.repeat_start, bar.repeat_times = self.maybe(0.2, True, otherwise=False), pick([0, 0, 2, 3])
            bar.repeat_after_jump = bar.repeat_times > 0 and pick([True, False])
            bar.voltas, bar.barline = self.some(0.2, (1, 2, 3)), self.maybe(0.3, "light-heavy", "dashed")
            bar.starts = self.maybe(0.3, "system", "page")
            bars.append(bar)
        tempos = {self.time(bars): pick([60.0, 72.5]) for _ in range(2)}
        parts = [self.part(f"P{number}", bars, metres, tempos) for number in range(1, pick([2, 3, 4]))]
        score = Score(WHOLE, parts, pick(TEXTS), pick(["", "Anon."]), [Tempo(*each) for each in sorted(tempos.items())])
        score.lyricist, score.rights, score.date, score.software = (pick(["", *TEXTS]) for _ in range(4))
        score.encoded = pick(["", "2020-02-29", "2021-02-29", "last spring"])
        groups = [d.Group("P1", parts[-1].id, "bracket", "Winds"), d.Group(parts[-1].id, parts[-1].id, "brace")]
        score.groups = list(self.some(0.5, groups))
        if self.maybe(0.3, True):
            score.movements = [Movement(0, 1, pick(TEXTS)), Movement(bars[1].start, 2)]
            score.sections = [d.Section(bar.start, bar.end, pick(TEXTS)) for bar in bars]
            score.expansion = [
                d.Visit(*pick(score.sections), pick(["", "norep"]), pick(["spelt", "taken"])) for _ in bars
            ]
        return score

    def time(self, bars):
        return self.random.randrange(0, bars[-1].end, EIGHTH // 2)

    def part(self, name, bars, metres, tempos):
        pick = self.random.choice
        part = Part(
            name, pick(TEXTS), pick([1, 2]), bars=[replace(bar) for bar in bars], abbreviation=pick(["", "Fl."])
        )
        self.add_changes(part, metres)
        for bar in part.bars:
            for staff in range(1, part.staves + 1):
                self.add_voice(part, bar, staff, str(4 * staff - 3), bar.start)
            if bar.filled > EIGHTH and self.maybe(0.3, True):
                self.add_voice(part, bar, 1, "2", bar.start + EIGHTH)
        self.add_links(part)
        self.add_marks(part, tempos)
        self.add_bar_signs(part)
        return part

    def add_changes(self, part, metres):
        pick, bars = self.random.choice, part.bars
        for start, beats, unit, text in metres:
            part.metres.append(Metre(start, beats, unit))
            if part.staves == 2 and self.maybe(0.2, True):
                part.signatures += [d.Signature(start, 1, beats, unit, text), d.Signature(start, 2, 12, 16, "12/16")]
            elif part.signatures or text != f"{beats}/{unit}":
                part.signatures.append(d.Signature(start, 0, beats, unit, text))
        for time in sorted({0, self.time(bars)}):
            part.clefs.append(Clef(time, part.staves, pick("GFC"), pick([2, 4]), pick([0, -1])))
            odd = Key(time, part.staves, 0, "", (("B", -0.5, "quarter-flat"), ("F", 1.5, "")))
            part.keys.append(pick([Key(time, 0, self.random.randint(-7, 7), pick(["", "minor"])), odd]))
        for time in sorted({0, self.time(bars)}) if self.maybe(0.5, True) else ():
            part.transpositions.append(Transposition(time, 0, *pick([(-1, -2), (-8, -14), (7, 12), (0, 0)])))
            if (octaves := pick([0, 1, -1])) != (part.doublings[-1].octaves if part.doublings else 0):
                part.doublings.append(d.Doubling(time, 0, octaves))
        if self.maybe(0.6, True):
            kinds = self.random.sample([("Flute", "wind.flutes.flute", 73, 1), ("Oboe", "", 68, 0), ("", "", 45, 3)], 2)
            part.instruments = [
                d.Instrument(time, *kind) for time, kind in zip(sorted({0, self.time(bars)}), kinds, strict=False)
            ]
            part.program = part.instruments[0].program
        if self.maybe(0.3, True):
            part.strings = [d.OpenString(0, 1, number, midi) for number, midi in enumerate((64, 58, 55, 49), 1)]
            part.capos = [d.Capo(pick(bars).start, 1, pick([0, 4]))]

    def add_voice(self, part, bar, staff, voice, time):
        if time > bar.start:
            bar.gaps = (staff,)
        elif self.maybe(0.1, True):
            part.rests.append(Rest(self.name(), staff, time, bar.filled, voice=voice, signs=("whole-bar",)))
            return
        while time < bar.end:
            _, stems, tuplet = self.random.choice([cell for cell in CELLS if time + cell[0] * EIGHTH <= bar.end])
            self.add_graces(part, staff, voice, time)
            beam = None
            for index, (value, dots, beams) in enumerate(stems):
                duration = int(
                    Fraction(WHOLE, LENGTHS[value]) * (2 - Fraction(1, 2**dots)) / Fraction(*tuplet or (1, 1))
                )
                first, *others = self.stem(part, staff, voice, time, duration)
                beam = beam or (first.id if beams else None)
                for item in (first, *others):
                    item.value, item.dots, item.tuplet, item.beam = value, dots, tuplet, beam
                first.beams = beams
                if tuplet and index in (0, len(stems) - 1):
                    start = d.TupletEnd(
                        "start",
                        1,
                        *self.maybe(0.5, tuplet, otherwise=(0, 0)),
                        self.maybe(0.7, "bracket", "number", "none", otherwise=""),
                    )
                    first.tuplet_ends = (d.TupletEnd("stop") if index else start,)
                    first.signs += (f"tuplet-{first.tuplet_ends[0].role}",)
                time += duration
            if voice == "2" and time < bar.end and self.maybe(0.3, True):
                bar.gapped_voices = (voice,)
                return

    def add_graces(self, part, staff, voice, time):
        for number in range(1, self.maybe(0.1, 2, 3, otherwise=1)):
            note = self.note(part, staff, voice, time, 0)
            note.grace, note.value, note.signs = number, "16th", note.signs + self.some(0.5, ["slash"])
            inside = all(time != bar.start for bar in part.bars)
            note.grace_time = self.maybe(0.5, d.GraceTime("previous" if inside else "following", 25))

    def stem(self, part, staff, voice, time, duration):
        if self.maybe(0.2, True):
            rest = Rest(self.name(), staff, time, duration, self.maybe(0.3, 30), voice, self.maybe(0.3, 12.5))
            rest.signs, rest.visible = self.some(0.1, ["fermata", "cue"]), self.random.random() > 0.1
            part.rests.append(rest)
            return [rest]
        heads = [self.note(part, staff, voice, time, duration) for _ in range(self.random.choice([1, 1, 2]))]
        for head in heads:
            head.chord, head.stem = heads[0].id, heads[0].stem
        return heads

    def note(self, part, staff, voice, time, duration):
        name, maybe, some = self.name(), self.maybe, self.some
        pitch = Pitch(self.random.choice("CDEFGAB"), maybe(0.3, -1, 1, 0.5, otherwise=0), self.random.randint(2, 6))
        shift = [0, *(each.semitones for each in part.transpositions if each.onset <= time)][-1]
        note = Note(name, staff, time, duration, pitch, pitch.midi + shift, name, voice, maybe(0.7, "up", "down"))
        note.x, note.shape, note.colour = maybe(0.2, 33.25), maybe(0.1, "x", "noteheadXOrnate"), maybe(0.1, "#FF0000")
        note.visible, note.passes = self.random.random() > 0.1, some(0.05, (1, 2))
        if pitch.alter:
            note.accidental = maybe(0.8, {-1: "flat", 1: "sharp", 0.5: "accidentalQuarterToneSharpStein"}[pitch.alter])
            note.accidental_styles = some(
                0.3 * bool(note.accidental), ("cautionary", "editorial", "parentheses", "bracket")
            )
        note.lyrics = tuple(
            Lyric(verse, self.random.choice(TEXTS), maybe(1, "single", "end")) for verse in some(0.1, "12")
        )
        note.extenders = some(0.5, [lyric.verse for lyric in note.lyrics])
        note.tremolo = maybe(0.1, d.Tremolo("single", 3), d.Tremolo("start", 2), d.Tremolo("unmeasured", 0))
        note.fingerings, note.string, note.fret = some(0.05, ["1", "3-4"]), maybe(0.1, 1, 6), maybe(0.1, 0, 12)
        note.ornament_accidentals = some(0.05, [d.OrnamentAccidental("flat"), d.OrnamentAccidental("sharp", "below")])
        implied = {
            "tremolo": note.tremolo,
            "fingering": note.fingerings,
            "string": note.string,
            "fret": note.fret is not None,
        }
        implied |= dict.fromkeys(("turn", "accidental-mark"), note.ornament_accidentals)
        note.signs = some(0.04, [*SIGNS, "small"]) + tuple(sign for sign, there in implied.items() if there)
        if part.instruments and not pitch.alter and maybe(0.05, True):
            note.midi, note.signs = maybe(1, 38, 42), (*note.signs, "unpitched")
        part.notes.append(note)
        return note

    def add_links(self, part):
        plain = [note for note in part.notes if note.voice == "1" and note.duration and note.chord == note.id]
        for one, other in pairwise(plain):
            visible = self.random.random() > 0.2
            if self.maybe(0.2, True):
                kind, text = self.maybe(1, ("slur", ""), ("slide", "gliss."))
                part.links.append(Link(kind, one.id, other.id, self.maybe(1, "solid", "dashed"), text, visible))
            same = [each.semitones for each in part.transpositions if one.onset < each.onset <= other.onset] == []
            if one.end == other.onset and same and "unpitched" not in one.signs + other.signs and self.maybe(0.2, True):
                other.pitch, other.midi, other.accidental, other.accidental_styles = one.pitch, one.midi, None, ()
                part.links.append(Link("tie", one.id, other.id, visible=visible, passes=self.some(0.3, (1, 2))))

    def add_marks(self, part, tempos):
        pick = self.random.choice

        def mark(kind, text="", time=None, **fields):
            time = self.time(part.bars) if time is None else time
            part.marks.append(
                Mark(self.name(), kind, fields.pop("staff", pick([1, part.staves])), time, text, **fields)
            )
            return part.marks[-1]

        def placed(each):
            each.voice, each.placement = self.maybe(0.3, "1"), self.maybe(0.5, "above", "below")
            each.visible = self.random.random() > 0.2
            return each

        def end(each):
            return self.random.randrange(each.onset, part.end, EIGHTH // 2) + EIGHTH // 2

        lines = [
            ("dynamic", "più f"),
            ("words", pick(TEXTS)),
            ("pedal", pick(["", "sostenuto"])),
            ("ottava", pick(["8va", "15mb"])),
        ]
        for kind, text in self.some(0.6, [*lines, ("other", "bracket"), ("other", "coll8")]):
            line = placed(mark(kind, text, passes=self.some(0.1, (1, 2))))
            line.end = self.maybe(0.6, end(line))
        for kind, text in self.some(0.3, [("rehearsal", "A"), ("other", "damp"), ("other", "a picture")]):
            placed(mark(kind, text))
        for _ in range(pick([0, 1, 3])):
            wedge = placed(Wedge(self.name(), pick(["cresc", "dim"]), part.staves, self.time(part.bars), None))
            wedge.end, wedge.niente = end(wedge), pick([True, False])
            part.wedges.append(wedge)
        for beat, equals, text in self.some(
            0.3, [("quarter+eighth", "c. 60", "c. 60"), ("half.", "quarter", "= quarter")]
        ):
            placed(mark("other", f"metronome {beat} {text}", pick(list(tempos)), metronome=d.Metronome(beat, equals)))
        for kind, words in self.some(
            0.2, [("fine", "Fine"), ("dacapo", "D.C. al Fine"), ("tocoda", "To Coda"), ("dalsegno", "D.S.")]
        ):
            jump = mark(kind, "" if kind in ("fine", "dacapo") else "A", passes=self.some(0.3, (2, 3)))
            jump.visible = self.random.random() > 0.2
            placed(mark("words", words, jump.onset, staff=jump.staff))
        for kind, text, passes in self.some(0.2, [("segno", "A", ()), ("coda", "", ()), ("tempo", "92.5", (2,))]):
            mark(kind, text, passes=passes)
        if self.maybe(0.5, True):
            chord = d.Harmony("B", -1, *pick([("dominant", "7"), ("minor", "-")]), *pick([("", 0), ("F", 1)]))
            degrees = self.some(0.4, [d.Degree("add", 9, -1), d.Degree("subtract", 3, 0), d.Degree("alter", 5, 1)])
            mark("harmony", chord_text(chord, degrees), harmony=chord, degrees=degrees, placement="above")
        for text in self.some(0.3, ["V7/V", "6 4", "#6\\ b3", "_"]):
            mark("harmony", text)
        if self.maybe(0.2, True):
            placed(mark("other", "harp-pedals", harp_pedals=(d.HarpPedal("D", 0), d.HarpPedal("C", 1))))
        bar = pick(part.bars)
        for kind, text in self.some(0.2, [("repeat_start", ""), ("repeat_end", "3")]):
            mark(kind, text, self.random.randrange(bar.start + EIGHTH // 2, bar.end, EIGHTH // 2), staff=1)
        if self.maybe(0.2, True):
            mark("other", "fermata", bar.end, staff=1)

    def add_bar_signs(self, part):
        before = 0
        for bar in part.bars:
            bar.multi_rest, bar.repeats_bars = self.maybe(0.1, 2, otherwise=0), self.maybe(0.15, 1, 2, otherwise=0)
            if bar.repeats_bars != before:
                role = "start" if bar.repeats_bars else "stop"
                part.marks.append(Mark(self.name(), "other", 1, bar.start, f"measure-repeat {role}"))
            before = bar.repeats_bars
