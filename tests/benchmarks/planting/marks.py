"""Faults in hairpins, levels, ties and slurs."""

from copy import deepcopy

from lxml import etree

from benchmarks.planting.elements import detach, direction_of, new_direction
from notalog.score.places import bar_index

LEVELS = ("pp", "p", "mp", "mf", "f", "ff")


def whole_wedges(part):
    return [wedge for wedge in part.wedges if wedge.end and wedge.end > wedge.onset]


def plain_levels(part):
    return [mark for mark in part.marks if mark.kind == "dynamic" and mark.text in LEVELS and mark.visible]


def lose_end(kind, tags, role):
    def sites(part, elements):
        notes = {note.id: note for note in part.notes}
        for link in part.links:
            if link.kind == kind and link.start in notes and link.end in notes:
                lost, kept = (link.start, link.end) if role == "start" else (link.end, link.start)
                signs = [sign for sign in elements[lost].iter(*tags) if sign.get("type") == role]
                if len([sign for sign in signs if sign.tag == tags[0]]) == 1:
                    yield (notes[kept].onset, notes[lost].onset), lambda signs=signs: [detach(sign) for sign in signs]

    return sites


def lose_wedge_end(key):
    def sites(part, elements):
        for wedge in whole_wedges(part):
            yield (wedge.onset, wedge.end - 1, wedge.end), lambda w=wedge: detach(elements[key.format(w.id)])

    return sites


def renumber_stop(part, elements):
    for wedge in whole_wedges(part):
        yield (wedge.onset, wedge.end - 1), lambda w=wedge: elements[f"{w.id} stop"].set("number", "15")


def oppose_wedge(part, elements):
    def plant(wedge):
        for key, role in (
            (wedge.id, "diminuendo" if wedge.kind == "cresc" else "crescendo"),
            (f"{wedge.id} stop", "stop"),
        ):
            twin = etree.Element("direction-type")
            etree.SubElement(twin, "wedge", type=role, number="14")
            elements[key].getparent().addnext(twin)

    # Over a single note the two are a swell.
    for wedge in whole_wedges(part):
        if any(wedge.onset < note.onset < wedge.end for note in part.notes):
            yield (wedge.onset,), lambda w=wedge: plant(w)


def flip_wedge(part, elements):
    """Only a wedge between two different written levels has a direction that the page can contradict."""
    levels = {mark.onset: LEVELS.index(mark.text) for mark in plain_levels(part)}
    for wedge in whole_wedges(part):
        if wedge.onset in levels and wedge.end in levels:
            rise = levels[wedge.end] - levels[wedge.onset]
            if rise and (rise > 0) == (wedge.kind == "cresc"):
                flipped = "diminuendo" if rise > 0 else "crescendo"
                yield (wedge.end, wedge.onset), lambda w=wedge, role=flipped: elements[w.id].set("type", role)


def second_level(different):
    def plant(element, text):
        twin = deepcopy(direction_of(element))
        twin.attrib.pop("id", None)
        if different:
            twin.find(".//dynamics")[0].tag = "ff" if text[-1] == "p" else "pp"
        direction_of(element).addnext(twin)

    def sites(part, elements):
        for mark in plain_levels(part):
            if elements[mark.id].tag == "direction" and elements[mark.id].find(".//wedge") is None:
                yield (mark.onset,), lambda m=mark: plant(elements[m.id], m.text)

    return sites


def lose_first_level(part, elements):
    first = min((note.onset for note in part.notes), default=0)
    marks = [mark for mark in part.marks if mark.kind in ("dynamic", "words") and mark.onset <= first]
    if any(mark in marks for mark in plain_levels(part)):
        yield (first,), lambda: [detach(sign) for mark in marks for sign in elements[mark.id].findall(".//dynamics")]


def wedge_on_rest(part, elements):
    def plant(rest):
        elements[rest.id].addprevious(new_direction('<wedge type="crescendo" number="13"/>', rest.staff))
        elements[rest.id].addnext(new_direction('<wedge type="stop" number="13"/>', rest.staff))

    sounding = {bar_index(part, note.onset) for note in part.notes}
    for rest in part.rests:
        if bar_index(part, rest.onset) not in sounding:
            yield (rest.onset,), lambda r=rest: plant(r)


FAULTS = {
    "hairpin loses its stop": lose_wedge_end("{} stop"),
    "hairpin loses its start": lose_wedge_end("{}"),
    "stop gets another number": renumber_stop,
    "hairpin drawn the wrong way": flip_wedge,
    "opposed hairpin added": oppose_wedge,
    "hairpin on a bar's rest": wedge_on_rest,
    "first level removed": lose_first_level,
    "second level added": second_level(different=True),
    "level doubled": second_level(different=False),
    "tie loses its stop": lose_end("tie", ("tied", "tie"), "stop"),
    "tie loses its start": lose_end("tie", ("tied", "tie"), "start"),
    "slur loses its stop": lose_end("slur", ("slur",), "stop"),
    "slur loses its start": lose_end("slur", ("slur",), "start"),
}

# A lost stop and a later lost start make one long, faultless line, so the two never meet in a trial.
_LOST_STARTS = [kind for kind in FAULTS if kind.endswith("its start")]
TRIALS = ([kind for kind in FAULTS if kind not in _LOST_STARTS], _LOST_STARTS)
