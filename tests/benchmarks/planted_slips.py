"""Slips of each kind, planted at random in a score that has been read. Each returns the notes where it may be named."""

import random

from notalog.check.findings import review
from notalog.check.profile import load_profile
from notalog.compiler import FactBase
from notalog.score import Pitch
from notalog.score.model import STEPS
from notalog.score.places import bar_index

HEADS_PER_SLIP = 300


def keyed(part, note, step):
    fifths = next((key.fifths for key in reversed(part.keys) if key.onset <= note.onset), 0)
    return (fifths - "FCGDAEB".index(step) + 6) // 7


def untied(part):
    tied = {end for link in part.links if link.kind == "tie" for end in (link.start, link.end)}
    return [note for note in part.notes if note.id not in tied and note.visible and "unpitched" not in note.signs]


def repitch(note, pitch):
    note.midi, note.pitch, note.accidental = note.midi + pitch.midi - note.pitch.midi, pitch, None


def signed(part):
    return [note for note in untied(part) if note.accidental and note.pitch.alter != keyed(part, note, note.pitch.step)]


def lose_accidental(part, note, _):
    was, end = note.pitch, part.bars[bar_index(part, note.onset)].end
    later = (each for each in untied(part) if note.onset < each.onset < end and each.staff == note.staff)
    for each in [note, *(each for each in later if each.pitch == was and not each.accidental)]:
        repitch(each, was._replace(alter=keyed(part, note, was.step)))
    return note.onset


def move_note(part, note, chance):
    octave, step = divmod(note.pitch.height + chance.choice((-2, -1, 1, 2)), 7)
    repitch(note, Pitch(STEPS[step], keyed(part, note, STEPS[step]), octave))
    return note.onset


def links(kind):
    return lambda part: [link for link in part.links if link.kind == kind and link.start and link.end]


def note_of(part, name):
    return next(each for each in (*part.notes, *part.rests) if each.id == name)


def lose_link(part, link, _):
    part.links.remove(link)
    return note_of(part, link.start).onset


def shorten_slur(part, link, _):
    first, last = note_of(part, link.start), note_of(part, link.end)
    inside = [each for each in part.notes if each.voice == last.voice and first.onset < each.onset < last.onset]
    if not inside:
        return None
    link.end = max(inside, key=lambda each: each.onset).id
    return note_of(part, link.end).onset


def lose_sign(part, note, _):
    for head in (each for each in part.notes if each.chord == note.chord):
        head.signs = ()
    return note.onset


def lose_level(part, mark, _):
    part.marks.remove(mark)
    return mark.onset


def mistype(_, note, __):
    note.lyrics = (note.lyrics[0]._replace(text=note.lyrics[0].text + "n"), *note.lyrics[1:])
    return note.onset


SLIPS = {
    "a lost accidental": ("pitch", signed, lose_accidental),
    "a note a second or third off": ("pitch", untied, move_note),
    "a lost slur": ("slur", links("slur"), lose_link),
    "a slur a note short": ("slur", links("slur"), shorten_slur),
    "a lost tie": ("tie", links("tie"), lose_link),
    "a lost staccato": ("articulation", lambda part: [n for n in part.notes if "staccato" in n.signs], lose_sign),
    "a lost dynamic": ("level", lambda part: [mark for mark in part.marks if mark.kind == "dynamic"], lose_level),
    "a mistyped syllable": ("syllable", lambda part: [note for note in part.notes if note.lyrics], mistype),
}


def found_of_planted(score, slip):
    """Spoils the score. A slip is found if its rule names its part and time."""
    rule, places, plant = SLIPS[slip]
    chance = random.Random(1)
    possible = [(part, each) for part in score.parts for each in places(part)]
    count = min(len(possible) // 10, 1 + sum(len(part.notes) for part in score.parts) // HEADS_PER_SLIP)
    planted = {(part.id, plant(part, each, chance)) for part, each in chance.sample(possible, count)}
    planted = {(part, score.wholes(time)) for part, time in planted if time is not None}
    if not planted:
        return 0, 0
    base = FactBase(score)
    findings = review(base, load_profile("proofread"), [base.catalogue.get(f"suspect-{rule}")]).findings
    return len(planted & {(each.place.part, each.place.onset) for each in findings}), len(planted)
