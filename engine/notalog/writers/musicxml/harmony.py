"""`<harmony>` and `<figured-bass>`."""

import re
from functools import cache

from notalog.readers.xml import Element
from notalog.resources import shipped_table
from notalog.score import Mark
from notalog.score.chords import chord_text, degree_text
from notalog.score.model import SEMITONES
from notalog.writers.xml import add, xml_id


def _element(measure: Element, tag: str, mark: Mark) -> Element:
    placement = mark.placement if mark.placement in ("above", "below") else None
    return add(measure, tag, id=xml_id(mark.id), placement=placement, print_object=None if mark.visible else "no")


def write_harmony(mark: Mark, measure: Element) -> Element:
    element, chord = _element(measure, "harmony", mark), mark.harmony
    if chord and (chord.root in SEMITONES or chord.kind == "none"):
        _add_step(element, "root", chord.root, chord.root_alter)
        add(element, "kind", chord.kind if chord.kind in shipped_table("musicxml.toml")["chords"] else "other").set(
            "text", chord.suffix
        )
        if chord.bass in SEMITONES:
            _add_step(element, "bass", chord.bass, chord.bass_alter)
        beyond_suffix = mark.text[len(chord_text(chord._replace(bass=""))) :]
        for tone in mark.degrees:
            degree = add(element, "degree", print_object=None if degree_text(tone) in beyond_suffix else "no")
            add(degree, "degree-value", max(1, tone.degree))
            add(degree, "degree-alter", tone.alter)
            add(degree, "degree-type", tone.kind if tone.kind in ("alter", "subtract") else "add")
    else:
        add(element, "function", mark.text)
        add(element, "kind", "other").set("text", "")
    add(element, "staff", mark.staff)
    return element


def _add_step(parent: Element, tag: str, step: str, alter: int) -> None:
    """ "No chord" needs a root all the same, which is not printed."""
    element = add(parent, tag)
    if step in SEMITONES:
        add(element, f"{tag}-step", step)
    else:
        add(element, f"{tag}-step", "C").set("text", "")
    if alter:
        add(element, f"{tag}-alter", alter)


@cache
def _figure_pattern() -> re.Pattern[str]:
    sign = "|".join(map(re.escape, shipped_table("musicxml.toml")["figures"].values()))
    return re.compile(rf"({sign})?(\d{{1,2}})?({sign})?|_")


def is_figured(mark: Mark) -> bool:
    figures = mark.text.split()
    return (
        mark.kind == "harmony" and not mark.harmony and bool(figures) and all(map(_figure_pattern().fullmatch, figures))
    )


def write_figures(mark: Mark, measure: Element) -> Element:
    element = _element(measure, "figured-bass", mark)
    names = {sign: name for name, sign in shipped_table("musicxml.toml")["figures"].items()}
    for match in filter(None, map(_figure_pattern().fullmatch, mark.text.split())):
        figure = add(element, "figure")
        for tag, text in zip(("prefix", "figure-number", "suffix"), match.groups(), strict=True):
            if text:
                add(figure, tag, names.get(text, text))
        if match[0] == "_":
            add(figure, "extend")
    return element
