"""A whole MEI document: each `<mdiv>` with music in it is a movement."""

from typing import cast

from notalog.errors import NotalogError
from notalog.readers.accidentals import merge_keys, sound_the_signs
from notalog.readers.beams import draw_beams
from notalog.readers.draft import Draft, merge_signatures, read_exactly
from notalog.readers.mei.barlines import form_of, read_inner_barlines
from notalog.readers.mei.controls import Controls
from notalog.readers.mei.expansion import Expansion
from notalog.readers.mei.header import credits
from notalog.readers.mei.measures import Measures
from notalog.readers.mei.players import groups
from notalog.readers.mei.state import Player, State
from notalog.readers.mei.tree import (
    ID,
    Element,
    choose_readings,
    line,
    names,
    strip_namespaces,
    text_of,
    write_out_copies,
)
from notalog.readers.mei.versions import modernise
from notalog.readers.origins import Origins
from notalog.score import Movement, Score
from notalog.score.bounds import check_notes, check_size

_CASTS_KEPT = 16


def read_mei(root: Element, origins: Origins | None = None) -> list[Score]:
    _refuse_early(root)
    strip_namespaces(root)
    modernise(root)
    write_out_copies(root)
    for music in list(root.iter("music")):
        choose_readings(music)
    divisions = [division for music in root.iter("body") for division in music.iter("mdiv")]

    def read(draft: Draft) -> list[Score]:
        casts: list[list[Player]] = []
        found = [(division, _read_division(draft, division, casts)) for division in divisions]
        movements = [(division, score) for division, score in found if score.parts]
        if not movements:
            raise NotalogError("the MEI file holds no music: no <mdiv> has a bar")
        documents = [next(division.iterancestors("mei"), root) for division, _ in movements]
        headers = {document: credits(document) for document in set(documents)}
        for number, ((division, score), document) in enumerate(zip(movements, documents, strict=True), 1):
            for name, text in headers[document].items():
                setattr(score, name, text)
            if len(movements) > 1:
                score.movements = [Movement(0, number, division.get("label") or text_of(division.find("head")))]
        return [score for _, score in movements]

    return read_exactly(read, (name for element in root.iter() if (name := element.get(ID))), origins)


def _refuse_early(root: Element) -> None:
    """Counting takes a fraction of the time of reading. Variants are left out, since most of them are not read."""

    def count(holder: Element, *tags: str) -> int:
        wanted = [f"{{*}}{tag}" for tag in tags]
        apart = (each for inner in holder.iter("{*}app", "{*}choice", "{*}subst") for each in inner.iter(*wanted))
        return sum(1 for _ in holder.iter(*wanted)) - sum(1 for _ in apart)

    notes = 0
    for division in root.iter("{*}mdiv"):
        for music in division.findall("{*}score")[:1] or division.findall("{*}parts/{*}part"):
            check_size(1, count(music, "measure"))
            check_notes(notes := notes + count(music, "note", "rest", "mRest"))


def _read_division(draft: Draft, division: Element, casts: list[list[Player]]) -> Score:
    """An `<mdiv>` holds a score, or separate parts, or both, of which the score is read."""
    score = Score(draft.resolution, [])
    for music in division.findall("score")[:1] or division.findall("parts/part"):
        state = State(draft, music, casts if music.tag == "score" else [])
        Measures(state, music).read_section(music)
        if not state.measures:
            continue
        read_inner_barlines(state)
        Controls(state).read()
        _finish_parts(state, music.get("label", ""))
        _tell_what_is_not_read(state, music)
        if not score.expansion:
            expansion = Expansion(state, music)
            score.sections, score.expansion = expansion.sections(), expansion.visits()
        if any(player.name for player in state.players):
            state.casts[:] = [*state.casts[-_CASTS_KEPT:], state.players]
        score.parts += state.parts
        score.groups += groups(state)
        score.tempos = score.tempos or sorted(state.tempos.values())
    return score


def _finish_parts(state: State, name: str) -> None:
    for stems in state.beams.values():
        if len(stems) > 1:
            draw_beams(sorted(stems, key=lambda stem: stem.onset), state.beam_breaks)
    for part in state.parts:
        part.name = part.name or name
        staves = [staff for staff in state.staves.values() if staff.part is part]
        merge_keys(part)
        merge_signatures(part, (each for staff in staves for each in staff.signatures.values()))
        inner = [
            (time, staff.number)
            for staff, time, each in state.barlines
            if staff in staves and form_of(each) == "single"
        ]
        sound_the_signs(part, state.stated_alters, barlines=inner)
        for note in part.notes if state.played else ():
            note.midi = state.played.get(note.id, note.midi)


def _tell_what_is_not_read(state: State, music: Element) -> None:
    elements, paths = names("elements-not-read"), names("paths-not-read")
    found = [(each, elements[each.tag]) for each in music.iter(*elements)]
    for path, what in paths.items():
        found += [(each, what) for each in cast(list[Element], music.xpath(f"descendant::{path}[1]"))]
    for element, what in sorted(found, key=lambda each: line(each[0])):
        time = next((state.extents[bar][0] for bar in element.iterancestors("measure") if bar in state.extents), 0)
        state.draft.unread.tell(state.top.part, what, time, line=line(element))
