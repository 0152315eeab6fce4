"""A whole MEI document: each `<mdiv>` with music in it is a movement."""

from notalog.errors import NotalogError
from notalog.readers.accidentals import merge_keys, sound_the_signs
from notalog.readers.draft import Draft, read_exactly
from notalog.readers.mei.controls import Controls
from notalog.readers.mei.expansion import Expansion
from notalog.readers.mei.measures import Measures, read_inner_barlines
from notalog.readers.mei.state import State
from notalog.readers.mei.tree import ID, Element, choose_readings, strip_namespaces, text_of, write_out_copies
from notalog.score import Movement, Score


def read_mei(root: Element) -> list[Score]:
    strip_namespaces(root)
    write_out_copies(root)
    for music in list(root.iter("music")):
        choose_readings(music)
    divisions = [division for music in root.iter("body") for division in music.iter("mdiv")]

    def read(draft: Draft) -> list[Score]:
        found = [(division, read_division(draft, division)) for division in divisions]
        movements = [(division, score) for division, score in found if score.parts]
        if not movements:
            raise NotalogError("the MEI file holds no music: no <mdiv> has a bar")
        for number, (division, score) in enumerate(movements, 1):
            score.title, score.composer = _credits(next(division.iterancestors("mei"), root))
            if len(movements) > 1:
                score.movements = [Movement(0, number, division.get("label") or text_of(division.find("head")))]
        return [score for _, score in movements]

    return read_exactly(read, (name for element in root.iter() if (name := element.get(ID))))


def read_division(draft: Draft, division: Element, *, in_all_octaves: bool = False) -> Score:
    """An `<mdiv>` holds a score, or separate parts, or both, of which the score is read."""
    score = Score(draft.resolution, [])
    for music in division.findall("score")[:1] or division.findall("parts/part"):
        state = State(draft)
        Measures(state, music).read_section(music)
        if not state.measures:
            continue
        read_inner_barlines(state)
        Controls(state).read()
        if not score.expansion:
            expansion = Expansion(state, music)
            score.sections, score.expansion = expansion.sections(), expansion.visits()
        for part in state.parts:
            part.name = part.name or music.get("label", "")
            merge_keys(part)
            sound_the_signs(part, state.stated_alters, in_all_octaves=in_all_octaves)
        score.parts += state.parts
        score.tempos = score.tempos or sorted(state.tempos.values())
    return score


def _credits(document: Element) -> tuple[str, str]:
    head = document.find("meiHead")
    if head is None:
        return "", ""
    titles = [*head.iterfind("fileDesc/titleStmt/title"), *head.iterfind(".//work//title")]
    title = next(filter(None, (" ".join((each.text or "").split()) or text_of(each) for each in titles)), "")
    roles = ("composer", "creator", "cmp")
    people = (each for each in head.iter("composer", "persName") if each.tag == "composer" or each.get("role") in roles)
    return title, next(filter(None, map(text_of, people)), "")
