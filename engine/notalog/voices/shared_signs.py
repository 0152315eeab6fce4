"""What is written once for several voices, and must stand in the part of each."""

from collections import defaultdict
from dataclasses import replace

from notalog.compiler import FactBase
from notalog.resources import shipped_table
from notalog.score import Note, Part
from notalog.score.places import bar_index
from notalog.solver.solve import derive
from notalog.voices.own_marks import Voice

# Files write these on one head of a chord only.
_OF_THE_STEM = ("lyrics", "extenders", "tremolo", "beams", "tuplet_ends", "ornament_accidentals", "grace_time")


def share_signs(base: FactBase, part: Part, voices: list[Voice]) -> None:
    """Replaces the voices' notes with copies that have the signs of their stems, and their words."""
    stems: dict[str, list[Note]] = defaultdict(list)
    for note in part.notes:
        stems[note.chord].append(note)
    for voice in voices:
        own: dict[str, list[Note]] = defaultdict(list)
        for note in voice.notes:
            own[note.chord].append(note)
        voice.notes = [
            _with_stem(note, own[note.chord], stems[note.chord]) if note is own[note.chord][0] else note
            for note in voice.notes
        ]
    if len(voices) > 1 and any(note.lyrics for note in part.notes):
        _lend_words(base, part, voices)


def _with_stem(note: Note, own: list[Note], stem: list[Note]) -> Note:
    if len(own) == len(stem):
        return note
    kept = {*shipped_table("voices", "practical.toml")["head_signs"], *(sign for head in own for sign in head.signs)}
    gained = dict.fromkeys(sign for head in stem for sign in head.signs if sign not in kept)
    lacking = (name for name in _OF_THE_STEM if not any(getattr(head, name) for head in own))
    found = {name: value for name in lacking for head in reversed(stem) if (value := getattr(head, name))}
    return replace(note, signs=(*note.signs, *gained), **found)


def _lend_words(base: FactBase, part: Part, voices: list[Voice]) -> None:
    facts, sung = set(), {}
    for number, voice in enumerate(voices):
        for note in voice.notes:
            place = f"{number},{voice.staff},{bar_index(part, note.onset)}"
            facts.add(f"sings_in({place}).")
            if note.lyrics:
                facts.add(f"has_words({place}).")
                sung[number, note.onset] = note
    atoms = derive(base.catalogue.program("wordsForVoices"), "".join(facts), ["borrows/3"])
    lenders = {(number, bar): lender for number, bar, lender in atoms["borrows"]}
    tied = {link.end for link in part.links if link.kind == "tie"}
    for number, voice in enumerate(voices):
        tops = {note.onset: index for index, note in reversed(list(enumerate(voice.notes))) if note.duration}
        for onset, index in tops.items():
            model = sung.get((lenders.get((number, bar_index(part, onset)), -1), onset))
            if model and voice.notes[index].id not in tied:
                voice.notes[index] = replace(voice.notes[index], lyrics=model.lyrics, extenders=model.extenders)
