"""`<harmony>` and `<figured-bass>`."""

from notalog.readers.musicxml.state import PartState, clean, figure, is_printed
from notalog.readers.xml import Element
from notalog.resources import shipped_table
from notalog.score.chords import chord_text, usual_suffix
from notalog.score.details import Degree, Harmony

_NUMERALS = ("I", "II", "III", "IV", "V", "VI", "VII")


def read_harmony(state: PartState, element: Element) -> None:
    """A chord symbol has its structure. A Roman numeral or a function is only text."""
    here = state.here(state.staff(element, element.findtext("staff")))
    here.placement = element.get("placement")
    chords: list[list[Element]] = []
    for child in element:
        if child.tag == "offset":
            here.onset = max(0, state.time + state.ticks(child))
        elif child.tag in ("root", "numeral", "function", "kind", "bass", "degree"):
            if not chords or child.tag in ("root", "numeral", "function"):
                chords.append([])
            chords[-1].append(child)
        elif child.tag != "staff" and (child.tag != "inversion" or element.find("bass") is None):
            state.skip(child, staff=here.staff)
    read = [_chord(children) for children in chords]
    mark = state.add_mark(element, here, "harmony", " | ".join(text for text, _, _ in read))
    if read:
        _, mark.harmony, mark.degrees = read[0]
    if len(read) > 1:
        state.skip(element, "polychord", here.staff)


def _chord(children: list[Element]) -> tuple[str, Harmony | None, tuple[Degree, ...]]:
    parts = {child.tag: child for child in children}
    kind = clean(parts["kind"].text) if "kind" in parts else "major"
    suffix = clean(parts["kind"].get("text", usual_suffix(kind))) if "kind" in parts else ""
    harmony = Harmony(*_step(parts.get("root")), kind, suffix, *_step(parts.get("bass")))
    if kind == "none":
        harmony = harmony._replace(root="", root_alter=0, suffix=suffix or usual_suffix(kind))
    degrees = [(_degree(child), is_printed(child)) for child in children if child.tag == "degree"]
    text = chord_text(harmony, (degree for degree, printed in degrees if printed))
    if "function" in parts:
        return clean(parts["function"].text) + text, None, ()
    if "numeral" in parts:
        return _numeral(parts["numeral"]) + text, None, ()
    return text, harmony, tuple(degree for degree, _ in degrees)


def _step(element: Element | None) -> tuple[str, int]:
    if element is None:
        return "", 0
    return clean(element.findtext(f"{element.tag}-step")), figure(element, f"{element.tag}-alter")


def _degree(element: Element) -> Degree:
    kind = clean(element.findtext("degree-type"))
    kind = kind if kind in ("alter", "subtract") else "add"
    return Degree(kind, figure(element, "degree-value"), figure(element, "degree-alter"))


def _numeral(element: Element) -> str:
    root = element.find("numeral-root")
    name = (root is not None and clean(root.get("text"))) or _NUMERALS[(figure(element, "numeral-root", 1) - 1) % 7]
    return {-1: "b", 1: "#"}.get(figure(element, "numeral-alter"), "") + name


def read_figures(state: PartState, element: Element) -> None:
    """Figures belong to the next note. Where several stand before it, each lasts for its own `<duration>`."""
    following = element.getnext()
    for _ in range(16):
        if following is not None and following.tag != "note":
            following = following.getnext()
    here = state.here(state.staff(element, None if following is None else following.findtext("staff")))
    here.placement = element.get("placement")
    item, anchor, end = state.figures_end
    if item is state.last_item and anchor == state.time:
        here.onset = max(end, state.time)
    duration = element.find("duration")
    state.figures_end = state.last_item, state.time, here.onset + (0 if duration is None else state.ticks(duration))
    if text := " ".join(filter(None, map(_figure_text, element.iterchildren("figure")))):
        state.add_mark(element, here, "harmony", text)


def _figure_text(element: Element) -> str:
    table = shipped_table("musicxml.toml")
    signs = table["figures"] | table["figure_synonyms"]
    prefix, number, suffix = (clean(element.findtext(tag)) for tag in ("prefix", "figure-number", "suffix"))
    text = str(signs.get(prefix, prefix) + number + signs.get(suffix, suffix))
    return text or ("_" if element.find("extend") is not None else "")
