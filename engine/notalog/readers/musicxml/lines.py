"""Joining the ends of ties, slurs, hairpins and dashes once a whole part has been read."""

from notalog.readers.musicxml.state import PartState, clean
from notalog.readers.pairing import pair_ends
from notalog.readers.ties import pair_ties
from notalog.score import Guess, Link, Mark, Part
from notalog.score.places import bar_index


def join_lines(state: PartState) -> None:
    part = state.part
    for tie in pair_ties(state.tie_starts, state.tie_stops, part.notes):
        tie.passes, tie.visible = state.tie_passes.get(tie.start or "", ()), tie.start not in state.hidden_ties
        part.links.append(tie)
    _join_links(state)
    _join_wedges(state)
    _join_marks(state)


def _join_links(state: PartState) -> None:
    for kind, ends in state.note_ends.items():
        for start, stop, doubt in pair_ends(ends):
            link = Link(kind, start.item[0].id if start else None, stop.item[0].id if stop else None)
            if start:
                note, element, link.visible = start.item
                usual = "wavy" if element.tag == "glissando" else "solid"
                link.style, link.text = element.get("line-type", usual), clean(element.text)
                if doubt and doubt != "shared_number":
                    state.part.guesses.append(Guess(doubt, note.staff, note.onset, note.id, kind, note.line))
            state.part.links.append(link)
            if state.shared.elements is not None:
                state.shared.links.append((link, [end.item[1] for end in (start, stop) if end]))


def _join_wedges(state: PartState) -> None:
    part = state.part
    for start, stop, doubt in pair_ends(state.wedge_ends):
        if start:
            wedge = start.item
            part.wedges.append(wedge)
            if stop:
                wedge.end = max(wedge.onset, stop.time)
                wedge.niente |= stop.item.niente
                if state.shared.elements is not None:
                    state.shared.elements[f"{wedge.id} stop"] = state.shared.elements[stop.item.id]
            doubt = doubt if stop else "missing_stop"
            if doubt := doubt or ("no_length" if wedge.end == wedge.onset else None):
                part.guesses.append(Guess(doubt, wedge.staff, wedge.onset, wedge.id, "hairpin", wedge.line))
        elif stop:
            part.guesses.append(Guess("missing_start", stop.staff, stop.time, stop.item.id, "hairpin", stop.item.line))


def _join_marks(state: PartState) -> None:
    part = state.part
    for kind, ends in state.mark_ends.items():
        for start, stop, doubt in pair_ends(ends):
            if start and stop:
                start.item.end = max(start.time, stop.time)
            elif start:
                # "Ped." without a release is ordinary notation.
                doubt = None if kind == "pedal" else "missing_stop"
            else:
                doubt = "missing_start"
            if doubt and (end := start or stop):
                part.guesses.append(Guess(doubt, end.staff, end.time, end.item.id, kind, end.item.line))
    _give_dashes_to_words(part)


def _give_dashes_to_words(part: Part) -> None:
    """Finale writes "cresc." and its dashes as two directions, the dashes a little later."""
    latest: dict[int, Mark] = {}
    for mark in sorted(part.marks, key=lambda mark: (mark.onset, mark.kind == "other")):
        if mark.kind in ("words", "dynamic"):
            latest[mark.staff] = mark
        elif mark.kind == "other" and mark.text == "dashes" and mark.staff in latest:
            words = latest.pop(mark.staff)
            if words.end is None and bar_index(part, mark.onset) - bar_index(part, words.onset) <= 1:
                words.end = mark.end
