"""Cases shaped like those of vectors/voices.json: made at random, written as MusicXML or facts, and read in Python."""

import random
from collections import defaultdict
from fractions import Fraction
from xml.sax.saxutils import escape

from notalog.compiler import FactBase
from notalog.score import Score
from notalog.solver.terms import Name, fact
from notalog.voices.paper import parse_staves
from notalog.voices.paper.sketch import staff_sketch
from support import musicxml

STRATEGIES = [
    ("suonaeProximae", "perAltitudinemCaputis"),
    ("solumExplicitum", "perAltitudinemCaputis"),
    ("solumExplicitum", "perCaudaeSequentiam"),
]


def parse(score, *modules):
    return parse_staves(FactBase(staff_sketch(score) if isinstance(score, str) else score), modules)[0]


def voices(score, *modules):
    """Each voice as the numbers of its notes and rests in a sketch."""
    staff = parse(score, *modules)
    return {name: sorted(int(each[1:]) for each in ids + staff.rests[name]) for name, ids in staff.voices.items()}


def remarks(score, *modules):
    """The errors and warnings on a sketch, each with its position from 1."""
    said = parse(score, *modules).remarks
    return [(each.severity, each.kind, each.onset // 4 + 1) for each in said if each.severity != "info"]


def untidy_sketch(seed):
    """A staff that breaks every rule somewhere: voices come and go, and words and lines stand anywhere."""
    chance = random.Random(seed)
    words = ["1.", "2.", "2., 1.", "1., 3., 2.", "^2., 1.", "_3., 2.", "1. / 2.", "2. / 3., 1.", "/ 2.", "a 2", "a 3"]
    wordy, positions, size = chance.choice([0, 0, 0.2]), [], 1
    for _ in range(24):
        size = chance.choice([0, 1, 1, 1, 2, 2, 3, 4]) if chance.random() < 0.4 else size
        symbols = [f"[{chance.choice(words)}]"] if chance.random() < wordy else []
        stem = chance.choice("^_")
        chord = chance.random() < 0.3 and seed % 2
        for index in range(size):
            pitch, length = chance.choice("CDEFG") + "5", chance.choice(["", "", "", "", "", "", "2", "3"])
            link = chance.choice(["", "", "", "", "", "", "", "", "~", "=a", "=b", ">a", "<a", "(a", ")a"])
            own = chance.choices(["^", "_", "", "^_"], [9, 9, 1, 1])[0]
            note = "+" * bool(index) + pitch + stem if chord else pitch + own + length + link
            symbols.append(f"r{pitch}{length}" if chance.random() < 0.15 and not chord else note)
        positions.append(" ".join(symbols))
    return " | ".join([*positions, "C5^"])


def joined(scores):
    """Each score becomes a part of one, which spares a start of the solver for each."""
    parts = [score.parts[0] for score in scores]
    for number, part in enumerate(parts):
        part.id = f"P{number}"
    return FactBase(Score(scores[0].resolution, parts))


def ticks(time):
    return int(Fraction(time) * 16)


def random_case(seed, voices, bars, leads=0.1, declarations=0.2):
    """Voices that cross, change stems and hold over barlines. Declarations stand where all are active."""
    chance = random.Random(seed)
    heads = []
    for _ in range(voices):
        time, last, stem = 0, None, chance.choice(["up", "down"])
        while time < 8 * bars:
            length = min(chance.choice([1, 1, 1, 2, 2, 2, 4]), 8 * bars - time)
            stem = chance.choice(["up", "down"]) if chance.random() < 0.2 else stem
            head = {
                "id": f"n{len(heads) + 1}",
                "onset": Fraction(time, 8),
                "duration": Fraction(length, 8),
                "step": chance.randint(30, 38),
                "stem": "none" if time and chance.random() < 0.1 else stem,
            }
            if last and chance.random() < leads:
                head["from"] = last
            heads.append(head)
            time, last = time + length, head["id"]
    declared = {}
    for onset, chord in by_onset(heads).items():
        chance.shuffle(chord)
        for x, head in enumerate(chord, 1):
            head["x"] = x
        if onset and len(chord) == voices > 1 and chance.random() < declarations:
            declared[onset] = chance.sample([f"v{number}" for number in range(1, voices + 1)], voices)
    return {"heads": heads, "declarations": declared}


def by_onset(heads):
    chords = defaultdict(list)
    for head in heads:
        chords[Fraction(head["onset"])].append(head)
    return dict(sorted(chords.items()))


def oracle(case, order, sorting):
    """The six steps of the parser, with the voice order as a list."""

    def key(head):
        return (head["x"],) if sorting == "perCaudaeSequentiam" else (-head["step"], head["x"])

    declarations = {Fraction(onset): names for onset, names in case["declarations"].items()}
    cvo, last, down, result = [], {}, {}, defaultdict(list)
    for onset, heads in by_onset(case["heads"]).items():
        cvo = cvo or [f"v{number}" for number in range(1, len(heads) + 1)]
        active = [v for v in cvo if not onset or Fraction(last[v]["onset"]) + Fraction(last[v]["duration"]) == onset]
        taken = {v: head for head in heads for v in active if onset and head.get("from") == last[v]["id"]}
        for voice, head in taken.items():
            down[voice] = down[voice] if head["stem"] == "none" else head["stem"] == "down"
        free = [voice for voice in declarations.get(onset, cvo) if voice in active and voice not in taken]
        ups, plain, downs = (
            sorted((head for head in heads if head["stem"] == stem and "from" not in head), key=key)
            for stem in ("up", "none", "down")
        )
        spare = max(0, sum(not down.get(voice) for voice in free) - len(ups))
        ups, downs = sorted(ups + plain[:spare], key=key), sorted(downs + plain[spare:], key=key)
        for voice, head in zip(free, ups + downs, strict=True):
            taken[voice], down[voice] = head, head in downs
        last.update(taken)
        for voice, head in taken.items():
            result[voice].append(head["id"])
        if order == "suonaeProximae":
            cvo.sort(key=lambda v: (down[v], -last[v]["step"], Fraction(last[v]["onset"]), last[v]["x"]))
        else:
            refill = iter(sorted(active, key=lambda v: (down[v], key(last[v]))))
            cvo = sorted((next(refill) if voice in active else voice for voice in cvo), key=down.get)
    return dict(result)


def as_facts(case):
    facts = []
    for head in case["heads"]:
        name, (octave, step) = head["id"], divmod(head["step"], 7)
        facts += [
            fact("note", name, "P1", 1, ticks(head["onset"]), ticks(head["duration"])),
            fact("pitch", name, Name("cdefgab"[step]), 0, octave),
            fact("stem", name, Name(head["stem"])),
            fact("x_position", name, 1000 * head["x"]),
            fact("slide", head["from"], name, "solid", "") if "from" in head else "",
        ]
    for number, (onset, names) in enumerate(case["declarations"].items()):
        facts.append(fact("words", f"m{number}", "P1", 1, ticks(onset), ", ".join(names)))
    return "".join(facts)


def as_musicxml(case, line="slide", spell=lambda name: f"{name[1:]}.", voices=None):
    """A head that crosses a barline is tied to one whose id ends in `t`. `voices` gives the file's voice numbers."""
    numbers = {name: voice[1:] for voice, names in (voices or {}).items() for name in names}
    # Lines into one position need different numbers, and so do the lines out of it.
    lines = {
        head["from"]: index % 16 + 1
        for index, head in enumerate(h for c in by_onset(case["heads"]).values() for h in c if "from" in h)
    }
    bars = defaultdict(list)

    def write(time, content, length=0):
        forward = f"<forward><duration>{time % 16}</duration></forward>" if time % 16 else ""
        back = f"<backup><duration>{time % 16 + length}</duration></backup>" if time % 16 + length else ""
        bars[time // 16].append(forward + content + back)

    for onset, names in case["declarations"].items():
        text = escape(", ".join(map(spell, names)))
        write(ticks(onset), f"<direction><direction-type><words>{text}</words></direction-type></direction>")
    for head in case["heads"]:
        name, time, (octave, step) = head["id"], ticks(head["onset"]), divmod(head["step"], 7)
        end = time + ticks(head["duration"])
        voice = f"<voice>{numbers[name]}</voice>" if voices else ""
        while time < end:
            length = min(end, time // 16 * 16 + 16) - time
            first, final = name == head["id"], time + length == end
            ties = ("" if first else '<tie type="stop"/>') + ("" if final else '<tie type="start"/>')
            ends = [("stop", head.get("from") if first else None), ("start", head["id"] if final else None)]
            drawn = "".join(
                f'<{line} type="{role}" number="{lines[source]}" line-type="solid"/>'
                for role, source in ends
                if source in lines
            )
            content = (
                f'<note id="{name}" default-x="{time % 16 * 100 + 12 * head["x"]}"><pitch>'
                f"<step>{'CDEFGAB'[step]}</step>"
                f"<octave>{octave}</octave></pitch><duration>{length}</duration>{ties}{voice}<stem>{head['stem']}</stem>"
                f"{drawn and f'<notations>{drawn}</notations>'}</note>"
            )
            write(time, content, length)
            name, time = name + "t", time + length
    return musicxml(*("".join(bars[index]) for index in range(max(bars) + 1)))


def untied(voices):
    return {voice: [name for name in names if not name.endswith("t")] for voice, names in voices.items()}
