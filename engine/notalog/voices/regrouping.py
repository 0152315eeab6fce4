"""Putting a bar's notes in order voice by voice, which is how notation programs expect to meet them."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal, InvalidOperation
from itertools import groupby

from notalog.readers.xml import Element
from notalog.voices.tuplets import absorb_roundings, add_hidden_rests, close_tuplets, needs_rests
from notalog.writers.xml import add

# What follows these in the file is read differently, so notes must not move past them.
_FIXED = ("divisions", "transpose", "key")


@dataclass
class _Piece:
    """A stem or rest, with the directions and other elements that stand before it. Times count divisions."""

    elements: list[Element]
    time: Decimal
    duration: Decimal = Decimal(0)
    voice: int | None = None
    """None for elements that stand at no note."""
    after_backup: bool = False


def regroup(root: Element) -> None:
    """Sorts every bar of a document whose voices are set, and writes out what an engraver cannot work out."""
    for part in root.iterfind("part"):
        whole = Decimal(4)
        for measure in part.iterfind("measure"):
            # A bar with a number that is none is left as it is.
            with suppress(InvalidOperation, ValueError, OverflowError):
                whole = max(4 * Decimal(measure.findtext("attributes/divisions", "0")), Decimal(0)) or whole
                if measure.find("note") is not None:
                    absorb_roundings(measure, whole)
                    _regroup(measure, whole)
                    close_tuplets(measure, whole)


def _regroup(measure: Element, whole: Decimal) -> None:
    """Every element keeps its time. A bar that is in order already, or that cannot safely be moved, is left alone."""
    children = list(measure)
    first = next(index for index, child in enumerate(children) if child.tag in ("note", "backup", "forward"))
    closing = [
        child for child in children[first:] if child.tag == "barline" and child.get("location", "right") == "right"
    ]
    try:
        pieces, length = _pieces([child for child in children[first:] if child not in closing])
    except (ValueError, InvalidOperation):
        return
    in_turn = sorted(pieces, key=lambda piece: (piece.voice or 0, piece.time, piece.duration > 0))
    has_clef = measure.find("attributes/clef") is not None
    awkward = {id(piece): gap for piece, gap in _gaps(in_turn) if needs_rests(gap, whole, beside_clef=has_clef)}
    if not awkward and _in_order([piece for piece in pieces if piece.voice]):
        return
    indent, last_indent = measure.text, children[-1].tail
    del measure[first:]
    time, voice = Decimal(0), None
    for piece in in_turn:
        if piece.voice != voice:
            time, voice = _seek(measure, time, Decimal(0), None), piece.voice
        if id(piece) in awkward:
            add_hidden_rests(measure, awkward[id(piece)], whole, piece.elements[-1])
            time = piece.time
        time = _seek(measure, time, piece.time, voice) + piece.duration
        measure.extend(piece.elements)
    if closing or length > max(piece.time + piece.duration for piece in pieces):
        _seek(measure, time, length, voice)
    measure.extend(closing)
    for child in measure:
        child.tail = indent
    measure[-1].tail = last_indent


def _pieces(children: list[Element]) -> tuple[list[_Piece], Decimal]:
    """Raises ValueError if the bar's times or attributes depend on its order."""
    pieces: list[_Piece] = []
    waiting: list[Element] = []
    time = length = Decimal(0)
    after_backup = False
    for child in [*children, None]:
        if child is None or child.tag in ("backup", "forward"):
            if waiting and pieces and pieces[-1].time + pieces[-1].duration == time and not after_backup:
                pieces.append(_Piece(waiting, time, voice=pieces[-1].voice))
            elif waiting:
                pieces.append(_Piece(waiting, time))
            waiting = []
            if child is not None:
                time += _duration(child) * (1 if child.tag == "forward" else -1)
                after_backup |= child.tag == "backup"
        elif child.tag != "note":
            if child.tag == "attributes" and any(child.find(tag) is not None for tag in _FIXED):
                raise ValueError(child.tag)
            waiting.append(child)
        elif child.find("chord") is not None and pieces:
            pieces[-1].elements += [*waiting, child]
            waiting = []
        else:
            duration = Decimal(0) if child.find("grace") is not None else _duration(child)
            pieces.append(_Piece([*waiting, child], time, duration, int(child.findtext("voice", "")), after_backup))
            time, waiting, after_backup = time + duration, [], False
        if time < 0:
            raise ValueError(time)
        length = max(length, time)
    return pieces, length


def _gaps(in_turn: list[_Piece]) -> Iterator[tuple[_Piece, Decimal]]:
    """The stems and rests that start later than their voice is free."""
    for voice, pieces in groupby(in_turn, key=lambda piece: piece.voice):
        time = Decimal(0)
        for piece in pieces if voice else ():
            if piece.time > time and piece.elements[-1].tag == "note":
                yield piece, piece.time - time
            time = piece.time + piece.duration


def _duration(element: Element) -> Decimal:
    duration = Decimal(element.findtext("duration", ""))
    if duration < 0:
        raise ValueError(duration)
    return duration


def _in_order(pieces: list[_Piece]) -> bool:
    runs = [list(run) for _, run in groupby(pieces, key=lambda piece: piece.voice)]
    return (
        len(runs) == len({piece.voice for piece in pieces})
        and all(run[0].after_backup for run in runs[1:])
        and not any(piece.after_backup for run in runs for piece in run[1:])
    )


def _seek(measure: Element, time: Decimal, target: Decimal, voice: int | None) -> Decimal:
    if time != target:
        move = add(measure, "forward" if target > time else "backup")
        add(move, "duration", f"{abs(target - time).normalize():f}")
        if voice and target > time:
            add(move, "voice", voice)
    return target
